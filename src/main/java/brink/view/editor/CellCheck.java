package brink.view.editor;

import brink.base.InputException;
import brink.base.Numbers;
import brink.base.Suggestions;
import brink.model.Definition.Term;
import brink.model.Place.Section;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import brink.model.expr.ExpressionException;
import brink.model.expr.Parser;
import brink.model.expr.Scope;
import brink.view.editor.Problem.InCell;
import brink.view.editor.Problem.Severity;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Checks each field on its own, since a model reports only its first mistake and the editor shows them all. */
final class CellCheck {
    private static final Pattern WITH_COMMA = Pattern.compile("[-+−]?[0-9]*(,[0-9]+)+([eE][-+]?[0-9]+)?");
    private static final int MOST_UNKNOWN = 12;

    private final Draft draft;
    private final Set<String> species = new LinkedHashSet<>();
    private final Set<String> parameters = new LinkedHashSet<>();
    private final Map<String, Expr> known = new LinkedHashMap<>();

    /** Unknown names that an event changes, which must not be offered as parameters. */
    private final Map<String, Expr> awaited = new LinkedHashMap<>();

    private CellCheck(Draft draft) {
        this.draft = draft;
        draft.filled(Section.SPECIES).forEach(row -> species.add(row.name()));
        draft.family().forEach(parameter -> parameters.add(parameter.name()));
        draft.filled(Section.PARAMETERS).forEach(row -> parameters.add(row.name()));
        species.forEach(name -> known.put(name, Algebra.ONE));
        parameters.forEach(name -> known.put(name, Algebra.ONE));
        draft.filled(Section.DERIVED).forEach(row -> known.put(row.name(), Algebra.ONE));
    }

    static List<Problem> problems(Draft draft) {
        CellCheck check = new CellCheck(draft);
        List<Problem> problems = new ArrayList<>();
        for (Section section : Section.values()) {
            for (Row row : draft.filled(section)) {
                Column.of(section).forEach(column -> check.problem(row, column).ifPresent(problems::add));
            }
        }
        return problems;
    }

    /** A formula as the model takes it: a lone number may have a decimal comma. */
    static String formula(String typed) {
        String text = typed.strip();
        return WITH_COMMA.matcher(text).matches() ? Numbers.exact(Numbers.parse(text)) : text;
    }

    private Optional<InCell> problem(Row row, Column column) {
        Cell cell = new Cell(row.id(), column);
        String text = row.text(column).strip();
        if (text.isEmpty()) {
            return Optional.of(column.whenMissing())
                    .filter(advice -> !advice.isEmpty())
                    .map(advice -> InCell.of(cell, Severity.MISSING, advice));
        }
        try {
            return switch (column.kind()) {
                case WORDS, FLAG -> Optional.empty();
                case NAME -> draft.objectionToName(row).map(reason -> InCell.of(cell, Severity.MISTAKE, reason));
                case NUMBER -> {
                    Numbers.parse(text);
                    yield Optional.empty();
                }
                case PARAMETER -> among(cell, List.of(text), Section.PARAMETERS);
                case SPECIES -> among(cell, List.of(text), Section.SPECIES);
                case CHANGE -> among(cell, ChangeText.read(text).keySet(), Section.SPECIES);
                case FORMULA -> inFormulas(cell, List.of(text));
                case TERMS -> {
                    List<Term> terms = TermsText.read(text, column.whenMissing());
                    yield among(cell, terms.stream().map(Term::name).toList(), Section.SPECIES)
                            .or(() -> inFormulas(
                                    cell, terms.stream().map(Term::formula).toList()));
                }
            };
        } catch (InputException e) {
            return Optional.of(InCell.of(cell, Severity.MISTAKE, e.getMessage()));
        }
    }

    private Optional<InCell> among(Cell cell, Collection<String> names, Section table) {
        Set<String> allowed = table == Section.SPECIES ? species : parameters;
        List<String> strangers =
                names.stream().filter(name -> !allowed.contains(name)).toList();
        List<String> free = strangers.stream()
                .filter(name -> Parser.isName(name) && !known.containsKey(name))
                .distinct()
                .toList();
        if (cell.column() == Column.CHANGE) {
            free.forEach(name -> awaited.put(name, Algebra.ONE));
        }
        return strangers.stream().findFirst().map(name -> {
            String message = "\"" + name + "\" is not a " + (table == Section.SPECIES ? "species." : "parameter.");
            return unknown(cell, message + Suggestions.hint(name, allowed), free, List.of(table));
        });
    }

    private Optional<InCell> inFormulas(Cell cell, List<String> formulas) {
        Map<String, Expr> assumed = new LinkedHashMap<>(known);
        assumed.putAll(awaited);
        List<String> unknown = new ArrayList<>();
        for (String formula : formulas) {
            while (unknown.size() < MOST_UNKNOWN) {
                try {
                    Parser.parse(formula(formula), Scope.of(assumed));
                    break;
                } catch (ExpressionException e) {
                    String name = e.unknownName().orElseThrow(() -> e);
                    unknown.add(name);
                    assumed.put(name, Algebra.ONE);
                }
            }
        }
        if (unknown.isEmpty()) {
            return Optional.empty();
        }
        String message = unknown.stream().collect(Collectors.joining("\", \"", "\"", "\""))
                + (unknown.size() > 1
                        ? " are not defined."
                        : " is not defined." + Suggestions.hint(unknown.get(0), known.keySet()));
        boolean constant = List.of(Column.START, Column.AT, Column.EVERY).contains(cell.column());
        List<Section> tables = constant ? List.of(Section.PARAMETERS) : List.of(Section.PARAMETERS, Section.SPECIES);
        return Optional.of(unknown(cell, message, unknown, tables));
    }

    private InCell unknown(Cell cell, String message, List<String> names, List<Section> tables) {
        List<Section> open = tables.stream()
                .filter(table -> !names.isEmpty() && !(table == Section.SPECIES && draft.isLotkaVolterra()))
                .toList();
        return new InCell(cell, Severity.MISTAKE, message, names, open);
    }
}
