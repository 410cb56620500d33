package brink.ui.controls;

import brink.base.internal.Prose;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TitledPane;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.util.Duration;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.javafx.FontIcon;

/** Builds plain controls in the window's style. */
public final class Controls {
    private static final double TOOLTIP_WIDTH = 340;
    private static final Pattern MINUS = Pattern.compile("(?<![\\p{L}0-9])-(?=[0-9∞])");

    private Controls() {}

    public static Label label(String text, String... styleClasses) {
        Label label = new Label(text);
        label.getStyleClass().addAll(styleClasses);
        return label;
    }

    /** Wrapping text that takes no room while it is empty. */
    public static Label paragraph(String text, String... styleClasses) {
        Label label = label(text, styleClasses);
        label.setWrapText(true);
        label.setMinHeight(Region.USE_PREF_SIZE);
        label.visibleProperty().bind(label.textProperty().isNotEmpty());
        label.managedProperty().bind(label.visibleProperty());
        return label;
    }

    public static Button button(String id, String text, Runnable action, String... styleClasses) {
        Button button = new Button(text);
        button.setId(id);
        button.setMnemonicParsing(false);
        button.setMinWidth(Region.USE_PREF_SIZE);
        button.getStyleClass().addAll(styleClasses);
        button.setOnAction(event -> action.run());
        return button;
    }

    /** A button that shows only an icon; its name is its tooltip and its accessible text. */
    public static Button iconButton(String id, Ikon icon, String name, Runnable action) {
        Button button = button(id, "", action, "button-icon", "flat");
        button.setGraphic(new FontIcon(icon));
        return explained(button, name, name);
    }

    /** Gives a control a name for screen readers, and a tooltip in plain words. */
    public static <C extends Control> C explained(C control, String name, String help) {
        control.setAccessibleText(name);
        if (!help.isEmpty()) {
            boolean first = control.getAccessibleHelp() == null;
            control.setAccessibleHelp(help);
            // Tooltips are slow to build, so each is made when the pointer reaches its control.
            if (first) {
                control.hoverProperty().addListener((property, was, hovering) -> {
                    if (hovering) {
                        control.setTooltip(tooltip(control.getAccessibleHelp()));
                    }
                });
            }
        }
        return control;
    }

    /** The text with true minus signs and powers of ten. */
    public static String typeset(String text) {
        return MINUS.matcher(Prose.powersOfTen(text)).replaceAll("−");
    }

    public static Region spacer() {
        Region spacer = new Region();
        HBox.setHgrow(spacer, Priority.ALWAYS);
        return spacer;
    }

    /** A heading that folds its content away, and builds it when first opened. */
    public static TitledPane fold(String title, boolean open, Supplier<Node> content) {
        TitledPane pane = new TitledPane();
        pane.setText(title);
        pane.setExpanded(open);
        pane.setAnimated(false);
        pane.getStyleClass().add("fold");
        pane.expandedProperty().subscribe(expanded -> {
            if (expanded && pane.getContent() == null) {
                pane.setContent(content.get());
            }
        });
        return pane;
    }

    /** Scrolls up and down only. */
    public static ScrollPane scrolling(Node content, String... styleClasses) {
        ScrollPane pane = new ScrollPane(content);
        pane.setFitToWidth(true);
        // The viewport is cached as an image, so one changed number would repaint the whole column.
        pane.skinProperty()
                .addListener(
                        (property, was, skin) -> pane.getChildrenUnmodifiable().forEach(part -> part.setCache(false)));
        pane.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
        pane.getStyleClass().addAll(styleClasses);
        return pane;
    }

    /** Shows a node, or removes it from the layout. */
    public static void show(Node node, boolean shown) {
        node.setVisible(shown);
        node.setManaged(shown);
    }

    private static Tooltip tooltip(String text) {
        Tooltip tooltip = new Tooltip(text);
        tooltip.setWrapText(true);
        tooltip.setMaxWidth(TOOLTIP_WIDTH);
        tooltip.setShowDelay(Duration.millis(350));
        tooltip.setShowDuration(Duration.seconds(30));
        return tooltip;
    }
}
