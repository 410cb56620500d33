package brink.analysis.extinction.internal.splitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import brink.analysis.extinction.internal.LossRule;
import brink.analysis.simulation.Method;
import brink.base.NotApplicableException;
import brink.base.Progress;
import brink.base.UncertainValue;
import brink.io.toml.TomlReader;
import brink.model.Model;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class RareLossesTest {
    /** Six populations that ignore one another, each with an exact ln T of 14.40 when alone. */
    private static final Model SIX = TomlReader.read("""
            format = 2
            species = { N = 50 }
            patches = { count = 6 }
            events = [{ change = { N = 1 }, rate = "2*N" }, { change = { N = -1 }, rate = "N + N^2/50" }]
            """).model();

    private static UncertainValue logTime(SplittingEffort effort) {
        LossRule anyEmpty = LossRule.atLevels(SIX, new double[6]);
        return new RareLosses(anyEmpty, Method.EXACT, effort, Progress.NONE)
                .mean(new double[0], Progress.NONE)
                .logTime();
    }

    @Test
    @Tag("exhaustive")
    void goesBeyondTheUsualWorkOnlyIfItMay() {
        SplittingEffort usual = SplittingEffort.ofEvents(5e6, 0.06, 1);
        assertThatThrownBy(() -> logTime(usual)).isInstanceOf(NotApplicableException.class);
        UncertainValue found = logTime(usual.extendingTo(1e9));
        assertThat(found.error()).isLessThan(ReplicateSample.WIDEST);
        assertThat(found.value()).isCloseTo(14.40 - Math.log(6), within(1.5 * found.error()));
    }
}
