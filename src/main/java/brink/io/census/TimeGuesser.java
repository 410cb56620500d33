package brink.io.census;

import brink.base.InputException;
import brink.io.census.ColumnRole.Kind;
import brink.io.internal.table.DateReader;
import brink.io.internal.table.TextCell;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Finds the time: in one column, in one for each species, or in the parts of a date. */
record TimeGuesser(HeadedTable table, ColumnRoles roles, List<String> notes) {

    /** Uses dates and headings. The counts that could be told by name must be settled. */
    void guess() {
        if (isSettled()) {
            if (!roles.with(Kind.YEAR).isEmpty()) {
                guessParts();
            }
            return;
        }
        List<Integer> open = roles.openWithValues();
        List<Integer> dated = filter(open, c -> table.cells(c).stream().anyMatch(TimeColumn::isDate));
        List<Integer> mentioned =
                filter(open, c -> ColumnHeadings.time(table.heading(c)).isPresent());
        List<Integer> plain = filter(mentioned, c -> ColumnHeadings.isTime(table.heading(c)));
        List<Integer> either = filter(open, c -> dated.contains(c) || mentioned.contains(c));
        if (either.size() > 1 && areForEachSpecies(either)) {
            either.forEach(c -> roles.set(c, Kind.TIME));
            notes.add("Each species has its own column of times.");
        } else if (!dated.isEmpty()) {
            dated(dated.stream().filter(mentioned::contains).findFirst().orElse(dated.get(0)), plain);
        } else if (!datedInParts()) {
            List<Integer> headed = plain.isEmpty() ? mentioned : plain;
            if (headed.size() > 1) {
                throw new InputException("Line " + table.header().line() + ": The time is ambiguous: it could be "
                        + table.describe(headed) + ". Keep one column of times or dates.");
            }
            headed.forEach(c -> roles.set(c, Kind.TIME));
        }
    }

    /** Takes the first column for the time, if it is not among those that the species need. */
    void guessByPlace(List<Integer> free, int needed) {
        if (isSettled()) {
            return;
        }
        long firstFilled =
                table.header().texts().stream().takeWhile(String::isEmpty).count();
        if (free.size() <= needed || (needed == 0 && free.get(0) > firstFilled && !isCalendar(free.get(0)))) {
            if (needed > 1 && free.size() == needed) {
                throw new InputException("The table is ambiguous: " + table.describe(free.subList(0, 1))
                        + " could be the time or a species. Head the columns with \"time\" and the species' names.");
            }
            return;
        }
        boolean numbersRows = free.size() > needed + 1
                && table.header().width() > 0
                && ColumnHeadings.isRowNumber(table.heading(free.get(0)))
                && !isCalendar(free.get(0))
                && (needed > 0 || isCalendar(free.get(1)));
        int time = free.get(numbersRows ? 1 : 0);
        notes.add("The time was read from " + table.describe(List.of(time)) + ".");
        roles.set(time, Kind.TIME);
    }

    private boolean isSettled() {
        return !roles.with(Kind.TIME, Kind.YEAR).isEmpty();
    }

    private boolean isCalendar(int column) {
        List<TextCell> cells = table.cells(column);
        return cells.stream().allMatch(TimeColumn::isCalendar) && TimeColumn.rises(cells);
    }

    /** Whether counts stand between all of them, or each heading names a species. */
    private boolean areForEachSpecies(List<Integer> times) {
        List<Integer> counts = roles.with(Kind.SPECIES, Kind.COUNT);
        boolean alike = times.stream().map(this::unit).distinct().count() == 1;
        boolean qualified = times.stream().noneMatch(c -> ColumnHeadings.isTime(table.heading(c)));
        boolean apart = IntStream.range(1, times.size())
                .allMatch(i -> counts.stream().anyMatch(c -> c > times.get(i - 1) && c < times.get(i)));
        boolean outside = counts.stream().anyMatch(c -> c < times.get(0) || c > times.get(times.size() - 1));
        return alike
                && counts.size() >= times.size()
                && ((apart && outside) || (qualified && counts.size() == times.size()));
    }

