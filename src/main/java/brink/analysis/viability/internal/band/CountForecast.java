package brink.analysis.viability.internal.band;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.analysis.simulation.Boundary;
import brink.analysis.simulation.Method;
import brink.analysis.simulation.internal.run.CounterRandom;
import brink.analysis.viability.internal.MethodChoice;
import brink.analysis.viability.internal.RiskQuestion;
import brink.analysis.viability.internal.line.LogDiffusion;
import brink.base.NotApplicableException;
import brink.base.Parallel;
import brink.base.Progress;
import brink.model.Model;
import brink.model.expr.Expr;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * What some quantities may do after the last census, by chance and for all that the fit leaves open.
 *
 * @param formulas in the model's names
 */
public record CountForecast(DrawnModels models, List<String> formulas, double horizon, long seed)
        implements Analysis<CountForecast.Fan> {
    /** The median, and the ends of the middle 95% and 50%. */
    public static final List<Double> SHARES = List.of(0.025, 0.25, 0.5, 0.75, 0.975);

    private static final int DRAWS = 400;
    private static final int DIFFUSING_RUNS = 6;
    private static final int SUBSTEPS = 2;
    private static final double FURTHEST = 250;

    /** The values are by quantity, then by each of {@link #SHARES}, then by time. */
    public record Fan(double[] times, double[][][] values) {}

    @Override
    public String title() {
        return "Forecasting the counts";
    }

    @Override
    public Fan run(Monitor<Fan> monitor) {
        if (models.sample().isEmpty()) {
            throw new NotApplicableException("The fit has no sample to forecast from.");
        }
        RiskQuestion question = RiskQuestion.of(models.inForce(), horizon);
        double[] times = question.grid();
        List<Expr> quantities = formulas.stream().map(models.inForce()::parse).toList();
        boolean diffusing = LogDiffusion.of(models.inForce()).isPresent();
        Method method = MethodChoice.of(question, monitor);
        int runs = diffusing ? DIFFUSING_RUNS : 1;
        double[] drawWeights = models.weights(DRAWS);
        double[] weights = IntStream.range(0, runs * drawWeights.length)
                .mapToDouble(path -> drawWeights[path / runs] / runs)
                .toArray();
        double[][][] paths = new double[quantities.size()][times.length][weights.length];
        IntFunction<Model> drawn = models.models();
        Parallel.forEach(drawWeights.length, monitor, d -> {
            Model model = drawn.apply(d);
            double[] values = model.values();
            for (int path = d * runs; path < (d + 1) * runs; path++) {
                double[][] states =
                        diffusing ? diffused(model, times, path) : simulated(model, method, times, path, monitor);
                for (int q = 0; q < quantities.size(); q++) {
                    for (int k = 0; k < times.length; k++) {
                        paths[q][k][path] = quantities.get(q).evaluate(states[k], values, times[k]);
                    }
                }
            }
        });
        double[] shares = SHARES.stream().mapToDouble(Double::doubleValue).toArray();
        double[][][] fans = new double[quantities.size()][shares.length][times.length];
        for (int q = 0; q < fans.length; q++) {
            for (int k = 0; k < times.length; k++) {
                double[] found = new WeightedValues(paths[q][k], weights).quantiles(shares);
                for (int s = 0; s < shares.length; s++) {
                    fans[q][s][k] = found[s];
                }
            }
        }
        return new Fan(times, fans);
    }

    /** A run that outgrows all numbers stays where it was last seen. */
    private double[][] simulated(Model model, Method method, double[] times, int path, Progress progress) {
        double[][] states = new double[times.length][];
        Arrays.fill(states, model.start());
        new DrawSimulator(model, method, Boundary.NONE, seed)
                .follow(path, times, (k, run) -> Arrays.fill(states, k, times.length, run.state()), progress);
        return states;
    }

    /** Ozaki's local linearisation on ln N, which is exact for a trend and for Gompertz's law, and stable when stiff. */
    private double[][] diffused(Model model, double[] times, int path) {
        LogDiffusion law = LogDiffusion.of(model).orElseThrow();
        NormalizedGaussianSampler normal = ZigguratSampler.NormalizedGaussian.of(new CounterRandom(seed, path));
        double[][] states = new double[times.length][];
        states[0] = model.start();
        double x = Math.log(states[0][0]);
        for (int k = 1; k < times.length; k++) {
            double left = times[k] - times[k - 1];
            double longest = left / SUBSTEPS;
            for (int tries = 0; left > 0 && Math.abs(x) < FURTHEST; tries++) {
                double ahead = law.at(x + 1e-5).drift();
                double drift = law.at(x).drift();
                double slope = Math.min(1 / longest, (ahead - drift) / 1e-5);
                // The straight line holds only for a short way, if the drift bends as Ricker's does.
                double step = Math.min(left, tries < 40 ? Math.min(longest, 0.5 / Math.abs(drift)) : longest);
                step = tries < 40 ? Math.max(step, Math.min(left, longest / 20)) : step;
                double moved = drift * grown(slope, step)
                        + Math.sqrt(law.variance() * grown(2 * slope, step)) * normal.sample();
                x = Double.isNaN(moved) ? x : Math.max(-FURTHEST, Math.min(FURTHEST, x + moved));
                left -= step;
            }
            states[k] = new double[] {Math.exp(x)};
        }
        return states;
    }

    private static double grown(double rate, double time) {
        return Math.abs(rate * time) < 1e-8 ? time : Math.expm1(rate * time) / rate;
    }
}
