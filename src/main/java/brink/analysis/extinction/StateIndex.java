package brink.analysis.extinction;

import java.util.Arrays;

/** Numbers the distinct states in the order they are met: a hash table that boxes nothing. */
final class StateIndex {
    private final int species;
    private int[] counts;
    /** One more than the number of the state in each slot, or 0. */
    private int[] slots;

    private int size;

    StateIndex(int species, int expected) {
        this.species = species;
        counts = new int[species * Math.max(1, expected)];
        slots = new int[4 * Integer.highestOneBit(Math.max(4, expected))];
    }

    int size() {
        return size;
    }

    int count(int state, int of) {
        return counts[state * species + of];
    }

    /** The number of a state, which is the next unused one if the state is new. */
    int number(int[] state) {
        int slot = slot(state, 0);
        if (slots[slot] > 0) {
            return slots[slot] - 1;
        }
        if (counts.length == size * species) {
            counts = Arrays.copyOf(counts, 2 * counts.length);
        }
        System.arraycopy(state, 0, counts, size * species, species);
        slots[slot] = ++size;
        if (2 * size > slots.length) {
            slots = new int[2 * slots.length];
            for (int s = 0; s < size; s++) {
                slots[slot(counts, s * species)] = s + 1;
            }
        }
        return size - 1;
    }

    private int slot(int[] source, int offset) {
        long hash = 0;
        for (int i = 0; i < species; i++) {
            hash = (hash + source[offset + i]) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> 32;
        }
        int slot = (int) hash & (slots.length - 1);
        while (slots[slot] > 0 && !matches(slots[slot] - 1, source, offset)) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    private boolean matches(int state, int[] source, int offset) {
        for (int i = 0; i < species; i++) {
            if (count(state, i) != source[offset + i]) {
                return false;
            }
        }
        return true;
    }
}
