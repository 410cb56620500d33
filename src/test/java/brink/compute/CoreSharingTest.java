package brink.compute;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class CoreSharingTest {
    @Property(tries = 100, seed = "1")
    void everyCoreIsUsedAndEveryJobHasAnEqualShare(
            @ForAll @IntRange(min = 1, max = 8) int cores,
            @ForAll @IntRange(min = 1, max = 12) int count,
            @ForAll int firstTurn) {
        CoreSharing turns = new CoreSharing(cores);
        List<Integer> jobs = IntStream.range(0, count).boxed().toList();
        jobs.forEach(turns::join);
        List<Long> round =
                LongStream.range(firstTurn, (long) firstTurn + count).boxed().toList();
        int atOnce = Math.min(cores, count);
        for (long turn : round) {
            assertThat(jobs).filteredOn(job -> turns.mayRun(job, turn)).hasSize(atOnce);
        }
        for (Integer job : jobs) {
            assertThat(round).filteredOn(turn -> turns.mayRun(job, turn)).hasSize(atOnce);
        }
    }

    @Test
    void theLastJobGetsEveryCore() {
        CoreSharing turns = new CoreSharing(2);
        List.of("exact", "diffusion", "simulation").forEach(turns::join);
        assertThat(turns.threads()).isOne();
        List.of("exact", "diffusion").forEach(turns::leave);
        assertThat(turns.threads()).isEqualTo(2);
        assertThat(turns.sitOut("simulation")).isFalse();
    }
}
