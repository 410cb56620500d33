package brink.analysis.extinction.internal.splitting;

import static org.assertj.core.api.Assertions.assertThat;

import brink.analysis.Monitor;
import brink.base.Progress;
import brink.io.toml.TomlReader;
import brink.model.Model;
import java.util.List;
import org.junit.jupiter.api.Test;

class LossPathSearchTest {
    @Test
    void pathsLeadFromOrdinaryCountsToTheLoss() {
        Model model = TomlReader.read("""
                format = 1
                species = { N = 60 }
                events = [{ change = { N = 1 }, rate = "2*N" }, { change = { N = -1 }, rate = "N + N^2/60" }]
                """).model();
        List<LossPath> paths = new LossPathSearch(model, List.of(5.0), 10, new SplittingEffort(0.1, 0.1, 0.3, 1, true))
                .run(Monitor.of(Progress.NONE));
        assertThat(paths).hasSizeGreaterThanOrEqualTo(8).allSatisfy(path -> {
            assertThat(path.times()).isSorted().endsWith(0);
            assertThat(path.counts(0)).endsWith(5).containsOnlyOnce(5);
            assertThat(path.counts(0)[0]).isGreaterThan(25);
        });
    }
}
