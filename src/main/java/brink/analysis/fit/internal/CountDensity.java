package brink.analysis.fit.internal;

import brink.analysis.fit.ObservationLaw;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;

/** The probability of one count as a function of the true number, with what does not depend on that worked out once. */
public final class CountDensity {
    public static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);
    /** Below this the negative binomial is Poisson's law to rounding, and its own formula cancels. */
    private static final double LEAST_DISPERSION = 1e-12;

    private final ObservationLaw law;
    private final double count;
    private final double error;
    private final double logCount;
    private final double constant;

    public CountDensity(ObservationLaw law, double count, double error) {
        this.law = law == ObservationLaw.NEGATIVE_BINOMIAL && error < LEAST_DISPERSION ? ObservationLaw.POISSON : law;
        this.count = count;
        this.error = error;
        logCount = Math.log(count);
        constant = switch (this.law) {
            case EXACT -> 0;
            case LOGNORMAL -> -LOG_ROOT_TWO_PI - Math.log(error) - logCount;
            case NORMAL -> -LOG_ROOT_TWO_PI - Math.log(error);
            case POISSON -> -Gamma.logGamma(count + 1);
            case NEGATIVE_BINOMIAL ->
                count == 0 ? 0 : count * Math.log(error) - logCount - Beta.logBeta(count, 1 / error);
        };
    }

    /** The log of the density or probability; −∞ where the count is impossible, and never NaN. */
    public double logAt(double truth) {
        double log = switch (law) {
            case EXACT -> Math.abs(truth - count) <= 1e-9 * Math.abs(count) ? 0 : Double.NaN;
            case LOGNORMAL -> constant - 0.5 * square((logCount - Math.log(truth)) / error);
            case NORMAL -> constant - 0.5 * square((count - truth) / error);
            case POISSON -> constant + countTimesLog(truth) - Math.max(truth, 0);
            case NEGATIVE_BINOMIAL ->
                constant + countTimesLog(truth) - (count + 1 / error) * Math.log1p(error * Math.max(truth, 0));
        };
        return Double.isNaN(log) ? Double.NEGATIVE_INFINITY : log;
    }

    /** The chance of a smaller count, with half that of an equal one. */
    public double below(double truth) {
        if (law == ObservationLaw.EXACT || !(law == ObservationLaw.NORMAL || truth > 0)) {
            return 0.5 + 0.5 * Math.signum(count - Math.max(truth, 0));
        }
        return switch (law) {
            case LOGNORMAL -> normalBelow((logCount - Math.log(truth)) / error);
            case NORMAL -> normalBelow((count - truth) / error);
            case POISSON -> Gamma.regularizedGammaQ(count + 1, truth) - 0.5 * Math.exp(logAt(truth));
            default ->
                Beta.regularizedBeta(1 / (1 + error * truth), 1 / error, count + 1) - 0.5 * Math.exp(logAt(truth));
        };
    }

    /** The variance of a count about a true number. */
    public static double variance(ObservationLaw law, double truth, double error) {
        return switch (law) {
            case EXACT -> 0;
            case LOGNORMAL -> square(truth) * Math.exp(square(error)) * Math.expm1(square(error));
            case NORMAL -> square(error);
            case POISSON -> truth;
            case NEGATIVE_BINOMIAL -> truth + error * square(truth);
        };
    }

    /** The normal deviate with the given chance below it, kept within ±8. */
    public static double score(double below) {
        return Math.max(-8, Math.min(8, Math.sqrt(2) * Erf.erfInv(2 * Math.max(0, Math.min(1, below)) - 1)));
    }

    private static double normalBelow(double z) {
        return Double.isNaN(z) ? 0.5 : 0.5 * Erf.erfc(-z / Math.sqrt(2));
    }

    private double countTimesLog(double truth) {
        return count == 0 ? 0 : count * Math.log(truth);
    }

    private static double square(double x) {
        return x * x;
    }
}
