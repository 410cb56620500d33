package brink.io.census;

import brink.base.InputException;
import brink.io.census.ColumnRole.Kind;
import brink.io.internal.table.TextCell;
import brink.io.internal.table.TextRow;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Goes through a table whose roles are settled, and lists each count with its time, species and site. */
final class CountCollector {
    /**
     * One cell of counts, which may be empty.
     *
     * @param subject the cell to blame if the count is a second one for its time
     * @param site empty if the table has none
     */
    record Observation(TextCell time, int species, String site, TextCell count, TextCell subject) {}

    /** A column of counts, with those of its times and its names; -1 for none. */
    private record Series(int counts, int times, int names) {}

    private final HeadedTable table;
    private final ColumnRoles roles;
    private final SpeciesMatcher species;
    private final List<String> notes;
    private final List<Integer> siteColumns;
    private final Map<Integer, String> sitesAbove = new HashMap<>();

    CountCollector(HeadedTable table, ColumnRoles roles, SpeciesMatcher species, List<String> notes) {
        this.table = table;
        this.roles = roles;
        this.species = species;
        this.notes = notes;
        siteColumns = roles.with(Kind.SITE);
    }

    List<Observation> collect() {
        Map<Integer, List<Series>> byTimes = new TreeMap<>();
        List<Series> all = series();
        all.forEach(one ->
                byTimes.computeIfAbsent(one.times, unused -> new ArrayList<>()).add(one));
        List<Integer> doubled = all.stream()
                .map(Series::counts)
                .filter(c -> !twins(c).isEmpty())
                .toList();
        boolean timed = !roles.with(Kind.TIME, Kind.YEAR).isEmpty();
        if (!timed) {
            notes.add("There is no column of times, so the censuses are taken to be one unit of time apart.");
        }
        DateParts parts = new DateParts(roles);
        Map<String, Integer> rowsAtSite = new HashMap<>();
        List<Observation> found = new ArrayList<>();
        for (TextRow row : table.body()) {
            String site = site(row);
            byTimes.forEach((times, together) -> {
                TextCell first = row.cell(together.get(0).counts);
                boolean counted =
                        together.stream().anyMatch(one -> row.cell(one.counts).isValue());
                TextCell time = timed
                        ? parts.time(row, times)
                        : counted || first.isUncounted()
                                ? first.withText(String.valueOf(rowsAtSite.merge(site, 1, Integer::sum) - 1))
                                : first;
                if (isCensus(time, counted)) {
                    for (Series one : together) {
                        String column = doubled.contains(one.counts) ? columnName(one.counts) : "";
                        observe(row, one, time, (site + " " + column).strip()).ifPresent(found::add);
                    }
                }
            });
        }
        if (found.isEmpty()) {
            throw new InputException("No row of the table has a species' count and a time: a number, a year or a date"
                    + " such as 2024-03-31.");
        }
        return found;
    }

    /** The earlier and later columns that count the same species. */
    List<Integer> twins(int column) {
        return roles.of(column).kind() != Kind.SPECIES
                ? List.of()
                : roles.all()
                        .filter(c -> c != column && roles.of(c).equals(roles.of(column)))
                        .boxed()
                        .toList();
    }

    private String columnName(int column) {
        String heading = table.heading(column);
        boolean distinct =
                !heading.isEmpty() && twins(column).stream().map(table::heading).noneMatch(heading::equals);
        return distinct ? heading : "column " + (column + 1);
    }

