package brink.model.draw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import brink.model.expr.Algebra;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each limit is 4.5 standard errors, so a fresh seed would raise a false alarm about once in a thousand runs. */
class DistributionTest {
    private static final int DRAWS = 40_000;

    @ParameterizedTest
    @CsvSource({
        "BINOMIAL, 7, 0.3",
        "BINOMIAL, 200, 0.9",
        "BINOMIAL, 100, 0.45",
        "BINOMIAL, 100000, 0.2",
        "POISSON, 0.7, 0",
        "POISSON, 41, 0",
        "POISSON, 5000, 0",
        "NORMAL, -2, 3",
        "LOGNORMAL, 2, 0.4",
        "BETA, 2, 5",
        "BETA, 0.3, 0.6",
        "GAMMA, 0.5, 2",
        "GAMMA, 9, 2",
        "UNIFORM, -1, 3"
    })
    void drawsFollowTheirLaw(Distribution distribution, double a, double b) {
        DoubleUnaryOperator law = switch (distribution) {
            case BINOMIAL -> x -> new BinomialDistribution(null, (int) a, b).cumulativeProbability((int) x);
            case POISSON -> x -> new PoissonDistribution(a).cumulativeProbability((int) x);
            case NORMAL -> new NormalDistribution(a, b)::cumulativeProbability;
            case LOGNORMAL -> new LogNormalDistribution(Math.log(a), b)::cumulativeProbability;
            case BETA -> new BetaDistribution(a, b)::cumulativeProbability;
            case GAMMA -> new GammaDistribution(a, b)::cumulativeProbability;
            case UNIFORM -> x -> (x - a) / (b - a);
        };
        double[] draws = draws(distribution, a, b);
        DescriptiveStatistics sample = new DescriptiveStatistics(draws);
        for (double percent : new double[] {1, 10, 50, 90, 99}) {
            double x = sample.getPercentile(percent);
            double chance = law.applyAsDouble(x);
            assertThat(DoubleStream.of(draws).filter(draw -> draw <= x).count() / (double) DRAWS)
                    .isCloseTo(chance, within(4.5 * Math.sqrt(chance * (1 - chance) / DRAWS)));
        }
        double mean = distribution.mean(Algebra.number(a), Algebra.number(b)).evaluate(new double[0], new double[0], 0);
        assertThat(sample.getMean()).isCloseTo(mean, within(4.5 * sample.getStandardDeviation() / Math.sqrt(DRAWS)));
    }

    @ParameterizedTest
    @CsvSource({
        "BINOMIAL, 1e13, 0.3, 3e12, 2.1e12",
        "BINOMIAL, 1e15, 1e-14, 10, 10",
        "POISSON, 1e13, 0, 1e13, 1e13",
        "BINOMIAL, 2.5, 0.5, 1.25, 0.6875",
        "BINOMIAL, 9, 1, 9, 0",
        "BINOMIAL, 9, 0, 0, 0",
        "POISSON, 0, 0, 0, 0"
    })
    void hugeAndEdgeCountsStayWholeWithTheRightMoments(
            Distribution distribution, double a, double b, double mean, double variance) {
        double[] draws = draws(distribution, a, b);
        DescriptiveStatistics sample = new DescriptiveStatistics(draws);
        assertThat(DoubleStream.of(draws).allMatch(draw -> draw == Math.rint(draw)))
                .isTrue();
        assertThat(sample.getMean()).isCloseTo(mean, within(4.5 * Math.sqrt(variance / DRAWS)));
        assertThat(sample.getVariance()).isCloseTo(variance, within(4.5 * variance * Math.sqrt(2.1 / DRAWS)));
    }

    private static double[] draws(Distribution distribution, double a, double b) {
        UniformRandomProvider random = new XoRoShiRo128PlusPlus(0x9E3779B97F4A7C15L, 7);
        return DoubleStream.generate(() -> distribution.sample(random, a, b))
                .limit(DRAWS)
                .toArray();
    }
}
