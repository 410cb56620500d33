package brink.analysis.simulation;

import brink.analysis.simulation.internal.run.CounterRandom;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The random numbers of one replicate.
 *
 * @deprecated It was public only for generated code, which no longer uses it.
 */
@Deprecated
public final class RandomStream implements UniformRandomProvider {
    private final CounterRandom random;

    RandomStream(long seed, long replicate) {
        random = new CounterRandom(seed, replicate);
    }

    public static double uniformAt(long counter) {
        return CounterRandom.uniformAt(counter);
    }

    public static double exponentialAt(long counter) {
        return CounterRandom.exponentialAt(counter);
    }

    public static double companionAt(long counter) {
        return CounterRandom.companionAt(counter);
    }

    public static double promptCompanionAt(long counter) {
        return CounterRandom.promptCompanionAt(counter);
    }

    @Override
    public long nextLong() {
        return random.nextLong();
    }
}
