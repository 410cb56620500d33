package brink.io.census;

import brink.base.InputException;
import brink.io.census.ColumnRole.Kind;
import brink.io.internal.table.TableSheet;
import brink.io.internal.table.TextCell;
import brink.io.internal.table.TextRow;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gives a role to each column that the user has not given one. */
record RoleGuesser(HeadedTable table, SpeciesMatcher species, ColumnRoles roles, List<String> notes) {

    void guess() {
        if (roles.with(Kind.NAMES).isEmpty()) {
            guessNamedColumns();
        }
        List<Integer> naming = roles.with(Kind.SPECIES).isEmpty() ? columnsOfNames() : List.of();
        roles.open().stream()
                .filter(c -> !naming.contains(c) && ColumnHeadings.isSite(table.heading(c)))
                .forEach(c -> roles.set(c, Kind.SITE));
        TimeGuesser time = new TimeGuesser(table, roles, notes);
        if (!naming.isEmpty() || !roles.with(Kind.NAMES).isEmpty()) {
            guessNamesAndCounts(naming, time);
            guessNames();
        } else if (roles.with(Kind.SPECIES).isEmpty()) {
            time.guess();
            time.guessByPlace(possibleCounts(), species.size());
            guessByOrder();
        } else {
            time.guess();
            time.guessByPlace(possibleCounts(), 0);
            List<Integer> unused = roles.openWithValues().stream()
                    .filter(c -> !table.heading(c).isEmpty() || c > 0)
                    .toList();
            if (!unused.isEmpty()) {
                notes.add("Not used, as no species has that name or label: " + table.describe(unused) + ".");
            }
        }
        guessSite();
    }

    private void guessNamedColumns() {
        boolean declared = roles.open().stream().anyMatch(c -> ColumnHeadings.isKind(table.heading(c)) && isWorded(c));
        Map<TextCell, Integer> columns = new LinkedHashMap<>();
        for (int c : roles.open()) {
            // "N" may head either the counts or a species, and only a column headed "species" settles it.
            boolean counts = declared && ColumnHeadings.isCountWord(ColumnHeadings.key(table.heading(c)));
            boolean numeric = table.hasValues(c) || table.cells(c).stream().allMatch(TextCell::isUncounted);
            if (numeric && !counts && !isTimeHeading(c)) {
                columns.put(table.header().cell(c), c);
            }
        }
        new SpeciesAssigner(species, notes)
                .byName(List.copyOf(columns.keySet()), taken(roles.all().mapToObj(roles::of)))
                .forEach((cell, index) -> roles.set(columns.getOrDefault(cell, -1), ColumnRole.counting(index)));
    }

    /** As "time_Hare" is, or the first "year" of a model that has a species of that name. */
    private boolean isTimeHeading(int column) {
        String heading = table.heading(column);
        if (species.match(heading).strength() == SpeciesMatcher.Strength.WHOLE) {
            return ColumnHeadings.isTime(heading) && table.header().texts().lastIndexOf(heading) > column;
        }
        List<String> words = ColumnHeadings.words(heading);
        return table.cells(column).stream().anyMatch(TimeColumn::isDate)
                || (ColumnHeadings.time(heading).isPresent()
                        && words.stream().noneMatch(word -> word.matches("winter|second|old|first"))
                        && words.stream().noneMatch(word -> word.length() > 2 && ColumnHeadings.isCountWord(word)));
    }

    private boolean isWorded(int column) {
        List<TextCell> cells = table.cells(column);
        return 2
                        * cells.stream()
                                .filter(cell -> !cell.isMissing() && !cell.isValue())
                                .count()
                > cells.size();
    }

    /** The columns whose words say which species a row is about, with the one that names the most first. */
    private List<Integer> columnsOfNames() {
        return roles.open().stream()
                .filter(this::isWorded)
                .filter(c -> ColumnHeadings.isKind(table.heading(c)) || !named(c).isEmpty())
                .sorted(Comparator.<Integer>comparingInt(c -> -named(c).size())
                        .thenComparing(c -> !ColumnHeadings.isKind(table.heading(c))))
                .toList();
    }

