package brink.analysis.extinction;

import static brink.analysis.extinction.Fixtures.events;
import static brink.analysis.extinction.Fixtures.exact;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import brink.analysis.extinction.Estimate.Kind;
import brink.analysis.phase.Threshold;
import brink.base.FailureException;
import brink.base.NotApplicableException;
import brink.base.Progress;
import brink.base.UncertainValue;
import brink.model.Model;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds every method's answer, with its stated error, against the exact one on random small models. For a long run set
 * the system property {@code brink.randomModels} to the number of models.
 */
class RandomExtinctionTest {
    /** Three 95% intervals raise a false alarm in about one of 1e8 comparisons, or more often for a skewed sample. */
    private static final double INTERVALS = 3;
    /** The diffusion says that its ± leaves out the graininess of counts, which may cost this factor in its range. */
    private static final double GRAININESS = Math.log(3);

    private static final Effort EFFORT =
            Effort.QUICK.withRuns(400).withEvents(4e6).withMeshTolerance(0.01);

    private enum Family {
        STIFF,
        BISTABLE,
        LITTERS,
        NEAR_FOLD,
        GROWING,
        COMPETING
    }

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("brink.randomModels", 12));
    }

    private static Model draw(Family family, SplittableRandom random) {
        long size = Math.round(Math.exp(random.nextDouble(2.3, 5.5)));
        String start = "X = " + Math.max(3, Math.round(size * random.nextDouble(0.02, 1.5)));
        double growth = random.nextDouble(1.05, 2.5);
        int litter = random.nextInt(2, 7);
        double fast = Math.pow(10, random.nextDouble(1, 4));
        int small = random.nextInt(4, 14);
        return switch (family) {
            case STIFF ->
                events(
                        "X = " + small + "\nY = " + small,
                        "X = 1",
                        growth + "*X",
                        "X = -1",
                        "X + X*(X + Y)/" + 3 * small,
                        "Y = 1",
                        fast + "*(1 + X/2)",
                        "Y = -1",
                        fast + "*Y");
            case BISTABLE ->
                events(start, "X = 1", random.nextDouble(2.2, 3) + "*X^2/" + size, "X = -1", "X + X^3/" + size + "^2");
            case NEAR_FOLD ->
                events(
                        start,
                        "X = 1",
                        random.nextDouble(1.95, 2.05) + "*X^2/" + size,
                        "X = -1",
                        "X + X^3/" + size + "^2");
            case LITTERS ->
                events(
                        start,
                        "X = " + litter,
                        growth / litter + "*X",
                        "X = -1",
                        "X + " + (growth - 1) + "*X^2/" + size);
            case GROWING ->
                events("X = " + small, "X = " + (litter - 1), (growth + 0.3) / (litter - 1) + "*X", "X = -1", "X");
            case COMPETING ->
                events(
                        "X = " + small + "\nY = " + (litter + 2),
                        "X = 1",
                        growth + "*X",
                        "X = -1",
                        "X + X*(X + Y/2)/" + small,
                        "Y = 2",
                        "Y",
                        "Y = -1",
                        "Y + Y*(Y + X/2)/" + 2 * small);
        };
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyMethodCoversTheExactAnswer(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Family family = Family.values()[seed % Family.values().length];
        Model model = draw(family, random);
        double time = Math.rint(Math.exp(random.nextDouble(0, 3)));
        Question question = Question.of(model, Threshold.parse(random.nextBoolean() ? "0" : "2"))
                .withWatched(family == Family.STIFF ? List.of("X") : List.of())
                .withTimes(List.of(time))
                .withMedian(true);
        Estimate exact = Method.EXACT.estimate(question, Effort.QUICK, Progress.NONE);
        for (Method method : List.of(Method.DIFFUSION, Method.SIMULATION, Method.RAYS, Method.GAUSSIAN)) {
            String name = method + " on " + family + " " + seed + " "
                    + model.definition().species() + model.definition().events();
            Estimate estimate;
            try {
                estimate = method.estimate(question, EFFORT.withSeed(seed), Progress.NONE);
            } catch (NotApplicableException | FailureException refusal) {
                assertThat(refusal.getMessage()).as(name).endsWith(".");
                continue;
            }
            check(estimate, exact, method, time, name);
        }
    }

    private static void check(Estimate estimate, Estimate exact, Method method, double time, String name) {
        if (estimate.kind() == Kind.EXPONENT) {
            assertThat(estimate.note()).as(name).contains("no prefactor");
            assertThat(estimate.logMean()).as(name).isNotNegative();
            return;
        }
        boolean continuous = method == Method.DIFFUSION || estimate.note().contains("continuous");
        double factor = method == Method.SIMULATION ? INTERVALS : 1;
        double slack = continuous && estimate.warnings().isEmpty() ? GRAININESS : 0;
        if (estimate.kind() == Kind.AT_LEAST) {
            assertThat(estimate.logTime().value() - factor * estimate.logTime().error() - slack)
                    .as(name)
                    .isLessThan(exact.logMean());
        } else {
            assertThat(estimate.kind()).as(name).isEqualTo(exact.kind());
            covers(estimate.logTime(), exact.logTime(), factor, slack, name + " mean");
            covers(estimate.corrected().logTime(), exact.logTime(), factor, slack, name + " corrected mean");
        }
        covers(estimate.logMedian(), exact.logMedian(), factor, slack, name + " median");
        double shift = continuous && estimate.warnings().isEmpty() ? 0.25 : 0;
        covers(estimate.riskBy(time), exact.riskBy(time), factor, shift, name + " risk");
        covers(estimate.chanceEver(), exact.chanceEver(), factor, shift, name + " chance ever");
        covers(estimate.losses().get(0).chance(), exact.losses().get(0).chance(), factor, shift, name + " first lost");
    }

    private static void covers(UncertainValue stated, UncertainValue exact, double factor, double slack, String name) {
        if (Double.isFinite(stated.value()) && Double.isFinite(exact.value())) {
            assertThat(stated.value())
                    .as(name)
                    .isCloseTo(exact.value(), within(factor * stated.error() + exact.error() + slack + 1e-12));
        }
    }
}
