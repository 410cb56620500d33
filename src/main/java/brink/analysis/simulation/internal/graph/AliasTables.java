package brink.analysis.simulation.internal.graph;

import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/**
 * Walker's alias tables for many small distributions, in one array. Commons RNG's sampler is tied to one generator, and
 * takes several objects for each distribution.
 */
final class AliasTables {
    /** Small tables are all of one kind, so that the branch between the kinds is foreseen. */
    private static final int LEAST_EVEN = 8;

    /** For each table, where it begins and its size, which is negated if its outcomes are equally likely. */
    private final int[] places;
    /** Equally likely outcomes alone; else for each the chance in 2⁶³ that it stands, itself, and its alias. */
    private final long[] entries;

    AliasTables(double[][] weights, long[][] outcomes) {
        places = new int[2 * weights.length];
        LongStream.Builder all = LongStream.builder();
        int next = 0;
        for (int table = 0; table < weights.length; table++) {
            double[] own = weights[table];
            boolean even = own.length >= LEAST_EVEN && DoubleStream.of(own).allMatch(weight -> weight == own[0]);
            long[] written = even ? outcomes[table] : tabulate(own, outcomes[table]);
            places[2 * table] = next;
            places[2 * table + 1] = even ? -own.length : own.length;
            LongStream.of(written).forEach(all);
            next += written.length;
        }
        entries = all.build().toArray();
    }

    /** An outcome of one table, given 64 random bits. */
    long draw(int table, long bits) {
        int first = places[2 * table];
        long size = places[2 * table + 1];
        if (size < 0) {
            return entries[first + (int) Math.multiplyHigh(bits >>> 1, -2 * size)];
        }
        int entry = first + 3 * (int) Math.multiplyHigh(bits >>> 1, 2 * size);
        long fraction = ((bits >>> 1) * size) & Long.MAX_VALUE;
        return entries[entry + 2 + (int) ((fraction - entries[entry]) >> 63)];
    }

    /** Vose's construction. */
    private static long[] tabulate(double[] weights, long[] outcomes) {
        int size = weights.length;
        double sum = DoubleStream.of(weights).sum();
        double[] shares = new double[size];
        long[] table = new long[3 * size];
        int[] waiting = new int[size];
        int small = 0;
        int large = size;
        for (int k = 0; k < size; k++) {
            shares[k] = weights[k] / sum * size;
            table[3 * k + 1] = outcomes[k];
            table[3 * k + 2] = outcomes[k];
            waiting[shares[k] < 1 ? small++ : --large] = k;
        }
        while (small > 0 && large < size) {
            int poor = waiting[--small];
            int rich = waiting[large];
            table[3 * poor] = (long) (shares[poor] * 0x1p63);
            table[3 * poor + 2] = outcomes[rich];
            shares[rich] = Math.max(0, shares[rich] - (1 - shares[poor]));
            if (shares[rich] < 1) {
                large++;
                waiting[small++] = rich;
            }
        }
        return table;
    }
}
