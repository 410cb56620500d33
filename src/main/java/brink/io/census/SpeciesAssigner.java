package brink.io.census;

import brink.base.InputException;
import brink.io.census.SpeciesMatcher.Match;
import brink.io.census.SpeciesMatcher.Strength;
import brink.io.internal.table.TextCell;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Shares the species out among headings, or among the names in a column: by name if at all possible. */
record SpeciesAssigner(SpeciesMatcher species, List<String> notes) {
    /** Words of which the first is usually listed before the second. */
    private static final List<List<String>> USUAL_ORDER = List.of(
            List.of("prey", "predator"),
            List.of("host", "parasit"),
            List.of("resource", "consumer"),
            List.of("juv", "adult"),
            List.of("young", "adult"));

    /** The surest matches take their species first. Those in {@code taken} are not given out. */
    Map<TextCell, Integer> byName(List<TextCell> cells, Set<Integer> taken) {
        Map<TextCell, Integer> given = new LinkedHashMap<>();
        List<String> loose = new ArrayList<>();
        for (Strength strength : List.of(Strength.WHOLE, Strength.INSIDE, Strength.PART)) {
            Set<Integer> gone = new HashSet<>(taken);
            gone.addAll(given.values());
            List<TextCell> equal = cells.stream()
                    .filter(cell -> match(cell).strength() == strength)
                    .toList();
            for (TextCell cell : equal) {
                List<Integer> meant = match(cell).species();
                if (meant.size() == 1 && !gone.contains(meant.get(0))) {
                    given.put(cell, meant.get(0));
                    if (strength != Strength.WHOLE) {
                        loose.add(cell.quoted() + " as " + species.name(meant.get(0)));
                    }
                }
            }
            for (TextCell cell : equal) {
                List<Integer> meant = match(cell).species();
                if (meant.size() > 1 && meant.stream().noneMatch(i -> gone.contains(i) || given.containsValue(i))) {
                    throw cell.error("is ambiguous: it could be " + species.name(meant.get(0)) + " or "
                            + species.name(meant.get(1)) + ". Use the species' exact name.");
                }
            }
        }
        if (!loose.isEmpty()) {
            notes.add("Read " + HeadedTable.listed(loose) + ".");
        }
        return given;
    }

    /** Checks that the cells can be the species in order, and that their words do not say otherwise. */
    void requireOrder(List<TextCell> cells, String described) {
        String names = HeadedTable.listed(
                IntStream.range(0, species.size()).mapToObj(species::name).toList());
        if (cells.size() != species.size()) {
            throw new InputException("No column is headed with the name or label of a species (" + names + "), and "
                    + "order cannot tell, with " + cells.size() + " column" + (cells.size() == 1 ? "" : "s")
                    + " of counts for " + species.size()
                    + " species. Give each species a column headed with its name.");
        }
        for (int i = 0; i < cells.size(); i++) {
            TextCell cell = cells.get(i);
            List<Integer> hinted = species.hinted(cell.text());
            boolean otherwise = !hinted.isEmpty() && !hinted.contains(i);
            if (otherwise
                    || cells.subList(i + 1, cells.size()).stream().anyMatch(later -> belongsBefore(later, cell))) {
                throw cell.error("would be " + species.name(i) + " by its place, but "
                        + (otherwise
                                ? "looks like " + species.name(hinted.get(0))
                                : "the headings suggest another order")
                        + ". Head each column with its species' name (" + names + ").");
            }
        }
        notes.add("By their order, " + described + (cells.size() == 1 ? " was" : " were") + " read as " + names + ".");
    }

    private Match match(TextCell cell) {
        return species.match(cell.text());
    }

    private static boolean belongsBefore(TextCell later, TextCell earlier) {
        String first = ColumnHeadings.key(later.text());
        String second = ColumnHeadings.key(earlier.text());
        String stem = first.replaceFirst("\\d+$", "");
        boolean numbered = !stem.equals(first)
                && !stem.equals(second)
                && stem.equals(second.replaceFirst("\\d+$", ""))
                && (first.length() == second.length() ? first.compareTo(second) < 0 : first.length() < second.length());
        return numbered
                || USUAL_ORDER.stream().anyMatch(pair -> first.contains(pair.get(0)) && second.contains(pair.get(1)));
    }
}
