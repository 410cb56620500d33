package brink.io.census;

import brink.base.Numbers;
import brink.io.internal.table.DateReader;
import brink.io.internal.table.NumberReader;
import brink.io.internal.table.SeasonReader;
import brink.io.internal.table.TextCell;
import brink.model.census.CensusCounts.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** The time column in the model's time, in the order of the rows. */
record TimeColumn(Clock clock, List<String> stamps, double[] times) {
    private static final double YEAR = 365.25;
    private static final double SECONDS_A_DAY = 86_400;
    private static final Map<String, Double> DAYS = Map.of(
            "year",
            YEAR,
            "month",
            YEAR / 12,
            "week",
            7.0,
            "day",
            1.0,
            "hour",
            1 / 24.0,
            "minute",
            1 / 1440.0,
            "second",
            1 / SECONDS_A_DAY);
    private static final LocalDate SPREADSHEET_EPOCH = LocalDate.of(1899, 12, 30);

    /** Whether the cell is a date or a season. */
    static boolean isDate(TextCell cell) {
        return cell.isValue() && !NumberReader.resembles(cell.text());
    }

    /** Whether the cell is a date, a season or a whole year. */
    static boolean isCalendar(TextCell cell) {
        return isDate(cell) || cell.text().matches("(1[5-9]|2[01])\\d\\d(\\.0)?");
    }

    /** Whether there are several cells, and each is a number above the one before. */
    static boolean rises(List<TextCell> cells) {
        double[] values = cells.stream()
                .map(cell -> cell.text().replace(',', '.'))
                .mapToDouble(text -> text.matches("-?[0-9]+(\\.[0-9]+)?") ? Double.parseDouble(text) : Double.NaN)
                .toArray();
        return values.length > 1 && IntStream.range(1, values.length).allMatch(i -> values[i] > values[i - 1]);
    }

    static TimeColumn of(
            String heading, List<TextCell> cells, NumberReader decimals, String modelUnit, List<String> notes) {
        String word = ColumnHeadings.time(heading).orElse("");
        if (areSeasons(word, cells)) {
            notes.add("Each season, such as " + cells.get(0).quoted() + ", was read as the year in which it begins.");
            double[] years = cells.stream().mapToDouble(TimeColumn::firstYear).toArray();
            double origin = Arrays.stream(years).min().orElseThrow();
            return numeric(Clock.YEAR, years, origin, YEAR / unit(modelUnit, Numbers.exact(origin), notes));
        }
        if (cells.stream().anyMatch(TimeColumn::isDate)) {
            return dated(cells.stream().map(new DateReader(cells)::read).toList(), modelUnit, notes);
        }
        double[] values = cells.stream().mapToDouble(decimals::read).toArray();
        double first = Arrays.stream(values).min().orElseThrow();
        double last = Arrays.stream(values).max().orElseThrow();
        if (word.equals("date") && first >= 1e7 && last < 3e7) {
            List<TextCell> spelt = cells.stream()
                    .map(c -> new TextCell(c.text().replaceFirst("^(....)(..)", "$1-$2-"), c.line(), c.column()))
                    .toList();
            return dated(spelt.stream().map(new DateReader(spelt)::read).toList(), modelUnit, notes);
        }
        if (word.equals("date") && first >= 10_000 && last < 80_000) {
            notes.add("The dates were read as a spreadsheet's day numbers, counted from 1900.");
            LocalDateTime epoch = SPREADSHEET_EPOCH.atStartOfDay();
            return dated(
                    Arrays.stream(values)
                            .mapToObj(days -> epoch.plusSeconds(Math.round(days * SECONDS_A_DAY)))
                            .toList(),
                    modelUnit,
                    notes);
        }
        boolean otherUnit = DAYS.containsKey(word) && !word.equals("year");
        if (first >= 1500 && last < 2200 && !otherUnit) {
            return numeric(Clock.YEAR, values, first, YEAR / unit(modelUnit, Numbers.exact(first), notes));
        }
        String unit = ColumnHeadings.key(modelUnit);
        boolean converts = DAYS.containsKey(word) && DAYS.containsKey(unit) && !word.equals(unit);
        if (converts) {
            notes.add("Times were converted from " + word + "s to the model's " + unit + "s.");
            Arrays.setAll(values, i -> values[i] * DAYS.getOrDefault(word, 1.0) / DAYS.getOrDefault(unit, 1.0));
        }
        return numeric(Clock.TIME, values, 0, 1);
    }

    /** 2005-06 is also June 2005, but a column of months seldom has each one follow its year. */
    private static boolean areSeasons(String word, List<TextCell> cells) {
        List<String> texts = cells.stream().map(TextCell::text).distinct().toList();
        long seasons = texts.stream()
                .filter(text -> SeasonReader.firstYear(text).isPresent())
                .count();
        long dates = texts.stream().filter(DateReader::resembles).count();
        long years = texts.stream().filter(NumberReader::resembles).count();
        if (seasons == 0 || (word.equals("month") && dates == texts.size())) {
            return false;
        }
        if (seasons == 1 && word.equals("date") && dates == texts.size()) {
            return false;
        }
        return word.equals("season") || seasons + years == texts.size() || (seasons > 2 && 2 * seasons > texts.size());
    }

    private static double firstYear(TextCell cell) {
        return SeasonReader.firstYear(cell.text()).orElseGet(() -> {
            if (!cell.text().matches("[12][0-9]{3}")) {
                throw cell.error(
                        "is not a season, and others in its column are. Write two years in a row, as in 2001/02.");
            }
            return Integer.parseInt(cell.text());
        });
    }

    private static TimeColumn numeric(Clock clock, double[] values, double origin, double scale) {
        return new TimeColumn(
                clock,
                Arrays.stream(values).mapToObj(Numbers::exact).toList(),
                Arrays.stream(values).map(value -> (value - origin) * scale).toArray());
    }

    private static TimeColumn dated(List<LocalDateTime> dates, String modelUnit, List<String> notes) {
        LocalDateTime first = dates.stream().min(Comparator.naturalOrder()).orElseThrow();
        double seconds = SECONDS_A_DAY * unit(modelUnit, stamp(first), notes);
        return new TimeColumn(
                Clock.DATE,
                dates.stream().map(TimeColumn::stamp).toList(),
                dates.stream()
                        .mapToDouble(date -> Duration.between(first, date).toSeconds() / seconds)
                        .toArray());
    }

    static double years(String modelUnit) {
        return DAYS.getOrDefault(ColumnHeadings.key(modelUnit), YEAR) / YEAR;
    }

    /** The model's unit of time in days. */
    private static double unit(String modelUnit, String origin, List<String> notes) {
        Double days = DAYS.get(ColumnHeadings.key(modelUnit.toLowerCase(Locale.ROOT)));
        notes.add("The first census, " + origin + ", is at time 0."
                + (days == null
                        ? " One unit of the model's time is taken as a year; its time_unit can say otherwise."
                        : ""));
        return days == null ? YEAR : days;
    }

    private static String stamp(LocalDateTime date) {
        return date.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? date.toLocalDate().toString()
                : date.toString();
    }
}
