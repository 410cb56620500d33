package brink.analysis.simulation;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import java.util.ArrayList;
import java.util.List;

/** The mean and standard deviation of each species over a finished {@link LongRun}. */
public record Averages(LongRun source) implements Analysis<List<Averages.OfSpecies>> {
    /** One species' averages over time. */
    public record OfSpecies(Estimate mean, Estimate deviation) {}

    @Override
    public String title() {
        return "Averaging the run";
    }

    @Override
    public boolean isCostly() {
        return false;
    }

    @Override
    public List<OfSpecies> run(Monitor<List<OfSpecies>> monitor) {
        LongRun.Result run = monitor.need(source);
        List<OfSpecies> averages = new ArrayList<>();
        for (float[] counts : run.counts()) {
            monitor.check();
            Estimate mean = Estimate.ofSeries(run.size(), k -> counts[k]);
            Estimate variance = Estimate.ofSeries(run.size(), k -> Math.pow(counts[k] - mean.value(), 2));
            double deviation = Math.sqrt(variance.value());
            averages.add(new OfSpecies(
                    mean, new Estimate(deviation, deviation == 0 ? 0 : variance.margin() / (2 * deviation))));
        }
        return List.copyOf(averages);
    }
}
