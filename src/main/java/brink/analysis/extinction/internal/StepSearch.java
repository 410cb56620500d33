package brink.analysis.extinction.internal;

import brink.model.draw.Distribution;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;

/**
 * The chances of the whole counts that one continuous draw is rounded to, as in {@code N*uniform(0.2, 0.6)}. The counts
 * are a step function of the draw, so each chance is a difference of its distribution function between two steps.
 */
final class StepSearch {
    private static final int PIECES = 64;
    private static final int HALVINGS = 40;
    /** In standard deviations of a normal draw. */
    private static final double REACH = 9;

    private final DoubleFunction<int[]> counts;
    private final DoubleUnaryOperator chanceBelow;
    private final InterventionJumps.Landing landing;
    private double given;

    private StepSearch(
            DoubleFunction<int[]> counts, DoubleUnaryOperator chanceBelow, InterventionJumps.Landing landing) {
        this.counts = counts;
        this.chanceBelow = chanceBelow;
        this.landing = landing;
    }

    static void forEachStep(
            Distribution law,
            double first,
            double second,
            DoubleFunction<int[]> counts,
            InterventionJumps.Landing landing) {
        // Each law is searched over a variable from 0 to 1.
        double top = first + REACH * Math.sqrt(first) + 40;
        DoubleUnaryOperator value = u -> switch (law) {
            case NORMAL -> first + second * REACH * (2 * u - 1);
            case LOGNORMAL -> first * Math.exp(second * REACH * (2 * u - 1));
            case GAMMA -> second * top * u;
            case UNIFORM -> first + (second - first) * u;
            default -> u;
        };
        DoubleUnaryOperator chanceBelow = u -> switch (law) {
            case NORMAL, LOGNORMAL -> Erf.erfc(-REACH * (2 * u - 1) / Math.sqrt(2)) / 2;
            case GAMMA -> first == 0 ? 1 : Gamma.regularizedGammaP(first, top * u);
            case BETA -> Beta.regularizedBeta(u, first, second);
            default -> u;
        };
        StepSearch search = new StepSearch(u -> counts.apply(value.applyAsDouble(u)), chanceBelow, landing);
        int[] left = search.counts.apply(0);
        for (int piece = 1; piece <= PIECES; piece++) {
            int[] right = search.counts.apply((double) piece / PIECES);
            search.findSteps((piece - 1.0) / PIECES, left, (double) piece / PIECES, right, HALVINGS);
            left = right;
        }
        search.give(left, 1);
    }

    private void findSteps(double from, int[] left, double to, int[] right, int halvings) {
        if (Arrays.equals(left, right)) {
            return;
        }
        double middle = (from + to) / 2;
        // A run of steps that is all but never drawn need not be told apart.
        if (halvings == 0 || (halvings > HALVINGS - 12 && chanceBelow.applyAsDouble(from) > 1 - 1e-15)) {
            give(left, chanceBelow.applyAsDouble(middle));
            return;
        }
        int[] between = counts.apply(middle);
        findSteps(from, left, middle, between, halvings - 1);
        findSteps(middle, between, to, right, halvings - 1);
    }

    private void give(int[] landed, double upTo) {
        if (upTo > given) {
            landing.accept(landed, upTo - given);
            given = upTo;
        }
    }
}
