package brink.analysis.sweep;

import brink.base.InputException;
import brink.base.Numbers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.IntStream;

/** The values that one parameter takes: {@code count} of them, evenly spaced or in even ratios. */
public record Variation(String name, double from, double to, int count, boolean logarithmic) {
    private static final MathContext TIDY = new MathContext(13);

    public Variation {
        if (count < 1 || count > Sweep.MAX_CELLS) {
            throw new InputException("The count must be a whole number from 1 to " + Sweep.MAX_CELLS + ".");
        }
        if (!Double.isFinite(to - from) || (count > 1 && from == to)) {
            throw new InputException("A range needs two different, finite ends.");
        }
        if (logarithmic && !(from > 0 && to > 0)) {
            throw new InputException("A logarithmic range needs positive ends.");
        }
    }

    /** Reads "from:to:count", with ":log" after it for even ratios. */
    public static Variation parse(String name, String range) {
        String[] parts = range.split(":", -1);
        boolean logarithmic = parts.length == 4 && parts[3].strip().equals("log");
        if (parts.length != 3 && !logarithmic) {
            throw new InputException("Write the range as from:to:count, or from:to:count:log.");
        }
        double count = Numbers.parse(parts[2]);
        return new Variation(
                name,
                Numbers.parse(parts[0]),
                Numbers.parse(parts[1]),
                count == Math.rint(count) ? (int) count : 0,
                logarithmic);
    }

    /** Rounded to 13 digits of the range, so that 0.3 is the same number that a user would type. */
    public double value(int index) {
        if (index == 0 || index == count - 1) {
            return index == 0 ? from : to;
        }
        double value = at((double) index / (count - 1));
        boolean zero = !logarithmic && Math.abs(value) < 1e-14 * Math.abs(to - from);
        return zero ? 0 : new BigDecimal(value, TIDY).doubleValue();
    }

    public double[] values() {
        return IntStream.range(0, count).mapToDouble(this::value).toArray();
    }

    /** The value a share of the way along. */
    double at(double share) {
        return logarithmic ? from * StrictMath.pow(to / from, share) : (1 - share) * from + share * to;
    }

    /** How early a value comes when the range is filled by halving: the ends first, and odd indices last. */
    int coarseness(int index) {
        return index == count - 1 ? Integer.SIZE : Integer.numberOfTrailingZeros(index);
    }
}
