package brink.analysis.fitting;

import static org.assertj.core.api.Assertions.assertThat;

import brink.analysis.fit.FitMethod;
import java.util.List;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A small version of the manual's study, which {@code -Dcoverage.sets=200} gives in full. Intervals that cover 95% fail a
 * comparison about once in 1000 seeds.
 */
class CoverageStudyTest {
    private static final int ASKED = Integer.getInteger("coverage.sets", 0);

    static List<CoverageStudy> studies() {
        return CoverageStudy.ALL;
    }

    @Test
    @Tag("exhaustive")
    void intervalsOfATrendCoverTheTruth() {
        check(CoverageStudy.ALL.get(1), 100);
    }

    @Tag("exhaustive")
    @ParameterizedTest
    @MethodSource("studies")
    void intervalsCoverTheTruth(CoverageStudy study) {
        int sets = ASKED > 0 ? ASKED : 20;
        boolean costly = study.method() == FitMethod.PARTICLE || study.method() == FitMethod.EXACT;
        CoverageStudy.Outcome outcome = check(study, costly ? Math.max(1, sets / 5) : sets);
        if (ASKED > 0) {
            System.out.println(study + ": " + outcome);
        }
    }

    private static CoverageStudy.Outcome check(CoverageStudy study, int sets) {
        CoverageStudy.Outcome outcome = study.run(sets);
        double least = (new BinomialDistribution(null, sets, 0.95).inverseCumulativeProbability(0.001) - 0.5) / sets;
        assertThat(outcome.refused()).isZero();
        assertThat(outcome.covered())
                .allSatisfy((name, share) -> assertThat(share).as(name).isGreaterThan(least));
        if (sets >= 100) {
            assertThat(outcome.mean()).isLessThan(0.995);
        }
        return outcome;
    }
}
