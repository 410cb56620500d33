package brink.analysis.simulation;

import brink.base.FailureException;

/** A run met one of the simulator's limits. What was recorded before then stands. */
final class RunStoppedException extends FailureException {
    private static final long serialVersionUID = 1;

    private final double time;

    RunStoppedException(String message, double time) {
        super(message);
        this.time = time;
    }

    double time() {
        return time;
    }
}
