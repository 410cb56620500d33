package brink.base;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes and reads numbers the same way in every locale. */
public final class Numbers {
    /** Stands where there is no number to show. */
    public static final String NONE = "—";

    private static final Pattern DECIMAL = Pattern.compile("[-+]?([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][-+]?[0-9]+)?");
    private static final Pattern GROUPED = Pattern.compile("[-+]?[1-9][0-9]{0,2}(,[0-9]{3})+");

    private Numbers() {}

    /** The shortest text that reads back as exactly this value. */
    public static String exact(double value) {
        return Double.isFinite(value) ? spell(BigDecimal.valueOf(value).stripTrailingZeros(), 15) : special(value);
    }

    /** Rounded to significant digits, without trailing zeros. */
    public static String significant(double value, int digits) {
        if (!Double.isFinite(value)) {
            return special(value);
        }
        return spell(new BigDecimal(value, new MathContext(digits)).stripTrailingZeros(), Math.max(digits, 5));
    }

    /** Rounded to places after the point. */
    public static String fixed(double value, int places) {
        return Double.isFinite(value) ? round(value, places).toPlainString() : special(value);
    }

    /** An estimate as "12.996 ± 0.004": the error rounded up to one or two digits, and the value to match. */
    public static String withError(double value, double error) {
        if (!Double.isFinite(value) || !(error > 0) || Double.isInfinite(error)) {
            return significant(value, 6) + (error == 0 ? "" : " ± " + significant(error, 1));
        }
        int order = (int) Math.floor(Math.log10(error));
        int places = error / Math.pow(10, order) < 3 ? 1 - order : -order;
        BigDecimal margin = new BigDecimal(error, new MathContext(6)).setScale(places, RoundingMode.UP);
        BigDecimal rounded = round(value, places);
        String shown = rounded.signum() == 0 && places > 5 ? "0" : spell(rounded, 7);
        return shown + " ± " + spell(margin, shown.contains("e") ? 4 : 7);
    }

    /** The number whose natural logarithm is given, even beyond the range of a double. */
    public static String fromLog(double log, int digits) {
        if (!Double.isFinite(log) || Math.abs(log) < 700) {
            return significant(Math.exp(log), digits);
        }
        double decades = log / Math.log(10);
        double whole = Math.floor(decades);
        BigDecimal leading = new BigDecimal(Math.pow(10, decades - whole), new MathContext(digits));
        return spell(leading.scaleByPowerOfTen((int) whole).stripTrailingZeros(), digits);
    }

    /** A share as a percentage, to significant digits. */
    public static String percent(double share, int digits) {
        return Double.isFinite(share) ? significant(100 * share, digits) + "%" : NONE;
    }

    /** A state as "(50, 61.4)", or a bare number in one dimension. */
    public static String point(double[] coordinates, int digits) {
        String text =
                Arrays.stream(coordinates).mapToObj(x -> significant(x, digits)).collect(Collectors.joining(", "));
        return coordinates.length == 1 ? text : "(" + text + ")";
    }

    /** Reads one typed number. A decimal comma is accepted unless it could be a thousands separator. */
    public static double parse(String text) {
        String typed = text.strip().replace('−', '-');
        if (GROUPED.matcher(typed).matches()) {
            throw new InputException("\"" + typed + "\" is ambiguous: write " + typed.replace(",", "")
                    + " with no separator, or use a decimal point.");
        }
        String plain = typed.replace(',', '.');
        if (!DECIMAL.matcher(plain).matches()) {
            throw new InputException(typed.isEmpty() ? "A number is needed." : "\"" + typed + "\" is not a number.");
        }
        double value = Double.parseDouble(plain);
        if (Double.isInfinite(value)) {
            throw new InputException(typed + " is too large.");
        }
        return value;
    }

    /** Splits a typed list at semicolons if it has any, which leaves room for decimal commas, or else at commas. */
    public static String[] split(String text) {
        return text.isBlank() ? new String[0] : text.strip().split(text.contains(";") ? "\\s*;\\s*" : "\\s*,\\s*", -1);
    }

    /** Reads a typed {@linkplain #split list} of numbers. */
    public static double[] parseList(String text) {
        return Arrays.stream(split(text)).mapToDouble(Numbers::parse).toArray();
    }

    private static BigDecimal round(double value, int places) {
        return new BigDecimal(value).setScale(places, RoundingMode.HALF_EVEN);
    }

    private static String spell(BigDecimal value, int plainDigits) {
        int exponent = value.precision() - value.scale() - 1;
        if (value.signum() == 0 || (exponent >= -5 && exponent < plainDigits)) {
            return value.toPlainString();
        }
        return value.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    private static String special(double value) {
        if (Double.isNaN(value)) {
            return NONE;
        }
        return value > 0 ? "∞" : "-∞";
    }
}
