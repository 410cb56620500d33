package brink.model.draw;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ChengBetaSampler;

/**
 * Exact draws whose arguments differ each time. Commons RNG's binomial sampler builds a table for each n and p, and its
 * Poisson sampler stops at a mean of 2³⁰. Here small counts are found by inversion, and large ones are first cut down
 * with order statistics, as in Devroye, <i>Non-Uniform Random Variate Generation</i>, chapter X.
 */
final class OneOffSamplers {
    /** The mean up to which a search from 0 is quicker than a cut. */
    private static final double SEARCHED_MEAN = 40;

    private OneOffSamplers() {}

    /** A fraction of an individual in n is one more trial with that fraction of the chance, which keeps the mean. */
    static double binomial(UniformRandomProvider random, double n, double p) {
        double whole = Math.floor(n);
        double extra = whole < n && random.nextDouble() < (n - whole) * p ? 1 : 0;
        return extra + wholeBinomial(random, whole, p);
    }

    static double poisson(UniformRandomProvider random, double mean) {
        if (mean > SEARCHED_MEAN) {
            double arrivals = Math.floor(mean);
            double time = gamma(random, arrivals);
            return time <= mean
                    ? arrivals + poisson(random, mean - time)
                    : wholeBinomial(random, arrivals - 1, mean / time);
        }
        double left = random.nextDouble();
        double chance = Math.exp(-mean);
        int count = 0;
        while (left > chance && chance > 0) {
            left -= chance;
            chance *= mean / ++count;
        }
        return chance > 0 ? count : poisson(random, mean);
    }

    static double gamma(UniformRandomProvider random, double shape) {
        return AhrensDieterMarsagliaTsangGammaSampler.of(random, shape, 1).sample();
    }

    static double beta(UniformRandomProvider random, double a, double b) {
        if (Math.min(a, b) < 1) {
            return ChengBetaSampler.of(random, a, b).sample();
        }
        double first = gamma(random, a);
        return first / (first + gamma(random, b));
    }

    private static double wholeBinomial(UniformRandomProvider random, double n, double p) {
        if (p > 0.5) {
            return n - wholeBinomial(random, n, 1 - p);
        }
        if (n * p > SEARCHED_MEAN) {
            // The trial of this rank, among n uniform numbers, lies close to p.
            double rank = Math.floor(n * p);
            double cut = beta(random, rank, n + 1 - rank);
            return cut <= p
                    ? rank + wholeBinomial(random, n - rank, (p - cut) / (1 - cut))
                    : wholeBinomial(random, rank - 1, p / cut);
        }
        double left = random.nextDouble();
        double odds = p / (1 - p);
        double chance = Math.exp(n * Math.log1p(-p));
        int count = 0;
        while (left > chance && chance > 0) {
            left -= chance;
            chance *= odds * (n - count) / (count + 1);
            count++;
        }
        // Rounding can leave the chances a hair short of 1.
        return chance > 0 ? count : wholeBinomial(random, n, p);
    }
}
