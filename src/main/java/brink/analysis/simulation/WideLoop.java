package brink.analysis.simulation;

/**
 * One event of the direct method in each of many runs.
 *
 * @deprecated It was public only for generated code, which no longer uses it.
 */
@Deprecated
public interface WideLoop {
    int columns();

    void step(int lanes, double[][] columns, double[] parameters, double[] thresholds);
}