    private void dated(int dates, List<Integer> headed) {
        Optional<Integer> elapsed = headed.stream()
                .filter(c -> c != dates && countsFromStart(c, dates))
                .findFirst();
        if (elapsed.isPresent()) {
            // It also says where time 0 is, which dates cannot.
            notes.add("The time was read from " + table.describe(List.of(elapsed.get())) + ", which agrees with "
                    + table.describe(List.of(dates)) + ".");
            roles.set(elapsed.get(), Kind.TIME);
            roles.set(dates, Kind.IGNORE);
            return;
        }
        roles.set(dates, Kind.TIME);
        roles.open().stream()
                .filter(c -> ColumnHeadings.isTime(table.heading(c)))
                .filter(c -> table.cells(c).stream().allMatch(DateParts::isTimeOfDay))
                .findFirst()
                .ifPresent(c -> roles.set(c, Kind.HOUR));
        roles.open().stream().filter(headed::contains).forEach(c -> roles.set(c, Kind.IGNORE));
    }

    private boolean countsFromStart(int column, int dates) {
        List<TextCell> days = table.cells(column);
        if (!unit(column).equals("day")
                || days.size() < 2
                || !days.get(0).text().matches("[01]")
                || !days.stream().allMatch(cell -> cell.text().matches("\\d{1,6}"))) {
            return false;
        }
        try {
            List<TextCell> cells = table.cells(dates);
            List<LocalDateTime> read =
                    cells.stream().map(new DateReader(cells)::read).toList();
            int first = Integer.parseInt(days.get(0).text());
            return IntStream.range(0, days.size())
                    .allMatch(i -> Duration.between(read.get(0), read.get(i))
                            .equals(Duration.ofDays(
                                    (long) Integer.parseInt(days.get(i).text()) - first)));
        } catch (InputException e) {
            // Reading the dates as the time reports it.
            return false;
        }
    }

    private boolean datedInParts() {
        Optional<Integer> year = part("year", "y");
        if (year.isEmpty()
                || part("month", "m")
                        .or(() -> part("doy", ""))
                        .or(() -> part("day", ""))
                        .or(() -> part("week", ""))
                        .or(() -> part("quarter", "q"))
                        .isEmpty()) {
            return false;
        }
        roles.set(year.get(), Kind.YEAR);
        guessParts();
        notes.add("The dates were put together from "
                + table.describe(roles.with(Kind.YEAR, Kind.QUARTER, Kind.MONTH, Kind.WEEK, Kind.DAY, Kind.HOUR))
                + ".");
        return true;
    }

    private void guessParts() {
        Optional<Integer> dayOfYear = part("doy", "");
        if (dayOfYear.isPresent() && roles.with(Kind.MONTH, Kind.DAY).isEmpty()) {
            roles.set(dayOfYear.get(), Kind.DAY);
        } else {
            settle(Kind.MONTH, part("month", "m"));
            settle(Kind.DAY, part("day", "d"));
        }
        if (roles.with(Kind.MONTH, Kind.DAY).isEmpty()) {
            settle(Kind.WEEK, part("week", ""));
        }
        if (roles.with(Kind.MONTH, Kind.DAY, Kind.WEEK).isEmpty()) {
            settle(Kind.QUARTER, part("quarter", "q"));
        }
        if (!roles.with(Kind.DAY).isEmpty()) {
            settle(
                    Kind.HOUR,
                    part("hour", "")
                            .or(() -> part("time", "")
                                    .filter(c -> table.cells(c).stream().allMatch(DateParts::isTimeOfDay))));
        }
    }

    private void settle(Kind kind, Optional<Integer> column) {
        column.filter(unused -> roles.with(kind).isEmpty()).ifPresent(c -> roles.set(c, kind));
    }

    private Optional<Integer> part(String word, String initial) {
        return roles.open().stream()
                .filter(c -> unit(c).equals(word)
                        || (!initial.isEmpty() && table.heading(c).equalsIgnoreCase(initial)))
                .filter(c -> ColumnHeadings.words(table.heading(c)).size() <= (word.equals("doy") ? 3 : 2))
                .filter(c -> table.cells(c).stream().anyMatch(cell -> !cell.isMissing()))
                .findFirst();
    }

    private String unit(int column) {
        return ColumnHeadings.time(table.heading(column)).orElse("");
    }

    private static List<Integer> filter(List<Integer> columns, IntPredicate wanted) {
        return columns.stream().filter(wanted::test).toList();
    }
}
