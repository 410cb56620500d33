package brink.analysis.rays.internal.solver;

import brink.model.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A family of rays whose ends lie on ever lower levels of a quantity, each wherever is cheapest on its level. There the
 * momentum is parallel to the quantity's gradient, which generalises Roozen's (4.7). Not thread-safe.
 */
public final class BoundaryRays {
    private static final double AT_SADDLE = 5e-5;
    private static final double NEARLY_LOST = 1e-6;
    private static final double LARGEST_STEP = 6;
    private static final int MAX_STEPS = 600;

    /** The change in ln N over which derivatives of the conditions are taken. */
    private static final double NUDGE = 1e-6;

    private final RaySolver solver;
    private final RaySystem system;
    private final Field quantity;
    private final boolean logarithmic;
    private final int lead;
    private final List<EndCondition> family = new ArrayList<>();
    private double highestAction;

    /**
     * Prepares the family.
     *
     * @param quantity its value and then its gradient, at the counts of every species
     * @param logarithmic whether it is positive and is followed towards zero
     */
    public BoundaryRays(RaySolver solver, Field quantity, boolean logarithmic) {
        this.solver = solver;
        this.quantity = quantity;
        this.logarithmic = logarithmic;
        system = solver.system;
        double[] slopes = slopes(new double[2 * system.n]);
        lead = IntStream.range(0, system.n)
                .boxed()
                .max(Comparator.comparingDouble(
                        i -> Math.abs(slopes[i]) * system.centre[i] * Math.sqrt(system.covariance[i][i])))
                .orElseThrow();
        IntStream.range(0, system.n)
                .filter(i -> i != lead)
                .forEach(i -> family.add(differenced(z -> misalignment(z, i))));
    }

    /** The ray to a level below the quantity's value at the equilibrium. */
    public ConvergedRay followTo(double level) throws RayLostException {
        double[] rest = new double[2 * system.n];
        double[] slopes = slopes(rest);
        double variance = 0;
        double reach = 0;
        for (int i = 0; i < system.n; i++) {
            double pull = 0;
            for (int j = 0; j < system.n; j++) {
                pull += system.covariance[i][j] * slopes[j] * system.centre[j];
            }
            variance += slopes[i] * system.centre[i] * pull;
            reach = Math.max(reach, Math.abs(pull));
        }
        if (!(variance > 0)) {
            throw new RayLostException(
                    RayLostException.Cause.NO_CONVERGENCE, "the loss's quantity does not change near the equilibrium");
        }
        // The first ray moves no count by more than a hundredth, so that the local analysis is its guess.
        double drop = Math.min(0.4 * (value(rest) - level), 0.01 * variance / reach);
        ConvergedRay first = solver.solve(
                solver.mesh.atRest(), conditions(value(rest) - drop), drop / Math.sqrt(variance), Double.MAX_VALUE);
        RayContinuation continuation = new RayContinuation(solver, family, first.withTangentTimes(-1), LARGEST_STEP);
        double[] floors = RayObstacles.floors(system, NEARLY_LOST);
        try {
            for (int k = 0; k < MAX_STEPS; k++) {
                if (continuation.approach(at(level))) {
                    if (continuation.current().negative() != first.negative()) {
                        throw RayLostException.crossing();
                    }
                    return continuation.current();
                }
                highestAction = Math.max(highestAction, continuation.current().action());
                RayObstacles.requireClearOfSaddles(system, continuation.current(), AT_SADDLE);
                RayObstacles.requireNoRecovery(system, continuation.current(), floors);
                RayObstacles.requireAllPresent(system, continuation.current(), floorsAt(continuation.current()));
            }
            throw new RayLostException(
                    RayLostException.Cause.NO_CONVERGENCE, MAX_STEPS + " steps from ray to ray do not get there");
        } catch (RayLostException lost) {
            throw RayObstacles.blame(system, continuation.current(), lost);
        }
    }

    /** All the conditions on the ray to a level. */
    public List<EndCondition> conditions(double level) {
        return RayContinuation.join(family, at(level));
    }

    /** The highest action on the way so far, which no path to a lower level can undercut. */
    public double highestAction() {
        return highestAction;
    }

    /** How the action changes with the level, at the end z of a ray. */
    public double actionPerLevel(double[] z) {
        return z[system.n + lead] / system.momentumScale[lead] / slopes(z)[lead];
    }

    /** A species is gone when it is far scarcer than the fall of the quantity accounts for. */
    private double[] floorsAt(ConvergedRay ray) {
        double share = logarithmic ? value(ray.end()) / value(new double[2 * system.n]) : 1;
        return Arrays.stream(system.equilibrium.state())
                .map(count -> 1e-7 * share * count)
                .toArray();
    }

    private EndCondition at(double level) {
        double scale = value(new double[2 * system.n]) - level;
        return differenced(z -> logarithmic ? Math.log(value(z) / level) : (value(z) - level) / scale);
    }

    private double misalignment(double[] z, int i) {
        return z[system.n + i] - system.momentumScale[i] * slopes(z)[i] * actionPerLevel(z);
    }

    private double value(double[] z) {
        return quantity.at(system.state(z))[0];
    }

    /** The gradient by the counts of the free species. */
    private double[] slopes(double[] z) {
        double[] all = quantity.at(system.state(z));
        double[] slopes = new double[system.n];
        for (int i = 0; i < system.n; i++) {
            for (int species = 0; species < all.length - 1; species++) {
                slopes[i] += all[1 + species] * system.reduction.link(species, i);
            }
        }
        return slopes;
    }

    private static EndCondition differenced(ToDoubleFunction<double[]> residual) {
        return (z, action, gradient) -> {
            double[] moved = z.clone();
            for (int c = 0; c < z.length; c++) {
                double step = NUDGE * Math.max(1, c < z.length / 2 ? 1 : Math.abs(z[c]));
                moved[c] = z[c] + step;
                double above = residual.applyAsDouble(moved);
                moved[c] = z[c] - step;
                gradient[c] += (above - residual.applyAsDouble(moved)) / (2 * step);
                moved[c] = z[c];
            }
            return residual.applyAsDouble(z);
        };
    }
}
