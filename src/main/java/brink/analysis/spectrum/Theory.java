package brink.analysis.spectrum;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/** The {@link LinearNoise} theory on grids fine enough to draw, with the peaks of its spectra. */
public record Theory(Model model) implements Analysis<Theory.Result> {
    private static final int POINTS = 300;

    /**
     * The theory's curves.
     *
     * @param peakPeriods for each species, 2π over the frequency at which its spectrum is highest, unless that is 0
     * @param period of the quasi-cycle: likewise for the sum of all spectra, each divided by its variance, provided
     *     that the equilibrium is a spiral
     */
    public record Result(
            LinearNoise process,
            double[] frequencies,
            List<SpectralMatrix> spectrum,
            double[] lags,
            List<double[][]> autocovariance,
            List<OptionalDouble> peakPeriods,
            OptionalDouble period) {
        public double variance(int species) {
            return autocovariance.get(0)[species][species];
        }

        /** The integral of a species' autocorrelation over positive lags. */
        public double[] correlationTimes() {
            double[][] still = process.spectrum(0).real();
            return IntStream.range(0, still.length)
                    .mapToDouble(i -> still[i][i] / (2 * variance(i)))
                    .toArray();
        }
    }

    @Override
    public String title() {
        return "Computing the spectrum";
    }

    @Override
    public boolean isCostly() {
        return false;
    }

    @Override
    public Result run(Monitor<Result> monitor) {
        LinearNoise process = LinearNoise.of(model);
        double[] frequencies = process.frequencies(POINTS);
        double[] lags = IntStream.rangeClosed(0, POINTS)
                .mapToDouble(k -> process.longestLag() * Math.pow((double) k / POINTS, 1.5))
                .toArray();
        List<SpectralMatrix> spectrum = new ArrayList<>();
        for (double frequency : frequencies) {
            monitor.report(0.5 * spectrum.size() / frequencies.length);
            spectrum.add(process.spectrum(frequency));
        }
        List<double[][]> covariances = new ArrayList<>();
        for (double lag : lags) {
            monitor.report(0.5 + 0.4 * covariances.size() / lags.length);
            covariances.add(process.autocovariance(lag));
        }
        List<OptionalDouble> peaks = new ArrayList<>();
        for (int i = 0; i < model.dimension(); i++) {
            int species = i;
            monitor.check();
            peaks.add(peakPeriod(process, frequencies, spectrum, s -> s.real()[species][species]));
        }
        double[][] variances = covariances.get(0);
        ToDoubleFunction<SpectralMatrix> joint = s -> IntStream.range(0, variances.length)
                .filter(i -> variances[i][i] > 0)
                .mapToDouble(i -> s.real()[i][i] / variances[i][i])
                .sum();
        OptionalDouble period = process.dampedPeriod().isPresent()
                ? peakPeriod(process, frequencies, spectrum, joint)
                : OptionalDouble.empty();
        return new Result(
                process,
                frequencies,
                List.copyOf(spectrum),
                lags,
                List.copyOf(covariances),
                List.copyOf(peaks),
                period);
    }

    private static OptionalDouble peakPeriod(
            LinearNoise process, double[] grid, List<SpectralMatrix> spectrum, ToDoubleFunction<SpectralMatrix> power) {
        double[] heights = spectrum.stream().mapToDouble(power).toArray();
        double highest = Arrays.stream(heights).max().orElseThrow();
        if (!(highest > power.applyAsDouble(process.spectrum(0)) * (1 + 1e-9))) {
            return OptionalDouble.empty();
        }
        int best = IntStream.range(0, grid.length)
                .filter(k -> heights[k] == highest)
                .findFirst()
                .orElseThrow();
        double frequency = new BrentOptimizer(1e-10, Double.MIN_NORMAL)
                .optimize(
                        new MaxEval(500),
                        new UnivariateObjectiveFunction(w -> power.applyAsDouble(process.spectrum(w))),
                        GoalType.MAXIMIZE,
                        new SearchInterval(
                                best == 0 ? 0 : grid[best - 1], grid[Math.min(best + 1, grid.length - 1)], grid[best]))
                .getPoint();
        return OptionalDouble.of(2 * Math.PI / frequency);
    }
}
