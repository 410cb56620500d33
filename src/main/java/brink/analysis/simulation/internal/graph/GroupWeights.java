package brink.analysis.simulation.internal.graph;

import brink.model.Model;

/** The factors of {@link EventGroups} at a model's values, and the choice of an event within a group. */
final class GroupWeights {
    /** Each group's rate over its shape. It is NaN if the factors differ in sign, so that some rate must be wrong. */
    final double[] totals;

    private final int[] firstEvent;
    /**
     * Walker's alias table, three entries for each event so that a choice reads one cache line: the chance in 2⁶³ that
     * it stands, its {@link PackedChange}, and that of the event in its stead.
     */
    private final long[] aliases;

    GroupWeights(EventGroups groups, long[] changes, Model model) {
        firstEvent = groups.firstEvent;
        totals = new double[groups.shapes.size()];
        aliases = new long[3 * changes.length];
        double[] parameters = model.values();
        double[] noState = {};
        for (int group = 0; group < totals.length; group++) {
            double[] factors = new double[firstEvent[group + 1] - firstEvent[group]];
            double sum = 0;
            for (int k = 0; k < factors.length; k++) {
                factors[k] = groups.factors[firstEvent[group] + k].evaluate(noState, parameters, 0);
                sum = sum * factors[k] < 0 ? Double.NaN : sum + factors[k];
            }
            totals[group] = sum;
            tabulate(firstEvent[group], factors, sum, changes);
        }
    }

    /** The change of one of a group's events, in proportion to their rates, given 64 random bits. */
    long choose(int group, long bits) {
        int first = firstEvent[group];
        long size = (long) firstEvent[group + 1] - first;
        int entry = 3 * (first + (int) Math.multiplyHigh(bits >>> 1, 2 * size));
        long fraction = ((bits >>> 1) * size) & Long.MAX_VALUE;
        return aliases[entry + 2 + (int) ((fraction - aliases[entry]) >> 63)];
    }

    /** Vose's construction. Commons RNG's sampler is tied to one generator, and takes several objects a group. */
    private void tabulate(int first, double[] shares, double sum, long[] changes) {
        int size = shares.length;
        int[] waiting = new int[size];
        int small = 0;
        int large = size;
        for (int k = 0; k < size; k++) {
            shares[k] = shares[k] / sum * size;
            aliases[3 * (first + k) + 1] = changes[first + k];
            aliases[3 * (first + k) + 2] = changes[first + k];
            waiting[shares[k] < 1 ? small++ : --large] = k;
        }
        while (small > 0 && large < size) {
            int poor = waiting[--small];
            int rich = waiting[large];
            aliases[3 * (first + poor)] = (long) (shares[poor] * 0x1p63);
            aliases[3 * (first + poor) + 2] = changes[first + rich];
            shares[rich] = Math.max(0, shares[rich] - (1 - shares[poor]));
            if (shares[rich] < 1) {
                large++;
                waiting[small++] = rich;
            }
        }
    }
}
