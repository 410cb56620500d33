package brink.analysis.rays.internal.solver;

import brink.analysis.phase.Equilibrium;
import brink.base.Numbers;
import brink.numerics.QuarticCurve;
import java.util.Arrays;

/** Where a family of rays ends: its rays wait ever longer at a saddle, or ever closer to the loss of a species. */
public final class RayObstacles {
    /** A species that has grown by this factor from its lowest has come back. */
    private static final double RECOVERY = 30;

    private static final double DEEPEST = 1e-7;
    private static final double WELL_UNDER_ONE = 0.1;
    private static final double CLOSE_TO_ZERO = 2e-3;
    private static final double CLOSE_TO_SADDLE = 0.03;

    private RayObstacles() {}

    /** Throws if a ray passes a saddle within a margin, as a share of the saddle's distance from the equilibrium. */
    public static void requireClearOfSaddles(RaySystem system, ConvergedRay solution, double margin)
            throws RayLostException {
        for (Equilibrium saddle : system.saddles) {
            double near = margin * system.separation(system.equilibrium.state(), saddle.state());
            for (int k = 0; k < solution.curve().points(); k++) {
                if (system.separation(system.state(solution.curve().point(k)), saddle.state()) < near) {
                    throw new RayLostException(
                            RayLostException.Cause.SADDLE,
                            "rays leave the basin over the saddle at " + Numbers.point(saddle.state(), 4),
                            saddle.state());
                }
            }
        }
    }

    /**
     * The count at which each species is taken for lost: a share of its equilibrium, and well under one individual.
     * Environmental noise alone lets a density come back from far lower.
     */
    public static double[] floors(RaySystem system, double share) {
        return Arrays.stream(system.equilibrium.state())
                .map(rest -> system.model.eventCount() == 0
                        ? DEEPEST * rest
                        : Math.max(DEEPEST * rest, Math.min(share * rest, WELL_UNDER_ONE)))
                .toArray();
    }

    /** Throws if a species falls below its floor and comes back. */
    public static void requireNoRecovery(RaySystem system, ConvergedRay solution, double[] floors)
            throws RayLostException {
        double[] lowest = lowestCounts(system, solution.curve());
        double[] end = system.state(solution.end());
        for (int i = 0; i < lowest.length; i++) {
            if (lowest[i] < floors[i] && end[i] > RECOVERY * lowest[i]) {
                throw new RayLostException(
                        RayLostException.Cause.THROUGH_LOSS,
                        "the likeliest paths pass through the loss of " + system.model.symbol(i));
            }
        }
    }

    /** Throws if a ray ends with a species below its floor. */
    public static void requireAllPresent(RaySystem system, ConvergedRay solution, double[] floors)
            throws RayLostException {
        double[] end = system.state(solution.end());
        for (int i = 0; i < end.length; i++) {
            if (end[i] < floors[i]) {
                throw RayLostException.atZero(system, i);
            }
        }
    }

    /**
     * Rays stiffen as they near an obstacle, and Newton's method may give up a little short of it. Returns the obstacle
     * if the last good ray is close to one, and otherwise the failure itself.
     *
     * @param spared species that are meant to be scarce
     */
    public static RayLostException blame(RaySystem system, ConvergedRay last, RayLostException failure, int... spared) {
        if (failure.cause != RayLostException.Cause.NO_CONVERGENCE) {
            return failure;
        }
        double[] floors = Arrays.stream(system.equilibrium.state())
                .map(rest -> CLOSE_TO_ZERO * rest)
                .toArray();
        Arrays.stream(spared).forEach(i -> floors[i] = 0);
        try {
            requireClearOfSaddles(system, last, CLOSE_TO_SADDLE);
            requireNoRecovery(system, last, floors);
            requireAllPresent(system, last, floors);
            return failure;
        } catch (RayLostException obstacle) {
            return obstacle;
        }
    }

    private static double[] lowestCounts(RaySystem system, QuarticCurve curve) {
        double[] lowest = system.equilibrium.state().clone();
        for (int k = 0; k < curve.points(); k += 2) {
            double[] state = system.state(curve.point(k));
            Arrays.setAll(lowest, i -> Math.min(lowest[i], state[i]));
        }
        return lowest;
    }
}
