package brink.numerics.backward;

import brink.base.NotApplicableException;
import brink.base.Numbers;
import brink.base.Progress;
import brink.numerics.chain.Chain;
import java.util.BitSet;
import java.util.function.DoubleBinaryOperator;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;

/** Turns a diffusion into a Markov chain on a mesh. Exits are the sides: x low, x high, y low, y high. */
final class ChainScheme {
    private final AxisMesh x;
    private final AxisMesh y;
    private final SellingStencil stencil;
    private final Chain.Builder builder;

    private final @Nullable DoubleBinaryOperator margin;

    private ChainScheme(AxisMesh x, AxisMesh y, @Nullable DoubleBinaryOperator margin) {
        this.margin = margin;
        this.x = x;
        this.y = y;
        // Degenerate noise is matched only in the limit, so the stencil must widen as the mesh is refined.
        stencil = new SellingStencil((int) Math.round(0.6 * Math.sqrt(y.cells)));
        builder = new Chain.Builder(y.cells == 0 ? 1 : 2);
    }

    /** Builds the chain, marking in {@code blurred} the states whose noise is too degenerate for the stencil. */
    static Chain chain(
            AxisMesh x,
            AxisMesh y,
            Coefficients coefficients,
            @Nullable DoubleBinaryOperator margin,
            BitSet blurred,
            Progress progress) {
        ChainScheme scheme = new ChainScheme(x, y, margin);
        double[] values = new double[5];
        int[] point = new int[2];
        for (int j = y.first; j <= y.last; j++) {
            for (int i = x.first; i <= x.last; i++) {
                if (i % 256 == 1) {
                    progress.check();
                }

                point[0] = i;
                point[1] = j;
                scheme.builder.state(point);
                if (scheme.isBeyondMargin(i, j)) {
                    continue;
                }
                coefficients.evaluate(x.nodes[i], y.nodes[j], values);
                scheme.requireFinite(i, j, values);
                scheme.addJumps(i, j, values);
                // Cut cells make the error uneven from mesh to mesh, as degenerate noise does.
                if (margin != null || (values[Coefficients.AXY] != 0 && scheme.stencil.blurred)) {
                    blurred.set(state(x, y, i, j));
                }
            }
        }
        return scheme.builder.build(progress);
    }

    static int state(AxisMesh x, AxisMesh y, int i, int j) {
        return (j - y.first) * x.states() + i - x.first;
    }

    private void requireFinite(int i, int j, double[] values) {
        if (!Double.isFinite(values[0] + values[1] + values[2] + values[3] + values[4])) {
            double[] point = y.cells == 0 ? new double[] {x.nodes[i]} : new double[] {x.nodes[i], y.nodes[j]};
            throw new NotApplicableException(
                    "The drift or the noise is not finite at " + Numbers.point(point, 6) + ".");
        }
    }

    private void addJumps(int i, int j, double[] values) {
        double xx = Math.max(0, values[Coefficients.AXX]);
        double yy = Math.max(0, values[Coefficients.AYY]);
        if (values[Coefficients.AXY] == 0) {
            alongAxis(i, j, 1, 0, values[Coefficients.BX], xx);
            if (y.cells > 0) {
                alongAxis(i, j, 0, 1, values[Coefficients.BY], yy);
            }
            return;
        }
        double width = x.scale(i);
        double height = y.scale(j);
        stencil.setDiffusion(xx / (width * width), values[Coefficients.AXY] / (width * height), yy / (height * height));
        double driftX = values[Coefficients.BX] / width;
        double driftY = values[Coefficients.BY] / height;
        for (int k = 0; k < SellingStencil.LINES; k++) {
            if (stencil.isOblique(k)) {
                driftX -= stencil.diffusion[k] / 2 * stencil.dx[k] * stencil.dx[k] * x.bias(i);
                driftY -= stencil.diffusion[k] / 2 * stencil.dy[k] * stencil.dy[k] * y.bias(j);
            }
        }
        stencil.setDrift(driftX, driftY);
        for (int k = 0; k < SellingStencil.LINES; k++) {
            int dx = stencil.dx[k];
            int dy = stencil.dy[k];
            if (stencil.isOblique(k)) {
                oblique(i, j, dx, dy, stencil.drift[k], stencil.diffusion[k]);
            } else {
                double unit = dy == 0 ? width * dx : height * dy;
                alongAxis(i, j, dx * dx, dy * dy, stencil.drift[k] * unit, stencil.diffusion[k] * unit * unit);
            }
        }
    }

