package brink.base.internal;

import brink.base.Numbers;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers and units as a sentence writes them. */
public final class Prose {
    private static final int USUAL_DIGITS = 3;
    private static final Pattern EXPONENT =
            Pattern.compile("(?<![\\p{L}0-9_.])([0-9]+(?:\\.[0-9]+)?)e(-?[0-9]+)(?![\\p{L}0-9_])");
    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
    private static final Map<String, String> SHORT_UNITS = Map.ofEntries(
            Map.entry("s", "second"),
            Map.entry("sec", "second"),
            Map.entry("min", "minute"),
            Map.entry("h", "hour"),
            Map.entry("hr", "hour"),
            Map.entry("d", "day"),
            Map.entry("wk", "week"),
            Map.entry("mo", "month"),
            Map.entry("y", "year"),
            Map.entry("yr", "year"),
            Map.entry("yrs", "year"),
            Map.entry("gen", "generation"));
    private static final Pattern COUNTED = Pattern.compile(
            "(second|minute|hour|day|night|week|fortnight|month|season|year|decade|generation|step|time step|time unit|cycle)s?");

    private Prose() {}

    /**
     * A value rounded at the first digit of its error: 129 ± 10 is "130", and 129 ± 4 is "129". A sharper value keeps
     * three digits, or all of those before the point.
     */
    public static String rounded(double value, double error) {
        if (!Double.isFinite(value) || value == 0) {
            return Numbers.significant(value, 1);
        }
        int order = order(value);
        int most = order < 5 ? Math.max(USUAL_DIGITS, order + 1) : USUAL_DIGITS;
        int known = error > 0 && Double.isFinite(error) ? order - order(error) + 1 : most;
        return Numbers.significant(value, Math.max(1, Math.min(most, known)));
    }

    /** The same, after "about" if the error reaches the digits shown. */
    public static String about(double value, double error) {
        return (error > 5e-3 * Math.abs(value) ? "about " : "") + rounded(value, error);
    }

    /** A length of time that is already written: "1 year", "130 years", "130 time units". */
    public static String duration(String amount, String unit) {
        return amount + " " + (amount.equals("1") || amount.endsWith(" 1") ? oneUnit(unit) : units(unit));
    }

    /** A model's unit of time as it follows "per": "year" for "yr" or "years", and "time unit" for none. */
    public static String oneUnit(String unit) {
        String typed = unit.strip();
        String word = SHORT_UNITS.getOrDefault(typed, typed.isEmpty() ? "time unit" : typed);
        Matcher counted = COUNTED.matcher(word.toLowerCase(Locale.ROOT));
        return counted.matches() ? counted.group(1) : word;
    }

    /** The same as it follows a number. A unit that Brink does not know stays as it was typed. */
    public static String units(String unit) {
        String one = oneUnit(unit);
        return COUNTED.matcher(one).matches() ? one + "s" : one.equals("century") ? "centuries" : one;
    }

    /** The text with 3.2e12 written as 3.2 × 10¹², for reading rather than for typing. */
    public static String powersOfTen(String text) {
        return EXPONENT.matcher(text).replaceAll(match -> {
            StringBuilder power = new StringBuilder("10");
            match.group(2).chars().forEach(c -> power.append(c == '-' ? '⁻' : SUPERSCRIPTS.charAt(c - '0')));
            return match.group(1).equals("1") ? power.toString() : match.group(1) + "\u00a0×\u00a0" + power;
        });
    }

    private static int order(double value) {
        BigDecimal decimal = BigDecimal.valueOf(value);
        return decimal.precision() - decimal.scale() - 1;
    }
}
