package brink.analysis.fit.internal.likelihood;

import brink.analysis.fit.FitWarning;
import brink.analysis.fit.ObservationLaw;
import brink.analysis.fit.Residual;
import brink.analysis.fit.StateBand;
import brink.analysis.fit.internal.CountDensity;
import brink.analysis.fit.internal.Evaluation;
import brink.analysis.fit.internal.FitProblem;
import brink.base.UncertainValue;
import java.util.ArrayList;
import java.util.List;

/** Gathers what a filter expected of each count, for the residuals and the band. */
final class CountRecorder {
    static final double Z95 = 1.959963984540054;

    private final FitProblem problem;
    private final double[] theta;
    private final List<Residual> residuals = new ArrayList<>();
    private final List<StateBand> band = new ArrayList<>();

    /** The median and 95% range of a true number. */
    record Spread(double low, double median, double high) {
        static Spread at(double value) {
            return new Spread(value, value, value);
        }
    }

    CountRecorder(FitProblem problem, double[] theta) {
        this.problem = problem;
        this.theta = theta;
    }

    /** Notes a count, given what was expected of the true number and the chance of a smaller count. */
    void scored(int series, int census, int observation, Spread truth, double below) {
        ObservationLaw law = problem.law(observation);
        double error = problem.error(theta, observation);
        residuals.add(new Residual(
                series,
                census,
                observation,
                problem.count(series, census, observation),
                truth.median(),
                widened(law, error, truth.median(), truth.low(), -1),
                widened(law, error, truth.median(), truth.high(), 1),
                CountDensity.score(below)));
    }

    void passed(int series, int observation, double time, Spread truth) {
        band.add(new StateBand(series, observation, time, truth.median(), truth.low(), truth.high()));
    }

    Evaluation evaluation(UncertainValue logLikelihood, List<Double> lastState, List<FitWarning> warnings) {
        return new Evaluation(logLikelihood, residuals, band, lastState, warnings);
    }

    /** What taking each law for normal may cost: Edgeworth's first term, with the skewness typical of its width. */
    double skewnessError() {
        double squares = 0;
        double bias = 0;
        for (Residual residual : residuals) {
            double width = (residual.high() - residual.low()) / (2 * Z95);
            double skewness = Math.min(2, 2 * width / Math.max(Math.abs(residual.expected()), width / 2));
            double z = Math.abs(residual.score());
            squares += Math.pow(skewness * Math.max(2, Math.abs(z * z * z - 3 * z)) / 6, 2);
            bias += skewness * skewness / 12;
        }
        return 2 * Math.sqrt(squares) + bias;
    }

    /** Adds the counting error to one end of a range, on the scale on which that error is nearly normal. */
    private static double widened(ObservationLaw law, double error, double median, double end, int side) {
        return switch (law) {
            case EXACT -> end;
            case NORMAL -> median + side * Math.hypot(end - median, Z95 * error);
            case LOGNORMAL ->
                end > 0 && median > 0 ? median * Math.exp(side * Math.hypot(Math.log(end / median), Z95 * error)) : 0;
            case POISSON, NEGATIVE_BINOMIAL -> {
                double root = Math.sqrt(Math.max(0, median));
                double reach =
                        Math.hypot(Math.sqrt(Math.max(0, end)) - root, Z95 / 2 * Math.sqrt(1 + error * root * root));
                yield Math.pow(Math.max(0, root + side * reach), 2);
            }
        };
    }
}
