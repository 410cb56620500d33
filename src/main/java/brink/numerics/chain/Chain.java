package brink.numerics.chain;

import brink.base.Progress;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * States at grid points, the rates of jumps between them, and the rates of leaving by numbered exits. States from which
 * no exit can be reached are <em>trapped</em>: a jump into one counts as leaving by {@link #NEVER}, so that every chain
 * ends.
 */
public final class Chain {
    /** The exit taken by a path that can no longer reach a real one. */
    public static final int NEVER = Integer.MAX_VALUE;

    final int size;
    final int dimension;
    final JumpPages jumps;
    private final IntPages coordinates;
    private final IntPages first;
    private final BitSet trapped = new BitSet();
    private final IntPages exitStates = new IntPages();
    private final IntPages exitJumps = new IntPages();

    /** Receives the ways of leaving the chain. */
    public interface ExitVisitor {
        void visit(int state, int exit, double rate);
    }

    /** Collects states in order, each followed by its jumps. */
    public static final class Builder {
        private final int dimension;
        private final IntPages coordinates = new IntPages();
        private final IntPages first = new IntPages();
        private final JumpPages jumps = new JumpPages();
        private int size;

        public Builder(int dimension) {
            this.dimension = dimension;
            first.add(0);
        }

        /**
         * The same.
         *
         * @deprecated no room needs to be made beforehand
         */
        @Deprecated
        @SuppressWarnings("InlineMeSuggester")
        public Builder(int dimension, int expectedStates) {
            this(dimension);
        }

        /** Begins the next state. Its grid point guides the order of elimination only. */
        public void state(int... point) {
            for (int axis = 0; axis < dimension; axis++) {
                coordinates.add(point[axis]);
            }
            first.add(jumps.size());
            size++;
        }

        /** Adds a jump from the current state to any other, even one still to come. */
        public void jump(int state, double value) {
            if (!(value >= 0 && value < Double.POSITIVE_INFINITY)) {
                throw new IllegalArgumentException("A rate must be finite and not negative: " + value);
            }
            if (value == 0 || state == size - 1) {
                return;
            }
            jumps.add(state, value);
            first.set(size, jumps.size());
        }

        /** Adds a way to leave from the current state. Exits are numbered from 0, or {@link #NEVER}. */
        public void exit(int exit, double value) {
            jump(~exit, value);
        }

        public int jumps() {
            return jumps.size();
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
        jumps = built.jumps;
        findTraps(progress);
        for (int e = 0; hasTraps() && e < jumps.size(); e++) {
            progress.checkAt(e);
            if (jumps.target(e) >= 0 && trapped.get(jumps.target(e))) {
                jumps.redirect(e, ~NEVER);
            }
        }
        for (int i = trapped.nextClearBit(0); i < size; i = trapped.nextClearBit(i + 1)) {
            progress.checkAt(i);
            for (int e = first(i); e < first(i + 1); e++) {
                if (jumps.target(e) < 0) {
                    exitStates.add(i);
                    exitJumps.add(e);
                }
            }
        }
    }

    public int size() {
        return size;
    }

    public int coordinate(int state, int axis) {
        return coordinates.get(state * dimension + axis);
    }

    /** The jumps from state i are {@code first(i)} to {@code first(i + 1) - 1}. */
    int first(int state) {
        return first.get(state);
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
        return IntStream.range(0, exitJumps.size()).anyMatch(k -> jumps.target(exitJumps.get(k)) == ~NEVER);
    }

    /** Visits every way of leaving from a state that is not trapped, in order of state. */
    public void forEachExit(ExitVisitor visitor) {
        for (int k = 0; k < exitJumps.size(); k++) {
            visitor.visit(exitStates.get(k), ~jumps.target(exitJumps.get(k)), jumps.rate(exitJumps.get(k)));
        }
    }

    /** The rate of leaving each state by any real exit. */
    public double[] exitRates() {
        double[] rates = new double[size];
        forEachExit((state, exit, value) -> rates[state] += exit == NEVER ? 0 : value);
        return rates;
    }

    /** The chain on some of the states, numbered in the order given. Jumps to the others cannot happen. */
    Chain restrict(int[] kept, Progress progress) {
        int[] number = new int[size];
        Arrays.fill(number, -1);
        for (int k = 0; k < kept.length; k++) {
            number[kept[k]] = k;
        }
        Builder builder = new Builder(dimension);
        int[] point = new int[dimension];
        for (int i : kept) {
            progress.checkAt(number[i]);
            Arrays.setAll(point, axis -> coordinate(i, axis));
            builder.state(point);
            for (int e = first(i); e < first(i + 1); e++) {
                if (jumps.target(e) < 0 || number[jumps.target(e)] >= 0) {
                    builder.jump(jumps.target(e) < 0 ? jumps.target(e) : number[jumps.target(e)], jumps.rate(e));
                }
            }
        }
        return builder.build(progress);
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
        for (int e = first(state); e < first(state + 1); e++) {
            sum += jumps.rate(e);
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
        for (int e = 0; e < jumps.size(); e++) {
            progress.checkAt(e);
            if (jumps.target(e) >= 0) {
                end[jumps.target(e)]++;
            }
        }
        for (int i = 0; i < size; i++) {
            end[i + 1] += end[i];
        }
        IntPages source = IntPages.zeros(end[size], progress);
        int[] queue = new int[size];
        boolean[] leaves = new boolean[size];
        int found = 0;
        for (int i = 0; i < size; i++) {
            progress.checkAt(i);
            for (int e = first(i); e < first(i + 1); e++) {
                if (jumps.target(e) >= 0) {
                    source.set(--end[jumps.target(e)], i);
                } else if (!leaves[i] && jumps.target(e) != ~NEVER) {
                    leaves[i] = true;
                    queue[found++] = i;
                }
            }
        }
        for (int next = 0; next < found; next++) {
            progress.checkAt(next);
            for (int e = end[queue[next]]; e < end[queue[next] + 1]; e++) {
                if (!leaves[source.get(e)]) {
                    leaves[source.get(e)] = true;
                    queue[found++] = source.get(e);
                }
            }
        }
        for (int i = 0; i < size && found < size; i++) {
            trapped.set(i, !leaves[i]);
        }
    }
}
