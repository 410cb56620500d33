package brink.analysis.simulation;

import java.util.Arrays;
import java.util.List;

/** The records of an {@link Ensemble}'s first runs, as many as fit in a few million values, for quantiles. */
public final class RunSample {
    static final RunSample EMPTY = new RunSample(List.of(), 0);

    private final List<double[]> runs;
    private final int species;

    /** Each run's counts go by time, and then by species. */
    RunSample(List<double[]> runs, int species) {
        this.runs = List.copyOf(runs);
        this.species = species;
    }

    /** How many runs it holds. */
    public int size() {
        return runs.size();
    }

    /** A species' count in each run at one of the times, from the least up. */
    public double[] sorted(int which, int timeIndex) {
        double[] values = new double[runs.size()];
        Arrays.setAll(values, r -> runs.get(r)[timeIndex * species + which]);
        Arrays.sort(values);
        return values;
    }

    /** For each share, the least count that so many of the runs do not exceed; NaN if there are no runs. */
    public double[] quantiles(int which, int timeIndex, double... shares) {
        double[] values = sorted(which, timeIndex);
        return Arrays.stream(shares)
                .map(share -> values.length == 0
                        ? Double.NaN
                        : values[Math.max(0, (int) Math.ceil(share * values.length - 1e-9) - 1)])
                .toArray();
    }
}
