package brink.ui.editor;

import brink.model.Place.Section;
import brink.ui.controls.Controls;
import brink.view.editor.Cell;
import brink.view.editor.Draft;
import brink.view.editor.Editing;
import brink.view.editor.Problem;
import brink.view.editor.Problem.InCell;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;

/** What there is to say about a row, beneath it, with buttons that define its unknown names. */
final class RowRemarks extends VBox {
    private static final int MOST_PLACED = 3;

    private final DraftSync<Draft> session;
    private final Runnable afterOffer;
    private final List<Button> offers = new ArrayList<>();
    private List<InCell> shown = List.of();

    RowRemarks(DraftSync<Draft> session, Runnable afterOffer) {
        this.session = session;
        this.afterOffer = afterOffer;
        getStyleClass().add("remarks");
        Controls.show(this, false);
    }

    /** The problems of one part of the model. */
    static List<InCell> in(Editing<Draft> state, Section section) {
        return state.problems().stream()
                .filter(InCell.class::isInstance)
                .map(InCell.class::cast)
                .filter(problem -> problem.cell().column().section() == section)
                .toList();
    }

    /** Shows the first few problems of a grid, each after the words for its place, if it has any. */
    void showPlaced(List<InCell> problems, Function<Cell, String> place) {
        show(problems.stream()
                .limit(MOST_PLACED)
                .map(problem -> {
                    String where = place.apply(problem.cell());
                    String message = (where.isEmpty() ? "" : where + ": ") + problem.message();
                    return new InCell(
                            problem.cell(), problem.severity(), message, problem.unknown(), problem.couldBe());
                })
                .toList());
    }

    void show(List<InCell> problems) {
        // One thing still to be typed is advice; a list of them is nagging.
        List<InCell> next = new ArrayList<>(problems);
        next.removeIf(problem -> problem.severity() == Problem.Severity.MISSING && !problem.equals(problems.get(0)));
        if (!next.equals(shown)) {
            shown = next;
            offers.clear();
            getChildren().clear();
            next.forEach(this::add);
            Controls.show(this, !next.isEmpty());
        }
    }

    /** Takes the first offer, if there is one. */
    void acceptOffer() {
        offers.stream().findFirst().ifPresent(Button::fire);
    }

    private void add(InCell problem) {
        String style = switch (problem.severity()) {
            case MISTAKE -> "error";
            case MISSING -> "quiet";
            case CAUTION -> "warning";
        };
        getChildren().add(Controls.paragraph(problem.message(), style, "remark"));
        List<String> names = problem.unknown();
        List<Node> buttons = new ArrayList<>();
        if (names.size() > 1 && !problem.couldBe().isEmpty()) {
            buttons.add(offer(names, problem.couldBe().get(0)));
        }
        problem.couldBe().forEach(table -> buttons.add(offer(names.subList(0, 1), table)));
        if (!buttons.isEmpty()) {
            FlowPane row = new FlowPane(6, 4);
            row.getChildren().addAll(buttons);
            getChildren().add(row);
        }
    }

    private Button offer(List<String> names, Section table) {
        String one = TableStyle.of(table).noun();
        String many = TableStyle.of(table).title().toLowerCase(Locale.ROOT);
        String text = names.size() == 1 ? "Make \"" + names.get(0) + "\" a " + one : "Make them all " + many;
        String id = "make-" + (names.size() == 1 ? names.get(0) + "-" + one : "all-" + many);
        Button button = Controls.button(id, text, () -> declare(names, table), "offer");
        String help = switch (table) {
            case SPECIES -> "Adds to the species, starting at 100";
            case ENVIRONMENT -> "Adds a driver, with mean 0, SD 1 and memory 1";
            default -> "Adds a slider, starting at 1";
        };
        if (offers.isEmpty()) {
            button.getStyleClass().add("accent");
            help += " (Alt+Enter)";
        }
        offers.add(button);
        return Controls.explained(button, text, help);
    }

    private void declare(List<String> names, Section table) {
        afterOffer.run();
        Draft draft = session.typed();
        for (String name : names) {
            draft = draft.declaring(name, table);
        }
        session.change(draft);
    }
}
