package brink.numerics.backward;

import brink.base.NotApplicableException;
import brink.base.Numbers;
import brink.base.Progress;
import brink.numerics.chain.Absorption;
import brink.numerics.chain.Chain;
import brink.numerics.chain.Dissection;
import brink.numerics.chain.Logs;
import brink.numerics.chain.Passage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The backward equation on a plane region of any shape, as a Markov chain on an even grid through the start. A step
 * that would leave the region is cut where it meets the side (Shortley and Weller), which keeps second order.
 */
public final class CutGrid {
    /** Room round the region's box for the ends of steps. */
    private static final int MARGIN = 2;

    private static final int MOST_DRAWN = 140;
    private static final Shape.Crossing WHOLE = new Shape.Crossing(1, Shape.INSIDE);

    private final Shape shape;
    private final Coefficients coefficients;
    private final SellingStencil stencil;
    private final double[] spacing = new double[2];
    private final double[][] nodes = new double[2][];
    /** For each node, one more than its state, or 0 if it has not been reached. */
    private final int[][] numbers;

    private final List<int[]> states = new ArrayList<>();
    private final Chain.Builder builder;

    /**
     * What one grid gives from the start.
     *
     * @param logChances of each side; −∞ for one that no step meets
     */
    public record Answer(int states, double logTime, double[] logChances, Surface surface) {}

    /** The logarithm of the mean time from {@code (x[i], y[j])}, and NaN outside the region; thinned for drawing. */
    public record Surface(double[] x, double[] y, double[][] logTimes) {}

    /** A diffusion on a region that holds the start and lies within the box from {@code low} to {@code high}. */
    public record Problem(Shape shape, Coefficients coefficients, double[] low, double[] high, double[] start) {}

    private CutGrid(Problem problem, int cells) {
        shape = problem.shape;
        coefficients = problem.coefficients;
        stencil = new SellingStencil((int) Math.round(0.6 * Math.sqrt(cells)));
        int[] origin = new int[2];
        for (int axis = 0; axis < 2; axis++) {
            double start = problem.start[axis];
            double step = (problem.high[axis] - problem.low[axis]) / cells;
            int before = (int) Math.ceil((start - problem.low[axis]) / step) + MARGIN;
            spacing[axis] = step;
            origin[axis] = before;
            nodes[axis] = IntStream.rangeClosed(0, cells + 2 * MARGIN + 1)
                    .mapToDouble(k -> start + (k - before) * step)
                    .toArray();
        }
        numbers = new int[nodes[0].length][nodes[1].length];
        builder = new Chain.Builder(2);
        int unused = number(origin[0], origin[1]);
    }

    /** Solves on the nodes that can be reached from the start, with this many cells across the box. */
    public static Answer solve(Problem problem, int cells, Progress progress) {
        CutGrid grid = new CutGrid(problem, cells);
        for (int state = 0; state < grid.states.size(); state++) {
            progress.check();
            grid.connect(grid.states.get(state));
        }
        Chain chain = grid.builder.build(progress);
        if (chain.hasTraps()) {
            throw new NotApplicableException("The backward equation has no finite solution: from part of the region the"
                    + " noise and the drift lead to no side.");
        }
        Passage passage = new Passage(chain, Absorption.of(new Dissection(chain, progress), progress), 0, progress);
        double[] chances = new double[problem.shape.sideCount()];
        chain.forEachExit((state, side, rate) -> chances[side] += passage.endsBy(state, rate) + Double.MIN_NORMAL);
        return new Answer(chain.size(), passage.logMean(), Logs.of(chances), grid.surface(passage));
    }

    private void connect(int[] node) {
        builder.state(node);
        double[] here = {nodes[0][node[0]], nodes[1][node[1]]};
        double[] values = new double[5];
        coefficients.evaluate(here[0], here[1], values);
        if (!Double.isFinite(Arrays.stream(values).sum())) {
            throw new NotApplicableException("The drift or the noise is not finite at " + Numbers.point(here, 6) + ".");
        }
        stencil.setDiffusion(
                values[Coefficients.AXX] / (spacing[0] * spacing[0]),
                values[Coefficients.AXY] / (spacing[0] * spacing[1]),
                values[Coefficients.AYY] / (spacing[1] * spacing[1]));
        stencil.setDrift(values[Coefficients.BX] / spacing[0], values[Coefficients.BY] / spacing[1]);
        for (int k = 0; k < SellingStencil.LINES; k++) {
            int dx = stencil.dx[k];
            int dy = stencil.dy[k];
            double drift = stencil.drift[k];
            double diffusion = stencil.diffusion[k];
            // A line with no noise of its own, among lines that have it, carries only a trace of the drift.
            if (diffusion == 0
                    && Math.abs(drift)
                            < 1e-8 * Arrays.stream(stencil.drift).map(Math::abs).sum()) {
                continue;
            }
            Shape.Crossing ahead = step(here, node, dx, dy);
            Shape.Crossing behind = step(here, node, -dx, -dy);
            add(ahead, node[0] + dx, node[1] + dy, FittedRates.rate(drift, diffusion, ahead.share(), behind.share()));
            add(behind, node[0] - dx, node[1] - dy, FittedRates.rate(-drift, diffusion, behind.share(), ahead.share()));
        }
    }

    /** Follows a step a cell at a time, so that a long one does not leap a gap. */
    private Shape.Crossing step(double[] here, int[] node, int dx, int dy) {
        int pieces = Math.max(Math.abs(dx), Math.abs(dy));
        if (pieces == 1 && numbers[node[0] + dx][node[1] + dy] > 0) {
            return WHOLE;
        }
        double[] from = here;
        for (int k = 1; k <= pieces; k++) {
            double[] to = {along(0, node[0], dx * k, pieces), along(1, node[1], dy * k, pieces)};
            if (!shape.contains(to)) {
                Shape.Crossing crossing = shape.cross(from, to);
                return new Shape.Crossing((k - 1 + crossing.share()) / pieces, crossing.side());
            }
            from = to;
        }
        return WHOLE;
    }

    /** Lands on nodes exactly, so that rounding cannot put one both inside and outside. */
    private double along(int axis, int index, int numerator, int denominator) {
        return nodes[axis][index + numerator / denominator] + (numerator % denominator) * spacing[axis] / denominator;
    }

    private void add(Shape.Crossing step, int i, int j, double rate) {
        if (step.side() != Shape.INSIDE) {
            builder.exit(step.side(), rate);
        } else if (rate > 0) {
            builder.jump(number(i, j), rate);
        }
    }

    private int number(int i, int j) {
        if (numbers[i][j] == 0) {
            states.add(new int[] {i, j});
            numbers[i][j] = states.size();
        }
        return numbers[i][j] - 1;
    }

    private Surface surface(Passage passage) {
        int stride = Math.max(1, nodes[0].length / MOST_DRAWN);
        double[][] kept = new double[2][(nodes[0].length - 1) / stride + 1];
        double[][] values = new double[kept[0].length][kept[1].length];
        for (int i = 0; i < values.length; i++) {
            kept[0][i] = nodes[0][i * stride];
            kept[1][i] = nodes[1][i * stride];
            int[] column = numbers[i * stride];
            Arrays.setAll(
                    values[i], j -> column[j * stride] == 0 ? Double.NaN : passage.logMeanFrom(column[j * stride] - 1));
        }
        return new Surface(kept[0], kept[1], values);
    }
}
