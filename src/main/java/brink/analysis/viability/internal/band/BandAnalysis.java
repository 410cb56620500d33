package brink.analysis.viability.internal.band;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.analysis.viability.internal.line.LineRisk;
import brink.base.NotApplicableException;
import brink.base.Parallel;
import brink.base.Progress;
import brink.base.UncertainValue;
import brink.model.Model;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds a {@link RiskBand}: by a closed form or the backward equation for one species, and otherwise by runs.
 *
 * @param times ascending
 * @param seconds about the work allowed, on one thread
 * @param name tells it from others that are wanted at the same time
 */
public record BandAnalysis(DrawnModels models, List<Double> times, double seconds, long seed, String name)
        implements Analysis<RiskBand> {
    private static final double SOLVES_A_SECOND = 2500;
    private static final int FEWEST_SOLVES = 200;
    /** So many draws are solved again on a finer mesh, to measure the error of the rest. */
    private static final int CHECKED = 12;

    public static BandAnalysis of(DrawnModels models, double[] times, double seconds, long seed) {
        return new BandAnalysis(
                models, DoubleStream.of(times).sorted().distinct().boxed().toList(), seconds, seed, models.scenario());
    }

    public BandAnalysis named(String other) {
        return new BandAnalysis(models, times, seconds, seed, other);
    }

    @Override
    public String title() {
        return "Carrying the fit's uncertainty through";
    }

    @Override
    public Object slot() {
        return List.of(BandAnalysis.class, name);
    }

    @Override
    public RiskBand run(Monitor<RiskBand> monitor) {
        if (models.sample().isEmpty()) {
            throw new NotApplicableException("The fit did not search, so it has no uncertainty to carry through.");
        }
        double[] by = times.stream().mapToDouble(Double::doubleValue).toArray();
        return solved(by, monitor).orElseGet(() -> new DrawRuns(models, by, seed).band(seconds, monitor));
    }

    private Optional<RiskBand> solved(double[] by, Progress progress) {
        LineRisk coarse = LineRisk.of(models.inForce(), by, 4).orElse(null);
        LineRisk fine = LineRisk.of(models.inForce(), by, 8).orElse(null);
        if (coarse == null || fine == null) {
            return Optional.empty();
        }
        double[] weights = models.weights((int) Math.max(FEWEST_SOLVES, seconds * SOLVES_A_SECOND));
        IntFunction<Model> model = models.models();
        double[][] draws = new double[by.length][weights.length];
        double[][] gaps = new double[Math.min(CHECKED, weights.length)][by.length];
        boolean[] unsolved = new boolean[1];
        Parallel.forEach(weights.length, progress, d -> {
            Model drawn = model.apply(d);
            LineRisk risk = unsolved[0] ? null : LineRisk.of(drawn, by, 1).orElse(null);
            if (risk == null) {
                unsolved[0] = true;
                return;
            }
            double[] finer =
                    d < CHECKED ? LineRisk.of(drawn, by, 2).orElse(risk).risks() : null;
            for (int k = 0; k < by.length; k++) {
                draws[k][d] = risk.risks()[k];
                if (finer != null) {
                    gaps[d][k] = 2 * Math.abs(finer[k] - draws[k][d]);
                }
            }
        });
        if (unsolved[0]) {
            return Optional.empty();
        }
        double[] bias = IntStream.range(0, by.length)
                .mapToDouble(k -> IntStream.range(0, gaps.length)
                        .mapToDouble(d -> gaps[d][k] / gaps.length)
                        .sum())
                .toArray();
        List<UncertainValue> best = IntStream.range(0, by.length)
                .mapToObj(k -> UncertainValue.numerical(fine.risks()[k], Math.abs(fine.risks()[k] - coarse.risks()[k])))
                .toList();
        return Optional.of(new RiskBand(by, best, draws, weights, 0, bias, fine.basis()));
    }
}
