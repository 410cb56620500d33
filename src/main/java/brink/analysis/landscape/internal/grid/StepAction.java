package brink.analysis.landscape.internal.grid;

import brink.analysis.phase.WholeCounts;
import brink.base.Parallel;
import brink.base.Progress;
import brink.model.Field;
import brink.model.Model;
import brink.model.expr.Expr;
import java.util.List;
import java.util.stream.Stream;

/**
 * The geometric action of straight steps between nodes, by the midpoint rule. With D⁻¹ = LᵀL, a step d against a drift
 * b costs |Lb||Ld| − Lb·Ld. Every midpoint is a node of the twice finer grid, on which L and Lb are tabulated. A cost
 * is NaN where a rate is negative or the noise is singular.
 */
public final class StepAction {
    private static final int STRIDE = 5;
    private static final int FIRST_RATE = 6;
    private static final double SINGULAR = 1e-10;
    private static final int MAX_ITERATIONS = 12;
    private static final double SHARE_TOLERANCE = 4e-3;

    private final NodeGrid grid;
    private final TimeScaleGap gap;
    private final int halfSize;
    private final float[] table;

    /** The least cost over a segment, and where along it. One is reused by each march. */
    static final class Best {
        double share;
        double value;
    }

    public StepAction(Model model, NodeGrid grid, TimeScaleGap gap, Progress progress) {
        this.grid = grid;
        this.gap = gap;
        halfSize = 2 * grid.size() - 1;
        table = new float[halfSize * halfSize * STRIDE];
        List<Expr> terms = Stream.of(
                        model.equations().drift(),
                        model.equations().diffusion(),
                        model.equations().rates())
                .flatMap(List::stream)
                .toList();
        Field field = model.field("landscape", () -> terms);
        Parallel.forEach(halfSize, progress, row -> tabulate(model, field, row));
    }

    public NodeGrid grid() {
        return grid;
    }

    public TimeScaleGap gap() {
        return gap;
    }

    /** Whether paths may pass through a node. */
    public boolean allows(int i, int j) {
        return !Float.isNaN(table[(2 * i * halfSize + 2 * j) * STRIDE]);
    }

    /** The cost of the step from (i, j) to (i + di, j + dj). */
    double step(int i, int j, int di, int dj) {
        int m = ((2 * i + di) * halfSize + 2 * j + dj) * STRIDE;
        double c1 = table[m];
        double c2 = table[m + 1];
        double v1 = (double) table[m + 2] * di;
        double v2 = (double) table[m + 3] * di + (double) table[m + 4] * dj;
        return Math.sqrt((c1 * c1 + c2 * c2) * (v1 * v1 + v2 * v2)) - c1 * v1 - c2 * v2;
    }

    /**
     * Minimises, over the points a share s of the way from (i, j) to its neighbour (i + ei, j + ej), the step from there
     * to (i + di, j + dj) plus rise·s − bend·s(1 − s)/2. The root of the slope is found by the Illinois rule, written
     * out because this is the inner loop.
     *
     * @return false if the least value is at an end
     */
    boolean triangle(int i, int j, int di, int dj, int ei, int ej, double rise, double bend, Best best) {
        int m = ((2 * i + di) * halfSize + 2 * j + dj) * STRIDE;
        int n = m + (ei * halfSize + ej) * STRIDE;
        double low = 0;
        double high = 1;
        double lowSlope = slope(m, n, di, dj, ei, ej, 0, best) + rise - bend / 2;
        if (!(lowSlope < 0)) {
            return false;
        }
        double highSlope = slope(m, n, di, dj, ei, ej, 1, best) + rise + bend / 2;
        if (!(highSlope > 0)) {
            return false;
        }
        double s = lowSlope / (lowSlope - highSlope);
        double lastSlope = 0;
        for (int k = 0; k < MAX_ITERATIONS; k++) {
            double slope = slope(m, n, di, dj, ei, ej, s, best) + rise + bend * (s - 0.5);
            best.share = s;
            best.value += s * (rise - bend * (1 - s) / 2);
            double damping = slope * lastSlope > 0 ? 0.5 : 1;
            lastSlope = slope;
            if (slope < 0) {
                low = s;
                lowSlope = slope;
                highSlope *= damping;
            } else {
                high = s;
                highSlope = slope;
                lowSlope *= damping;
            }
            s = low + (high - low) * lowSlope / (lowSlope - highSlope);
            if (Math.abs(s - best.share) < SHARE_TOLERANCE) {
                break;
            }
        }
        return true;
    }

