package brink.analysis.simulation;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * The random numbers of one replicate: SplitMix64 (Steele, Lea and Flood), with exponential variates by Marsaglia and
 * Tsang's ziggurat. Commons RNG has both, but hides their state. Here each variate is a pure function of a counter, so
 * a generated loop can keep many streams in an array, and can look at a waiting time without using it up. Public only
 * so that generated code can reach it.
 */
public final class RandomStream implements UniformRandomProvider {
    /** What the counter gains with each variate. */
    static final long STRIDE = 0x9e3779b97f4a7c15L;

    private static final long INVERSE_STRIDE = 0xf1de83e19937733dL;
    /** From Steele and Vigna, "Computationally easy, spectrally good multipliers". */
    private static final long MULTIPLIER = 0xf1357aea2e62a9c5L;

    private static final int LAYERS = 1024;
    /** Where the tail begins, such that the layers have equal areas and the last one ends at the mode. */
    private static final double TAIL = 9.256164544265545;

    private static final double[] EDGES = edges();

    long counter;

    RandomStream(long seed, long replicate) {
        counter = mix(mix(seed + STRIDE) + replicate * STRIDE);
    }

    /** The variate in [0, 1) at a counter. */
    public static double uniformAt(long counter) {
        return unit(mix(counter));
    }

    /** The exponential variate of mean 1 at a counter. */
    public static double exponentialAt(long counter) {
        long bits = mix(counter);
        int layer = (int) bits & (LAYERS - 1);
        double x = unit(bits) * EDGES[layer];
        return x < EDGES[layer + 1] ? x : overhang(bits, layer, x);
    }

    /**
     * A variate in [0, 1) to go with the exponential one at the same counter, for the price of one multiplication. The
     * pair shares 64 bits, spread over the square as successive states of a congruential generator are.
     */
    public static double companionAt(long counter) {
        return unit(mix(counter) * MULTIPLIER);
    }

    /** How many variates lie between two counters. */
    static long distance(long from, long to) {
        return (to - from) * INVERSE_STRIDE;
    }

    @Override
    public long nextLong() {
        return mix(counter += STRIDE);
    }

    double uniform() {
        return uniformAt(counter += STRIDE);
    }

    double exponential() {
        return exponentialAt(counter += STRIDE);
    }

    /** The rare case, which takes its further variates from a side stream seeded by the first. */
    private static double overhang(long bits, int layer, double x) {
        if (layer == 0) {
            return TAIL + exponentialAt(bits + STRIDE);
        }
        double low = StrictMath.exp(-EDGES[layer]);
        double height = low + uniformAt(bits + STRIDE) * (StrictMath.exp(-EDGES[layer + 1]) - low);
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
