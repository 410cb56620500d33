package brink.analysis.rays;

import brink.analysis.phase.Equilibrium;
import brink.base.Numbers;
import brink.numerics.QuarticCurve;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Where a family of rays ends: its rays wait ever longer at a saddle, or ever closer to the loss of a species. */
final class Obstacles {
    /** A species that has grown by this factor from its lowest has come back. */
    private static final double RECOVERY = 30;

    private Obstacles() {}

    /** Throws if a ray passes a saddle within a margin, as a share of the saddle's distance from the equilibrium. */
    static void requireClearOfSaddles(RaySystem system, Solution solution, double margin) throws LostRay {
        for (Equilibrium saddle : system.saddles) {
            double near = margin * system.separation(system.equilibrium.state(), saddle.state());
            for (int k = 0; k < solution.curve().points(); k++) {
                if (system.separation(system.state(solution.curve().point(k)), saddle.state()) < near) {
                    throw new LostRay(
                            LostRay.Cause.SADDLE,
                            "rays leave the basin over the saddle at " + Numbers.point(saddle.state(), 4),
                            saddle.state());
                }
            }
        }
    }

    /** Throws if a species falls below a share of its equilibrium and comes back. */
    static void requireNoRecovery(RaySystem system, Solution solution, double floor) throws LostRay {
        double[] lowest = lowestShares(system, solution.curve());
        double[] end = system.state(solution.end());
        for (int i = 0; i < lowest.length; i++) {
            if (lowest[i] < floor && end[i] > RECOVERY * lowest[i] * system.rest(i)) {
                throw new LostRay(LostRay.Cause.THROUGH_LOSS, system.model.symbol(i) + " is lost on the way");
            }
        }
    }

    /** Throws if a ray ends with a species below a share of its equilibrium. */
    static void requireAllPresent(RaySystem system, Solution solution, double floor) throws LostRay {
        double[] end = system.state(solution.end());
        for (int i = 0; i < end.length; i++) {
            if (end[i] < floor * system.rest(i)) {
                throw LostRay.atZero(system, i);
            }
        }
    }

    private static double[] lowestShares(RaySystem system, QuarticCurve curve) {
        double[] lowest = system.equilibrium.state().clone();
        for (int k = 0; k < curve.points(); k += 2) {
            double[] state = system.state(curve.point(k));
            Arrays.setAll(lowest, i -> Math.min(lowest[i], state[i]));
        }
        return IntStream.range(0, lowest.length)
                .mapToDouble(i -> lowest[i] / system.rest(i))
                .toArray();
    }
}