    /** The derivative of the step's cost by s, leaving the cost itself in {@code best}. */
    private double slope(int m, int n, int di, int dj, int ei, int ej, double s, Best best) {
        double dc1 = table[n] - table[m];
        double dc2 = table[n + 1] - table[m + 1];
        double dl11 = table[n + 2] - table[m + 2];
        double dl21 = table[n + 3] - table[m + 3];
        double dl22 = table[n + 4] - table[m + 4];
        double c1 = table[m] + s * dc1;
        double c2 = table[m + 1] + s * dc2;
        double l11 = table[m + 2] + s * dl11;
        double l21 = table[m + 3] + s * dl21;
        double l22 = table[m + 4] + s * dl22;
        double d1 = di - s * ei;
        double d2 = dj - s * ej;
        double v1 = l11 * d1;
        double v2 = l21 * d1 + l22 * d2;
        double dv1 = dl11 * d1 - l11 * ei;
        double dv2 = dl21 * d1 - l21 * ei + dl22 * d2 - l22 * ej;
        double cc = c1 * c1 + c2 * c2;
        double vv = v1 * v1 + v2 * v2;
        double product = Math.sqrt(cc * vv) + Double.MIN_NORMAL;
        best.value = product - c1 * v1 - c2 * v2;
        return ((c1 * dc1 + c2 * dc2) * vv + (v1 * dv1 + v2 * dv2) * cc) / product
                - (dc1 * v1 + dc2 * v2 + c1 * dv1 + c2 * dv2);
    }

    private void tabulate(Model model, Field field, int row) {
        double speedUp = gap.speedUp(grid.size());
        double[] state = new double[2];
        double[] terms = new double[field.size()];
        double i = grid.x().offAxis(row / 2.0);
        double across = grid.x().stretch(i);
        state[0] = grid.x().count(i);
        for (int column = 0; column < halfSize; column++) {
            double j = grid.y().offAxis(column / 2.0);
            state[1] = grid.y().count(j);
            field.evaluate(state, 0, terms);
            if (speedUp > 1) {
                gap.narrowDrift(speedUp, terms, 0, 1);
                gap.narrowNoise(speedUp, terms, 2);
            }
            double remainder = terms[5] - terms[3] * terms[3] / terms[2];
            double l11 = 1 / Math.sqrt(terms[2]);
            double l22 = 1 / Math.sqrt(remainder);
            double l21 = -terms[3] / terms[2] * l22;
            int m = (row * halfSize + column) * STRIDE;
            table[m] = (float) (l11 * terms[0]);
            table[m + 1] = (float) (l21 * terms[0] + l22 * terms[1]);
            table[m + 2] = (float) (l11 * across);
            table[m + 3] = (float) (l21 * across);
            table[m + 4] = (float) (l22 * grid.y().stretch(j));
            boolean usable = remainder > SINGULAR * terms[5]
                    && Float.isFinite(table[m] + table[m + 1] + table[m + 2] + table[m + 3] + table[m + 4])
                    && !(row == 0 && grid.x().startsOutOfReach())
                    && !(column == 0 && grid.y().startsOutOfReach());
            for (int rate = FIRST_RATE; usable && rate < terms.length; rate++) {
                usable = terms[rate] >= 0 || WholeCounts.allow(model, rate - FIRST_RATE, state, terms[rate]);
            }
            if (!usable) {
                table[m] = Float.NaN;
            }
        }
    }
}
