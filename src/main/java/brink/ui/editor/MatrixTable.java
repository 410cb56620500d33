package brink.ui.editor;

import brink.io.foreign.Names;
import brink.io.internal.matrix.MatrixSplit;
import brink.model.Definition.Term;
import brink.model.MatrixStep;
import brink.model.Place;
import brink.model.Place.Section;
import brink.model.StageMatrix;
import brink.ui.controls.Controls;
import brink.ui.matrix.MatrixSources;
import brink.view.editor.Cell;
import brink.view.editor.Column;
import brink.view.editor.Draft;
import brink.view.editor.MatrixAdoption;
import brink.view.editor.Problem.InCell;
import brink.view.editor.internal.MatrixDraft;
import brink.view.editor.internal.MatrixDraft.Part;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ChoiceBox;
import javafx.scene.control.Label;
import javafx.scene.control.MenuItem;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** The stage matrix: its kinds of year with their weights, and the survival and births of one year at a time. */
final class MatrixTable implements SectionEditor {
    private final DraftSync<Draft> session;
    private final CheckBox individuals = new CheckBox("Individuals");
    private final ChoiceBox<String> shown = new ChoiceBox<>();
    private final Label message = Controls.paragraph("", "warning");
    private final TextGrid years = new TextGrid("matrix-years", "", new MatrixLists(this, true));
    private final TextGrid draws = new TextGrid("matrix-draws", "", new MatrixLists(this, false));
    private final Map<Part, TextGrid> grids = new EnumMap<>(Part.class);
    private final Map<Part, VBox> parts = new EnumMap<>(Part.class);
    private final RowRemarks remarks;
    private final HBox yearChoice;
    private final VBox details;
    private final VBox page;
    private List<InCell> problems = List.of();
    private int year;
    private boolean following;

    MatrixTable(DraftSync<Draft> session) {
        this.session = session;
        remarks = new RowRemarks(session, () -> {});
        individuals.setId("matrix-individuals");
        individuals.setOnAction(event -> change(matrix().withIndividuals(individuals.isSelected())));
        shown.setId("matrix-year");
        shown.setOnAction(event -> {
            if (!following) {
                showYear(shown.getSelectionModel().getSelectedIndex());
            }
        });
        HBox top = new HBox(
                Controls.explained(
                        individuals,
                        "Individuals",
                        "Each survives and breeds by its own chance. Without, the counts are real numbers"),
                Controls.spacer(),
                PatchesEditor.menu(
                        "matrix-import",
                        "From a spreadsheet",
                        "Takes a whole matrix, or one for each kind of year, and splits it into survival and births",
                        this::imports),
                PatchesEditor.menu(
                        "matrix-add", "Add", "Adds a stage, a kind of year or a random draw", this::additions),
                PatchesEditor.menu("matrix-remove", "Remove", "Removes a year, a draw or the matrix", this::removals));
        yearChoice = new HBox(Controls.label("The entries of", "quiet"), Controls.explained(shown, "Year shown", ""));
        Stream.of(top, yearChoice).forEach(row -> row.getStyleClass().add("cells"));
        details = new VBox(6, years, draws, yearChoice);
        addPart(Part.SURVIVAL, "Survival", "The chance that one of a column's stage is in a row's next year");
        details.getChildren().add(remarks);
        addPart(Part.BIRTHS, "Births", "Newborns in a row's stage next year, for each of a column's");
        addPart(Part.PROJECTION, "Projection", "Survival and births together, from column to row");
        page = new VBox(4, top, message, details);
        session.state().subscribe(state -> refresh());
    }

    @Override
    public Node node() {
        return page;
    }

