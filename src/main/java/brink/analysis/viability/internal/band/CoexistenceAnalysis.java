package brink.analysis.viability.internal.band;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.base.NotApplicableException;
import brink.base.Progress;
import brink.base.UncertainValue;
import brink.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Where a fit leaves a {@link LinearPair} in the plane of α and β, and the chance that the two coexist. */
public record CoexistenceAnalysis(DrawnModels models) implements Analysis<CoexistenceAnalysis.Result> {
    private static final int DRAWS = 1000;
    private static final int FEWEST_FOR_REGION = 30;

    /** The chance of coexisting, and the regions of {@link LinearPair#couplings} and of {@link LinearPair#costs}. */
    public record Result(UncertainValue chance, Region couplings, Region costs) {}

    /**
     * Where the draws lie in a plane.
     *
     * @param placed the share of them that have a place there
     * @param outline holds 95% of those, as {x, y} with NaN between its rings; empty if they are too few
     */
    public record Region(double placed, double[][] outline) {}

    @Override
    public String title() {
        return "Placing the fitted pair";
    }

    @Override
    public Result run(Monitor<Result> monitor) {
        double[] weights = models.weights(DRAWS);
        IntFunction<Model> drawn = models.models();
        List<LinearPair> pairs = new ArrayList<>();
        for (int d = 0; d < weights.length; d++) {
            monitor.check();
            pairs.add(LinearPair.of(drawn.apply(d))
                    .orElseThrow(() -> new NotApplicableException(
                            "α and β need two species whose growth per head is linear in their counts.")));
        }
        WeightedValues share = new WeightedValues(
                pairs.stream().mapToDouble(pair -> pair.coexists() ? 1 : 0).toArray(), weights);
        return new Result(
                UncertainValue.sampled(Math.min(1, share.mean()), Math.max(3.0 / weights.length, share.meanError())),
                region(pairs.stream().map(LinearPair::couplings).toList(), weights, monitor),
                region(pairs.stream().map(LinearPair::costs).toList(), weights, monitor));
    }

    private static Region region(List<Optional<double[]>> places, double[] weights, Progress progress) {
        int[] kept = IntStream.range(0, weights.length)
                .filter(d -> places.get(d).isPresent())
                .toArray();
        double placed = IntStream.of(kept).mapToDouble(d -> weights[d]).sum();
        return new Region(
                placed,
                kept.length < FEWEST_FOR_REGION
                        ? new double[2][0]
                        : DenseRegion.outline(
                                places.stream().flatMap(Optional::stream).toArray(double[][]::new),
                                IntStream.of(kept)
                                        .mapToDouble(d -> weights[d] / placed)
                                        .toArray(),
                                progress));
    }
}
