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
    /** The share of an individual by which a ray stops short of a count where its momentum is infinite. */
    private static final double NEARLY = 1e-3;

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
        RayExit exit = asWritten(system, species, level, saddles, progress);
        int last = exit.ray().isPresent() ? 0 : lastOfGroup(system, species);
        if (last == 0 || last <= level || last >= system.rest(species)) {
            return exit;
        }
        RayExit nearly = asWritten(system, species, system.n == 1 ? last : last + NEARLY, saddles, progress);
        return nearly.ray()
                .map(ray -> {
                    double[] end = ray.end();
                    double rest = (end[species] - last) * Math.log(system.rest(species));
                    end[species] = level;
                    return RayExit.direct(species, level, ray.extended(new double[][] {end}, 0, rest));
                })
                .orElse(exit);
    }

    /**
     * Where a species dies in pairs, at a rate such as k·N(N − 1), that rate is zero at N = 1 and negative below, and no
     * ray passes. The last pair goes in one jump, so the ray may end there. Gives that count, or 0.
     */
    private static int lastOfGroup(RaySystem system, int species) {
        Model model = system.model;
        int last = 0;
        for (int e = 0; e < model.eventCount(); e++) {
            double[] state = system.equilibrium.state().clone();
            int fewer = -model.equations().change(e, species) - 1;
            state[species] = fewer;
            last = fewer > last && model.rates().at(state)[e] == 0 ? fewer : last;
        }
        return last;
    }

    private static RayExit asWritten(
            RaySystem system, int species, double level, SaddleExits saddles, Progress progress) {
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