    @Override
    public void focus(Cell cell) {
        if (session.typed().matrix() == null) {
            start();
        }
        if (cell.column() == Column.YEAR_WEIGHT) {
            years.focus((int) cell.row(), 1);
        } else if (cell.column() == Column.MATRIX_DRAW) {
            draws.focus(
                    matrix().matrix().draw().stream().map(Term::name).toList().indexOf(cell.key()), 1);
        } else {
            showYear(cell.row() < 0 ? year : (int) cell.row());
            int entry = Math.max(0, entry(cell));
            Part part = isCombined() ? Part.PROJECTION : cell.column() == Column.BIRTHS ? Part.BIRTHS : Part.SURVIVAL;
            int n = Math.max(1, stages().size());
            grids.entrySet().stream()
                    .filter(grid -> grid.getKey() == part)
                    .forEach(grid -> grid.getValue().focus(entry / n, entry % n));
        }
    }

    List<String> stages() {
        return session.typed().stages();
    }

    /** A matrix of zeros stands in while the model has none. */
    MatrixDraft matrix() {
        StageMatrix matrix = session.typed().matrix();
        return new MatrixDraft(
                matrix == null || matrix.years().isEmpty() ? MatrixDraft.zeros(stages().size()) : matrix,
                stages().size());
    }

    int year() {
        return Math.min(year, matrix().matrix().years().size() - 1);
    }

    boolean isWrong(Column column, long row, String key) {
        return problems.stream().anyMatch(problem -> problem.cell().equals(new Cell(row, column, key)));
    }

    boolean isOverOne(int column) {
        return matrix().survival(year(), column) > 1 + MatrixStep.ROUNDING;
    }

    void type(StageMatrix matrix, Object visit) {
        say("");
        session.type(session.typed().withMatrix(matrix), visit);
    }

    void change(@Nullable StageMatrix matrix) {
        say("");
        session.change(session.typed().withMatrix(matrix));
    }

    void flush() {
        session.flushIfTyped();
    }

    void say(String text) {
        message.setText(text);
    }

    private void start() {
        Draft draft = stages().isEmpty()
                ? session.typed().declaring("J", Section.SPECIES).declaring("A", Section.SPECIES)
                : session.typed();
        session.change(draft.withMatrix(MatrixDraft.zeros(draft.stages().size())));
    }

    private void addPart(Part part, String title, String help) {
        TextGrid grid =
                new TextGrid("matrix-" + part.name().toLowerCase(Locale.ROOT), "from", new MatrixGrid(this, part));
        HBox heading = new HBox(Controls.label(title, "table-title"), Controls.label(help, "quiet"));
        heading.getStyleClass().add("table-top");
        VBox box = new VBox(2, heading, grid);
        grids.put(part, grid);
        parts.put(part, box);
        details.getChildren().add(box);
    }

    private boolean isCombined() {
        return !matrix().matrix().years().get(year()).projection().isEmpty();
    }

    private void showYear(int index) {
        year = Math.max(0, index);
        refresh();
    }

    private void refresh() {
        boolean present = session.typed().matrix() != null;
        StageMatrix matrix = matrix().matrix();
        problems = RowRemarks.in(session.state().getValue(), Section.MATRIX);
        following = true;
        List<String> titles = IntStream.range(0, matrix.years().size())
                .mapToObj(this::yearTitle)
                .toList();
        if (!titles.equals(shown.getItems())) {
            shown.getItems().setAll(titles);
        }
        shown.getSelectionModel().select(year());
        following = false;
        individuals.setSelected(matrix.individuals());
        Stream.of(individuals, details).forEach(node -> Controls.show(node, present));
        Stream.of(years, yearChoice).forEach(node -> Controls.show(node, titles.size() > 1));
        Controls.show(draws, !matrix.draw().isEmpty());
        parts.forEach((part, box) -> Controls.show(box, isCombined() == (part == Part.PROJECTION)));
        Stream.concat(Stream.of(years, draws), grids.values().stream()).forEach(TextGrid::refresh);
        remarks.showPlaced(problems, this::place);
    }

