package brink.io.internal.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the dates of one column, where a cell such as 25/01/2020 settles what 01/02/2020 means. */
public final class DateReader {
    private static final int LONGEST = 60;
    private static final Pattern CLOCK = Pattern.compile(
            "(?i)(?:T|,? +)(\\d{1,2}):(\\d\\d)(?::(\\d\\d)(?:\\.\\d+)?)? ?([ap]m)? ?(Z|UTC|GMT|[-+]\\d\\d:?\\d\\d)?$");
    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})([-/.])(\\d{1,2})(?:\\2(\\d{1,2}))?");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d{1,2})([-/.]) ?(\\d{1,2})\\2 ?(\\d{4}|\\d\\d)");
    private static final Pattern MONTH_AND_YEAR = Pattern.compile("(\\d{1,2})[-/](\\d{4})");
    private static final Pattern IN_WORDS =
            Pattern.compile("(?i)(?:[a-z]{3,9}, )?(?:(\\d{1,2})(?:st|nd|rd|th)?[-. ]*)?([a-z]{3,9})[-. ]+"
                    + "(?:(\\d{1,2})(?:st|nd|rd|th)?[-, ]+)?(\\d{4}|\\d\\d)");

    private final boolean dayFirst;
    private final boolean monthFirst;

    public DateReader(List<TextCell> cells) {
        List<Matcher> open = cells.stream()
                .map(cell -> YEAR_LAST.matcher(day(cell.text())))
                .filter(Matcher::matches)
                .toList();
        dayFirst = open.stream().anyMatch(m -> number(m, 1) > 12 || m.group(2).equals("."));
        monthFirst = open.stream().anyMatch(m -> number(m, 3) > 12);
    }

    public static boolean resembles(String text) {
        if (text.length() > LONGEST || NumberReader.resembles(text)) {
            return false;
        }
        String day = day(text);
        Matcher words = IN_WORDS.matcher(day);
        return YEAR_FIRST.matcher(day).matches()
                || YEAR_LAST.matcher(day).matches()
                || MONTH_AND_YEAR.matcher(day).matches()
                || (words.matches() && month(words.group(2)).isPresent());
    }

    /** A time with a zone is given in UTC. */
    public LocalDateTime read(TextCell cell) {
        if (!resembles(cell.text())) {
            throw cell.error("is not a date, and others in its column are. Write dates as in 2024-03-31.");
        }
        try {
            LocalDate date = date(cell, day(cell.text()));
            Matcher clock = CLOCK.matcher(cell.text());
            if (!clock.find()) {
                return date.atStartOfDay();
            }
            String half = clock.group(4);
            int hour = half == null ? number(clock, 1) : number(clock, 1) % 12 + (half.matches("(?i)pm") ? 12 : 0);
            String zone = clock.group(5);
            int offset = zone == null || Character.isLetter(zone.charAt(0))
                    ? 0
                    : ZoneOffset.of(zone).getTotalSeconds();
            return date.atTime(hour, number(clock, 2), clock.group(3) == null ? 0 : number(clock, 3))
                    .minusSeconds(offset);
        } catch (DateTimeException e) {
            throw cell.error("is not a date that exists.");
        }
    }

    private LocalDate date(TextCell cell, String text) {
        Matcher m = YEAR_FIRST.matcher(text);
        if (m.matches()) {
            return LocalDate.of(number(m, 1), number(m, 3), m.group(4) == null ? 1 : number(m, 4));
        }
        if (m.usePattern(MONTH_AND_YEAR).matches()) {
            return LocalDate.of(number(m, 2), number(m, 1), 1);
        }
        boolean inWords = m.usePattern(IN_WORDS).matches();
        if ((!inWords && !m.usePattern(YEAR_LAST).matches()) || m.group(4).length() < 4) {
            throw cell.error("is ambiguous: give the year in four digits, as in 2024-03-31.");
        }
        if (inWords) {
            int day = m.group(1) != null ? number(m, 1) : m.group(3) != null ? number(m, 3) : 1;
            return LocalDate.of(number(m, 4), month(m.group(2)).orElseThrow(), day);
        }
        if (dayFirst == monthFirst && number(m, 1) != number(m, 3)) {
            throw cell.error("is ambiguous: the column does not show whether days or months come first."
                    + " Write dates as in 2024-03-31.");
        }
        return LocalDate.of(number(m, 4), number(m, dayFirst ? 3 : 1), number(m, dayFirst ? 1 : 3));
    }

    private static String day(String text) {
        return text.length() > LONGEST ? "" : CLOCK.matcher(text).replaceFirst("");
    }

    /** The month of an English name, or of its first letters. */
    public static Optional<Month> month(String word) {
        return Arrays.stream(Month.values())
                .filter(month -> month.name().startsWith(word.toUpperCase(Locale.ROOT)))
                .findFirst();
    }

    private static int number(Matcher match, int group) {
        return Integer.parseInt(match.group(group));
    }
}
