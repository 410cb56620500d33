package brink.analysis.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import brink.Models;
import brink.analysis.fit.FirstCount;
import brink.analysis.fit.FitMethod;
import brink.analysis.fit.FitQuestion;
import brink.analysis.fit.FitResult;
import brink.analysis.fit.Observation;
import brink.analysis.fit.ObservationLaw;
import brink.base.InputException;
import brink.model.Model;
import java.util.List;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;

class MasterEquationFitTest {
    private static final Model DEATH = Models.of("""
            [parameters]
            d = 0.3
            [species]
            N = 40
            Dead = 0
            [[events]]
            change = { N = -1, Dead = 1 }
            rate = "d*N"
            """);

    private static double survivors(int before, int after, double rate) {
        return new BinomialDistribution(null, before, Math.exp(-rate)).logProbability(after);
    }

    @Test
    void deathsAreBinomialAndTheirRateIsFound() {
        FitResult fit = Fits.run(
                FitQuestion.of(DEATH, Fits.yearly("N", 40, 25, 19, 8), ObservationLaw.EXACT, FirstCount.KNOWN, "d"));
        double rate = -Math.log(52.0 / 84);
        assertThat(fit.method()).isEqualTo(FitMethod.EXACT);
        assertThat(fit.estimate("d").estimate()).isCloseTo(rate, within(1e-5));
        assertThat(fit.logLikelihood().value())
                .isCloseTo(survivors(40, 25, rate) + survivors(25, 19, rate) + survivors(19, 8, rate), within(1e-8));
        assertThat(fit.lastState()).containsExactly(8.0, 32.0);
    }

    @Test
    void aCountFarOutInTheTailKeepsItsDigits() {
        FitQuestion question = FitQuestion.of(DEATH, Fits.yearly("N", 200, 20), ObservationLaw.EXACT, FirstCount.KNOWN);
        assertThat(Fits.logLikelihood(question, FitMethod.EXACT).value())
                .isCloseTo(survivors(200, 20, 0.3), within(1e-6));
    }

    @Test
    void aSumOfTwoStagesFromTheStationaryLawIsPoisson() {
        Model stages = Models.of("""
                [species]
                J = 1
                A = 1
                [[events]]
                change = { J = 1 }
                rate = "4"
                [[events]]
                change = { J = -1, A = 1 }
                rate = "J"
                [[events]]
                change = { A = -1 }
                rate = "0.5*A"
                """);
        FitQuestion question = FitQuestion.of(
                        stages, Fits.yearly("total", 0), ObservationLaw.POISSON, FirstCount.STATIONARY)
                .withObservations(List.of(new Observation("total", "J + A", ObservationLaw.POISSON, null)));
        // The chance of seeing none is E exp(−N), for N Poisson with the mean 4 + 8.
        assertThat(Fits.logLikelihood(question, FitMethod.EXACT).value()).isCloseTo(12 * Math.expm1(-1), within(1e-5));
    }

    @Test
    void anImpossibleCensusIsNamed() {
        FitQuestion question =
                FitQuestion.of(DEATH, Fits.yearly("N", 40, 25, 27, 8), ObservationLaw.EXACT, FirstCount.KNOWN, "d");
        assertThatThrownBy(() -> Fits.run(question))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("census at 2, N = 27");
    }

    @Test
    void largeCountsGoToTheLinearNoiseApproximation() {
        FitResult fit = Fits.run(FitQuestion.of(
                DEATH, Fits.yearly("N", 4e6, 2.4e6, 1.441e6, 864_000), ObservationLaw.EXACT, FirstCount.KNOWN, "d"));
        assertThat(fit.method()).isEqualTo(FitMethod.GAUSSIAN);
        assertThat(fit.why()).contains("large");
        assertThat(fit.estimate("d").estimate()).isCloseTo(-Math.log(4.705 / 7.841), within(1e-5));
    }
}
