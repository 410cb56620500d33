package brink.ui.editor;

import javafx.geometry.Insets;
import brink.compute.Coalescer;
import brink.model.Equations;
import brink.model.Model;
import brink.base.Symbols;
import brink.ui.controls.Controls;
import brink.view.editor.EquationText;
import brink.view.editor.EquationText.Block;
import brink.view.editor.EquationText.Fraction;
import brink.view.editor.EquationText.Line;
import brink.view.editor.EquationText.Summand;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javafx.application.Platform;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.geometry.Pos;
import javafx.scene.AccessibleRole;
import javafx.scene.Node;
import javafx.scene.control.ScrollPane.ScrollBarPolicy;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.scene.text.Text;
import javafx.scene.text.TextAlignment;
import javafx.scene.text.TextFlow;
import org.fxmisc.flowless.Cell;
import org.fxmisc.flowless.VirtualFlow;
import org.fxmisc.flowless.VirtualizedScrollPane;
import org.jspecify.annotations.Nullable;

/** The equations of the model in force, typeset. Only those in sight are built. */
final class EquationsPane extends StackPane {
    private static final Pattern WORD = Pattern.compile("([\\p{L}_][\\p{L}\\p{M}0-9₀-₉_]*+)|[0-9.]++(?:e−?[0-9]+)?|.");
    private static final int MOST_TERMS = 60;
    private static final double SIDE_ROOM = 90;
    private static final double HANGING_INDENT = 24;
    private static final double SCROLL_STEP = 40;

    private sealed interface Item {}

    private record Heading(String title, String meaning) implements Item {}

    private record Equation(Line line, Set<String> species, Set<String> names) implements Item {}

    private final ObservableList<Item> items = FXCollections.observableArrayList();
    private final VirtualFlow<Item, Cell<Item, Node>> flow = VirtualFlow.createVertical(items, item -> Cell.wrapNode(node(item)));
    private final Coalescer writer = new Coalescer("brink-equations");
    private @Nullable Equations shown;

    EquationsPane() {
        setId("equations");
        getStyleClass().add("equations");
        setAccessibleText("The equations of the model");
        setFocusTraversable(true);
        addEventHandler(KeyEvent.KEY_PRESSED, this::scroll);
        getChildren().add(new VirtualizedScrollPane<>(flow, ScrollBarPolicy.NEVER, ScrollBarPolicy.AS_NEEDED));
    }

    void show(Model model) {
        if (model.equations().equals(shown)) {
            return;
        }
        shown = model.equations();
        writer.submit(() -> {
            Set<String> species = model.speciesNames().stream().map(Symbols::pretty).collect(Collectors.toSet());
            Set<String> names = model.equations().scope().names().stream().map(Symbols::pretty).collect(Collectors.toSet());
            List<Item> next = new ArrayList<>();
            for (Block block : EquationText.blocks(model)) {
                next.add(new Heading(block.title(), block.meaning()));
                block.lines().forEach(line -> next.add(new Equation(line, species, names)));
            }
            Platform.runLater(() -> update(next));
        });
    }

    private void update(List<Item> next) {
        if (next.size() != items.size()) {
            items.setAll(next);
            flow.showAsFirst(0);
        }
        for (int i = 0; i < next.size(); i++) {
            if (!next.get(i).equals(items.get(i))) {
                items.set(i, next.get(i));
            }
        }
    }

    private void scroll(KeyEvent event) {
        double distance = switch (event.getCode()) {
            case UP -> -SCROLL_STEP;
            case DOWN -> SCROLL_STEP;
            case PAGE_UP -> SCROLL_STEP - getHeight();
            case PAGE_DOWN -> getHeight() - SCROLL_STEP;
            default -> 0;
        };
        if (distance != 0) {
            flow.scrollYBy(distance);
            event.consume();
        }
    }

    private Node node(Item item) {
        if (item instanceof Heading heading) {
            VBox box = new VBox(Controls.paragraph(heading.title(), "table-title"), Controls.paragraph(heading.meaning(), "quiet"));
            box.getStyleClass().add("block-heading");
            return box;
        }
        Equation equation = (Equation) item;
        Line line = equation.line();
        FlowPane sum = new FlowPane(5, 3, term("", line.left(), equation));
        FlowPane.setMargin(sum.getChildren().get(0), new Insets(0, 0, 0, -HANGING_INDENT));
        String relation = line.relation() + " ";
        for (Summand summand : line.right().subList(0, Math.min(MOST_TERMS, line.right().size()))) {
            sum.getChildren().add(term((relation + summand.sign()).strip(), summand.size(), equation));
            relation = "";
        }
        if (line.right().size() > MOST_TERMS) {
            sum.getChildren().add(Controls.label("and " + (line.right().size() - MOST_TERMS) + " more terms", "quiet"));
        }
        sum.setMinWidth(0);
        sum.getStyleClass().add("equation");
        sum.setAccessibleRole(AccessibleRole.TEXT);
        sum.setAccessibleText(line.text());
        return sum;
    }

    private Node term(String sign, Fraction size, Equation equation) {
        Region body = words(size.above(), equation);
        if (!size.below().isEmpty()) {
            Region bar = new Region();
            bar.getStyleClass().add("fraction-bar");
            VBox stack = new VBox(1, body, bar, words(size.below(), equation));
            stack.setAlignment(Pos.CENTER);
            body = stack;
        }
        HBox term = sign.isEmpty() ? new HBox(body) : new HBox(sign.length() > 1 ? 1 : 5, text(sign, "upright"), body);
        term.setAlignment(Pos.CENTER_LEFT);
        term.setFillHeight(false);
        return term;
    }

    /** Names in italics and species in colour, wrapped if one term is wider than the pane. */
    private Region words(String formula, Equation equation) {
        TextFlow words = new TextFlow() {
            @Override
            protected double computePrefWidth(double height) {
                return Math.min(super.computePrefWidth(height), EquationsPane.this.getWidth() - SIDE_ROOM);
            }

            @Override
            protected double computePrefHeight(double width) {
                return super.computePrefHeight(width < 0 ? computePrefWidth(-1) + 1 : width);
            }
        };
        words.setTextAlignment(TextAlignment.CENTER);
        for (Matcher word = WORD.matcher(formula); word.find(); ) {
            String piece = word.group();
            boolean differential = !equation.names().contains(piece) && piece.startsWith("d") && formula.equals(piece);
            if (differential) {
                words.getChildren().add(text("d", "upright"));
                piece = piece.substring(1);
            }
            String style = equation.names().contains(piece) || piece.equals("t") ? "variable" : "upright";
            words.getChildren().add(text(piece, equation.species().contains(piece) ? "species" : style));
        }
        return words;
    }

    private static Text text(String content, String style) {
        Text text = new Text(content);
        text.getStyleClass().add(style);
        return text;
    }
}
