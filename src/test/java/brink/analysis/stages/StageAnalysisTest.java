package brink.analysis.stages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import brink.Models;
import brink.analysis.Monitor;
import brink.base.NotApplicableException;
import brink.base.Progress;
import brink.base.UncertainValue;
import brink.model.Model;
import org.junit.jupiter.api.Test;

class StageAnalysisTest {
    private static Model twoStages(String births, String more) {
        return Models.of(
                "[parameters]\nf = 1.5\n[species]\nJ = 20\nA = 30\n[[matrix.years]]\nsurvival = [[0, 0], [0.4, 0.7]]\n"
                        + "births = [[0, '" + births + "'], [0, 0]]\n" + more);
    }

    private static StageDemography demography(StageAnalysis analysis) {
        return analysis.run(Monitor.of(Progress.NONE));
    }

    private static UncertainValue growthRate(String model) {
        return new StochasticGrowth(StageAnalysis.of(Models.of(model))).run(Monitor.of(Progress.NONE));
    }

    @Test
    void densityDependenceIsTakenWhereItSays() {
        Model model = twoStages("f*max(0, 1 - (J + A)/100)", "");
        StageDemography rare = demography(StageAnalysis.of(model));
        assertThat(rare.growth().lambda()).isCloseTo(1.2, within(1e-13));
        assertThat(rare.basis()).isEqualTo("at low density");
        assertThat(demography(new StageAnalysis(model, Crowding.START)).growth().lambda())
                .isCloseTo(1, within(1e-13));
        StageDemography allee = demography(StageAnalysis.of(twoStages("2*f*A/(A + 30)", "")));
        assertThat(allee.growth().lambda()).isCloseTo(1.2, within(1e-13));
        assertThat(allee.basis()).isEqualTo("at the starting counts");
    }

    @Test
    void theBestPatchIsDescribed() {
        StageDemography found = demography(
                StageAnalysis.of(twoStages("f", "[patches]\nnames = ['a', 'b']\nvalues = { f = [0.75, 1.5] }")));
        assertThat(found.patchLambdas()).containsExactly(new double[] {1, 1.2}, within(1e-13));
        assertThat(found.basis()).isEqualTo("in the best patch, b");
    }

    /** With only ages 0 and 1, both cohorts grow by √(0.5 f) a year, f being the geometric mean. */
    @Test
    void randomYearsOfABiennialHaveTheirClosedForm() {
        UncertainValue rate = growthRate("""
                [species]
                J = 1
                A = 1
                [[matrix.years]]
                weight = 3
                survival = [[0, 0], [0.5, 0]]
                births = [[0, 4], [0, 0]]
                [[matrix.years]]
                survival = [[0, 0], [0.5, 0]]
                births = [[0, 1], [0, 0]]
                """);
        assertThat(rate.covers((Math.log(0.5) + 0.75 * Math.log(4)) / 2))
                .as(rate.toString())
                .isTrue();
        assertThat(rate.error()).isLessThan(1e-3);
    }

    @Test
    void cohortsThatBarelyMixWidenTheError() {
        String year = "[[matrix.years]]\nsurvival = [[0, 0], [0.5, 1e-200]]\nbirths = [[0, %d], [0, 0]]\n";
        UncertainValue rate = growthRate("[species]\nJ = 1\nA = 1\n" + year.formatted(4) + year.formatted(1));
        assertThat(rate.covers(0)).as(rate.toString()).isTrue();
    }

    /** ln(growth) is normal with mean ln 1.1, plus the product of two drivers, whose mean is their covariance. */
    @Test
    void drawsAndCorrelatedDriversAreSampled() {
        UncertainValue rate = growthRate("""
                [species]
                N = 1
                [environment]
                a = { mean = 0, sd = 0.5, memory = 2 }
                b = { mean = 0, sd = 0.4, memory = 1, correlation = { a = -0.5 } }
                [matrix]
                individuals = false
                [[matrix.years]]
                projection = [['lognormal(1.1, 0.3)*exp(a*b)']]
                """);
        assertThat(rate.covers(Math.log(1.1) - 0.1)).as(rate.toString()).isTrue();
        assertThat(rate.error()).isLessThan(3e-3);
    }

    /** The first stage has the larger mean growth, and the second the larger stochastic growth. */
    @Test
    void separateStagesGiveTheGreaterRate() {
        String start =
                "[species]\nX = 1\nY = 1\n[matrix]\nindividuals = false\n[[matrix.years]]\nprojection = [[4, 0], [1, 1.1]]\n[[matrix.years]]\n";
        assertThat(growthRate(start + "projection = [[0.1, 0], [1, 1.1]]").value())
                .isCloseTo(Math.log(1.1), within(1e-11));
        assertThat(growthRate(start + "projection = [[0, 0], [1, 0]]").value()).isEqualTo(Double.NEGATIVE_INFINITY);
    }

    /** With r = 0.5, a parent has spent 1/(r + 0.5 + 0.5) as a juvenile and 1/(r + 0.5) as an adult. */
    @Test
    void eventsHaveAGenerationTime() {
        Model model = Models.of("""
                [species]
                J = 10
                A = 10
                [[events]]
                change = { J = 2 }
                rate = '1.5*A*(1 - A/100)'
                [[events]]
                change = { J = -1, A = 1 }
                rate = '0.5*J'
                [[events]]
                change = { J = -1 }
                rate = '0.5*J + 0.01*J*A'
                [[events]]
                change = { A = -1 }
                rate = '0.5*A'
                """);
        assertThat(GenerationTime.of(model).value()).isCloseTo(1 / 1.5 + 1, within(1e-12));
        assertThat(GenerationTime.of(twoStages("f", "")).value()).isCloseTo(3.4, within(1e-12));
        assertThatThrownBy(() -> GenerationTime.of(Models.of("[species]\nN = 1\n[drift]\nN = 'N'")))
                .isInstanceOf(NotApplicableException.class);
    }
}
