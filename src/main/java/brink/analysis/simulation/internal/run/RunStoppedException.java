package brink.analysis.simulation.internal.run;

import brink.base.FailureException;

/** A run met one of the simulator's limits. What was recorded before then stands. */
public final class RunStoppedException extends FailureException {
    private static final long serialVersionUID = 1;

    private final double time;

    public RunStoppedException(String message, double time) {
        super(message);
        this.time = time;
    }

    public double time() {
        return time;
    }
}
