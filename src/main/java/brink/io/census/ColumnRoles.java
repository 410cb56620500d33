package brink.io.census;

import brink.base.InputException;
import brink.model.Definition.Species;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Which column holds what, with -1 for none.
 *
 * @param bySpecies the column of each species
 */
record ColumnRoles(int time, int[] bySpecies) {
    private static final int MOST_LISTED = 20;

    /** The header is empty if the table has none. */
    static ColumnRoles of(TextRow header, List<TextRow> body, List<Species> species, List<String> notes) {
        int width = Math.max(
                header.width(), body.stream().mapToInt(TextRow::width).max().orElse(0));
        int[] bySpecies = named(header, species);
        List<Integer> free = new ArrayList<>(IntStream.range(0, width)
                .filter(c -> IntStream.of(bySpecies).noneMatch(taken -> taken == c))
                .filter(c -> body.stream().anyMatch(row -> row.cell(c).isValue()))
                .boxed()
                .toList());
        boolean byName = IntStream.of(bySpecies).anyMatch(c -> c >= 0);
        int time = time(header, body, free, byName ? 0 : species.size(), notes);
        free.remove(Integer.valueOf(time));
        if (!byName) {
            if (header.width() > 0 && free.size() > species.size()) {
                free.removeIf(c -> header.cell(c).text().isEmpty());
            }
            byOrder(header, free, species, notes);
            Arrays.setAll(bySpecies, free::get);
            return new ColumnRoles(time, bySpecies);
        }
        if (!free.isEmpty()) {
            notes.add("Not used, as no species has that name or label: " + describe(header, free) + ".");
        }
        return new ColumnRoles(time, bySpecies);
    }

    private static int[] named(TextRow header, List<Species> species) {
        int[] columns = new int[species.size()];
        Arrays.fill(columns, -1);
        for (int c = 0; c < header.width(); c++) {
            TextCell heading = header.cell(c);
            List<Integer> meant = ColumnHeadings.species(heading.text(), species);
            if (meant.size() > 1) {
                throw heading.error(
                        "is ambiguous: it could be " + species.get(meant.get(0)).name() + " or "
                                + species.get(meant.get(1)).name() + ". Use the species' exact name.");
            }
            for (int i : meant) {
                if (columns[i] >= 0
                        && !ColumnHeadings.isTime(header.cell(columns[i]).text())) {
                    throw heading.error(
                            "is the second column for " + species.get(i).name() + ". Keep one of them.");
                }
                columns[i] = c;
            }
        }
        return columns;
    }

    /** A column of dates, or the one headed as time, or else the first if the species can spare it. */
    static int time(TextRow header, List<TextRow> body, List<Integer> free, int needed, List<String> notes) {
        List<Integer> dated = free.stream()
                .filter(c -> body.stream()
                        .anyMatch(row -> DateReader.resembles(row.cell(c).text())))
                .toList();
        List<Integer> headed = free.stream()
                .filter(c -> ColumnHeadings.isTime(header.cell(c).text()))
                .toList();
        if (dated.isEmpty() && headed.size() > 1) {
            throw new InputException("Line " + header.line() + ": The time is ambiguous: it could be "
                    + describe(header, headed) + ". Keep one column of times or dates.");
        }
        if (!dated.isEmpty() || !headed.isEmpty()) {
            return dated.stream()
                    .filter(headed::contains)
                    .findFirst()
                    .orElse((dated.isEmpty() ? headed : dated).get(0));
        }
        if (free.size() <= needed || (needed == 0 && free.get(0) > firstFilled(header))) {
            if (needed > 1 && free.size() == needed) {
                throw new InputException("The table is ambiguous: " + describe(header, free.subList(0, 1))
                        + " could be the time or a species. Head the columns with \"time\" and the species' names.");
            }
            notes.add("There is no column of times, so the censuses are taken to be one unit of time apart.");
            return -1;
        }
        notes.add("The time was read from " + describe(header, free.subList(0, 1)) + ".");
        return free.get(0);
    }

    private static int firstFilled(TextRow header) {
        return (int)
                header.cells().stream().takeWhile(cell -> cell.text().isEmpty()).count();
    }

    private static void byOrder(TextRow header, List<Integer> free, List<Species> species, List<String> notes) {
        String names = species.stream().map(Species::name).collect(Collectors.joining(", "));
        if (free.size() != species.size()) {
            throw new InputException("No column is headed with the name or label of a species (" + names + "), and "
                    + "order cannot tell, with " + free.size() + " column" + (free.size() == 1 ? "" : "s")
                    + " of counts for " + species.size()
                    + " species. Give each species a column headed with its name.");
        }
        notes.add("By their order, " + describe(header, free) + (free.size() == 1 ? " was" : " were") + " read as "
                + names + ".");
    }

    static String describe(TextRow header, List<Integer> columns) {
        String rest = columns.size() > MOST_LISTED ? " and " + (columns.size() - MOST_LISTED) + " more" : "";
        return columns.stream()
                .limit(MOST_LISTED)
                .map(c -> header.cell(c).text().isEmpty()
                        ? "column " + (c + 1)
                        : header.cell(c).quoted())
                .collect(Collectors.joining(", ", "", rest));
    }
}
