package brink.analysis.simulation.internal.exact;

import brink.analysis.simulation.internal.run.CounterRandom;

/** A run as a {@link EventLoop} sees it. Public only so that generated code can reach it. */
public final class LoopLane {
    /** The run's own counts, changed in place. */
    public final double[] state;
    /** The time of the last event. */
    public double since;
    /** No event may be taken at or after this time. */
    public double limit;
    /** The counter of the run's {@link CounterRandom}, which moves on by one for each event. */
    public long counter;
    /** The least that the watched quantity has been, if there is one. */
    public double lowest;
    /** Lanes form a ring. */
    public LoopLane next = this;

    LoopLane(double[] state) {
        this.state = state;
    }
}
