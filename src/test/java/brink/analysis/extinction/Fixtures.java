package brink.analysis.extinction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import brink.Models;
import brink.analysis.phase.Threshold;
import brink.base.Progress;
import brink.base.UncertainValue;
import brink.model.Model;

/** Small models and short calls for the tests of this package. */
final class Fixtures {
    private Fixtures() {}

    /** From the species' lines, then pairs of a change and a rate. */
    static Model events(String species, String... changesAndRates) {
        StringBuilder toml = new StringBuilder("[species]\n" + species + "\n");
        for (int k = 0; k < changesAndRates.length; k += 2) {
            toml.append(
                    "[[events]]\nchange = { " + changesAndRates[k] + " }\nrate = \"" + changesAndRates[k + 1] + "\"\n");
        }
        return Models.of(toml.toString());
    }

    static Question ask(Model model) {
        return Question.of(model, Threshold.ZERO);
    }

    static Estimate exact(Question question) {
        return Method.EXACT.estimate(question, Effort.FULL, Progress.NONE);
    }

    static Estimate quick(Method method, Question question) {
        return method.estimate(question, Effort.QUICK, Progress.NONE);
    }

    static double mean(Estimate estimate) {
        return Math.exp(estimate.logTime().value());
    }

    static double first(Estimate estimate, int species) {
        return estimate.losses().get(species).chance().value();
    }

    static double risk(Estimate estimate, int index) {
        return estimate.risks().get(index).chance().value();
    }

    static Estimate simulated(Question question, int runs) {
        return Method.SIMULATION.estimate(question, Effort.QUICK.withRuns(runs), Progress.NONE);
    }

    /** Twice a 95% interval, which raises a false alarm about once in 10,000 comparisons. */
    static void assertAgrees(UncertainValue simulated, double expected) {
        assertThat(simulated.value()).isCloseTo(expected, within(2 * simulated.error()));
    }
}
