package brink.analysis.fit.internal.search;

import brink.analysis.fit.internal.search.SearchSpace.Point;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/** One climb to the nearest maximum along given directions, by Powell's BOBYQA, or by Brent's method along one. */
final class LocalClimb {
    /** Falls beyond this are flattened, so that a cliff does not ruin the optimiser's quadratic model. */
    private static final double STEEP = 12;

    private final SearchSpace space;
    private final Point from;
    private final double[][] directions;
    private Point best;

    private LocalClimb(SearchSpace space, Point from, double[][] directions) {
        this.space = space;
        this.from = from;
        this.directions = directions;
        best = from;
    }

    /** The best point met. Both steps are in units of the directions. */
    static Point from(SearchSpace space, Point from, double[][] directions, double firstStep, double lastStep) {
        int n = directions.length;
        if (n == 0 || !Double.isFinite(from.log())) {
            return from;
        }
        LocalClimb climb = new LocalClimb(space, from, directions);
        try {
            if (n == 1) {
                climb.alongLine(firstStep, lastStep);
            } else {
                new BOBYQAOptimizer(2 * n + 1, firstStep, lastStep)
                        .optimize(
                                new MaxEval(40 + 25 * n),
                                new ObjectiveFunction(climb::fall),
                                GoalType.MINIMIZE,
                                new InitialGuess(new double[n]),
                                SimpleBounds.unbounded(n));
            }
        } catch (MathIllegalStateException unfinished) {
            // Out of evaluations, or stopped by rounding. The caller climbs again while that gains anything.
        }
        return climb.best;
    }

    private void alongLine(double firstStep, double lastStep) {
        new BrentOptimizer(1e-9, lastStep)
                .optimize(
                        new MaxEval(40),
                        new UnivariateObjectiveFunction(this::fall),
                        GoalType.MINIMIZE,
                        new SearchInterval(-4 * firstStep, 4 * firstStep, 0));
    }

    private double fall(double... amounts) {
        boolean still = true;
        for (double amount : amounts) {
            still &= amount == 0;
        }
        if (still) {
            return 0;
        }
        Point point = space.at(SearchSpace.moved(from.x(), directions, amounts));
        best = best.better(point);
        double fall = Math.min(from.log() - point.log(), 1e6);
        return Math.abs(fall) <= STEEP ? fall : Math.copySign(STEEP * (1 + Math.log(Math.abs(fall) / STEEP)), fall);
    }
}
