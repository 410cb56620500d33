package brink.analysis.fit.internal.particle;

import brink.analysis.fit.ObservationLaw;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Random numbers about counts: the error of one, and the truth behind one. Not thread-safe. */
public final class CountDraws {
    /** Commons RNG's Poisson sampler gives an int. */
    private static final double LARGEST_POISSON = 1e8;

    private final UniformRandomProvider random;
    private final NormalizedGaussianSampler normal;

    public CountDraws(UniformRandomProvider random) {
        this.random = random;
        normal = ZigguratSampler.NormalizedGaussian.of(random);
    }

    double uniform() {
        return random.nextDouble();
    }

    double normal() {
        return normal.sample();
    }

    /** A count of a true number. */
    public double count(ObservationLaw law, double truth, double error) {
        return switch (law) {
            case EXACT -> truth;
            case LOGNORMAL -> truth * Math.exp(error * normal());
            case NORMAL -> truth + error * normal();
            case POISSON -> poisson(truth);
            case NEGATIVE_BINOMIAL -> poisson(truth * overdispersion(error));
        };
    }

    /** A true number, as uncertain as one count leaves it. */
    double truth(ObservationLaw law, double count, double error) {
        return switch (law) {
            case EXACT, LOGNORMAL -> count(law, count, error);
            case NORMAL -> Math.abs(count(law, count, error));
            case POISSON -> gamma(Math.max(count, 0.5));
            case NEGATIVE_BINOMIAL -> gamma(Math.max(count, 0.5)) * overdispersion(error);
        };
    }

    private double poisson(double mean) {
        if (mean > LARGEST_POISSON) {
            return Math.rint(mean + Math.sqrt(mean) * normal());
        }
        return mean > 0 ? PoissonSampler.of(random, mean).sample() : 0;
    }

    private double overdispersion(double dispersion) {
        return dispersion > 1e-12 ? dispersion * gamma(1 / dispersion) : 1;
    }

    private double gamma(double shape) {
        return AhrensDieterMarsagliaTsangGammaSampler.of(random, shape, 1).sample();
    }
}
