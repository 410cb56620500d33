package brink.analysis.extinction.internal;

import brink.base.Progress;
import brink.numerics.chain.IntPages;

/** Numbers the distinct states in the order they are met: a hash table that boxes nothing. */
public final class StateIndex {
    private final int species;
    private final IntPages counts = new IntPages();
    /** One more than the number of the state in each slot, or 0. */
    private IntPages slots;

    private int size;

    public StateIndex(int species, int expected, Progress progress) {
        this.species = species;
        slots = IntPages.zeros(4 * Integer.highestOneBit(Math.max(4, expected)), progress);
    }

    public int size() {
        return size;
    }

    public int count(int state, int of) {
        return counts.get(state * species + of);
    }

    /** The number of a state, which is the next unused one if the state is new. */
    public int number(int[] state, Progress progress) {
        int slot = slot(state);
        if (slots.get(slot) > 0) {
            return slots.get(slot) - 1;
        }
        for (int count : state) {
            counts.add(count);
        }
        slots.set(slot, ++size);
        if (2 * size > slots.size()) {
            grow(progress);
        }
        return size - 1;
    }

    private void grow(Progress progress) {
        slots = IntPages.zeros(2 * slots.size(), progress);
        int[] state = new int[species];
        for (int s = 0; s < size; s++) {
            progress.checkAt(s);
            for (int i = 0; i < species; i++) {
                state[i] = count(s, i);
            }
            slots.set(slot(state), s + 1);
        }
    }

    private int slot(int[] state) {
        long hash = 0;
        for (int count : state) {
            hash = (hash + count) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> 32;
        }
        int slot = (int) hash & (slots.size() - 1);
        while (slots.get(slot) > 0 && !matches(slots.get(slot) - 1, state)) {
            slot = (slot + 1) & (slots.size() - 1);
        }
        return slot;
    }

    private boolean matches(int number, int[] state) {
        for (int i = 0; i < species; i++) {
            if (count(number, i) != state[i]) {
                return false;
            }
        }
        return true;
    }
}
