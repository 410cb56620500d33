package brink.analysis.extinction.internal.splitting;

import brink.analysis.simulation.TimeScale;

/** The times of resampling. Steps are the model's period times a power of two, so that whole periods end on one. */
final class StepClock {
    private static final double STEPS_PER_SCALE = 4;
    private static final double STEPS_TO_HORIZON = 32;

    private final SplittingProblem problem;
    private final double unit;
    /** In units, as is {@link #reached}. Both are exact. */
    private double stride;

    private double reached;

    StepClock(SplittingProblem problem, double step) {
        this.problem = problem;
        unit = problem.calendar.period() > 0 ? problem.calendar.period() : 1;
        stride = Math.scalb(1.0, Math.getExponent(step / unit * (1 + 1e-9)));
    }

    static StepClock first(SplittingProblem problem, double horizon) {
        return new StepClock(problem, Math.max(shortest(problem), longest(problem, horizon) / 4));
    }

    double step() {
        return stride * unit;
    }

    /** Moves on to the next time, and returns it. */
    double tick() {
        reached = (Math.floor(reached / stride) + 1) * stride;
        return reached * unit;
    }

    /** Says whether it could. */
    boolean halve() {
        boolean allowed = step() / 2 >= shortest(problem);
        stride /= allowed ? 2 : 1;
        return allowed;
    }

    /** Says whether it could. */
    boolean twice(double horizon) {
        boolean allowed = 2 * step() <= longest(problem, horizon);
        stride *= allowed ? 2 : 1;
        return allowed;
    }

    /** Nothing happens between the beats of a model that has no events. */
    private static double shortest(SplittingProblem problem) {
        return problem.model.eventCount() == 0 ? TimeScale.beat(problem.model).orElse(0) : 0;
    }

    private static double longest(SplittingProblem problem, double horizon) {
        return Math.min(problem.scale / STEPS_PER_SCALE, horizon / STEPS_TO_HORIZON);
    }
}
