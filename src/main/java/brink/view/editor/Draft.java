package brink.view.editor;

import brink.model.Definition;
import brink.model.Definition.Parameter;
import brink.model.LotkaVolterra;
import brink.model.Place.Section;
import brink.model.StageMatrix;
import brink.model.expr.Parser;
import brink.view.editor.internal.MatrixEntries;
import brink.view.editor.internal.PatchDraft;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Everything typed into the editor's tables, right or wrong.
 *
 * @param family the parameters of a {@link LotkaVolterra} model, which have no rows; empty for any other
 * @param matrix has a row and a column for each row of the species, blank or not
 */
public record Draft(
        List<Row> rows, List<Parameter> family, @Nullable StageMatrix matrix, PatchDraft patches) {
    private static final Set<String> BUILT_IN = Set.of("t", "pi", "π");

    public Draft {
        rows = List.copyOf(rows);
        family = List.copyOf(family);
    }

    /** One with no stage matrix and no patches. */
    public Draft(List<Row> rows, List<Parameter> family) {
        this(rows, family, null, PatchDraft.NONE);
    }

    public static Draft of(Definition model) {
        int fixed = model.lotkaVolterra() ? LotkaVolterra.PARAMETER_COUNT : 0;
        return new Draft(
                DefinitionRows.of(model, fixed),
                model.parameters().subList(0, fixed),
                model.matrix(),
                PatchDraft.of(model.patches()));
    }

    public boolean isLotkaVolterra() {
        return !family.isEmpty();
    }

    public List<Row> rows(Section section) {
        return rows.stream().filter(row -> row.section() == section).toList();
    }

    public Row header() {
        return rows(Section.HEADER).get(0);
    }

    public Optional<Row> row(long id) {
        return rows.stream().filter(row -> row.id() == id).findFirst();
    }

    public Draft with(Cell cell, String text) {
        return mapped(row -> row.id() == cell.row() ? row.with(cell.column(), text) : row);
    }

    /** With a row added at the foot of its table. */
    public Draft plus(Row row) {
        return withRows(Stream.concat(rows.stream(), Stream.of(row)).toList());
    }

    /** With an unknown name made a species, a parameter or a driver, at a value to start from. */
    public Draft declaring(String name, Section section) {
        return plus(
                switch (section) {
                    case SPECIES -> Row.of(section, name, "", "100");
                    case ENVIRONMENT -> Row.of(section, name, "0", "1", "1");
                    default -> Row.of(section, name, "1");
                });
    }

    /** Without a row, and without its stage in the matrix and its values in the patches. */
    public Draft without(long id) {
        Draft rest = withRows(rows.stream().filter(row -> row.id() != id).toList());
        return row(id).filter(row -> row.declares() && row.knownAs().equals(row.name()))
                .map(row -> rest.withPatches(patches.withoutList(row.name()).withoutDispersal(row.name())))
                .orElse(rest);
    }

    public Draft withMatrix(@Nullable StageMatrix changed) {
        return new Draft(rows, family, changed, patches);
    }

    public Draft withPatches(PatchDraft changed) {
        return new Draft(rows, family, matrix, changed);
    }

    /** The names of the matrix's rows and columns. */
    public List<String> stages() {
        return rows(Section.SPECIES).stream().map(Row::name).toList();
    }

    /** The species or the parameters that have rows, each with the start or the value that is typed for it. */
    public Map<String, String> typedValues(Section section) {
        Map<String, String> values = new LinkedHashMap<>();
        filled(section).stream()
                .filter(row -> !row.knownAs().isEmpty())
                .forEach(row ->
                        values.put(row.name(), row.text(section == Section.SPECIES ? Column.START : Column.VALUE)));
        return values;
    }

    /** With a row one place up (−1) or down (+1) in its table, if there is room. */
    public Draft moved(long id, int step) {
        Row row = row(id).orElseThrow();
        List<Row> table = rows(row.section());
        int target = table.indexOf(row) + step;
        if (target < 0 || target >= table.size()) {
            return this;
        }
        List<Row> swapped = new ArrayList<>(rows);
        Collections.swap(swapped, rows.indexOf(row), rows.indexOf(table.get(target)));
        return withRows(swapped);
    }

    /** With the name typed in a row put into every formula that used its old one, unless it cannot be used. */
    public Draft renamed(long id) {
        Row row = row(id).orElse(null);
        if (row == null || row.typedName().equals(row.knownAs())) {
            return this;
        }
        if (row.canBeLeftOut()) {
            return DraftRenaming.ofParts(this);
        }
        return row.declares() && objectionToName(row).isEmpty() ? DraftRenaming.ofDeclaration(this, row) : this;
    }

    /** With the names typed for the patches put into every formula that used their old ones, if they can be used. */
    public Draft patchesRenamed() {
        return DraftRenaming.ofPatches(this);
    }

    /** Why the name typed in a row cannot be used. */
    Optional<String> objectionToName(Row row) {
        String name = row.typedName();
        if (!Parser.isName(name)) {
            return Optional.of("A name starts with a letter and has only letters, digits and underscores.");
        }
        if (name.equals(row.knownAs())) {
            return Optional.empty();
        }
        if (family.stream().anyMatch(parameter -> parameter.name().equals(name))) {
            return Optional.of("\"" + name + "\" is already a Lotka–Volterra parameter.");
        }
        if (BUILT_IN.contains(name) && !row.knownAs().isEmpty() && isMentioned(name)) {
            return Optional.of("Formulas already use \"" + name + "\" for something else.");
        }
        return rows.stream()
                .filter(other -> other.declares()
                        && other.id() != row.id()
                        && other.name().equals(name))
                .findFirst()
                .map(other -> "\"" + name + "\" is already the name of " + noun(other.section()) + ".")
                .or(() -> Optional.of("\"" + name + "\" is already a column of the patches.")
                        .filter(reason -> !row.knownAs().isEmpty() && patches.columnOf(name) > 0));
    }

    /** What one row of a table of names is, such as "a species". */
    static String noun(Section section) {
        return switch (section) {
            case SPECIES -> "a species";
            case PARAMETERS -> "a parameter";
            case ENVIRONMENT -> "a driver";
            default -> "a derived quantity";
        };
    }

    List<Long> stageIds() {
        return rows(Section.SPECIES).stream().map(Row::id).toList();
    }

    /** The rows of a table that are part of the model. */
    List<Row> filled(Section section) {
        return rows(section).stream().filter(row -> !row.isBlank()).toList();
    }

    private boolean isMentioned(String name) {
        return rows.stream()
                .flatMap(row -> row.cells().entrySet().stream())
                .anyMatch(cell -> !NameMentions.renamed(
                                cell.getValue(), cell.getKey().kind(), name, "")
                        .equals(cell.getValue()));
    }

    Draft mapped(UnaryOperator<Row> change) {
        return new Draft(rows.stream().map(change).toList(), family, matrix, patches);
    }

    /** With other rows, whose species the matrix follows. */
    Draft withRows(List<Row> changed) {
        Draft next = new Draft(changed, family, matrix, patches);
        return next.withMatrix(MatrixEntries.restaged(matrix, stageIds(), next.stageIds()));
    }
}