    private Set<Integer> named(int column) {
        Set<Integer> found = new HashSet<>();
        List<TextCell> cells = table.cells(column);
        int worded = 0;
        for (String text : cells.stream()
                .map(TextCell::text)
                .distinct()
                .limit(TableSheet.MAX_COLUMNS)
                .toList()) {
            found.addAll(
                    roles.isSettled(text)
                            ? taken(Stream.of(roles.ofName(text)))
                            : species.match(text).species());
            worded += ColumnHeadings.isSite(table.heading(column))
                            && !species.match(text).found()
                            && !ColumnHeadings.isTotal(text)
                    ? 1
                    : 0;
        }
        // Sites called A and B are not the species A.
        return worded > 0 || ColumnHeadings.isOther(table.heading(column)) ? Set.of() : found;
    }

    private void guessNamesAndCounts(List<Integer> naming, TimeGuesser time) {
        if (roles.with(Kind.NAMES).isEmpty()) {
            Set<Integer> covered = new HashSet<>();
            boolean paired = naming.stream()
                    .allMatch(c -> table.hasValues(c + 1)
                            && ColumnHeadings.time(table.heading(c + 1)).isEmpty());
            for (int c : naming) {
                boolean adds =
                        !named(c).isEmpty() && (paired || named(c).stream().noneMatch(covered::contains));
                if (roles.with(Kind.NAMES).isEmpty() || adds) {
                    roles.set(c, Kind.NAMES);
                    covered.addAll(named(c));
                }
            }
        }
        List<Integer> names = roles.with(Kind.NAMES);
        List<Integer> headed = roles.open().stream()
                .filter(c -> ColumnHeadings.isCount(table.heading(c))
                        && ColumnHeadings.time(table.heading(c)).isEmpty())
                .filter(c -> table.hasValues(c))
                .toList();
        List<Integer> plain = headed.stream()
                .filter(c -> ColumnHeadings.key(table.heading(c)).equals("count"))
                .toList();
        if (roles.with(Kind.COUNT).isEmpty()) {
            Stream.of(headed, plain)
                    .filter(some -> some.size() == names.size())
                    .findFirst()
                    .ifPresent(some -> some.forEach(c -> roles.set(c, Kind.COUNT)));
        }
        time.guess();
        boolean counted = !roles.with(Kind.COUNT).isEmpty();
        time.guessByPlace(possibleCounts(), counted ? 0 : names.size());
        List<Integer> rest = possibleCounts().stream()
                .filter(c -> table.header().width() == 0 || !table.heading(c).isEmpty())
                .toList();
        if (!counted && rest.size() == names.size()) {
            rest.forEach(c -> roles.set(c, Kind.COUNT));
        }
        if (roles.with(Kind.COUNT).size() != names.size()
                || roles.with(Kind.TIME, Kind.YEAR).isEmpty()) {
            throw new InputException("The table names the species in " + table.describe(names)
                    + ", and needs one column of times, and one of counts for each column of names."
                    + " Head them \"time\" and \"count\".");
        }
        if (table.isStacked()) {
            return;
        }
        notes.add("The species were read from " + table.describe(names) + ", and their counts from "
                + table.describe(roles.with(Kind.COUNT)) + ".");
    }

