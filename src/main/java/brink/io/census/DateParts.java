package brink.io.census;

import brink.io.census.ColumnRole.Kind;
import brink.io.internal.table.DateReader;
import brink.io.internal.table.TextCell;
import brink.io.internal.table.TextRow;
import java.time.LocalDate;
import java.time.Month;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Joins the year, month, day and hour of each row in turn into one cell. */
final class DateParts {
    private final Map<Kind, Integer> columns = new EnumMap<>(Kind.class);
    private final Map<Kind, TextCell> above = new EnumMap<>(Kind.class);

    DateParts(ColumnRoles roles) {
        for (Kind kind : List.of(Kind.YEAR, Kind.QUARTER, Kind.MONTH, Kind.WEEK, Kind.DAY, Kind.HOUR)) {
            roles.with(kind).stream().findFirst().ifPresent(column -> columns.put(kind, column));
        }
    }

    static boolean isTimeOfDay(TextCell cell) {
        return cell.text().matches("(?i)\\d\\d?:\\d\\d(:\\d\\d)? ?([ap]m)?");
    }

    /** The row's time, from the given column or, if that is -1, from the parts. */
    TextCell time(TextRow row, int column) {
        TextCell day = column >= 0 ? row.cell(column) : day(row);
        Optional<TextCell> hour = part(row, Kind.HOUR).filter(cell -> !cell.isMissing());
        if (hour.isEmpty() || !TimeColumn.isDate(day)) {
            return day;
        }
        return day.withText(day.text() + " "
                + (isTimeOfDay(hour.get()) ? hour.get().text() : whole(hour.get(), 0, 23, "an hour") + ":00"));
    }

    private TextCell day(TextRow row) {
        boolean finer = columns.keySet().stream()
                .anyMatch(kind ->
                        kind != Kind.YEAR && !part(row, kind).orElseThrow().isMissing());
        TextCell year = filled(row, Kind.YEAR, finer).orElseThrow();
        if (!year.isValue() || columns.size() == 1) {
            return year;
        }
        LocalDate date = LocalDate.of(whole(year, 1000, 9999, "a year of four digits"), 1, 1);
        Optional<TextCell> day = part(row, Kind.DAY);
        Optional<TextCell> month =
                filled(row, Kind.MONTH, day.filter(TextCell::isValue).isPresent());
        Optional<TextCell> week = part(row, Kind.WEEK);
        Optional<TextCell> quarter = part(row, Kind.QUARTER);
        if (month.isPresent()) {
            date = date.withMonth(month(month.get()));
        } else if (week.isPresent()) {
            date = date.plusWeeks(whole(week.get(), 1, 53, "a week") - 1L);
        } else if (quarter.isPresent()) {
            TextCell number = quarter.get().withText(quarter.get().text().replaceFirst("(?i)^q", ""));
            date = date.plusMonths(3L * (whole(number, 1, 4, "a quarter") - 1));
        }
        if (day.isPresent()) {
            int days = month.isPresent() ? date.lengthOfMonth() : week.isPresent() ? 7 : date.lengthOfYear();
            String of = month.isPresent() ? "month" : week.isPresent() ? "week" : "year";
            date = date.plusDays(whole(day.get(), 1, days, "a day of that " + of) - 1L);
        }
        return year.withText(date.toString());
    }

    /** People write a year or a month once, and leave it out of the rows below. */
    private Optional<TextCell> filled(TextRow row, Kind kind, boolean needed) {
        return part(row, kind).map(cell -> {
            if (cell.text().isEmpty()) {
                return needed ? cell.withText(above.getOrDefault(kind, cell).text()) : cell;
            }
            above.put(kind, cell);
            return cell;
        });
    }

    private Optional<TextCell> part(TextRow row, Kind kind) {
        return Optional.ofNullable(columns.get(kind)).map(row::cell);
    }

    private static int month(TextCell cell) {
        String word = cell.text().replaceFirst("\\.$", "");
        return Optional.of(word)
                .filter(name -> name.length() >= 3)
                .flatMap(DateReader::month)
                .map(Month::getValue)
                .orElseGet(() -> whole(cell, 1, 12, "a month"));
    }

    private static int whole(TextCell cell, int least, int most, String what) {
        String digits = cell.text().replaceFirst("[.,]0+$", "");
        int value = digits.matches("[0-9]{1,4}") ? Integer.parseInt(digits) : -1;
        if (value < least || value > most) {
            throw cell.error("is not " + what + ", which is a whole number from " + least + " to " + most + ".");
        }
        return value;
    }
}
