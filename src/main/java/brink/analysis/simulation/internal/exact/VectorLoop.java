package brink.analysis.simulation.internal.exact;

/**
 * One event of the direct method in each of many runs, generated for one model by {@link VectorLoopWriter}. Like a {@link
 * EventLoop} it has the very arithmetic of {@link DirectRun}. Public only so that generated code can implement it.
 */
public interface VectorLoop {
    /** How many columns it needs: those that {@link VectorColumn} names, and then its own. */
    int columns();

    /** Reads and writes the first {@code lanes} entries of each column. */
    void step(int lanes, double[][] columns, double[] parameters, double[] thresholds);
}
