package brink.analysis.fit.internal.search;

import brink.analysis.fit.internal.FitProblem;
import brink.analysis.fit.internal.Likelihood;
import brink.analysis.fit.internal.ParameterSearch;
import brink.analysis.fit.internal.Unknown;
import brink.base.Progress;
import java.util.Arrays;

/** A likelihood over the unknowns' unbounded coordinates, within a wide box about the first guess. Thread-safe. */
final class SearchSpace {
    /** A factor of nine million either way. */
    private static final double HALF_WIDTH = 16;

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

    SearchSpace(FitProblem problem, Likelihood likelihood, Progress progress, ParameterSearch.BestSoFar best) {
        this.problem = problem;
        this.likelihood = likelihood;
        this.progress = progress;
        this.best = best;
        centre = coordinates(problem.guess());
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
        return centre[index] + HALF_WIDTH;
    }

    /** The same values, on the side of 0 that {@link #lowest} keeps. */
    Point folded(Point point) {
        double[] x = point.x().clone();
        Arrays.setAll(x, i -> unknown(i).range() == Unknown.Range.SPREAD ? Math.abs(x[i]) : x[i]);
        return new Point(x, point.log());
    }

    /** The likelihood at the nearest place in the box. */
    Point at(double[] place) {
        progress.check();
        double[] x = new double[place.length];
        for (int i = 0; i < x.length; i++) {
            x[i] = Math.max(centre[i] - HALF_WIDTH, Math.min(centre[i] + HALF_WIDTH, place[i]));
        }
        double[] theta = theta(x);
        double log = likelihood.logAt(theta, progress);
        if (!Double.isFinite(log)) {
            return new Point(x, Double.NEGATIVE_INFINITY);
        }
        best.offer(theta, log);
        return new Point(x, log);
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
