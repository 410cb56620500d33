package brink.analysis.extinction;

import static org.assertj.core.api.Assertions.assertThat;

import brink.base.NotApplicableException;
import brink.base.Progress;
import brink.base.UncertainValue;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The manual's study of how often splitting's intervals hold the exact answer. It prints the manual's table. */
@Tag("exhaustive")
class SplittingCoverageTest {
    private static final int SEEDS = 20;

    private static final class Tally {
        int given;
        int held;

        void add(UncertainValue found, UncertainValue exact) {
            if (found.error() > 0) {
                given++;
                held += found.widenedBy(exact.error()).covers(exact.value()) ? 1 : 0;
            }
        }

        @Override
        public String toString() {
            return held + " of " + given;
        }
    }

    private final Tally all = new Tally();

    @Test
    void intervalsHoldTheExactAnswer() {
        study("Logistic", SplittingModels.LOGISTIC, 100, 0.2);
        study("Catastrophes", SplittingModels.CATASTROPHES, 100, 0.2);
        study("Competitors", SplittingModels.COMPETITORS, 100, 0.5);
        study("Predator and prey", SplittingModels.PREDATOR, 100, 0.5);
        study("Stages", SplittingModels.STAGES, 100, 0.35);
        study("Below an Allee threshold", SplittingModels.ALLEE.replace("K = 35", "K = 16"), 5, 1);
        System.out.println("All: " + all);
        assertThat(all.given).isGreaterThan(13 * SEEDS);
        assertThat((double) all.held / all.given).isBetween(0.91, 0.99);
    }

    private void study(String name, String model, double horizon, double seconds) {
        Question question = SplittingModels.question(model).withTimes(List.of(horizon));
        Estimate exact = Method.EXACT.estimate(question, Effort.QUICK, Progress.NONE);
        Tally times = new Tally();
        Tally risks = new Tally();
        Tally firsts = new Tally();
        double misses = 0;
        double margins = 0;
        for (int seed = 1; seed <= SEEDS; seed++) {
            Estimate found;
            try {
                found = Method.SPLITTING.estimate(
                        question, SplittingModels.effort(seconds).withSeed(seed), Progress.silent(1));
            } catch (NotApplicableException refused) {
                continue;
            }
            times.add(found.logTime(), exact.logTime());
            risks.add(found.riskBy(horizon), exact.riskBy(horizon));
            firsts.add(found.losses().get(0).chance(), exact.losses().get(0).chance());
            if (found.logTime().isKnown()) {
                misses += found.logMean() - exact.logMean();
                margins += found.logTime().error();
            }
        }
        for (Tally tally : List.of(times, risks, firsts)) {
            all.given += tally.given;
            all.held += tally.held;
        }
        System.out.printf(
                Locale.ROOT,
                "| %s | %.2f | %.2f | %+.3f | %s | %s | %s |%n",
                name,
                exact.logMean(),
                margins / times.given,
                misses / times.given,
                times,
                risks,
                firsts);
        assertThat(Math.abs(misses)).as("the bias for %s", name).isLessThan(0.4 * margins);
    }
}
