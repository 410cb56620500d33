package brink.analysis.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import brink.analysis.simulation.internal.run.CounterRandom;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.junit.jupiter.api.Test;

/** Each χ² test has a false-alarm rate of 1e-4. */
class CounterRandomTest {
    private static final double ALARM = 1e-4;

    @Test
    void isSplitMix64() {
        CounterRandom stream = new CounterRandom(7, 3);
        SplitMix64 reference = new SplitMix64(stream.counter);
        assertThat(LongStream.generate(stream::nextLong).limit(100).toArray())
                .containsExactly(
                        LongStream.generate(reference::nextLong).limit(100).toArray());
    }

    @Test
    void waitsAreExponentialFarIntoTheTail() {
        CounterRandom stream = new CounterRandom(1, 0);
        long[] observed = new long[600];
        double[] expected = new double[observed.length];
        Arrays.setAll(expected, k -> Math.exp(-k / 50.0) - (k == 599 ? 0 : Math.exp(-(k + 1) / 50.0)));
        for (int k = 0; k < 50_000_000; k++) {
            observed[Math.min(599, (int) (50 * stream.exponential()))]++;
        }
        assertThat(new ChiSquareTest().chiSquareTest(expected, observed)).isGreaterThan(ALARM);
    }

    @Test
    void theChoiceOfEventIsIndependentOfTheWait() {
        CounterRandom stream = new CounterRandom(1, 0);
        long[] observed = new long[128 * 128];
        for (int k = 0; k < 10_000_000; k++) {
            int wait = (int) (-128 * Math.expm1(-stream.exponential()));
            observed[128 * wait + (int) (128 * CounterRandom.companionAt(stream.counter))]++;
        }
        double[] even = new double[observed.length];
        Arrays.fill(even, 1);
        assertThat(new ChiSquareTest().chiSquareTest(even, observed)).isGreaterThan(ALARM);
    }

    @Test
    void everyWayOfDrawingAPairGivesTheSameBits() {
        int streams = 20_000;
        long[] counters = LongStream.generate(new CounterRandom(3, 0)::nextLong)
                .limit(streams)
                .toArray();
        long[] bits = new long[streams];
        double[] waits = new double[streams];
        double[] scales = new double[streams];
        double[] picks = new double[streams];
        CounterRandom.advanceAll(streams, counters, bits);
        CounterRandom.splitAll(streams, bits, waits, scales, picks);
        assertThat(scales).as("the rare case").contains(1);
        for (int i = 0; i < streams; i++) {
            assertThat(waits[i] * scales[i]).isEqualTo(CounterRandom.exponentialAt(counters[i]));
            assertThat(CounterRandom.companionAt(counters[i]))
                    .isEqualTo(picks[i] * 0x1p-53)
                    .isEqualTo(CounterRandom.promptCompanionAt(counters[i]));
        }
    }

    @Test
    void neighbouringReplicatesAndSeedsAreIndependent() {
        long[][] byReplicate = new long[16][16];
        long[][] bySeed = new long[16][16];
        for (int k = 0; k < 200_000; k += 2) {
            byReplicate[cell(1, k)][cell(1, k + 1)]++;
            bySeed[cell(k, 1)][cell(k + 1, 0)]++;
        }
        assertThat(new ChiSquareTest().chiSquareTest(byReplicate)).isGreaterThan(ALARM);
        assertThat(new ChiSquareTest().chiSquareTest(bySeed)).isGreaterThan(ALARM);
    }

    private static int cell(long seed, long replicate) {
        return (int) (16 * new CounterRandom(seed, replicate).uniform());
    }
}
