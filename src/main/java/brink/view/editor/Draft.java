package brink.view.editor;

import brink.base.Numbers;
import brink.model.Definition;
import brink.model.Definition.Parameter;
import brink.model.LotkaVolterra;
import brink.model.Place.Section;
import brink.model.expr.Parser;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Everything typed into the editor's tables, right or wrong.
 *
 * @param family the parameters of a {@link LotkaVolterra} model, which have no rows; empty for any other
 */
public record Draft(List<Row> rows, List<Parameter> family) {
    private static final Set<String> BUILT_IN = Set.of("t", "pi", "π");

    public Draft {
        rows = List.copyOf(rows);
        family = List.copyOf(family);
    }

    public static Draft of(Definition model) {
        int fixed = model.lotkaVolterra() ? LotkaVolterra.PARAMETER_COUNT : 0;
        List<Row> rows = new ArrayList<>();
        Definition.Header header = model.header();
        rows.add(Row.of(Section.HEADER, header.name(), header.about(), header.timeUnit(), header.systemSize()));
        model.species().forEach(s -> rows.add(Row.of(Section.SPECIES, s.name(), s.label(), s.start())));
        model.events().forEach(e -> rows.add(Row.of(Section.EVENTS, e.name(), ChangeText.write(e.change()), e.rate())));
        model.parameters().stream()
                .skip(fixed)
                .forEach(p -> rows.add(Row.of(
                        Section.PARAMETERS, p.name(), text(p.value()), text(p.min()), text(p.max()), p.about())));
        model.derived().forEach(term -> rows.add(Row.of(Section.DERIVED, term.name(), term.formula())));
        model.drift().forEach(term -> rows.add(Row.of(Section.DRIFT, term.name(), term.formula())));
        model.noise().forEach(n -> rows.add(Row.of(Section.NOISE, n.name(), TermsText.write(n.effect(), ": "))));
        for (Definition.Intervention step : model.interventions()) {
            String atStart = step.atStart() ? "" : Column.OFF;
            String set = TermsText.write(step.set(), " = ");
            rows.add(Row.of(Section.INTERVENTIONS, step.name(), step.at(), step.every(), step.when(), atStart, set));
        }
        return new Draft(rows, model.parameters().subList(0, fixed));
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
        return new Draft(Stream.concat(rows.stream(), Stream.of(row)).toList(), family);
    }

    /** With an unknown name made a species or a parameter, at a value to start from. */
    public Draft declaring(String name, Section section) {
        return plus(section == Section.SPECIES ? Row.of(section, name, "", "100") : Row.of(section, name, "1"));
    }

    public Draft without(long id) {
        return new Draft(rows.stream().filter(row -> row.id() != id).toList(), family);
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
        return new Draft(swapped, family);
    }

    /** With the name typed in a row put into every formula that used its old one, unless it cannot be used. */
    public Draft renamed(long id) {
        Row row = row(id).filter(Row::declares).orElse(null);
        if (row == null
                || row.typedName().equals(row.knownAs())
                || objectionToName(row).isPresent()) {
            return this;
        }
        return mapped(other -> {
            Row changed = other.id() == id ? other.withKnownAs(row.typedName()) : other;
            for (Column column : Column.of(other.section())) {
                // The family names its events after its species.
                Column.Kind kind =
                        column == Column.EVENT_NAME && isLotkaVolterra() ? Column.Kind.SPECIES : column.kind();
                changed = changed.with(
                        column, NameMentions.renamed(other.text(column), kind, row.knownAs(), row.typedName()));
            }
            return changed;
        });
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
                .map(other -> "\"" + name + "\" is already the name of "
                        + switch (other.section()) {
                            case SPECIES -> "a species.";
                            case PARAMETERS -> "a parameter.";
                            default -> "a derived quantity.";
                        });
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

    private Draft mapped(UnaryOperator<Row> change) {
        return new Draft(rows.stream().map(change).toList(), family);
    }

    private static String text(@Nullable Double number) {
        return number == null ? "" : Numbers.exact(number);
    }
}
