package brink.analysis.simulation;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.analysis.simulation.internal.run.SampleMeans;
import brink.base.UncertainValue;
import brink.model.expr.Expr;
import java.util.ArrayList;
import java.util.List;

/**
 * The mean and standard deviation of each species over a finished {@link LongRun}.
 *
 * @param quantities what to average in place of the species, such as totals; empty for the state itself
 */
public record Averages(LongRun source, List<Expr> quantities) implements Analysis<List<Averages.OfSpecies>> {
    /** Of every state variable. */
    public Averages(LongRun source) {
        this(source, List.of());
    }

    /** One species' mean and standard deviation over time. */
    public record OfSpecies(UncertainValue level, UncertainValue spread) {
        /** @deprecated Give {@link UncertainValue}s. */
        @Deprecated
        public OfSpecies(Estimate mean, Estimate deviation) {
            this(mean.uncertain(), deviation.uncertain());
        }

        /** @deprecated Use {@link #level}. */
        @Deprecated
        public Estimate mean() {
            return Estimate.of(level);
        }

        /** @deprecated Use {@link #spread}. */
        @Deprecated
        public Estimate deviation() {
            return Estimate.of(spread);
        }
    }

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
        for (Expr quantity : quantities.isEmpty() ? source.model().equations().states() : quantities) {
            float[] counts = run.valuesOf(quantity, source.model(), 0, run.size());
            monitor.check();
            UncertainValue mean = SampleMeans.ofSeries(run.size(), k -> counts[k]);
            UncertainValue variance = SampleMeans.ofSeries(run.size(), k -> Math.pow(counts[k] - mean.value(), 2));
            double deviation = Math.sqrt(variance.value());
            averages.add(new OfSpecies(
                    mean, UncertainValue.sampled(deviation, deviation == 0 ? 0 : variance.error() / (2 * deviation))));
        }
        return List.copyOf(averages);
    }
}
