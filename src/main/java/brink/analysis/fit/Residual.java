package brink.analysis.fit;

/**
 * One scored count beside what the fitted model expected of it, given the counts before.
 *
 * @param series an index into {@link FitQuestion#series}
 * @param observation an index into {@link FitQuestion#observations}
 * @param expected the median of the prediction, and {@code low} to {@code high} its 95% range with counting error
 * @param score the count's place in the prediction as a normal deviate, so standard normal if the model is right
 */
public record Residual(
        int series,
        int census,
        int observation,
        double count,
        double expected,
        double low,
        double high,
        double score) {}
