package brink.view.internal.viability;

import brink.analysis.viability.internal.RiskCurve;
import brink.base.Numbers;
import brink.base.UncertainValue;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * Uncertain numbers as text, to the digits that are right.
 *
 * @param digits the most that an exact number is given
 */
public record RiskText(int digits) {
    /** A risk by one of its curve's times. An interval that is lopsided is written out. */
    String risk(RiskCurve curve, double time) {
        int k = curve.indexOf(time);
        double value = curve.risk()[k];
        double below = value - curve.low()[k];
        double above = curve.high()[k] - value;
        if (curve.isExact() || (below < 1.5 * above && above < 1.5 * below)) {
            return percent(curve.by(time));
        }
        if (value == 0 || value == 1) {
            return value == 0
                    ? "under " + end(curve.high()[k], RoundingMode.UP) + "%"
                    : "over " + end(curve.low()[k], RoundingMode.DOWN) + "%";
        }
        return end(value, RoundingMode.HALF_EVEN) + "% (" + end(curve.low()[k], RoundingMode.DOWN) + " to "
                + end(curve.high()[k], RoundingMode.UP) + ")";
    }

    String percent(UncertainValue chance) {
        if (chance.kind() == UncertainValue.Kind.NUMERICAL
                && chance.error() > Math.abs(chance.value()) / 3
                && chance.value() >= 0) {
            return "under " + end(chance.high(), RoundingMode.UP) + "%";
        }
        String text = number(chance.times(100));
        // After an exponent, one sign could pass for the error's alone.
        return (text.contains("e") ? text.replace(" ±", "% ±") : text) + "%";
    }

    /** A difference of risks, in points of percentage and with its sign. */
    String points(UncertainValue difference) {
        String text = number(difference.times(100));
        return difference.value() > 0 && !text.startsWith("0 ") ? "+" + text : text;
    }

    String number(UncertainValue number) {
        double size = Math.abs(number.value());
        if (!Double.isFinite(size)) {
            return number.value() == Double.NEGATIVE_INFINITY ? "−∞" : Numbers.NONE;
        }
        boolean sampled = number.kind() != UncertainValue.Kind.NUMERICAL;
        if (number.error() <= (sampled ? 1e-9 : 5e-3) * size) {
            int right = number.error() > 0 ? (int) Math.log10(size / (2 * number.error())) : digits;
            return Numbers.significant(number.value(), Math.min(digits, right));
        }
        return Numbers.withError(number.value(), number.error());
    }

    /** A share as a percentage, to two digits of its distance from 0 or from 100. */
    private static String end(double share, RoundingMode mode) {
        int digits = share > 0.5 && share < 1 ? 1 - (int) Math.floor(Math.log10(1 - share)) : 2;
        return Numbers.significant(
                new BigDecimal(100 * share).round(new MathContext(digits, mode)).doubleValue(), digits);
    }
}
