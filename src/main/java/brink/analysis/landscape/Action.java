package brink.analysis.landscape;

import brink.base.Numbers;
import brink.base.UncertainValue;

/**
 * A value of the quasi-potential W, with probability ∝ exp(−W).
 *
 * @param value infinite where no path leads
 * @param error the most by which the grid of half the size differs, here and close by
 * @param confined whether the path runs along the window's side, so that the value is only an upper bound
 */
public record Action(double value, double error, boolean confined) {
    /** For example "2.985 ± 0.002" or "≤ 3.1". */
    public String inWords() {
        if (!Double.isFinite(value)) {
            return "out of reach";
        }
        return confined ? "≤ " + Numbers.significant(value + error, 3) : Numbers.withError(value, error);
    }

    public boolean isKnown() {
        return Double.isFinite(value) && !confined;
    }

    /** The value with the error of the grid. */
    public UncertainValue uncertain() {
        return UncertainValue.numerical(value, error);
    }
}
