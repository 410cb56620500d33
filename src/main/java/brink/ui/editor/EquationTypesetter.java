package brink.ui.editor;

import brink.base.Symbols;
import brink.model.Definition;
import brink.model.Model;
import brink.ui.controls.Controls;
import brink.view.editor.EquationText.Fraction;
import brink.view.editor.EquationText.Line;
import brink.view.editor.EquationText.Matrix;
import brink.view.editor.EquationText.Summand;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.AccessibleRole;
import javafx.scene.Node;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.scene.text.Text;
import javafx.scene.text.TextAlignment;
import javafx.scene.text.TextFlow;

/**
 * Sets an equation with stacked fractions, breaking it between terms to fit a pane.
 *
 * @param species the symbols of the species
 * @param names every symbol that the model defines
 */
record EquationTypesetter(Region pane, Set<String> species, Set<String> names) {
    private static final Pattern WORD = Pattern.compile("([\\p{L}_][\\p{L}\\p{M}0-9₀-₉_]*+)|[0-9.]++(?:e−?[0-9]+)?|.");
    private static final int MOST_TERMS = 60;
    private static final double SIDE_ROOM = 84;
    private static final double HANGING_INDENT = 24;

    static EquationTypesetter of(Region pane, Model model) {
        Definition written = model.definition();
        Stream<Definition.Term> draws = Stream.concat(
                written.interventions().stream().flatMap(each -> each.draw().stream()),
                written.matrix() == null ? Stream.of() : written.matrix().draw().stream());
        return new EquationTypesetter(
                pane,
                Stream.concat(written.species().stream(), model.expanded().species().stream())
                        .map(each -> Symbols.pretty(each.name()))
                        .collect(Collectors.toSet()),
                Stream.concat(model.equations().scope().names().stream(), draws.map(Definition.Term::name))
                        .map(Symbols::pretty)
                        .collect(Collectors.toSet()));
    }

    Node set(Matrix matrix) {
        return new MatrixTypesetter(entry -> words(entry, TextAlignment.CENTER)).set(matrix);
    }

    Node set(Line line) {
        FlowPane sum = new FlowPane(5, 3, term("", line.left()));
        FlowPane.setMargin(sum.getChildren().get(0), new Insets(0, 0, 0, -HANGING_INDENT));
        String relation = line.relation() + " ";
        for (Summand summand :
                line.right().subList(0, Math.min(MOST_TERMS, line.right().size()))) {
            sum.getChildren().add(term((relation + summand.sign()).strip(), summand.size()));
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

    private Node term(String sign, Fraction size) {
        boolean stacked = !size.below().isEmpty();
        TextAlignment alignment = stacked ? TextAlignment.CENTER : TextAlignment.LEFT;
        Region body = words(size.above(), alignment);
        if (stacked) {
            Region bar = new Region();
            bar.getStyleClass().add("fraction-bar");
            VBox stack = new VBox(1, body, bar, words(size.below(), alignment));
            stack.setAlignment(Pos.CENTER);
            body = stack;
        }
        HBox term = sign.isEmpty() ? new HBox(body) : new HBox(sign.length() > 1 ? 1 : 5, text(sign, "upright"), body);
        term.setAlignment(stacked ? Pos.CENTER_LEFT : Pos.TOP_LEFT);
        term.setFillHeight(false);
        term.setMaxHeight(Region.USE_PREF_SIZE);
        return term;
    }

    /** Names in italics and species in colour, wrapped if one term is wider than the pane. */
    private Region words(String formula, TextAlignment alignment) {
        TextFlow words = new TextFlow() {
            @Override
            protected double computePrefWidth(double height) {
                return Math.min(super.computePrefWidth(height), pane.getWidth() - SIDE_ROOM);
            }

            @Override
            protected double computePrefHeight(double width) {
                return super.computePrefHeight(width < 0 ? computePrefWidth(-1) + 1 : width);
            }
        };
        words.getStyleClass().add("words");
        words.setTextAlignment(alignment);
        for (Matcher word = WORD.matcher(formula); word.find(); ) {
            String piece = word.group();
            boolean differential = !names.contains(piece)
                    && piece.startsWith("d")
                    && formula.equals(piece)
                    && (piece.equals("dt") || names.contains(piece.substring(1)));
            if (differential) {
                words.getChildren().add(text("d", "upright"));
                piece = piece.substring(1);
            }
            String style = names.contains(piece) || piece.equals("t") ? "variable" : "upright";
            words.getChildren().add(text(piece, species.contains(piece) ? "species" : style));
        }
        return words;
    }

    private static Text text(String content, String style) {
        Text text = new Text(content);
        text.getStyleClass().add(style);
        return text;
    }
}
