package brink.analysis.simulation.internal.graph;

import brink.analysis.simulation.internal.run.CounterRandom;
import brink.model.Model;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The factors of {@link EventGroups} at a model's values, and the choice of an event within a group. A large group's few
 * leading events are tabulated apart from the rest, so that most choices read a table that fits in the cache.
 */
final class GroupWeights {
    private static final int LEADERS = 4;

    /** Stands among the leaders for all the other events. It is no {@link PackedChange}. */
    private static final long OTHERS = Long.MIN_VALUE;

    /** Each group's rate over its shape. It is NaN if the factors differ in sign, so that some rate must be wrong. */
    final double[] totals;

    private final AliasTables leaders;
    private final AliasTables others;

    GroupWeights(EventGroups groups, long[] changes, Model model) {
        totals = new double[groups.shapes.size()];
        double[] parameters = model.values();
        double[] noState = {};
        double[] factors = Arrays.stream(groups.factors)
                .mapToDouble(factor -> factor.evaluate(noState, parameters, 0))
                .toArray();
        double[][] leadingWeights = new double[totals.length][];
        long[][] leadingChanges = new long[totals.length][];
        double[][] otherWeights = new double[totals.length][];
        long[][] otherChanges = new long[totals.length][];
        for (int group = 0; group < totals.length; group++) {
            int first = groups.firstEvent[group];
            int end = groups.firstEvent[group + 1];
            double sum = 0;
            for (int e = first; e < end; e++) {
                sum = sum * factors[e] < 0 ? Double.NaN : sum + factors[e];
            }
            totals[group] = sum;
            // At most LEADERS events can pass this.
            double least = end - first <= LEADERS ? -1 : Math.abs(sum) / (LEADERS + 1);
            int[] leading = IntStream.range(first, end)
                    .filter(e -> Math.abs(factors[e]) > least)
                    .toArray();
            int[] rest = IntStream.range(first, end)
                    .filter(e -> !(Math.abs(factors[e]) > least))
                    .toArray();
            otherWeights[group] =
                    IntStream.of(rest).mapToDouble(e -> factors[e]).toArray();
            otherChanges[group] = IntStream.of(rest).mapToLong(e -> changes[e]).toArray();
            int extra = Math.min(1, rest.length);
            leadingWeights[group] = DoubleStream.concat(
                            IntStream.of(leading).mapToDouble(e -> factors[e]),
                            DoubleStream.of(DoubleStream.of(otherWeights[group]).sum())
                                    .limit(extra))
                    .toArray();
            leadingChanges[group] = LongStream.concat(
                            IntStream.of(leading).mapToLong(e -> changes[e]),
                            LongStream.of(OTHERS).limit(extra))
                    .toArray();
        }
        leaders = new AliasTables(leadingWeights, leadingChanges);
        others = new AliasTables(otherWeights, otherChanges);
    }

    /** The change of one of a group's events, in proportion to their rates, given 64 random bits. */
    long choose(int group, long bits) {
        long change = leaders.draw(group, bits);
        return change == OTHERS ? others.draw(group, CounterRandom.bitsAt(bits)) : change;
    }
}
