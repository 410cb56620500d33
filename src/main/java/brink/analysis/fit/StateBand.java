package brink.analysis.fit;

/**
 * The true value of a counted quantity at one time, at the estimates: its median and 95% range without counting error.
 * A filter gives it at each census, from the counts so far; a trajectory gives it between them too.
 *
 * @param series an index into {@link FitQuestion#series}
 * @param observation an index into {@link FitQuestion#observations}
 */
public record StateBand(int series, int observation, double time, double median, double low, double high) {}
