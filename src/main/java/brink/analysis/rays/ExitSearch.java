package brink.analysis.rays;

import brink.analysis.phase.Equilibria;
import brink.analysis.phase.Equilibrium;
import brink.analysis.phase.Orbit;
import brink.analysis.rays.internal.solver.ConvergedRay;
import brink.analysis.rays.internal.solver.OutwardRays;
import brink.analysis.rays.internal.solver.PrescribedSpecies;
import brink.analysis.rays.internal.solver.RayLostException;
import brink.analysis.rays.internal.solver.RaySystem;
import brink.base.Progress;
import java.util.Comparator;
import java.util.Optional;

/** Lowers the level of one species from its equilibrium to its threshold, following the exit ray all the way. */
final class ExitSearch {
    private final RaySystem system;
    private final PrescribedSpecies projection;
    private final RayFinder finder;
    private final int species;
    private final double threshold;
    /** The action at the lowest level reached, below which no exit can lie. */
    private double reached;

    ExitSearch(PrescribedSpecies projection, double threshold, Progress progress) {
        this.projection = projection;
        this.threshold = threshold;
        system = projection.system;
        species = projection.species[0];
        finder = new RayFinder(system, progress);
    }

    /** The direct exit, or one over a saddle if that is cheaper. */
    RayExit cheapest(SaddleExits saddles) {
        Optional<RayExit> overSaddle = saddles.cheapest(species, threshold);
        try {
            RayExit direct = RayExit.direct(species, threshold, direct());
            return overSaddle
                    .filter(exit -> exit.action() < direct.action() * (1 + 1e-6))
                    .orElse(direct);
        } catch (RayLostException lost) {
            boolean left =
                    lost.cause == RayLostException.Cause.SADDLE || lost.cause == RayLostException.Cause.NOT_CHEAPEST;
            return overSaddle
                    .filter(exit -> left || exit.action() <= reached * (1 + 1e-4))
                    .orElseGet(() -> RayExit.failed(system.model, species, threshold, lost, reached));
        }
    }

    private Ray direct() throws RayLostException {
        double level = Math.max(threshold, RayFinder.NEARLY_ZERO * system.rest(species));
        OutwardRays route =
                finder.route(projection, new double[] {Math.log(level / system.rest(species))}, new double[1]);
        ConvergedRay rough;
        try {
            rough = route.followTo(1);
        } catch (RayLostException lost) {
            reached = lost.cause == RayLostException.Cause.NOT_CHEAPEST ? 0 : route.highestAction();
            throw lost.cause == RayLostException.Cause.AT_ZERO
                    ? new RayLostException(lost.cause, lost.clause() + " first")
                    : lost;
        }
        reached = rough.action();
        RayFinder.Found found = finder.refine(rough, route.conditions(route.at(1)));
        double[] end = found.ray().end();
        end[species] = threshold;
        double rest = found.costTo(projection, end);
        if (rest > RayFinder.DIVERGENT * rough.action()) {
            throw new RayLostException(
                    RayLostException.Cause.UNREACHABLE,
                    "the action grows without limit towards zero, so this noise never takes it there."
                            + " Choose a threshold above zero");
        }
        return found.ray().extended(new double[][] {threshold == 0 ? settled(end) : end}, rest, Math.abs(rest));
    }

    /**
     * A species that cannot return takes for ever to reach zero. Meanwhile the others, whose momenta vanish, follow
     * the flow to an equilibrium without it: that is the limit of the exit point.
     */
    private double[] settled(double[] end) {
        if (Math.abs(system.model.drift().at(end)[species]) > 1e-12 * system.rest(species) * system.slowestDecay()) {
            return end;
        }
        double[] later =
                Orbit.trace(system.model, end, 30 / system.slowestDecay()).end();
        double scale = system.separation(system.equilibrium.state(), end);
        return Equilibria.of(system.model).all().stream()
                .map(Equilibrium::state)
                .filter(state -> state[species] == 0 && system.separation(state, later) < 0.02 * scale)
                .min(Comparator.comparingDouble(state -> system.separation(state, later)))
                .map(double[]::clone)
                .orElse(end);
    }
}
