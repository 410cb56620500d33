package brink.analysis.rays.internal.solver;

import brink.numerics.QuarticCurve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A family of rays whose ends move out from the equilibrium along the curve ln(N/N*) = s·target + s(1 − s)·bend in the
 * prescribed species. It starts where the local analysis holds, so it needs no guess. Not thread-safe.
 */
public final class OutwardRays {
    /** A ray that passes a saddle this closely, as a share of the saddle's distance, has reached it. */
    private static final double AT_SADDLE = 5e-5;
    /** A species that falls below this share of its equilibrium would not come back. */
    private static final double NEARLY_LOST = 1e-6;

    private static final double FIRST_LOG = 0.01;
    private static final double LARGEST_STEP = 6;
    private static final int MAX_STEPS = 600;

    private final RaySolver solver;
    private final PrescribedSpecies projection;
    private final double[] target;
    private final int lead;
    private final List<EndCondition> family;
    private final RayContinuation continuation;
    private final boolean negativeAtStart;
    private double highestAction;

    /**
     * Finds the first ray, which is shorter than half the way to the target.
     *
     * @param bend zero in the {@linkplain #lead leading} species, which measures s
     */
    public OutwardRays(RaySolver solver, PrescribedSpecies projection, double[] target, double[] bend)
            throws RayLostException {
        this.solver = solver;
        this.projection = projection;
        this.target = target;
        lead = lead(projection, target);
        family = new ArrayList<>(projection.freeEnd);
        double[] heading = new double[target.length];
        for (int k = 0; k < target.length; k++) {
            heading[k] = target[k] + bend[k];
            if (k != lead) {
                family.add(onCurve(k, bend[k]));
            }
        }
        double[] local = projection.localEnd(heading);
        double extent =
                Arrays.stream(local, 0, solver.system.n).map(Math::abs).max().orElseThrow();
        ConvergedRay first = first(Math.min(0.4, FIRST_LOG / extent), solver.metric.localAmplitude(local, 0));
        negativeAtStart = first.negative();
        continuation = new RayContinuation(solver, family, first.withTangentTimes(target[lead]), LARGEST_STEP);
    }

    /** The prescribed species that has furthest to go, in standard deviations. */
    public static int lead(PrescribedSpecies projection, double[] target) {
        int lead = 0;
        for (int k = 1; k < target.length; k++) {
            if (Math.abs(target[k]) / projection.sigma(k) > Math.abs(target[lead]) / projection.sigma(lead)) {
                lead = k;
            }
        }
        return lead;
    }

    public ConvergedRay current() {
        return continuation.current();
    }

    /** The condition that the end is a share s of the way to the target. */
    public EndCondition at(double s) {
        return EndCondition.logCount(solver.system, projection.species[lead], s * target[lead]);
    }

    /** All the conditions on the ray that satisfies a goal. */
    public List<EndCondition> conditions(EndCondition goal) {
        return RayContinuation.join(family, goal);
    }

    /** Throws if a route should go no further than a ray. */
    public interface Guard {
        void check(ConvergedRay solution) throws RayLostException;
    }

    /** Follows the route until a goal holds. */
    public ConvergedRay follow(EndCondition goal, Guard guard) throws RayLostException {
        try {
            for (int k = 0; k < MAX_STEPS; k++) {
                if (continuation.approach(goal)) {
                    return current();
                }
                highestAction = Math.max(highestAction, current().action());
                guard.check(current());
            }
            throw new RayLostException(
                    RayLostException.Cause.NO_CONVERGENCE, MAX_STEPS + " steps from ray to ray do not get there");
        } catch (RayLostException lost) {
            throw RayObstacles.blame(solver.system, current(), lost, projection.species);
        }
    }

    /** The highest action on the route so far. */
    public double highestAction() {
        return highestAction;
    }

    /** Follows the route to a share s of the way, and checks that the ray there is still a local minimum. */
    public ConvergedRay followTo(double s) throws RayLostException {
        double[] floors = RayObstacles.floors(solver.system, NEARLY_LOST);
        ConvergedRay solution = follow(at(s), ray -> {
            RayObstacles.requireClearOfSaddles(solver.system, ray, AT_SADDLE);
            RayObstacles.requireNoRecovery(solver.system, ray, floors);
        });
        if (solution.negative() != negativeAtStart) {
            throw RayLostException.crossing();
        }
        return solution;
    }

    private ConvergedRay first(double s, double localAmplitude) throws RayLostException {
        QuarticCurve rest = solver.mesh.atRest();
        try {
            return solver.solve(rest, conditions(at(s)), s * localAmplitude, Double.MAX_VALUE);
        } catch (RayLostException lost) {
            return solver.solve(rest, conditions(at(s / 100)), s / 100 * localAmplitude, Double.MAX_VALUE);
        }
    }

    private EndCondition onCurve(int k, double bend) {
        RaySystem system = solver.system;
        return (z, action, gradient) -> {
            double s = system.logCount(projection.species[lead], z, 0, gradient) / target[lead];
            double slope = (target[k] + (1 - 2 * s) * bend) / target[lead];
            system.logCount(projection.species[lead], z, -slope, gradient);
            return system.logCount(projection.species[k], z, 1, gradient) - s * (target[k] + (1 - s) * bend);
        };
    }
}
