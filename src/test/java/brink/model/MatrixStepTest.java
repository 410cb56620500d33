package brink.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import brink.Models;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.junit.jupiter.api.Test;

class MatrixStepTest {
    private static final String STAGES = "[species]\nJ = 0\nA = 10\n";
    private static final String YEAR =
            "[[matrix.years]]\nsurvival = [[0, 0], [0.4, 0.7]]\nbirths = [[0, 0.8], [0, 0]]\n";

    private final UniformRandomProvider random = new XoRoShiRo128PlusPlus(0x9E3779B97F4A7C15L, 3);

    /** Iterating the generating function gives 0.259087. The limit is four standard errors. */
    @Test
    void individualsDieOutAsTheBranchingProcessDoes() {
        Model model = Models.of(STAGES + YEAR);
        int runs = 10_000;
        int gone = 0;
        for (int run = 0; run < runs; run++) {
            double[] state = after(model, 50);
            gone += state[0] + state[1] == 0 ? 1 : 0;
        }
        assertThat(gone / (double) runs).isCloseTo(0.259087, within(4 * Math.sqrt(0.26 * 0.74 / runs)));
    }

    @Test
    void realCountsFollowTheProductInEachPatch() {
        Model model = Models.of(
                STAGES + "[patches]\ncount = 2\nstart = { A = [10, 20] }\n[matrix]\nindividuals = false\n" + YEAR);
        assertThat(after(model, 2)).containsExactly(new double[] {5.6, 8.1, 11.2, 16.2}, within(1e-12));
    }

    @Test
    void yearsAreDrawnByWeightAndANamedDrawIsShared() {
        Model model = Models.of(
                "[species]\nJ = 1\nA = 1\n[matrix]\nindividuals = false\ndraw = { u = 'uniform(1, 2)' }\n"
                        + "[[matrix.years]]\nweight = 3\nprojection = [['u', 0], [0, 'u']]\n[[matrix.years]]\nprojection = [[0, 0], [0, 0]]");
        int good = 0;
        for (int run = 0; run < 4000; run++) {
            double[] state = after(model, 1);
            assertThat(state[0]).isEqualTo(state[1]);
            good += state[0] > 0 ? 1 : 0;
        }
        assertThat(good).isCloseTo(3000, within(110));
    }

    @Test
    void anEntryThatLeavesItsRangeDuringARunIsNamed() {
        assertThatThrownBy(() -> after(Models.of(STAGES + YEAR.replace("0.7", "'A/5'")), 1))
                .hasMessageContainingAll("at time 1", "one A survives add up to 2");
        assertThatThrownBy(() -> after(Models.of(STAGES + YEAR.replace("0.8", "'1 - A'")), 1))
                .hasMessageContaining("from A to J is negative");
    }

    private double[] after(Model model, int years) {
        double[] state = model.start();
        for (int t = 1; t <= years; t++) {
            model.equations().matrix().orElseThrow().apply(state, model.values(), t, random, random);
        }
        return state;
    }
}