    private List<Series> series() {
        List<Integer> names = roles.with(Kind.NAMES);
        List<Integer> shared = roles.with(Kind.COUNT);
        if (names.size() != shared.size()) {
            throw new InputException("Each column of names needs one column of their counts, and the table has "
                    + names.size() + " and " + shared.size() + ".");
        }
        List<Integer> counts = roles.with(Kind.SPECIES, Kind.COUNT);
        List<Integer> times = roles.with(Kind.TIME);
        if (!times.isEmpty()
                && !roles.with(Kind.YEAR, Kind.QUARTER, Kind.MONTH, Kind.WEEK, Kind.DAY)
                        .isEmpty()) {
            throw new InputException("The table has both a time, in " + table.describe(times)
                    + ", and parts of a date. Use one or the other: parts need the year of the date.");
        }
        if (roles.with(Kind.YEAR).size() != 1
                && !roles.with(Kind.QUARTER, Kind.MONTH, Kind.WEEK, Kind.DAY).isEmpty()) {
            throw new InputException("The parts of a date need one column of years.");
        }
        List<Series> all = counts.stream()
                .map(c -> new Series(c, timesOf(c, times, counts), shared.contains(c) ? namesOf(c, names, shared) : -1))
                .toList();
        List<Integer> idle = times.stream()
                .filter(t -> all.stream().noneMatch(one -> one.times == t))
                .toList();
        if (!idle.isEmpty() && !all.isEmpty()) {
            throw new InputException("The time is ambiguous: it could be " + table.describe(times)
                    + ". Keep one column of times, or put each before its counts.");
        }
        return all;
    }

    /** The one that names the species, or else the nearest on the side where the table begins with a time. */
    private int timesOf(int column, List<Integer> times, List<Integer> counts) {
        if (times.size() < 2) {
            return times.isEmpty() ? -1 : times.get(0);
        }
        List<Integer> naming = times.stream()
                .filter(t -> species.mentioned(table.heading(t))
                        .contains(roles.of(column).species()))
                .toList();
        if (naming.size() == 1) {
            return naming.get(0);
        }
        return times.get(0) < counts.get(0)
                ? times.stream().filter(t -> t < column).reduce((a, b) -> b).orElseThrow()
                : times.stream().filter(t -> t > column).findFirst().orElse(times.get(times.size() - 1));
    }

    /** The one whose heading is within that of the counts, as "Prey" in "Individuals_Prey"; or else in order. */
    private int namesOf(int column, List<Integer> names, List<Integer> shared) {
        List<String> words = ColumnHeadings.words(table.heading(column));
        List<Integer> within = names.stream()
                .filter(n -> !table.heading(n).isEmpty() && words.containsAll(ColumnHeadings.words(table.heading(n))))
                .toList();
        return within.size() == 1 ? within.get(0) : names.get(shared.indexOf(column));
    }

    /** A site that is left empty is the one above. */
    private String site(TextRow row) {
        if (row.values() > 0) {
            siteColumns.stream()
                    .filter(c -> !row.cell(c).text().isEmpty())
                    .forEach(c -> sitesAbove.put(c, row.cell(c).text()));
        }
        return String.join(
                        " ",
                        IntStream.range(0, siteColumns.size())
                                .mapToObj(i -> sitesAbove.getOrDefault(siteColumns.get(i), ""))
                                .toList())
                .strip();
    }

    /** Lines of units, totals and footnotes are not. */
    private boolean isCensus(TextCell time, boolean counted) {
        if (time.isValue()) {
            return true;
        }
        if (counted && (time.isMissing() || time.text().matches("(?s).*\\d.*"))) {
            throw time.error("is not a time. Each census needs a number, a year or a date such as 2024-03-31.");
        }
        if (!time.isMissing()) {
            notes.add("Line " + time.line() + " (" + time.quoted() + ") is not a census, and was left out.");
        }
        return false;
    }

    private Optional<Observation> observe(TextRow row, Series series, TextCell time, String site) {
        TextCell count = row.cell(series.counts);
        if (series.names < 0) {
            return Optional.of(new Observation(time, roles.of(series.counts).species(), site, count, time));
        }
        TextCell name = row.cell(series.names);
        if (name.text().isEmpty() && count.isValue()) {
            throw name.error("is not a species. Each count needs one.");
        }
        return Optional.of(roles.ofName(name.text()).species())
                .filter(index -> index >= 0)
                .map(index -> new Observation(time, index, site, count, name));
    }
}
