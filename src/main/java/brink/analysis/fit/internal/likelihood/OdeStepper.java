package brink.analysis.fit.internal.likelihood;

import brink.base.Progress;
import java.util.stream.IntStream;

/**
 * Dormand and Prince's 5(4) pair. A fit crosses millions of gaps between censuses in a step or two each, and Commons
 * Math's integrator spends longer setting up for a gap than crossing it. Not thread-safe.
 */
final class OdeStepper {
    private static final double[] NODES = {0, 0.2, 0.3, 0.8, 8.0 / 9, 1, 1};
    private static final double[][] WEIGHTS = {
        {},
        {0.2},
        {3.0 / 40, 9.0 / 40},
        {44.0 / 45, -56.0 / 15, 32.0 / 9},
        {19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729},
        {9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656},
        {35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84}
    };
    private static final double[] ERRORS = {
        71.0 / 57600, 0, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200, 22.0 / 525, -1.0 / 40
    };

    /** The right side of the equations. */
    interface Slope {
        void at(double time, double[] y, double[] out);
    }

    private final Slope slope;
    private final double tolerance;
    private final double[] floors;
    private final Progress progress;
    private final double[][] stages;
    private final double[] trial;
    private final long budget;
    private long steps;
    private double step = Double.POSITIVE_INFINITY;

    /**
     * @param floors for each variable, the size below which its error is absolute rather than relative
     * @param budget the most steps in all
     */
    OdeStepper(Slope slope, double tolerance, double[] floors, long budget, Progress progress) {
        this.slope = slope;
        this.tolerance = tolerance;
        this.floors = floors;
        this.budget = budget;
        this.progress = progress;
        stages = new double[NODES.length][floors.length];
        trial = new double[floors.length];
    }

    long steps() {
        return steps;
    }

    /** Moves {@code y} on, and returns false if it left the finite numbers or the budget ran out. */
    boolean advance(double[] y, double from, double to) {
        double time = from;
        if (time < to) {
            slope.at(time, y, stages[0]);
        }
        while (time < to) {
            boolean last = step >= to - time;
            double h = last ? to - time : step;
            if (++steps > budget || (!last && h < 1e-13 * (to - from))) {
                return false;
            }
            progress.checkAt((int) steps);
            double error = attempt(y, time, h);
            double factor = error < 1e6 ? Math.max(0.1, Math.min(5, 0.9 * Math.pow(error, -0.2))) : 0.1;
            if (error <= 1) {
                System.arraycopy(trial, 0, y, 0, y.length);
                double[] first = stages[0];
                stages[0] = stages[6];
                stages[6] = first;
                time = last ? to : time + h;
            }
            step = h * factor;
        }
        return true;
    }

    private double attempt(double[] y, double time, double h) {
        for (int stage = 1; stage < NODES.length; stage++) {
            double[] weights = WEIGHTS[stage];
            for (int i = 0; i < y.length; i++) {
                double sum = 0;
                for (int j = 0; j < stage; j++) {
                    sum += weights[j] * stages[j][i];
                }
                trial[i] = y[i] + h * sum;
            }
            slope.at(time + NODES[stage] * h, trial, stages[stage]);
        }
        double worst = 0;
        for (int i = 0; i < y.length; i++) {
            double sum = 0;
            for (int j = 0; j < ERRORS.length; j++) {
                sum += ERRORS[j] * stages[j][i];
            }
            double size = Math.max(floors[i], Math.max(Math.abs(y[i]), Math.abs(trial[i])));
            worst = Math.max(worst, Math.abs(h * sum) / size);
        }
        return worst / tolerance;
    }

    /** Moves {@code y} on until it no longer changes, and returns whether it came to rest. */
    boolean settle(double[] y, double firstSpan) {
        double span = firstSpan;
        for (int round = 0; round < 24; round++, span *= 2) {
            double[] before = y.clone();
            if (!advance(y, 0, span)) {
                return false;
            }
            if (IntStream.range(0, y.length)
                    .allMatch(
                            i -> Math.abs(y[i] - before[i]) <= 20 * tolerance * Math.max(floors[i], Math.abs(y[i])))) {
                return true;
            }
        }
        return false;
    }
}
