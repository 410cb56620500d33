package brink.analysis.rays;

import brink.analysis.rays.internal.solver.ConvergedRay;
import brink.analysis.rays.internal.solver.EndCondition;
import brink.analysis.rays.internal.solver.OutwardRays;
import brink.analysis.rays.internal.solver.PrescribedSpecies;
import brink.analysis.rays.internal.solver.RayLostException;
import brink.analysis.rays.internal.solver.RaySolver;
import brink.analysis.rays.internal.solver.RaySystem;
import brink.base.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds single rays to full accuracy: by continuation on coarse meshes, and then on finer ones. Not thread-safe. */
final class RayFinder {
    /** The share of its equilibrium that stands in for a count of zero; the rest of the way is added as p·ΔN. */
    static final double NEARLY_ZERO = 1e-8;

    /** If the rest of the way to zero still costs this share of the action, the integral diverges. */
    static final double DIVERGENT = 1e-2;

    private static final double COARSE = 1e-6;
    private static final double[] FINE = {1e-8, 1e-10};
    /** Detours cost as much as the straight route, so large models take them only when it fails. */
    private static final int MAX_SPECIES_FOR_DETOURS = 3;

    private static final double DETOUR = 1.2;
    private static final int POINTS_PER_PIECE = 6;

    /** A ray with its end z. */
    record Found(Ray ray, double[] z) {
        /** The action of moving the prescribed species on to their counts in a nearby state, to first order. */
        double costTo(PrescribedSpecies projection, double[] state) {
            double[] slopes = projection.slopes(z);
            double[] end = ray.end();
            double cost = 0;
            for (int k = 0; k < slopes.length; k++) {
                cost += slopes[k] * (state[projection.species[k]] - end[projection.species[k]]);
            }
            return cost;
        }
    }

    final RaySystem system;
    private final RaySolver coarse;
    private final Progress progress;

    RayFinder(RaySystem system, Progress progress) {
        this.system = system;
        this.progress = progress;
        coarse = RaySolver.forAction(system, COARSE, progress);
    }

    OutwardRays route(PrescribedSpecies projection, double[] target, double[] bend) throws RayLostException {
        return new OutwardRays(coarse, projection, target, bend);
    }

    /**
     * The cheapest of the rays that the straight route and a detour on either side lead to. They differ only where
     * rays cross.
     *
     * @param target ln(N/N*) for each prescribed species
     */
    Found cheapest(PrescribedSpecies projection, double[] target) throws RayLostException {
        Found best = null;
        RayLostException failure = null;
        for (double[] bend : bends(projection, target)) {
            try {
                OutwardRays route = route(projection, target, bend);
                ConvergedRay solution = route.followTo(1);
                if (best == null || solution.action() < best.ray().action() * (1 - 3 * COARSE)) {
                    best = refine(solution, route.conditions(route.at(1)));
                }
                if (system.n > MAX_SPECIES_FOR_DETOURS) {
                    break;
                }
            } catch (RayLostException lost) {
                failure = failure == null ? lost : failure;
            }
        }
        return orThrow(best, failure);
    }

    /** Solves again on finer meshes from earlier starts. The last change in the action joins the error estimate. */
    Found refine(ConvergedRay rough, List<EndCondition> conditions) {
        ConvergedRay solution = rough;
        double change = 0;
        try {
            for (double tolerance : FINE) {
                RaySolver solver = RaySolver.forAction(system, tolerance, progress);
                ConvergedRay finer =
                        solver.solve(solver.mesh.adapt(solution, solution.curve()), conditions, rough.amplitude(), 0.3);
                change = Math.abs(finer.action() - solution.action());
                solution = finer;
            }
        } catch (RayLostException lost) {
            // Rounding or a kink in a rate bars finer meshes. The last solution stands, with its own larger error.
            change = Math.max(change, solution.error());
        }
        return new Found(Ray.of(solution, system, POINTS_PER_PIECE).withMoreError(change), solution.end());
    }

    private static Found orThrow(@Nullable Found best, @Nullable RayLostException failure) throws RayLostException {
        if (best == null) {
            throw failure == null ? RayLostException.diverged() : failure;
        }
        return best;
    }

    private static List<double[]> bends(PrescribedSpecies projection, double[] target) {
        List<double[]> bends = new ArrayList<>(List.of(new double[target.length]));
        int lead = OutwardRays.lead(projection, target);
        double reach = Math.min(1.5, Math.abs(target[lead])) / projection.sigma(lead);
        for (int side = -1; side <= 1 && target.length > 1; side += 2) {
            double size = side * DETOUR * reach;
            double[] bend = new double[target.length];
            Arrays.setAll(bend, k -> k == lead ? 0 : size * projection.sigma(k));
            bends.add(bend);
        }
        return bends;
    }
}
