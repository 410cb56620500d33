package brink.analysis.fit.internal.likelihood;

import brink.analysis.fit.internal.FitProblem;
import brink.base.internal.RowEchelon;
import brink.model.Equations;
import brink.model.Model;
import brink.model.StateRole;
import java.util.BitSet;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The fewest species whose counts fix the rest, given a start. A species that follows from a conserved total is no axis,
 * nor is a tally that nothing observes. The last axis runs along the lattice's rows.
 *
 * @param species the one on each axis
 * @param steps by event, its move along each axis
 * @param follows by species, how far it moves for a step along each axis
 */
record LatticeAxes(int[] species, int[][] steps, double[][] follows) {
    static LatticeAxes of(FitProblem problem) {
        Model model = problem.question().model();
        Equations equations = model.equations();
        BitSet counted = new BitSet();
        problem.observed().forEach(formula -> formula.forEachState(counted::set));
        IntPredicate idle = i -> !counted.get(i) && model.roles().get(i) == StateRole.TALLY;
        int[] order = IntStream.range(0, model.speciesCount())
                .boxed()
                .sorted(Comparator.comparingInt(i -> counted.get(i) ? 0 : idle.test(i) ? 2 : 1))
                .mapToInt(i -> i)
                .toArray();
        RowEchelon echelon = RowEchelon.of(
                IntStream.range(0, model.eventCount())
                        .mapToObj(e -> IntStream.of(order)
                                .mapToDouble(i -> equations.change(e, i))
                                .toArray())
                        .toList(),
                order.length);
        // Rows run along a species that is not counted where there is one, since its law stays the widest.
        int[] kept = IntStream.range(0, echelon.rank())
                .filter(row -> !idle.test(order[echelon.pivots()[row]]))
                .toArray();
        int[] species =
                IntStream.of(kept).map(row -> order[echelon.pivots()[row]]).toArray();
        double[][] follows = new double[order.length][];
        for (int column = 0; column < order.length; column++) {
            int at = column;
            follows[order[column]] = IntStream.of(kept)
                    .mapToDouble(row -> echelon.rows()[row][at])
                    .toArray();
        }
        int[][] steps = IntStream.range(0, model.eventCount())
                .mapToObj(e ->
                        IntStream.of(species).map(i -> equations.change(e, i)).toArray())
                .toArray(int[][]::new);
        return new LatticeAxes(species, steps, follows);
    }

    int size() {
        return species.length;
    }

    /** Writes the whole state at a point of the lattice that passes through {@code start}. */
    void state(int[] point, double[] start, double[] out) {
        for (int i = 0; i < out.length; i++) {
            double count = start[i];
            for (int axis = 0; axis < species.length; axis++) {
                count += follows[i][axis] * (point[axis] - start[species[axis]]);
            }
            out[i] = Math.abs(count - Math.rint(count)) < 1e-9 ? Math.rint(count) : count;
        }
    }
}