    private void alongAxis(int i, int j, int dx, int dy, double drift, double diffusion) {
        AxisMesh mesh = dy == 0 ? x : y;
        int node = dy == 0 ? i : j;
        double up = mesh.step(node, 1) * shareInside(i, j, dx, dy);
        double down = mesh.step(node, -1) * shareInside(i, j, -dx, -dy);
        if (node == 0) {
            jump(i, j, dx, dy, FittedRates.reflected(-drift, diffusion, up));
        } else if (node == mesh.cells) {
            jump(i, j, -dx, -dy, FittedRates.reflected(drift, diffusion, down));
        } else {
            jump(i, j, dx, dy, FittedRates.rate(drift, diffusion, up, down));
            jump(i, j, -dx, -dy, FittedRates.rate(-drift, diffusion, down, up));
        }
    }

    /** A step that would cross an absorbing side is shortened to end on it. */
    private void oblique(int i, int j, int dx, int dy, double drift, double diffusion) {
        double ahead = Math.min(shareInside(i, j, dx, dy), Math.min(x.shareToExit(i, dx), y.shareToExit(j, dy)));
        double behind = Math.min(shareInside(i, j, -dx, -dy), Math.min(x.shareToExit(i, -dx), y.shareToExit(j, -dy)));
        jump(i, j, dx, dy, FittedRates.rate(drift, diffusion, ahead, behind));
        jump(i, j, -dx, -dy, FittedRates.rate(-drift, diffusion, behind, ahead));
    }

    private void jump(int i, int j, int dx, int dy, double rate) {
        double toSide = x.shareToExit(i, dx);
        double toEnd = y.shareToExit(j, dy);
        if (Math.min(toSide, toEnd) > 1 && isBeyondMargin(i + dx, j + dy)) {
            builder.exit(0, rate);
            return;
        }
        if (Math.min(toSide, toEnd) > 1) {
            builder.jump(state(x, y, x.mirror(i + dx), y.mirror(j + dy)), rate);
            return;
        }
        double share = toSide < toEnd ? 1 : toSide > toEnd ? 0 : 0.5;
        builder.exit(x.exit(0, dx >= 0), share * rate);
        builder.exit(y.exit(2, dy >= 0), (1 - share) * rate);
    }

    private boolean isBeyondMargin(int i, int j) {
        return margin != null && margin.applyAsDouble(x.nodes[x.mirror(i)], y.nodes[y.mirror(j)]) <= 0;
    }

    /** The share of a step that comes before the margin reaches zero (Shortley and Weller). */
    private double shareInside(int i, int j, int dx, int dy) {
        DoubleBinaryOperator distance = margin;
        if (distance == null || !isBeyondMargin(i + dx, j + dy)) {
            return 1;
        }
        double toX = x.nodes[x.mirror(i + dx)];
        double toY = y.nodes[y.mirror(j + dy)];
        UnivariateFunction along = share -> {
            double value = distance.applyAsDouble(
                    (1 - share) * x.nodes[i] + share * toX, (1 - share) * y.nodes[j] + share * toY);
            return value <= 0 ? Math.min(value, -1e-100) : value > 1e-100 ? value : 1e-100;
        };
        return Math.max(1e-9, new BrentSolver(1e-10, 1e-12, 0).solve(4000, along, 0, 1));
    }
}
