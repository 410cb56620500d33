package brink.analysis.simulation.internal.run;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The random numbers of one replicate: SplitMix64 (Steele, Lea and Flood), with exponential variates by Marsaglia and
 * Tsang's ziggurat. Commons RNG has both, but hides their state. Here each variate is a pure function of a counter, so
 * a generated loop can keep many streams in an array, and can look at a waiting time without using it up.
 */
public final class CounterRandom implements UniformRandomProvider {
    /** What the counter gains with each variate. */
    public static final long STRIDE = 0x9e3779b97f4a7c15L;

    private static final long INVERSE_STRIDE = 0xf1de83e19937733dL;
    /** From Steele and Vigna, "Computationally easy, spectrally good multipliers". */
    private static final long MULTIPLIER = 0xf1357aea2e62a9c5L;

    private static final long HALF = Double.doubleToLongBits(0.5);

    private static final int LAYERS = 1024;
    /** Where the tail begins, such that the layers have equal areas and the last one ends at the mode. */
    private static final double TAIL = 9.256164544265545;

    private static final double[] EDGES = edges();
    private static final double[] HEIGHTS = byLayer(LAYERS + 1, layer -> StrictMath.exp(-EDGES[layer]));
    /** What turns a variate's top 53 bits into a point of its layer. */
    private static final double[] SCALES = byLayer(LAYERS, layer -> EDGES[layer] * 0x1p-53);
    /** The least such bits whose point may lie outside the curve. */
    private static final long[] OVERHANGS =
            IntStream.range(0, LAYERS).mapToLong(CounterRandom::firstOverhang).toArray();

    public long counter;

    /** Where the counter began, from which side streams are derived. */
    private long origin;

    public CounterRandom(long seed, long replicate) {
        counter = mix(mix(seed + STRIDE) + replicate * STRIDE);
        origin = counter;
    }

    /** The stream of the same replicate for one named purpose. It does not depend on how far this one has gone. */
    public CounterRandom named(String purpose) {
        long key = 0;
        for (int k = 0; k < purpose.length(); k++) {
            key = mix(key + STRIDE) + purpose.charAt(k);
        }
        return new CounterRandom(origin, mix(key + STRIDE));
    }

    public CounterRandom copy() {
        CounterRandom twin = new CounterRandom(0, 0);
        twin.become(this);
        return twin;
    }

    /** Goes on from where another stream stands. */
    public void become(CounterRandom other) {
        counter = other.counter;
        origin = other.origin;
    }

    /** The 64 random bits at a counter. */
    public static long bitsAt(long counter) {
        return mix(counter);
    }

    /** The variate in [0, 1) at a counter. */
    public static double uniformAt(long counter) {
        return unit(mix(counter));
    }

    /** The exponential variate of mean 1 at a counter. */
    public static double exponentialAt(long counter) {
        long bits = mix(counter);
        int layer = (int) bits & (LAYERS - 1);
        return bits >>> 11 < OVERHANGS[layer] ? (bits >>> 11) * SCALES[layer] : overhang(bits);
    }

    /**
     * A variate in [0, 1) to go with the exponential one at the same counter, for the price of one multiplication. The
     * pair shares 64 bits, spread over the square as successive states of a congruential generator are.
     */
    public static double companionAt(long counter) {
        return unit(mix(counter) * MULTIPLIER);
    }

    /**
     * The very same variate, in more steps but with no conversion from a long. On x86, Java 17's conversion waits for
     * an unrelated result, which slows a run that has no others to overlap with.
     */
    public static double promptCompanionAt(long counter) {
        long bits = mix(counter) * MULTIPLIER;
        double upperHalf = Double.longBitsToDouble(HALF | ((bits << 1) >>> 12));
        return upperHalf - Double.longBitsToDouble((~bits >> 63) & HALF);
    }

    /** Moves many streams on by one variate, and gives its bits. This loop is vectorised. */
    public static void advanceAll(int streams, long[] counters, long[] bits) {
        for (int i = 0; i < streams; i++) {
            long counter = counters[i] + STRIDE;
            counters[i] = counter;
            bits[i] = mix(counter);
        }
    }

    /** Turns those bits into waits, their scales and picks, as a vector loop reads them. */
    public static void splitAll(int streams, long[] bits, double[] waits, double[] scales, double[] picks) {
        for (int i = splitCommon(0, streams, bits, waits, scales, picks);
                i < streams;
                i = splitCommon(i + 1, streams, bits, waits, scales, picks)) {
            waits[i] = overhang(bits[i]);
            scales[i] = 1;
        }
    }

    /** Stops at the first rare case and returns its index, since a call would keep the loop from being unrolled. */
    private static int splitCommon(int from, int to, long[] bits, double[] waits, double[] scales, double[] picks) {
        for (int i = from; i < to; i++) {
            long own = bits[i];
            int layer = (int) own & (LAYERS - 1);
            picks[i] = (double) ((own * MULTIPLIER) >>> 11);
            scales[i] = SCALES[layer];
            waits[i] = (double) (own >>> 11);
            if (own >>> 11 >= OVERHANGS[layer]) {
                return i;
            }
        }
        return to;
    }

    /** How many variates lie between two counters. */
    public static long distance(long from, long to) {
        return (to - from) * INVERSE_STRIDE;
    }

    @Override
    public long nextLong() {
        return mix(counter += STRIDE);
    }

    public double uniform() {
        return uniformAt(counter += STRIDE);
    }

    public double exponential() {
        return exponentialAt(counter += STRIDE);
    }

    /** The rare case, which takes its further variates from a side stream seeded by the first. */
    private static double overhang(long bits) {
        int layer = (int) bits & (LAYERS - 1);
        if (layer == 0) {
            return TAIL + exponentialAt(bits + STRIDE);
        }
        double x = (bits >>> 11) * SCALES[layer];
        double height = HEIGHTS[layer] + uniformAt(bits + STRIDE) * (HEIGHTS[layer + 1] - HEIGHTS[layer]);
        return height < StrictMath.exp(-x) ? x : exponentialAt(bits + STRIDE + STRIDE);
    }

    private static long mix(long counter) {
        long z = (counter ^ (counter >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }

    private static double unit(long bits) {
        return (bits >>> 11) * 0x1p-53;
    }

    private static long firstOverhang(int layer) {
        long top = Math.max(0, (long) (EDGES[layer + 1] / SCALES[layer]) - 4);
        while (top * SCALES[layer] < EDGES[layer + 1]) {
            top++;
        }
        return top;
    }

    private static double[] byLayer(int count, IntToDoubleFunction value) {
        return IntStream.range(0, count).mapToDouble(value).toArray();
    }

    private static double[] edges() {
        double[] edges = new double[LAYERS + 1];
        double area = (TAIL + 1) * StrictMath.exp(-TAIL);
        edges[0] = TAIL + 1;
        edges[1] = TAIL;
        for (int i = 2; i < LAYERS; i++) {
            edges[i] = -StrictMath.log(StrictMath.exp(-edges[i - 1]) + area / edges[i - 1]);
        }
        return edges;
    }
}
