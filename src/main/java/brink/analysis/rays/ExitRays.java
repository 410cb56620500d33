package brink.analysis.rays;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.analysis.phase.Threshold;
import brink.analysis.rays.internal.solver.PrescribedSpecies;
import brink.analysis.rays.internal.solver.RayLostException;
import brink.analysis.rays.internal.solver.RaySystem;
import brink.base.Progress;
import brink.model.Model;
import java.util.ArrayList;
import java.util.List;

/**
 * The most likely way for each species to fall to its threshold: Roozen's (4.7). The least action is the exponent of
 * the mean time to the first loss. The result has one entry for each species, in order, but for any whose threshold is −∞.
 */
public record ExitRays(Model model, Hamiltonian hamiltonian, Threshold threshold) implements Analysis<List<RayExit>> {
    @Override
    public String title() {
        return "Tracing exit rays";
    }

    @Override
    public boolean isCostly() {
        return model.dimension() > 3;
    }

    @Override
    public List<RayExit> run(Monitor<List<RayExit>> monitor) {
        RaySystem system = hamiltonian.system(model);
        double[] levels = threshold.counts(model);
        SaddleExits saddles = new SaddleExits(system, List.of(), monitor);
        List<RayExit> exits = new ArrayList<>();
        for (int i = 0; i < levels.length; i++) {
            monitor.report((double) i / levels.length);
            if (levels[i] > Double.NEGATIVE_INFINITY) {
                exits.add(exit(system, i, levels[i], saddles, monitor));
            }
        }
        return List.copyOf(exits);
    }

    static RayExit exit(RaySystem system, int species, double level, SaddleExits saddles, Progress progress) {
        if (level >= system.rest(species) * (1 - 1e-9)) {
            return RayExit.direct(species, level, Ray.resting(system.equilibrium.state()));
        }
        PrescribedSpecies projection = new PrescribedSpecies(system, species);
        try {
            if (projection.species.length == 0) {
                throw new RayLostException(RayLostException.Cause.UNREACHABLE, "its count never changes");
            }
            return system.n == 1
                    ? new LineRays(system).exit(species, level)
                    : new ExitSearch(projection, level, progress).cheapest(saddles);
        } catch (RayLostException lost) {
            double atLeast = lost.cause == RayLostException.Cause.UNREACHABLE ? Double.POSITIVE_INFINITY : 0;
            return RayExit.failed(system.model, species, level, lost, atLeast);
        }
    }
}
