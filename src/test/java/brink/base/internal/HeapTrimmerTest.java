package brink.base.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class HeapTrimmerTest {
    private static final long MEGABYTE = 1_000_000;

    private final HeapTrimmer trimmer = new HeapTrimmer();

    @Test
    void garbageNeverGrowsFarBeyondWhatIsLive() {
        long used = 100;
        for (int look = 0; look < 1000; look++) {
            used = trimmer.isDue(used * MEGABYTE) ? 100 : used + 20;
            assertThat(used).isLessThan(260);
        }
    }

    @Test
    void aSolveThatKeepsAllItMakesIsSeldomCollected() {
        assertThat(LongStream.range(1, 400).filter(look -> trimmer.isDue(20 * look * MEGABYTE)))
                .hasSizeBetween(5, 12);
    }

    @Test
    void anIdleProgramIsCollectedOnce() {
        long used = 90;
        int collections = 0;
        for (int look = 0; look < 1000; look++) {
            if (trimmer.isDue(used * MEGABYTE)) {
                collections++;
                used -= 10;
            }
        }
        assertThat(collections).isOne();
    }
}
