package brink.analysis.landscape;

import brink.analysis.gaussian.Lyapunov;
import brink.analysis.landscape.internal.grid.NodeGrid;
import brink.analysis.landscape.internal.grid.StepAction;
import brink.analysis.landscape.internal.grid.TimeScaleGap;
import brink.base.NotApplicableException;
import brink.model.Field;
import brink.model.Model;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The quadratic approximation at the nodes next to an attractor, from which the march sets out. */
final class StartingNodes {
    private static final int REACH = 2;

    private StartingNodes() {}

    /** Values by node number. */
    static Map<Integer, Double> around(Attractor attractor, Model model, StepAction metric) {
        NodeGrid grid = metric.grid();
        Map<Integer, Double> seeds = attractor instanceof Cycle cycle
                ? aroundCycle(cycle, model, grid)
                : aroundPoint(attractor.states().get(0), model, grid, metric.gap());
        if (seeds.isEmpty() || !seeds.values().stream().allMatch(value -> value >= 0 && Double.isFinite(value))) {
            throw new NotApplicableException("A landscape needs noise in every direction, and at " + attractor.inWords()
                    + " there is none in some.");
        }
        return seeds;
    }

    /** Linearises in the grid's own coordinates, in which a point on an absorbing axis is like any other. */
    private static Map<Integer, Double> aroundPoint(double[] point, Model model, NodeGrid grid, TimeScaleGap gap) {
        double[] centre = grid.position(point);
        double[] near = {grid.x().offAxis(centre[0]), grid.y().offAxis(centre[1])};
        double[] stretch = {grid.x().stretch(near[0]), grid.y().stretch(near[1])};
        double[] jacobian = model.jacobian().at(grid.state(near[0], near[1]));
        double[] diffusion = model.diffusion().at(grid.state(near[0], near[1]));
        double speedUp = gap.speedUp(grid.size());
        gap.narrowDrift(speedUp, jacobian, 0, 2);
        gap.narrowDrift(speedUp, jacobian, 1, 3);
        gap.narrowNoise(speedUp, diffusion, 0);
        for (int k = 0; k < 4; k++) {
            int row = k / 2;
            int column = k % 2;
            // If N decays at some rate, √N decays at half of it.
            double rooted = row == column && near[row] != centre[row] ? 0.5 : 1;
            jacobian[k] *= rooted * stretch[column] / stretch[row];
            diffusion[k] /= stretch[row] * stretch[column];
        }
        double[][] c = Lyapunov.solve(jacobian, diffusion);
        double determinant = c[0][0] * c[1][1] - c[0][1] * c[1][0];
        Map<Integer, Double> seeds = new TreeMap<>();
        visitNear(grid, centre, (i, j) -> {
            double u = i - centre[0];
            double v = j - centre[1];
            double form = c[1][1] * u * u - 2 * c[0][1] * u * v + c[0][0] * v * v;
            seeds.put(i * grid.size() + j, form / (2 * determinant));
        });
        return seeds;
    }

    /** With z the cross product of the drift and the offset from the cycle, W = z²/2V, where V is z's variance. */
    private static Map<Integer, Double> aroundCycle(Cycle cycle, Model model, NodeGrid grid) {
        List<double[]> states = cycle.states();
        double[] variance = crossVariance(cycle, model);
        Field drift = model.drift();
        Map<Integer, Double> seeds = new TreeMap<>();
        Map<Integer, Double> distances = new HashMap<>();
        for (int k = 0; k < states.size(); k++) {
            double[] on = states.get(k);
            double[] centre = grid.position(on);
            double[] b = drift.at(on);
            double v = variance[k];
            visitNear(grid, centre, (i, j) -> {
                int node = i * grid.size() + j;
                double distance = Math.hypot(i - centre[0], j - centre[1]);
                if (distance < distances.getOrDefault(node, (double) REACH)) {
                    double z = b[0] * (grid.y().count(j) - on[1])
                            - b[1] * (grid.x().count(i) - on[0]);
                    distances.put(node, distance);
                    seeds.put(node, z * z / (2 * v));
                }
            });
        }
        return seeds;
    }

    /** The periodic solution of V′ = 2·tr J·V + b⊥ᵀDb⊥, by steps that are exact for constant coefficients. */
    private static double[] crossVariance(Cycle cycle, Model model) {
        int count = cycle.states().size();
        double[] growth = new double[count];
        double[] source = new double[count];
        for (int k = 0; k < count; k++) {
            double[] state = cycle.states().get(k);
            double[] b = model.drift().at(state);
            double[] jacobian = model.jacobian().at(state);
            double[] d = model.diffusion().at(state);
            growth[k] = 2 * (jacobian[0] + jacobian[3]);
            source[k] = d[0] * b[1] * b[1] - 2 * d[1] * b[0] * b[1] + d[3] * b[0] * b[0];
        }
        double[] variance = new double[count];
        double[] logGain = new double[count];
        for (int k = 1; k < count; k++) {
            double step = cycle.times()[k] - cycle.times()[k - 1];
            double exponent = step * (growth[k - 1] + growth[k]) / 2;
            double spread = exponent == 0 ? 1 : Math.expm1(exponent) / exponent;
            variance[k] = variance[k - 1] * Math.exp(exponent) + step * spread * (source[k - 1] + source[k]) / 2;
            logGain[k] = logGain[k - 1] + exponent;
        }
        double first = variance[count - 1] / -Math.expm1(logGain[count - 1]);
        for (int k = 0; k < count; k++) {
            variance[k] += first * Math.exp(logGain[k]);
        }
        return variance;
    }

    private static void visitNear(NodeGrid grid, double[] centre, NodeVisitor visitor) {
        for (int i = (int) Math.ceil(centre[0] - REACH); i <= centre[0] + REACH; i++) {
            for (int j = (int) Math.ceil(centre[1] - REACH); j <= centre[1] + REACH; j++) {
                if (grid.has(i, j)) {
                    visitor.visit(i, j);
                }
            }
        }
    }

    private interface NodeVisitor {
        void visit(int i, int j);
    }
}
