package brink.ui.files.internal;

import brink.base.Numbers;
import brink.figure.Style;
import brink.figure.Theme;
import brink.ui.controls.Controls;
import brink.ui.controls.Dialogs;
import brink.ui.controls.Entry;
import brink.ui.panels.internal.OptionBox;
import brink.view.Setting.Option;
import brink.view.internal.figure.ColourText;
import brink.view.internal.figure.EditableLayer;
import brink.view.internal.figure.FigureKeys;
import brink.view.internal.figure.PanelEdits;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.control.TextInputDialog;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.scene.paint.Color;
import javafx.scene.shape.Rectangle;

/** Edits the layers of the selected panel, the front one first. */
public final class LayerList extends VBox {
    private static final List<Option> LINES = FormRows.options(
            "solid", "Solid", "dashed", "Dashed", "dotted", "Dotted", "dash-dot", "Dash-dot", "long-dash", "Long dash");

    private final FigureSession session;
    private final Label error = Controls.paragraph("", "error");
    private final GridPane grid = new GridPane(4, 4);
    private final Map<String, Consumer<EditableLayer>> rows = new HashMap<>();
    private List<Object> listed = List.of();

    public LayerList(FigureSession session) {
        super(6);
        this.session = session;
        error.setId("layers-error");
        grid.getStyleClass().add("layers");
        ColumnConstraints names = new ColumnConstraints(60, 60, Double.MAX_VALUE);
        names.setHgrow(Priority.ALWAYS);
        grid.getColumnConstraints()
                .addAll(
                        new ColumnConstraints(22),
                        names,
                        new ColumnConstraints(50),
                        new ColumnConstraints(92),
                        new ColumnConstraints(44));
        getChildren().addAll(error, grid);
        session.onChange(this::update);
        update();
    }

    private void update() {
        setDisable(session.plain().isEmpty());
        List<EditableLayer> layers =
                new ArrayList<>(session.plain().map(EditableLayer::of).orElse(List.of()));
        Collections.reverse(layers);
        List<Object> now = List.of(
                session.selected(),
                layers.stream()
                        .map(layer -> List.of(layer.id(), layer.stroked()))
                        .toList());
        if (!now.equals(listed)) {
            listed = now;
            rows.clear();
            grid.getChildren().clear();
            grid.addRow(
                    0,
                    new Label(),
                    Controls.label("Name in the legend", "quiet"),
                    Controls.label("Colour", "quiet"),
                    Controls.label("Line", "quiet"),
                    Controls.label("Points", "quiet"));
            layers.forEach(layer -> rows.put(layer.id(), addRow(layer)));
        }
        layers.forEach(layer -> Optional.ofNullable(rows.get(layer.id())).ifPresent(row -> row.accept(layer)));
    }

    /** Adds a layer's controls, and returns what brings them up to date. */
    private Consumer<EditableLayer> addRow(EditableLayer first) {
        String id = first.id();
        int row = rows.size() + 1;
        CheckBox visible = new CheckBox();
        visible.setId("layer-" + id + "-visible");
        visible.setOnAction(event -> FormRows.attempt(
                error, () -> session.set(id + ".visible", String.valueOf(visible.isSelected()), "true")));
        Entry name = new Entry(
                "layer-" + id + "-name",
                error,
                text -> session.setLayer(
                        id, "name", Optional.of(text.strip()).filter(typed -> !typed.equals(first.name()))));
        name.setPromptText("(" + id.replace('_', ' ') + ")");
        grid.addRow(
                row,
                Controls.explained(visible, "Show " + id, ""),
                Controls.explained(
                        name, "Name of " + id, "Layer " + id + ". With no name it is left out of the legend"));
        Rectangle swatch = swatch(Style.INK);
        if (first.style().isPresent()) {
            grid.add(colours(id, swatch), 2, row);
        }
        OptionBox line = new OptionBox(
                "layer-" + id + "-line",
                dash -> FormRows.attempt(error, () -> session.setLayer(id, "line", Optional.of(dash))));
        Entry width = new Entry(
                "layer-" + id + "-width",
                error,
                text -> session.setLayer(id, "width", Optional.of(text).filter(typed -> !typed.isBlank())));
        if (first.stroked()) {
            grid.add(Controls.explained(line, "Line of " + id, ""), 3, row);
            grid.add(Controls.explained(width, "Line width of " + id + " in points", ""), 4, row);
        }
        return layer -> {
            PanelEdits panel = session.panel();
            visible.setSelected(
                    panel.get(id + ".visible").map(Boolean::parseBoolean).orElse(true));
            name.show(panel.get(id + ".name").orElse(layer.name()));
            layer.style().map(plain -> panel.style(id, plain)).ifPresent(style -> {
                swatch.setFill(paint(style));
                line.show(LINES, FigureKeys.word(style.dash()));
                width.show(Numbers.significant(style.width() / PanelEdits.UNITS_PER_POINT, 2));
            });
        };
    }

    private MenuButton colours(String id, Rectangle swatch) {
        MenuButton button = new MenuButton("", swatch);
        button.setId("layer-" + id + "-colour");
        for (String colour : ColourText.PALETTE) {
            MenuItem item = item(
                    colour.substring(0, 1).toUpperCase(Locale.ROOT) + colour.substring(1),
                    () -> session.setLayer(id, "colour", Optional.of(colour)));
            item.setGraphic(swatch(ColourText.applied(Style.INK, colour)));
            button.getItems().add(item);
        }
        button.getItems()
                .addAll(
                        new SeparatorMenuItem(),
                        item("Another colour…", () -> askColour(id)),
                        item("Reset this layer", () -> session.setLayer(id, "", Optional.empty())));
        return Controls.explained(button, "Colour of " + id, "");
    }

    private void askColour(String id) {
        TextInputDialog dialog = new TextInputDialog(session.panel()
                .get(id + ".colour")
                .filter(text -> text.startsWith("#"))
                .orElse("#"));
        dialog.setContentText("Red, green and blue, as in #1b7837");
        Dialogs.prepared(dialog, getScene().getWindow(), "Another colour")
                .showAndWait()
                .ifPresent(text -> session.setLayer(id, "colour", Optional.of(text)));
    }

    private MenuItem item(String text, Runnable edit) {
        MenuItem item = new MenuItem(text);
        item.setOnAction(event -> FormRows.attempt(error, edit));
        return item;
    }

    private Rectangle swatch(Style style) {
        Rectangle swatch = new Rectangle(14, 14, paint(style));
        swatch.setStroke(Color.GRAY);
        swatch.setStrokeWidth(0.5);
        return swatch;
    }

    private Color paint(Style style) {
        int rgb = (session.isDark() ? Theme.DARK : Theme.LIGHT).rgb(style);
        return Color.rgb(rgb >> 16, (rgb >> 8) & 0xff, rgb & 0xff);
    }
}
