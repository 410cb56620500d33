package brink.analysis.simulation;

/** A run as a {@link DirectLoop} sees it. Public only so that generated code can reach it. */
public final class Lane {
    /** The run's own counts, changed in place. */
    public final double[] state;
    /** The time of the last event. */
    public double since;
    /** No event may be taken at or after this time. */
    public double limit;
    /** The counter of the run's {@link RandomStream}, which moves on by one for each event. */
    public long counter;
    /** Lanes form a ring. */
    public Lane next = this;

    Lane(double[] state) {
        this.state = state;
    }
}
