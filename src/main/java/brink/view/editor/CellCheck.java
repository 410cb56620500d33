package brink.view.editor;

import brink.base.InputException;
import brink.base.Numbers;
import brink.base.Suggestions;
import brink.model.Definition.Term;
import brink.model.Place.Section;
import brink.model.expr.ExpressionException;
import brink.model.expr.Parser;
import brink.view.editor.Problem.InCell;
import brink.view.editor.Problem.Severity;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Checks each field on its own, since a model reports only its first mistake and the editor shows them all. */
final class CellCheck {
    private static final Pattern WITH_COMMA = Pattern.compile("[-+−]?[0-9]*(,[0-9]+)+([eE][-+]?[0-9]+)?");
    private static final int MOST_UNKNOWN = 12;

    private final Draft draft;
    private final DraftNames names;

    /** Unknown names that an event changes, which must not be offered as parameters. */
    private final Set<String> awaited = new HashSet<>();

    private CellCheck(Draft draft) {
        this.draft = draft;
        names = new DraftNames(draft);
    }

    static List<Problem> problems(Draft draft) {
        CellCheck check = new CellCheck(draft);
        List<Problem> problems = new ArrayList<>();
        for (Section section : Section.values()) {
            for (Row row : draft.filled(section)) {
                Set<String> draws = TermsText.names(row.text(Column.DRAW));
                Column.of(section).stream()
                        .filter(row::uses)
                        .forEach(column -> check.problem(row, column, draws).ifPresent(problems::add));
            }
        }
        problems.addAll(GridCheck.problems(draft, check));
        return problems;
    }

    /** A formula as the model takes it: a lone number may have a decimal comma. */
    static String formula(String typed) {
        String text = typed.strip();
        return text.indexOf(',') >= 0 && WITH_COMMA.matcher(text).matches() ? Numbers.exact(Numbers.parse(text)) : text;
    }

    /** What is wrong with a number or a formula, which may use some draws. */
    Optional<InCell> problem(Cell cell, String typed, Set<String> draws) {
        return attempt(cell, typed, draws, Optional.empty());
    }

    private Optional<InCell> problem(Row row, Column column, Set<String> draws) {
        boolean drawn = column == Column.SET || column == Column.DRAW;
        return attempt(new Cell(row.id(), column), row.text(column), drawn ? draws : Set.of(), Optional.of(row));
    }

    private Optional<InCell> attempt(Cell cell, String typed, Set<String> draws, Optional<Row> row) {
        Column column = cell.column();
        String text = typed.strip();
        if (text.isEmpty()) {
            return Optional.of(column.whenMissing())
                    .filter(advice -> !advice.isEmpty())
                    .map(advice -> InCell.of(cell, Severity.MISSING, advice));
        }
        try {
            return switch (column.kind()) {
                case WORDS, FLAG, OPTION, CHOICE, NAME_LIST -> Optional.empty();
                case NAME ->
                    row.flatMap(draft::objectionToName).map(reason -> InCell.of(cell, Severity.MISTAKE, reason));
                case NUMBER -> {
                    Numbers.parse(text);
                    yield Optional.empty();
                }
                case PARAMETER, SPECIES -> among(cell, List.of(text));
                case CHANGE -> among(cell, ChangeText.read(text).keySet());
                case FORMULA -> inFormulas(cell, List.of(text), draws);
                case TERMS -> inTerms(cell, TermsText.read(text, column.howToWrite()), draws);
            };
        } catch (InputException e) {
            return Optional.of(InCell.of(cell, Severity.MISTAKE, e.getMessage()));
        }
    }

    private Optional<InCell> inTerms(Cell cell, List<Term> terms, Set<String> draws) {
        Set<String> seen = new HashSet<>();
        for (Term term : terms) {
            if (!seen.add(term.name())) {
                throw new InputException("\"" + term.name() + "\" appears twice.");
            }
            if (cell.column() == Column.CORRELATION) {
                Numbers.parse(term.formula());
            }
        }
        return among(cell, terms.stream().map(Term::name).toList())
                .or(() -> inFormulas(cell, terms.stream().map(Term::formula).toList(), draws));
    }

    private Optional<InCell> among(Cell cell, Collection<String> given) {
        List<Section> tables = cell.column().subjects();
        Set<String> allowed = names.in(tables);
        List<String> strangers = given.stream()
                .filter(name -> !tables.isEmpty() && !names.isAmong(name, allowed))
                .toList();
        List<String> free = strangers.stream()
                .filter(name -> Parser.isName(name) && !names.all().contains(name))
                .distinct()
                .toList();
        if (cell.column() == Column.CHANGE) {
            awaited.addAll(free);
        }
        return strangers.stream().findFirst().map(name -> {
            String nouns = tables.stream().map(Draft::noun).collect(Collectors.joining(" or "));
            return unknown(
                    cell, "\"" + name + "\" is not " + nouns + "." + Suggestions.hint(name, allowed), free, tables);
        });
    }

    private Optional<InCell> inFormulas(Cell cell, List<String> formulas, Set<String> draws) {
        Set<String> assumed = new HashSet<>(awaited);
        assumed.addAll(draws);
        List<String> unknown = new ArrayList<>();
        for (String formula : formulas) {
            while (unknown.size() < MOST_UNKNOWN) {
                try {
                    Parser.parse(formula(formula), names.scope(assumed));
                    break;
                } catch (ExpressionException e) {
                    String name = e.unknownName().orElseThrow(() -> e);
                    unknown.add(name);
                    assumed.add(name);
                }
            }
        }
        if (unknown.isEmpty()) {
            return Optional.empty();
        }
        String message = unknown.stream().collect(Collectors.joining("\", \"", "\"", "\""))
                + (unknown.size() > 1
                        ? " are not defined."
                        : " is not defined." + Suggestions.hint(unknown.get(0), names.all()));
        List<Section> tables =
                cell.column().isConstant() ? List.of(Section.PARAMETERS) : List.of(Section.PARAMETERS, Section.SPECIES);
        return Optional.of(unknown(cell, message, unknown, tables));
    }

    private InCell unknown(Cell cell, String message, List<String> undefined, List<Section> tables) {
        List<Section> open = tables.stream()
                .filter(table -> !undefined.isEmpty() && !(table == Section.SPECIES && draft.isLotkaVolterra()))
                .toList();
        return new InCell(cell, Severity.MISTAKE, message, undefined, open);
    }
}
