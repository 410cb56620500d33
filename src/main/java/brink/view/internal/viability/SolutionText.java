package brink.view.internal.viability;

import brink.analysis.viability.internal.TargetSolution;
import brink.base.Numbers;
import brink.base.Symbols;
import brink.base.UncertainValue;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** A solved target in words. */
public record SolutionText(TargetSolution solution, RiskText text) {
    public String sentence() {
        String name = Symbols.pretty(solution.range().name());
        String target = Numbers.percent(solution.target(), 3);
        String risk = text.percent(solution.risk());
        if (solution.wholeRange()) {
            return "Every " + (solution.start() ? "start" : "value") + " of " + name + " tried from "
                    + number(solution.range().low()) + " to "
                    + number(solution.range().high()) + " keeps the risk under " + target + "; at " + value()
                    + " it is " + risk + ".";
        }
        boolean sampled = solution.risk().kind() == UncertainValue.Kind.SAMPLING && solution.low() < solution.high();
        return "To keep the risk under " + target + ", " + name + (solution.start() ? " must start at " : " must be ")
                + value()
                + (solution.least() ? " or more" : " or less")
                + (sampled
                        ? " (95% interval " + rounded(solution.low(), RoundingMode.FLOOR) + " to "
                                + rounded(solution.high(), RoundingMode.CEILING) + ")."
                        : ", where it is " + risk + ".");
    }

    /** Empty unless the value does not tell the whole story. */
    public String warning() {
        if (solution.wholeRange()) {
            return "The target is met at both ends of the range, so the solution is only an end of it. Widen the range to find where it is first met.";
        }
        return solution.crossesAgain()
                ? "The risk passes the target again elsewhere in the range, so not every value beyond the solution meets it."
                : "";
    }

    /** Rounded to the side on which the target is met. */
    String value() {
        return rounded(solution.value(), solution.least() ? RoundingMode.CEILING : RoundingMode.FLOOR);
    }

    private String rounded(double value, RoundingMode mode) {
        double width = solution.high() - solution.low();
        if (width == 0 || value == 0 || (value == Math.rint(value) && width < 100)) {
            return number(value);
        }
        int digits = (int) Math.max(2, Math.min(text.digits(), Math.ceil(Math.log10(Math.abs(value) / width)) + 1));
        return number(
                BigDecimal.valueOf(value).round(new MathContext(digits, mode)).doubleValue());
    }

    private static String number(double value) {
        return Numbers.significant(value, 9);
    }
}
