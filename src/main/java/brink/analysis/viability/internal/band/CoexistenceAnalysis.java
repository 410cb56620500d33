package brink.analysis.viability.internal.band;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.base.NotApplicableException;
import brink.base.UncertainValue;
import brink.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;

/** Where a fit leaves a {@link LinearPair} in the plane of α and β, and the chance that the two coexist. */
public record CoexistenceAnalysis(DrawnModels models) implements Analysis<CoexistenceAnalysis.Result> {
    private static final int DRAWS = 1000;
    private static final int FEWEST_FOR_REGION = 30;

    /**
     * What the draws show.
     *
     * @param placed the share of them that have an α and a β
     * @param points those, as {α, β}
     * @param region the outline that holds 95% of those, as {α, β} with NaN between its rings; empty if they are too few
     */
    public record Result(UncertainValue chance, double placed, double[][] points, double[][] region) {}

    @Override
    public String title() {
        return "Placing the fitted pair";
    }

    @Override
    public Result run(Monitor<Result> monitor) {
        double[] weights = models.weights(DRAWS);
        IntFunction<Model> drawn = models.models();
        double[] coexists = new double[weights.length];
        List<double[]> points = new ArrayList<>();
        DoubleStream.Builder held = DoubleStream.builder();
        for (int d = 0; d < weights.length; d++) {
            monitor.check();
            LinearPair pair = LinearPair.of(drawn.apply(d))
                    .orElseThrow(() -> new NotApplicableException(
                            "α and β need two species whose growth per head is linear in their counts."));
            coexists[d] = pair.coexists() ? 1 : 0;
            double weight = weights[d];
            pair.couplings().ifPresent(point -> {
                points.add(point);
                held.add(weight);
            });
        }
        double[] kept = held.build().toArray();
        double placed = DoubleStream.of(kept).sum();
        double[][] all = points.toArray(double[][]::new);
        WeightedValues share = new WeightedValues(coexists, weights);
        return new Result(
                UncertainValue.sampled(Math.min(1, share.mean()), Math.max(3.0 / weights.length, share.meanError())),
                placed,
                all,
                all.length < FEWEST_FOR_REGION
                        ? new double[2][0]
                        : DenseRegion.outline(
                                all, DoubleStream.of(kept).map(w -> w / placed).toArray(), monitor));
    }
}
