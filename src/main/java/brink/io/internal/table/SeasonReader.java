package brink.io.internal.table;

import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a season that spans the turn of a year, such as 2001/02, 2005-2006 or Winter 1999–00. */
public final class SeasonReader {
    private static final Pattern SEASON = Pattern.compile(
            "(?i)(?:(?:winter|summer|season|saison) )?([12]\\d{3}) ?[-/–—_] ?(\\d{4}|\\d\\d?)(?: (?:winter|summer|season))?");

    private SeasonReader() {}

    static boolean resembles(String text) {
        return firstYear(text).isPresent();
    }

    /** The year in which the season begins; none unless the second part is the year after it. */
    public static OptionalInt firstYear(String text) {
        Matcher match = SEASON.matcher(text);
        if (!match.matches()) {
            return OptionalInt.empty();
        }
        int first = Integer.parseInt(match.group(1));
        return String.valueOf(first + 1).endsWith(match.group(2)) ? OptionalInt.of(first) : OptionalInt.empty();
    }
}
