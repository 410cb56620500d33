package brink.analysis.simulation.internal.graph;

import brink.analysis.simulation.internal.run.EventTable;

/**
 * An event's change in one long, so that firing it reads no table and takes no unforeseeable branch. Nearly every event
 * fits: small changes to one or two species, each in at most two sums. Any other is held as its number.
 */
final class PackedChange {
    private static final int SPECIES_MASK = (1 << 23) - 1;

    private PackedChange() {}

    static long of(int event, EventTable table, FormulaGraph graph) {
        int[] touched = table.touched[event];
        int[] changes = table.changes[event];
        boolean fits = touched.length <= 2;
        for (int k = 0; k < touched.length; k++) {
            fits &= changes[k] == (byte) changes[k] && graph.sums[touched[k]].length <= 2;
        }
        if (!fits) {
            return ~event;
        }
        int second = touched.length == 1 ? half(touched[0], 0) : half(touched[1], changes[1]);
        return (long) second << 32 | half(touched[0], changes[0]);
    }

    static boolean isPacked(long change) {
        return change >= 0;
    }

    static int event(long change) {
        return (int) ~change;
    }

    static int firstSpecies(long change) {
        return (int) (change >> 8) & SPECIES_MASK;
    }

    static int firstAmount(long change) {
        return (byte) change;
    }

    static int secondSpecies(long change) {
        return (int) (change >> 40);
    }

    static int secondAmount(long change) {
        return (byte) (change >> 32);
    }

    private static int half(int species, int amount) {
        return species << 8 | (amount & 0xff);
    }
}
