package brink.analysis.extinction;

import static brink.analysis.extinction.Fixtures.ask;
import static brink.analysis.extinction.Fixtures.assertAgrees;
import static brink.analysis.extinction.Fixtures.events;
import static brink.analysis.extinction.Fixtures.exact;
import static brink.analysis.extinction.Fixtures.quick;
import static brink.analysis.extinction.Fixtures.risk;
import static brink.analysis.extinction.Fixtures.simulated;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import brink.analysis.extinction.Estimate.Kind;
import brink.analysis.rays.Hamiltonian;
import brink.base.Progress;
import brink.base.UncertainValue;
import brink.model.Model;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An answer's error covers the truth, or the answer says that it does not. */
class HonestErrorsTest {
    private static final Model LITTERS = events("X = 2000", "X = 4", "0.5*X", "X = -1", "X + X^2/2000");

    @ParameterizedTest
    @ValueSource(strings = {"2.4", "2.4*(1 + 0.1*sin(2*pi*t))"})
    void rareRunsToTheUpperStateMakeTheMeanALowerBound(String birth) {
        Model model = events("N = 5", "N = 1", birth + "*N^2/100", "N = -1", "0.44*N + N^3/100^2");
        Estimate estimate = simulated(ask(model).withTimes(List.of(10.0)), 1000);
        assertThat(estimate.kind()).isEqualTo(Kind.AT_LEAST);
        assertThat(estimate.warnings()).singleElement().asString().contains("Rare runs", "e25");
        Estimate steady = exact(ask(events("N = 5", "N = 1", "2.4*N^2/100", "N = -1", "0.44*N + N^3/100^2"))
                .withTimes(List.of(10.0))
                .withMedian(true));
        assertAgrees(estimate.logMedian(), steady.logMedian().value());
        assertAgrees(estimate.riskBy(10), risk(steady, 0));
    }

    @Test
    void anUpperStateThatIsHarderToReachThanToLeaveDoesNot() {
        Question question = ask(events("N = 5", "N = 1", "2.05*N^2/1000", "N = -1", "N + N^3/1000^2"));
        Estimate estimate = simulated(question, 500);
        assertThat(estimate.kind()).isEqualTo(Kind.MEAN);
        assertAgrees(estimate.logTime(), exact(question).logMean());
    }

    @Test
    void theDiffusionKnowsWhenItIsOutsideItsRange() {
        Estimate estimate = quick(Method.DIFFUSION, ask(LITTERS));
        assertThat(estimate.logMean()).isCloseTo(212.24, within(0.01));
        assertThat(estimate.logTime().kind()).isEqualTo(UncertainValue.Kind.APPROXIMATION);
        assertThat(estimate.logTime().covers(255.08463)).isTrue();
        assertThat(estimate.corrected().logMean()).isCloseTo(255.08463, within(1.0));
        assertThat(estimate.warnings()).singleElement().asString().contains("outside its range");
    }

    @Test
    void soDoItsRays() {
        Estimate estimate = quick(Method.RAYS, ask(LITTERS));
        assertThat(estimate.corrected().logMean())
                .isCloseTo(
                        Method.RAYS
                                .estimate(ask(LITTERS), Effort.QUICK.withHamiltonian(Hamiltonian.JUMP), Progress.NONE)
                                .logMean(),
                        within(1e-9));
        assertThat(estimate.warnings()).hasSize(1);
    }

    @Test
    void aDiffusionThatCannotReachZeroProvesNothingOfIndividuals() {
        Question question = ask(events("N = 5", "N = 1", "N^2/2", "N = -1", "N^2"));
        assertThat(exact(question).kind()).isEqualTo(Kind.MEAN);
        assertThatThrownBy(() -> quick(Method.DIFFUSION, question)).hasMessageContaining("whole individuals");
    }

    @Test
    void theExactMethodBindsTheOthers() {
        Estimate certain = simulated(ask(events("X = 3", "X = -1", "X")), 50);
        assertThat(certain.boundBy(exact(ask(events("X = 9", "X = -2", "X")))).kind())
                .isEqualTo(Kind.NEVER);
        assertThat(certain.boundBy(exact(ask(events("X = 3", "X = 1", "2*X", "X = -1", "X"))))
                        .kind())
                .isEqualTo(Kind.AT_LEAST);
        assertThat(certain.boundBy(exact(ask(events("X = 3", "X = -1", "X"))))).isEqualTo(certain);
    }

    @ParameterizedTest
    @EnumSource(names = {"EXACT", "SIMULATION"})
    void theMedianOfPureDeath(Method method) {
        Estimate estimate = quick(method, ask(events("X = 10", "X = -1", "X")).withMedian(true));
        assertAgrees(estimate.logMedian(), Math.log(-Math.log(1 - Math.pow(0.5, 0.1))));
        assertThat(estimate.logMedian().error()).isLessThan(method == Method.EXACT ? 1e-5 : 0.05);
    }

    @Test
    void theMedianOfFellersDiffusion() {
        // P(lost by t) = exp(−4/(eᵗ − 1)).
        Estimate estimate = quick(
                Method.DIFFUSION,
                ask(events("X = 6", "X = 1", "X", "X = -1", "2*X")).withMedian(true));
        assertThat(Math.exp(estimate.logMedian().value())).isCloseTo(Math.log1p(4 / Math.log(2)), within(1e-3));
    }

    @Test
    void theMedianOfAVeryLongTime() {
        Estimate estimate = exact(ask(events("N = 5000", "N = 1", "2*N", "N = -1", "N + N^2/5000"))
                .withMedian(true));
        assertThat(estimate.logMedian().value()).isCloseTo(1530.92525645 + Math.log(Math.log(2)), within(1e-7));
    }
}
