package brink.analysis.fit.internal.search;

import brink.analysis.fit.internal.search.SearchSpace.Point;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/**
 * One climb to the nearest maximum. It takes BFGS steps in Brodlie, Gourlay and Greenstadt's product form, which reshapes
 * the directions themselves, so what one point of a profile has learnt serves the next. Commons Math has no quasi-Newton
 * method, and its BOBYQA starts afresh at each point. Where a kink or a cliff stops the steps, its Nelder–Mead takes over.
 */
final class LocalClimb {
    /** The most that any coordinate moves in a step, and the longest that a direction grows. */
    private static final double LONGEST_MOVE = 2;

    private final SearchSpace space;
    private final double tolerance;
    private final double[][] directions;
    private final int n;
    private Point point;
    private boolean stuck;

    /** Climbs until less than {@code tolerance} seems left to gain. */
    LocalClimb(SearchSpace space, Point from, Curvature shape, double tolerance) {
        this.space = space;
        this.tolerance = tolerance;
        n = shape.directions().length;
        directions = new double[n][];
        for (int j = 0; j < n; j++) {
            directions[j] = shape.directions()[j].clone();
        }
        point = from;
        if (n > 0 && Double.isFinite(from.log())) {
            climb();
        }
    }

    Point point() {
        return point;
    }

    Curvature shape() {
        return new Curvature(directions);
    }

    private void climb() {
        double[] gradient = gradient();
        for (int steps = 0; steps < 25 + 5 * n; steps++) {
            double promise = dot(gradient, gradient) / 2;
            double before = point.log();
            if (promise < tolerance / 10) {
                return;
            }
            double[] step = alongLine(gradient, promise < tolerance);
            if (promise < tolerance && point.log() - before < tolerance) {
                return;
            }
            if (point.log() <= before) {
                stuck = promise > 0.01;
                return;
            }
            gradient = reshape(step, gradient, gradient());
        }
    }

    private double[] gradient() {
        boolean central = tolerance < 1e-4;
        double step = central && !space.isCostly() ? 2e-3 : 0.01;
        double[] gradient = new double[n];
        for (int j = 0; j < n; j++) {
            double[][] one = {directions[j]};
            double ahead = space.at(SearchSpace.moved(point.x(), one, step)).log() - point.log();
            double behind = central || !Double.isFinite(ahead)
                    ? space.at(SearchSpace.moved(point.x(), one, -step)).log() - point.log()
                    : Double.NaN;
            gradient[j] = Double.isFinite(ahead + behind)
                    ? (ahead - behind) / (2 * step)
                    : Double.isFinite(ahead)
                            ? ahead / step + (Math.abs(ahead) > step * step / 4 ? step / 2 : 0)
                            : Double.isFinite(behind) ? Math.min(0, -behind / step) : 0;
        }
        return gradient;
    }

    /** Moves the point up the gradient if that gains anything, and returns the step. */
    private double[] alongLine(double[] gradient, boolean once) {
        Point from = point;
        double[][] line = {SearchSpace.moved(new double[from.x().length], directions, gradient)};
        double longest = LONGEST_MOVE / largest(line[0]);
        double slope = dot(gradient, gradient);
        double length = Math.min(1, longest / 2);
        for (int tries = 0; tries < (once ? 1 : 8) && point.log() <= from.log(); tries++) {
            Point trial = space.at(SearchSpace.moved(from.x(), line, length));
            point = point.better(trial);
            double shortfall = from.log() + slope * length - trial.log();
            length *= trial.log() > from.log() ? 1 : Math.max(0.1, slope * length / (2 * shortfall));
        }
        while (point.log() - from.log() > 0.75 * slope * length && 3 * length <= longest) {
            Point further = space.at(SearchSpace.moved(from.x(), line, 3 * length));
            if (!(further.log() > point.log())) {
                break;
            }
            point = further;
            length *= 3;
        }
        double[] step = new double[n];
        for (int j = 0; j < n; j++) {
            step[j] = length * gradient[j];
        }
        return step;
    }

    /** Updates the directions, with Powell's damping, and returns the new gradient along them. */
    private double[] reshape(double[] step, double[] before, double[] after) {
        double squares = dot(step, step);
        double bend = dot(step, before) - dot(step, after);
        double kept = bend >= 0.1 * squares ? 1 : 0.9 * squares / (squares - bend);
        bend = Math.max(bend, 0.1 * squares);
        double[] move = SearchSpace.moved(new double[point.x().length], directions, step);
        double rise = dot(step, after);
        double[] gradient = new double[n];
        for (int j = 0; j < n; j++) {
            double change = kept * (before[j] - after[j]) + (1 - kept) * step[j];
            double share = step[j] / Math.sqrt(squares * bend) - change / bend;
            double[] direction = SearchSpace.moved(directions[j], new double[][] {move}, share);
            double shrinking = Math.min(1, 2 * LONGEST_MOVE / largest(direction));
            for (int i = 0; i < direction.length; i++) {
                directions[j][i] = shrinking * direction[i];
            }
            gradient[j] = shrinking * (after[j] + share * rise);
        }
        return gradient;
    }

    /** The point, or a better one by the simplex method if the steps stopped with the gradient still steep. */
    Point pastObstacles() {
        if (stuck) {
            double[] origin = point.x();
            try {
                new SimplexOptimizer(0, Math.max(tolerance, 1e-6))
                        .optimize(
                                new MaxEval((space.isCostly() ? 10 : 60) * n),
                                new ObjectiveFunction(amounts -> {
                                    Point trial = space.at(SearchSpace.moved(origin, directions, amounts));
                                    point = point.better(trial);
                                    return trial.log();
                                }),
                                GoalType.MAXIMIZE,
                                new InitialGuess(new double[n]),
                                new NelderMeadSimplex(n, 0.3));
            } catch (MathIllegalStateException unfinished) {
                // The caller climbs again while that gains anything.
            }
        }
        return point;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    private static double largest(double[] vector) {
        double largest = 0;
        for (double entry : vector) {
            largest = Math.max(largest, Math.abs(entry));
        }
        return largest;
    }
}