    private String yearTitle(int index) {
        String name = matrix().matrix().years().get(index).name().strip();
        return "Year " + (index + 1) + (name.isEmpty() ? "" : ": " + name);
    }

    /** The place of a cell's entry, counted along the rows; −1 if it is not one. */
    private int entry(Cell cell) {
        int n = stages().size();
        return IntStream.range(0, n * n)
                .filter(k -> Place.entryKey(k / n, k % n).equals(cell.key()))
                .findFirst()
                .orElse(-1);
    }

    private String place(Cell cell) {
        List<String> words = new ArrayList<>();
        if (cell.row() >= 0 && matrix().matrix().years().size() > 1) {
            words.add("Year " + (cell.row() + 1));
        }
        int entry = entry(cell);
        if (entry >= 0) {
            List<String> stages = stages();
            words.add(cell.column().title() + " from " + stages.get(entry % stages.size()) + " to "
                    + stages.get(entry / stages.size()));
        } else if (cell.column() == Column.MATRIX_DRAW) {
            words.add("Draw " + cell.key());
        }
        return String.join(", ", words);
    }

    private List<MenuItem> imports() {
        MatrixSources sources = new MatrixSources(page.getScene().getWindow(), "Use this matrix", this::adopt);
        return List.of(
                RowView.item("matrix-paste", "Paste", sources::paste),
                RowView.item("matrix-open", "Open files…", sources::choose));
    }

    private void adopt(MatrixSplit split) {
        MatrixAdoption adoption = MatrixAdoption.of(
                session.typed(),
                split.matrix(),
                split.species(),
                !split.set().stages().isEmpty());
        session.change(adoption.draft());
        say(adoption.note());
    }

    private List<MenuItem> additions() {
        if (session.typed().matrix() == null) {
            return List.of(RowView.item("matrix-start", "A matrix of zeros", this::start));
        }
        List<MenuItem> items = new ArrayList<>(List.of(
                RowView.item(
                        "matrix-add-stage",
                        "A stage",
                        () -> session.change(
                                session.typed().declaring(freeName("N" + (stages().size() + 1)), Section.SPECIES))),
                RowView.item("matrix-add-year", "A kind of year, copied from this one", () -> {
                    change(matrix().plusCopyOf(year()));
                    showYear(matrix().matrix().years().size() - 1);
                    years.focus(year(), 0);
                }),
                RowView.item("matrix-add-draw", "A yearly random draw", () -> {
                    List<Term> old = matrix().matrix().draw();
                    change(matrix().withDraws(
                                    Stream.concat(old.stream(), Stream.of(new Term(freeName("luck"), "beta(8, 2)")))
                                            .toList()));
                    draws.focus(old.size(), 0);
                })));
        if (isCombined()) {
            items.add(RowView.item("matrix-split", "Survival and births apart", () -> change(matrix().split())));
        }
        return items;
    }

    private String freeName(String wanted) {
        Stream<String> declared = Stream.of(Section.SPECIES, Section.PARAMETERS)
                .flatMap(section -> session.typed().typedValues(section).keySet().stream());
        return new Names(Stream.concat(
                                declared, matrix().matrix().draw().stream().map(Term::name))
                        .toList())
                .claim(wanted);
    }

    private List<MenuItem> removals() {
        StageMatrix matrix = matrix().matrix();
        List<MenuItem> items = new ArrayList<>();
        if (matrix.years().size() > 1) {
            items.add(
                    RowView.item("matrix-remove-year", yearTitle(year()), () -> change(matrix().withoutYear(year()))));
        }
        for (Term draw : matrix.draw()) {
            items.add(RowView.item(
                    "matrix-remove-draw",
                    "The draw " + draw.name(),
                    () -> change(matrix().withDraws(matrix.draw().stream()
                            .filter(other -> !other.equals(draw))
                            .toList()))));
        }
        items.add(RowView.item("matrix-remove-all", "The whole matrix", () -> change(null)));
        return items;
    }
}
