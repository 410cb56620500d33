package brink.analysis.simulation;

/**
 * A run as a {@link DirectLoop} sees it.
 *
 * @deprecated It was public only for generated code, which no longer uses it.
 */
@Deprecated
public final class Lane {
    public final double[] state;
    public double since;
    public double limit;
    public long counter;
    public Lane next = this;

    Lane(double[] state) {
        this.state = state;
    }
}