    private void guessNames() {
        List<TextCell> open = roles.nameCells().stream()
                .filter(cell -> !roles.isSettled(cell.text()))
                .toList();
        if (open.size() > TableSheet.MAX_ROWS / 10) {
            throw new InputException("The table names more than " + TableSheet.MAX_ROWS / 10 + " species.");
        }
        SpeciesAssigner assigner = new SpeciesAssigner(species, notes);
        assigner.byName(open, taken(roles.ofNames().stream()))
                .forEach((cell, index) -> roles.setName(cell.text(), ColumnRole.counting(index)));
        List<TextCell> left =
                open.stream().filter(cell -> !roles.isSettled(cell.text())).toList();
        if (!taken(roles.ofNames().stream()).isEmpty() || left.isEmpty()) {
            if (!left.isEmpty()) {
                notes.add("Not used, as no species has that name or label: " + quoted(left) + ".");
            }
            return;
        }
        Map<String, TextCell> distinct = new LinkedHashMap<>();
        left.stream()
                .filter(cell -> !ColumnHeadings.isTotal(cell.text()))
                .forEach(cell -> distinct.putIfAbsent(spelling(cell), cell));
        List<TextCell> kinds = List.copyOf(distinct.values());
        if (kinds.size() != species.size()) {
            throw new InputException("The table names " + quoted(kinds) + ", and none is a species of the model ("
                    + HeadedTable.listed(IntStream.range(0, species.size())
                            .mapToObj(species::name)
                            .toList())
                    + "). Use the species' names or labels.");
        }
        assigner.requireOrder(kinds, quoted(kinds));
        List<String> order = List.copyOf(distinct.keySet());
        left.stream()
                .filter(cell -> order.contains(spelling(cell)))
                .forEach(cell -> roles.setName(cell.text(), ColumnRole.counting(order.indexOf(spelling(cell)))));
    }

    private void guessByOrder() {
        List<Integer> free = new ArrayList<>(possibleCounts());
        if (table.header().width() > 0 && free.size() > species.size()) {
            free.removeIf(c -> table.heading(c).isEmpty() || (c == 0 && ColumnHeadings.isRowNumber(table.heading(c))));
        }
        List<Integer> headed = free.stream()
                .filter(c -> ColumnHeadings.isCount(table.heading(c)))
                .toList();
        List<Integer> counts = species.size() == 1 && headed.size() == 1 ? headed : free;
        new SpeciesAssigner(species, notes)
                .requireOrder(counts.stream().map(table.header()::cell).toList(), table.describe(counts));
        IntStream.range(0, counts.size()).forEach(i -> roles.set(counts.get(i), ColumnRole.counting(i)));
        if (!roles.openWithValues().isEmpty()) {
            notes.add("Not used: " + table.describe(roles.openWithValues()) + ".");
        }
    }

    /** Where times repeat, a column of words that tells the rows apart is the site, whatever its heading. */
    private void guessSite() {
        List<Integer> keys = roles.all()
                .filter(c -> !Set.of(Kind.IGNORE, Kind.SPECIES, Kind.COUNT)
                        .contains(roles.of(c).kind()))
                .boxed()
                .toList();
        if (roles.with(Kind.TIME, Kind.YEAR).size() == 1 && repeats(keys)) {
            roles.open().stream()
                    .filter(c -> isWorded(c) && !ColumnHeadings.isOther(table.heading(c)))
                    .filter(c ->
                            !repeats(Stream.concat(keys.stream(), Stream.of(c)).toList()))
                    .findFirst()
                    .ifPresent(c -> roles.set(c, Kind.SITE));
        }
    }

    private boolean repeats(List<Integer> columns) {
        Set<List<String>> seen = new HashSet<>();
        for (TextRow row : table.body()) {
            if (row.values() > 0
                    && !seen.add(columns.stream().map(c -> row.cell(c).text()).toList())) {
                return true;
            }
        }
        return false;
    }

    private List<Integer> possibleCounts() {
        return roles.openWithValues().stream()
                .filter(c -> !ColumnHeadings.isOther(table.heading(c)))
                .toList();
    }

    private static Set<Integer> taken(Stream<ColumnRole> given) {
        return given.map(ColumnRole::species).filter(index -> index >= 0).collect(Collectors.toSet());
    }

    private static String quoted(List<TextCell> cells) {
        return HeadedTable.listed(cells.stream().map(TextCell::quoted).toList());
    }

    /** Single letters keep their case, as S and s may be two species. */
    private static String spelling(TextCell name) {
        return name.text().length() > 1 ? name.text().toLowerCase(Locale.ROOT) : name.text();
    }
}
