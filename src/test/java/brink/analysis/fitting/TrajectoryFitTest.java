package brink.analysis.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import brink.Models;
import brink.Watcher;
import brink.analysis.Monitor;
import brink.analysis.fit.CountSeries;
import brink.analysis.fit.FirstCount;
import brink.analysis.fit.FitMethod;
import brink.analysis.fit.FitQuestion;
import brink.analysis.fit.FitResult;
import brink.analysis.fit.FitWarning;
import brink.analysis.fit.Observation;
import brink.analysis.fit.ObservationLaw;
import brink.analysis.simulation.MeanField;
import brink.analysis.simulation.Run;
import brink.base.BrinkException;
import brink.base.Progress;
import brink.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrajectoryFitTest {
    private static final Model LOGISTIC = Models.of("""
            [parameters]
            r = 0.5
            K = 100
            p = 0.5
            unused = 1
            [species]
            N = 20
            [drift]
            N = "r*N*(1 - N/K)"
            """);

    private static CountSeries logistic(double r, double k, double start, double error, double gap) {
        Random random = new Random(3);
        double[] times = IntStream.range(0, 25).mapToDouble(i -> gap * i).toArray();
        return CountSeries.of(
                "N",
                times,
                Arrays.stream(times)
                        .map(t ->
                                k / (1 + (k / start - 1) * Math.exp(-r * t)) * Math.exp(error * random.nextGaussian()))
                        .toArray());
    }

    private static FitQuestion question(CountSeries series, FirstCount first, String... free) {
        return FitQuestion.of(LOGISTIC, series, ObservationLaw.LOGNORMAL, first, free);
    }

    @ParameterizedTest
    @CsvSource({"0.6, 500, 1", "0.004, 3e5, 200", "40, 30, 0.01"})
    @Tag("exhaustive")
    void aPoorFirstGuessDoesNotMatter(double r, double k, double gap) {
        FitResult fit = Fits.run(question(logistic(r, k, 3, 0.02, gap), FirstCount.ESTIMATE, "r", "K"));
        assertThat(fit.method()).isEqualTo(FitMethod.TRAJECTORY);
        assertThat(fit.estimate("r").estimate()).isCloseTo(r, withinPercentage(3));
        assertThat(fit.estimate("K").estimate()).isCloseTo(k, withinPercentage(3));
        assertThat(fit.estimate("start_N").estimate()).isCloseTo(3, withinPercentage(5));
        assertThat(fit.warnings()).isEmpty();
    }

    @Test
    void theLikelihoodHasEveryConstantAndAKnownStartIsNotScored() {
        CountSeries series = logistic(0.5, 100, 20, 0, 1);
        double expected = IntStream.range(1, 25)
                .mapToDouble(i -> -Math.log(0.1 * Math.sqrt(2 * Math.PI) * series.count("N", i)))
                .sum();
        assertThat(Fits.logLikelihood(Fits.withError(question(series, FirstCount.KNOWN), 0.1), FitMethod.AUTO)
                        .value())
                .isCloseTo(expected, within(1e-8));
    }

    @Test
    void cyclesAreFoundFromTheWrongPeriodWithOnlyThePreyCounted() {
        Model truth = Models.of("""
                [parameters]
                a = 1.1
                m = 0.9
                [species]
                X = 60
                Y = 10
                [drift]
                X = "X*(a - 0.05*Y)"
                Y = "Y*(0.02*X - m)"
                """);
        Run run = MeanField.start(truth);
        Random random = new Random(1);
        double[] counts = new double[40];
        for (int i = 0; i < counts.length; i++) {
            run.advance(i, Progress.NONE);
            counts[i] = run.count(0) * Math.exp(0.1 * random.nextGaussian());
        }
        FitResult fit = Fits.run(FitQuestion.of(
                truth.with("a", 0.3).with("m", 0.3),
                Fits.yearly("X", counts),
                ObservationLaw.LOGNORMAL,
                FirstCount.KNOWN,
                "a",
                "m"));
        assertThat(fit.estimate("a").estimate()).isCloseTo(1.1, withinPercentage(5));
        assertThat(fit.estimate("m").estimate()).isCloseTo(0.9, withinPercentage(5));
    }

    @Test
    @Tag("exhaustive")
    void aCullIsFitted() {
        Model model = Models.of("""
                [parameters]
                r = 0.3
                kept = 0.8
                [species]
                N = 10
                [drift]
                N = "r*N"
                [[interventions]]
                at = 4.5
                set = { N = "kept*N" }
                """);
        double[] counts = IntStream.range(0, 10)
                .mapToDouble(t -> 10 * Math.exp(0.2 * t + 0.001 * Math.sin(5 * t)) * (t > 4 ? 0.4 : 1))
                .toArray();
        FitResult fit = Fits.run(FitQuestion.of(
                model, Fits.yearly("N", counts), ObservationLaw.LOGNORMAL, FirstCount.KNOWN, "r", "kept"));
        assertThat(fit.estimate("r").estimate()).isCloseTo(0.2, withinPercentage(1));
        assertThat(fit.estimate("kept").estimate()).isCloseTo(0.4, withinPercentage(1));
    }

    @Test
    void aDetectionRateIsFoundFromAKnownStartAndConfoundedWithoutOne() {
        List<Observation> share = List.of(new Observation("N", "p*N", ObservationLaw.LOGNORMAL, null));
        CountSeries series = logistic(0.5, 150, 6, 0.03, 1);
        FitResult known =
                Fits.run(question(series, FirstCount.KNOWN, "r", "K", "p").withObservations(share));
        assertThat(known.estimate("p").estimate()).isCloseTo(0.3, withinPercentage(8));
        FitResult open =
                Fits.run(question(series, FirstCount.ESTIMATE, "r", "K", "p").withObservations(share));
        assertThat(String.join(" ", Fits.warnings(open, FitWarning.Kind.CONFOUNDED)))
                .contains("K from p");
    }

    @Test
    void anOutlierAndAWrongShapeAreNamed() {
        double[] counts = logistic(0.5, 100, 20, 0.03, 1).counts().getOrDefault("N", List.of()).stream()
                .mapToDouble(x -> x)
                .toArray();
        double[] slipped = counts.clone();
        slipped[17] /= 10;
        assertThat(Fits.warnings(
                        Fits.run(question(Fits.yearly("N", slipped), FirstCount.KNOWN, "r", "K")),
                        FitWarning.Kind.RESIDUALS))
                .anyMatch(text -> text.contains("count of N at 17"));
        Arrays.setAll(counts, i -> counts[i] * Math.exp(0.4 * Math.sin(i / 2.0)));
        assertThat(Fits.warnings(
                        Fits.run(question(Fits.yearly("N", counts), FirstCount.KNOWN, "r", "K")),
                        FitWarning.Kind.RESIDUALS))
                .anyMatch(text -> text.contains("runs"));
    }

    @Test
    void anEstimateWithoutBoundIsNamed() {
        double[] counts = IntStream.range(0, 12)
                .mapToDouble(t -> 20 * Math.exp(0.1 * t + 0.002 * t * t + 0.03 * Math.sin(9 * t)))
                .toArray();
        FitResult fit = Fits.run(question(Fits.yearly("N", counts), FirstCount.KNOWN, "r", "K"));
        assertThat(fit.estimate("K").high()).isInfinite();
        assertThat(fit.estimate("K").low()).isBetween(100.0, 1e5);
        assertThat(Fits.warnings(fit, FitWarning.Kind.AT_BOUND))
                .singleElement()
                .asString()
                .contains("K");
    }

    @Test
    void threadsChangeNothingAndCancellingStops() {
        FitAnalysis analysis = new FitAnalysis(question(logistic(0.6, 500, 3, 0.1, 1), FirstCount.ESTIMATE, "r", "K"));
        assertThat(analysis.run(Monitor.of(Progress.silent(1))))
                .isEqualTo(analysis.run(Monitor.of(Progress.silent(3))));
        assertThatThrownBy(() -> analysis.run(Monitor.of(Watcher.cancellingAt(1500))))
                .isInstanceOf(CancellationException.class);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "20 30 41|LOGNORMAL|r,K|too few counts: 2 can be scored, for 3 unknowns",
                "20 20 20 20 20 20|LOGNORMAL|r|constant: every count of N is 20",
                "20 30 0 50 60 70|LOGNORMAL|r|at 2 is 0, and lognormal errors never give a zero. Use Poisson",
                "20 30 40.5 50 60|POISSON|r|at 2 is 40.5, a fraction",
                "20 30 40 50 60|POISSON|r,unused|unused has no effect",
                "20 30 40 50 60|POISSON|r,r|freed twice",
                "20 30 40 50 60|POISSON|k|no parameter \"k\"",
                "20 30 40 50 60|EXACT|r|Allow for counting error"
            })
    void badInputIsNamed(String counts, ObservationLaw law, String free, String words) {
        CountSeries series = Fits.yearly(
                "N",
                Stream.of(counts.split(" ", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray());
        assertThatThrownBy(() -> Fits.run(FitQuestion.of(LOGISTIC, series, law, FirstCount.KNOWN, free.split(",", -1))))
                .isInstanceOf(BrinkException.class)
                .hasMessageContaining(words);
    }

    @Test
    void aParameterOfAnUncountedBystanderHasNoEffect() {
        Model model = Models.of("""
                [parameters]
                r = 0.1
                s = 0.2
                [species]
                N = 20
                M = 5
                [drift]
                N = "r*N"
                M = "s*N - M"
                """);
        FitQuestion question = FitQuestion.of(
                model, Fits.yearly("N", 20, 25, 26, 33, 35), ObservationLaw.POISSON, FirstCount.KNOWN, "r", "s");
        assertThatThrownBy(() -> Fits.run(question)).hasMessageStartingWith("s has no effect");
    }
}
