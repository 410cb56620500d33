package brink.numerics.backward;

import brink.base.NotApplicableException;
import brink.base.Progress;
import brink.numerics.chain.Absorption;
import brink.numerics.chain.Chain;
import brink.numerics.chain.Dissection;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * LT = −1 and its higher moments (Doubova and Vadillo, "Extinction-time for stochastic population models", (3) to (5)).
 * The diffusion is replaced by a Markov chain on a graded mesh, so times are positive and probabilities lie in [0, 1]
 * however strong the drift, and long times keep their digits. The mesh is halved until the extrapolated answer settles.
 *
 * @param axes one or two
 * @param margin if given, paths also end where this function of the point is zero or less, which counts as side 0
 */
public record BackwardEquation(
        List<Interval> axes,
        Coefficients coefficients,
        @Nullable DoubleBinaryOperator margin) {
    private static final int FIRST_CELLS = 32;
    private static final int FIRST_CELLS_ON_A_LINE = 256;
    private static final int MOST_MESHES = 10;
    /** How much more the next mesh will cost, in operations and in memory. */
    private static final double WORK_GROWTH = 8;

    private static final double MEMORY_GROWTH = 5;

    public BackwardEquation {
        axes = List.copyOf(axes);
        if (axes.isEmpty() || axes.size() > 2) {
            throw new IllegalArgumentException("One or two axes are needed, not " + axes.size());
        }
    }

    public BackwardEquation(List<Interval> axes, Coefficients coefficients) {
        this(axes, coefficients, null);
    }

    /**
     * Solves from a start that is inside, or on a side that does not absorb. The tolerance may not be met within the
     * limit of work: look at the solution's errors.
     *
     * @param tolerance for ln T and the probability of each side
     * @param operations the most multiplications for one mesh beyond the first three; 3e9 takes about a second
     * @return nothing if no absorbing side can be reached
     * @throws NotApplicableException if a coefficient is not finite
     */
    public Optional<BackwardSolution> solve(double[] start, double tolerance, double operations, Progress progress) {
        int cells = axes.size() == 1 ? FIRST_CELLS_ON_A_LINE : FIRST_CELLS;
        List<MeshSolution> meshes = new ArrayList<>();
        for (int level = 0; ; level++) {
            Progress part = progress.part(level * level / (level * level + 9.0), 1 - 9 / (9 + Math.pow(level + 1, 2)));
            AxisMesh x = mesh(0, start, cells, level);
            AxisMesh y = axes.size() == 1 ? new AxisMesh() : mesh(1, start, cells, level);
            int origin = ChainScheme.state(
                    x, y, node(0, start, cells) << level, axes.size() == 1 ? 0 : node(1, start, cells) << level);
            BitSet blurred = new BitSet();
            Chain chain = ChainScheme.chain(x, y, coefficients, margin, blurred, part);
            if (chain.isTrapped(origin)) {
                return Optional.empty();
            }
            Dissection plan = new Dissection(chain, part);
            Optional<Absorption> plain = Absorption.plain(plan, part);
            Absorption absorption = plain.orElseGet(() -> Absorption.logarithmic(plan, part));
            meshes.add(new MeshSolution(x, y, origin, chain, blurred, absorption, part));
            if (level >= 2) {
                BackwardSolution solution = new BackwardSolution(meshes);
                double work = WORK_GROWTH * plan.operations() * (plain.isEmpty() ? Absorption.LOGARITHMIC_COST : 1);
                boolean fits = MEMORY_GROWTH * plan.bytes()
                        < 0.5 * (double) Runtime.getRuntime().maxMemory();
                if (solution.error() <= tolerance || work > operations || !fits || level + 1 == MOST_MESHES) {
                    return Optional.of(solution);
                }
            }
        }
    }

    private AxisMesh mesh(int axis, double[] start, int firstCells, int level) {
        Interval interval = axes.get(axis);
        int node = node(axis, start, firstCells) << level;
        return new AxisMesh(interval, interval.nodes(firstCells << level, node, start[axis]));
    }

    private int node(int axis, double[] start, int cells) {
        Interval interval = axes.get(axis);
        double point = start[axis];
        boolean aboveLow = interval.lowEnd().absorbs() ? point > interval.low() : point >= interval.low();
        boolean belowHigh = interval.highEnd().absorbs() ? point < interval.high() : point <= interval.high();
        if (!aboveLow || !belowHigh) {
            throw new IllegalArgumentException("The start " + point + " is not inside " + interval);
        }
        return interval.nearestNode(point, cells);
    }
}
