package brink.analysis.fitting;

import brink.analysis.Monitor;
import brink.analysis.fit.CountSeries;
import brink.analysis.fit.FitMethod;
import brink.analysis.fit.FitQuestion;
import brink.analysis.fit.FitResult;
import brink.analysis.fit.FitWarning;
import brink.base.Progress;
import brink.base.UncertainValue;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** Short ways to make and run fits, and seeded counts to fit. */
final class Fits {
    private Fits() {}

    static FitResult run(FitQuestion question) {
        return new FitAnalysis(question).run(Monitor.of(Progress.NONE));
    }

    static UncertainValue logLikelihood(FitQuestion question, FitMethod method) {
        return run(question.withMethod(method).withSearch(false)).logLikelihood();
    }

    /** With the error of every observation set. */
    static FitQuestion withError(FitQuestion question, double error) {
        return question.withObservations(question.observations().stream()
                .map(one -> one.withError(error))
                .toList());
    }

    /** Counts at the times 0, 1, 2 and so on. */
    static CountSeries yearly(String species, double... counts) {
        return CountSeries.of(
                species, IntStream.range(0, counts.length).asDoubleStream().toArray(), counts);
    }

    /** Yearly counts of a Gompertz population about K = 100, with lognormal errors. */
    static CountSeries gompertz(int years, double r, double sigma, double error, long seed) {
        Random random = new Random(seed);
        double x = 0;
        double[] counts = new double[years];
        for (int i = 0; i < years; i++) {
            counts[i] = 100 * Math.exp(x + error * random.nextGaussian());
            x = x * Math.exp(-r) + sigma * Math.sqrt(-Math.expm1(-2 * r) / (2 * r)) * random.nextGaussian();
        }
        return yearly("N", counts);
    }

    static CountSeries joined(CountSeries first, CountSeries second) {
        Map<String, List<Double>> counts = new HashMap<>(first.counts());
        counts.putAll(second.counts());
        return new CountSeries("", first.stamps(), first.times(), counts, Map.of());
    }

    static List<String> warnings(FitResult fit, FitWarning.Kind kind) {
        return fit.warnings().stream()
                .filter(warning -> warning.kind() == kind)
                .map(FitWarning::text)
                .toList();
    }
}
