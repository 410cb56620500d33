package brink.numerics.backward;

import brink.base.Progress;
import brink.numerics.chain.Absorption;
import brink.numerics.chain.Chain;
import brink.numerics.chain.Logs;
import brink.numerics.chain.Passage;
import java.util.Arrays;
import java.util.BitSet;

/** The solution on one mesh. Sides are numbered x low, x high, y low, y high. */
public final class MeshSolution {
    private static final double NOTICEABLE = 0.01;

    /** Whether the stencil matches the noise nearly all the time, so that the error is a series in the step. */
    final boolean smooth;

    final Chain chain;
    final Passage passage;

    private final AxisMesh x;
    private final AxisMesh y;

    /** For each side, the probability of leaving beside each of its nodes. */
    private final double[][] exits = new double[4][];

    MeshSolution(
            AxisMesh x, AxisMesh y, int start, Chain chain, BitSet blurred, Absorption absorption, Progress progress) {
        this.x = x;
        this.y = y;

        this.chain = chain;
        passage = new Passage(chain, absorption, start, progress);
        smooth = blurred.stream().mapToDouble(passage::share).sum() < NOTICEABLE;
        Arrays.setAll(exits, side -> new double[along(side).nodes.length]);
        chain.forEachExit((state, side, rate) -> {
            if (side != Chain.NEVER) {
                int node = side < 2 ? y.first + state / x.states() : x.first + state % x.states();
                exits[side][node] += passage.endsBy(state, rate);
            }
        });
    }

    /** The nodes of an axis, ends included. In one dimension, axis 1 has a single node at 0. */
    public double[] nodes(int axis) {
        return (axis == 0 ? x : y).nodes.clone();
    }

    /** ln of the mean time from every node, x changing fastest: −∞ on an absorbing side, NaN if there is no exit. */
    public double[] logTimes() {
        double[] values = new double[x.nodes.length * y.nodes.length];
        Arrays.fill(values, Logs.ZERO);
        for (int j = y.first; j <= y.last; j++) {
            for (int i = x.first; i <= x.last; i++) {
                int state = ChainScheme.state(x, y, i, j);
                values[j * x.nodes.length + i] = chain.isTrapped(state) ? Double.NaN : passage.logMeanFrom(state);
            }
        }
        return values;
    }

    /** The probability, per unit length, of leaving at each node of a side. Two dimensions only. */
    public double[] exitDensity(int side) {
        AxisMesh mesh = along(side);
        double[] density = new double[mesh.nodes.length];
        Arrays.setAll(
                density,
                k -> 2 * exits[side][k] / (mesh.nodes[Math.min(mesh.cells, k + 1)] - mesh.nodes[Math.max(0, k - 1)]));
        return density;
    }

    /** The share of the time that is spent within a distance of a side, plus the probability of leaving there. */
    public double shareNear(int side, double distance) {
        AxisMesh across = side < 2 ? x : y;
        double position = across.nodes[side % 2 == 0 ? 0 : across.cells];
        double share = 0;
        for (int i = across.first; i <= across.last; i++) {
            if (Math.abs(across.nodes[i] - position) < distance) {
                for (int j = along(side).first; j <= along(side).last; j++) {
                    share += passage.share(side < 2 ? ChainScheme.state(x, y, i, j) : ChainScheme.state(x, y, j, i));
                }
                share += side < 2 ? exits[2][i] + exits[3][i] : exits[0][i] + exits[1][i];
            }
        }
        return share;
    }

    double probability(int side) {
        return Arrays.stream(exits[side]).sum();
    }

    /** The mean of the other coordinate on leaving by a side. */
    double position(int side) {
        double sum = 0;
        for (int k = 0; k < exits[side].length; k++) {
            sum += exits[side][k] * along(side).nodes[k];
        }
        return sum / probability(side);
    }

    private AxisMesh along(int side) {
        return side < 2 ? y : x;
    }
}
