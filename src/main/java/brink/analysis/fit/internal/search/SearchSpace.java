package brink.analysis.fit.internal.search;

import brink.analysis.fit.internal.FitProblem;
import brink.analysis.fit.internal.Likelihood;
import brink.analysis.fit.internal.ParameterSearch;
import brink.analysis.fit.internal.Unknown;
import brink.base.Progress;
import java.util.Arrays;

/** A likelihood over the unknowns' unbounded coordinates, within a wide box about the first guess. The walls are soft, so that a maximum against one is still smooth. Thread-safe. */
final class SearchSpace {
    /** A factor of a million either way. */
    private static final double HALF_WIDTH = 14;
    /** How steeply the likelihood is made to fall beyond a ceiling. */
    private static final double CEILING_STIFFNESS = 400;

    /** A place and its log likelihood. */
    record Point(double[] x, double log) {
        Point better(Point other) {
            return other.log > log ? other : this;
        }
    }

    private final FitProblem problem;
    private final Likelihood likelihood;
    private final Progress progress;
    private final ParameterSearch.BestSoFar best;
    private final double[] centre;
    private final double[] ceilings;

    SearchSpace(FitProblem problem, Likelihood likelihood, Progress progress, ParameterSearch.BestSoFar best) {
        this.problem = problem;
        this.likelihood = likelihood;
        this.progress = progress;
        this.best = best;
        centre = coordinates(problem.guess());
        ceilings = problem.unknowns().stream()
                .mapToDouble(one -> Double.isFinite(one.ceiling()) ? one.coordinate(one.ceiling()) : one.ceiling())
                .toArray();
    }

    int size() {
        return centre.length;
    }

    Unknown unknown(int index) {
        return problem.unknowns().get(index);
    }

    boolean isCostly() {
        return likelihood.isCostly();
    }

    boolean isOnSpike(Point point) {
        return likelihood.isOnSpike(theta(point.x()));
    }

    double[] coordinates(double[] theta) {
        double[] x = new double[theta.length];
        Arrays.setAll(x, i -> unknown(i).coordinate(theta[i]));
        return x;
    }

    double[] theta(double[] x) {
        double[] theta = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            theta[i] = unknown(i).value(x[i]);
        }
        return theta;
    }

    /** The least coordinate that matters: a spread's negative ones only mirror the others. */
    double lowest(int index) {
        return unknown(index).range() == Unknown.Range.SPREAD ? 0 : centre[index] - HALF_WIDTH;
    }

    double highest(int index) {
        return Math.min(ceilings[index], centre[index] + HALF_WIDTH);
    }

    /** The coordinate of the first guess. */
    double centre(int index) {
        return centre[index];
    }

    /** The same values, on the side of 0 that {@link #lowest} keeps. */
    Point folded(Point point) {
        double[] x = point.x().clone();
        Arrays.setAll(x, i -> unknown(i).range() == Unknown.Range.SPREAD ? Math.abs(x[i]) : x[i]);
        return new Point(x, point.log());
    }

    Point at(double[] x) {
        progress.check();
        double penalty = 0;
        for (int i = 0; i < x.length; i++) {
            double outside = Math.max(0, Math.abs(x[i] - centre[i]) - HALF_WIDTH);
            double above = Math.max(0, x[i] - ceilings[i]);
            penalty += outside * outside + CEILING_STIFFNESS * above * above;
        }
        double[] theta = theta(x);
        double log = penalty < 1e4 ? likelihood.logAt(theta, progress) : Double.NaN;
        if (!Double.isFinite(log)) {
            return new Point(x, Double.NEGATIVE_INFINITY);
        }
        best.offer(theta, log);
        return new Point(x, log - penalty);
    }

    /** {@code from} plus a combination of directions. */
    static double[] moved(double[] from, double[][] directions, double... amounts) {
        double[] x = from.clone();
        for (int j = 0; j < amounts.length; j++) {
            for (int i = 0; i < x.length; i++) {
                x[i] += amounts[j] * directions[j][i];
            }
        }
        return x;
    }
}
