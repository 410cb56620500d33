package brink.numerics.chain;

import brink.base.Progress;
import java.util.Arrays;
import java.util.BitSet;

/**
 * States at grid points, the rates of jumps between them, and the rates of leaving by numbered exits. States from which
 * no exit can be reached are <em>trapped</em>: a jump into one counts as leaving by {@link #NEVER}, so that every chain
 * ends.
 */
public final class Chain {
    /** The exit taken by a path that can no longer reach a real one. */
    public static final int NEVER = Integer.MAX_VALUE;

    private static final int STATES_BETWEEN_CHECKS = 1 << 16;

    final int size;
    final int dimension;
    final int[] coordinates;
    /** The jumps from state i are {@code first[i]} to {@code first[i + 1] - 1}. */
    final int[] first;
    /** A state, or the complement ({@code ~}) of an exit. */
    final int[] target;

    final double[] rate;
    private final BitSet trapped = new BitSet();

    /** Receives the ways of leaving the chain. */
    public interface ExitVisitor {
        void visit(int state, int exit, double rate);
    }

    /** Collects states in order, each followed by its jumps. */
    public static final class Builder {
        private final int dimension;
        private int size;
        private int jumps;
        private int[] coordinates;
        private int[] first;
        private int[] target;
        private double[] rate;

        public Builder(int dimension, int expectedStates) {
            int room = Math.max(16, expectedStates);
            this.dimension = dimension;
            coordinates = new int[room * dimension];
            first = new int[room + 1];
            target = new int[4 * room];
            rate = new double[4 * room];
        }

        /** Begins the next state. Its grid point guides the order of elimination only. */
        public void state(int... point) {
            if (size + 1 == first.length) {
                first = Arrays.copyOf(first, 2 * size + 1);
                coordinates = Arrays.copyOf(coordinates, 2 * size * dimension);
            }
            System.arraycopy(point, 0, coordinates, size * dimension, dimension);
            first[++size] = jumps;
        }

        /** Adds a jump from the current state to any other, even one still to come. */
        public void jump(int state, double value) {
            if (!(value >= 0 && value < Double.POSITIVE_INFINITY)) {
                throw new IllegalArgumentException("A rate must be finite and not negative: " + value);
            }
            if (value == 0 || state == size - 1) {
                return;
            }
            if (jumps == target.length) {
                target = Arrays.copyOf(target, 2 * jumps);
                rate = Arrays.copyOf(rate, 2 * jumps);
            }
            target[jumps] = state;
            rate[jumps] = value;
            first[size] = ++jumps;
        }

        /** Adds a way to leave from the current state. Exits are numbered from 0. */
        public void exit(int exit, double value) {
            jump(~exit, value);
        }

        public int jumps() {
            return jumps;
        }

        public Chain build() {
            return build(Progress.NONE);
        }

        public Chain build(Progress progress) {
            return new Chain(this, progress);
        }
    }

    private Chain(Builder built, Progress progress) {
        size = built.size;
        dimension = built.dimension;
        coordinates = built.coordinates;
        first = built.first;
        target = built.target;
        rate = built.rate;
        findTraps(progress);
        if (hasTraps()) {
            for (int e = 0; e < first[size]; e++) {
                if (target[e] >= 0 && trapped.get(target[e])) {
                    target[e] = ~NEVER;
                }
            }
        }
    }

    public int size() {
        return size;
    }

    public int coordinate(int state, int axis) {
        return coordinates[state * dimension + axis];
    }

    public boolean hasTraps() {
        return !trapped.isEmpty();
    }

    /** Whether no exit can be reached from a state. Times computed for such a state mean nothing. */
    public boolean isTrapped(int state) {
        return trapped.get(state);
    }

    /** Whether any path ends by {@link #NEVER}. */
    boolean canBeTrapped() {
        return Arrays.stream(trapRates()).anyMatch(value -> value > 0);
    }

    /** Visits every way of leaving from a state that is not trapped, in order of state. */
    public void forEachExit(ExitVisitor visitor) {
        for (int i = trapped.nextClearBit(0); i < size; i = trapped.nextClearBit(i + 1)) {
            for (int e = first[i]; e < first[i + 1]; e++) {
                if (target[e] < 0) {
                    visitor.visit(i, ~target[e], rate[e]);
                }
            }
        }
    }

    /** The rate of leaving each state by any real exit. */
    public double[] exitRates() {
        double[] rates = new double[size];
        forEachExit((state, exit, value) -> rates[state] += exit == NEVER ? 0 : value);
        return rates;
    }

    /** The chain on some of the states, numbered in the order given. Jumps to the others cannot happen. */
    Chain restrict(int[] kept) {
        int[] number = new int[size];
        Arrays.fill(number, -1);
        for (int k = 0; k < kept.length; k++) {
            number[kept[k]] = k;
        }
        Builder builder = new Builder(dimension, kept.length);
        for (int i : kept) {
            builder.state(Arrays.copyOfRange(coordinates, i * dimension, (i + 1) * dimension));
            for (int e = first[i]; e < first[i + 1]; e++) {
                if (target[e] < 0 || number[target[e]] >= 0) {
                    builder.jump(target[e] < 0 ? target[e] : number[target[e]], rate[e]);
                }
            }
        }
        return builder.build();
    }

    /** The rate of entering a trap from each state. */
    double[] trapRates() {
        double[] rates = new double[size];
        forEachExit((state, exit, value) -> rates[state] += exit == NEVER ? value : 0);
        return rates;
    }

    /** The total rate of all jumps from a state. */
    double totalRate(int state) {
        double sum = 0;
        for (int e = first[state]; e < first[state + 1]; e++) {
            sum += rate[e];
        }
        return sum;
    }

    /** The rate of leaving each state in any way. A trapped state is given one, to keep the matrix regular. */
    double[] leaks() {
        double[] leaks = new double[size];
        forEachExit((state, exit, value) -> leaks[state] += value);
        trapped.stream().forEach(state -> leaks[state] = 1);
        return leaks;
    }

    /** Searches backwards from the exits. */
    private void findTraps(Progress progress) {
        int[] end = new int[size + 1];
        for (int e = 0; e < first[size]; e++) {
            if (target[e] >= 0) {
                end[target[e]]++;
            }
        }
        for (int i = 0; i < size; i++) {
            end[i + 1] += end[i];
        }
        progress.check();
        int[] source = new int[end[size]];
        int[] queue = new int[size];
        boolean[] leaves = new boolean[size];
        int found = 0;
        for (int i = 0; i < size; i++) {
            if (i % STATES_BETWEEN_CHECKS == 0) {
                progress.check();
            }
            for (int e = first[i]; e < first[i + 1]; e++) {
                if (target[e] >= 0) {
                    source[--end[target[e]]] = i;
                } else if (!leaves[i]) {
                    leaves[i] = true;
                    queue[found++] = i;
                }
            }
        }
        for (int next = 0; next < found; next++) {
            if (next % STATES_BETWEEN_CHECKS == 0) {
                progress.check();
            }
            for (int e = end[queue[next]]; e < end[queue[next] + 1]; e++) {
                if (!leaves[source[e]]) {
                    leaves[source[e]] = true;
                    queue[found++] = source[e];
                }
            }
        }
        for (int i = 0; i < size && found < size; i++) {
            trapped.set(i, !leaves[i]);
        }
    }
}
