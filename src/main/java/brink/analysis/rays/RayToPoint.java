package brink.analysis.rays;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.analysis.rays.internal.solver.PrescribedSpecies;
import brink.analysis.rays.internal.solver.RayLostException;
import brink.analysis.rays.internal.solver.RaySystem;
import brink.base.BrinkException;
import brink.base.FailureException;
import brink.base.InputException;
import brink.base.NotApplicableException;
import brink.base.Numbers;
import brink.base.Progress;
import brink.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The ray from the stable equilibrium to a state: Roozen's (3.19).
 *
 * @param target a count for every species; NaN leaves a species free to end wherever is most likely
 */
public record RayToPoint(Model model, Hamiltonian hamiltonian, List<Double> target) implements Analysis<Ray> {
    /** Closer to the equilibrium than this, as a share of it, the local analysis is more accurate than any mesh. */
    private static final double LOCAL = 1e-7;
    /** Where a ray meets an axis head-on, W varies as √N, and so it must be followed much closer to zero. */
    private static final double DEEP = 1e-13;

    public RayToPoint {
        target = List.copyOf(target);
    }

    @Override
    public String title() {
        return "Tracing a ray";
    }

    @Override
    public boolean isCostly() {
        return model.dimension() > 3;
    }

    @Override
    public Ray run(Monitor<Ray> monitor) {
        int[] given = prescribed();
        RaySystem system = hamiltonian.system(model);
        PrescribedSpecies projection = new PrescribedSpecies(system, given);
        try {
            Ray ray = find(projection, monitor);
            requireTotalsKept(system, given, ray.end());
            return ray;
        } catch (RayLostException lost) {
            throw explain(lost, given);
        }
    }

    /** The species whose counts are given, or an {@link InputException} if the target is malformed. */
    public int[] prescribed() {
        RaySystem.SUPPORT.require(model);
        if (target.size() != model.dimension()) {
            throw new InputException("The point needs " + model.dimension() + " value"
                    + (model.dimension() == 1 ? "" : "s") + " (" + String.join(", ", model.speciesNames()) + "), not "
                    + target.size() + ".");
        }
        if (target.stream().anyMatch(count -> count < 0 || count.isInfinite())) {
            throw new InputException("A ray cannot end at a negative or infinite count.");
        }
        return IntStream.range(0, target.size())
                .filter(i -> !target.get(i).isNaN())
                .toArray();
    }

    Ray find(PrescribedSpecies projection, Progress progress) throws RayLostException {
        RaySystem system = projection.system;
        int[] species = projection.species;
        if (species.length == 0) {
            return Ray.resting(system.equilibrium.state());
        }
        if (system.n == 1) {
            LineRays rays = new LineRays(system);
            return rays.to(rays.line.position(species[0], target.get(species[0])));
        }
        double[] logs = logs(projection, RayFinder.NEARLY_ZERO);
        if (Arrays.stream(logs).allMatch(log -> Math.abs(log) < LOCAL)) {
            double[] z = projection.localEnd(logs);
            double action = system.actionChange(z, z) / 2;
            return Ray.resting(system.equilibrium.state())
                    .extended(new double[][] {system.state(z)}, action, 1e-4 * action);
        }
        double[] state = target.stream().mapToDouble(count -> count).toArray();
        Optional<Ray> climb = Arrays.stream(state).allMatch(count -> count > 0)
                ? new SaddleExits(system, List.of(), progress).toSaddleAt(state)
                : Optional.empty();
        if (climb.isPresent()) {
            return climb.get();
        }
        RayFinder finder = new RayFinder(system, progress);
        Ray ray = completed(projection, finder.cheapest(projection, logs));
        double[] deeper = logs(projection, DEEP);
        if (ray.error() > 1e-5 * ray.action() && !Arrays.equals(logs, deeper)) {
            try {
                return completed(projection, finder.cheapest(projection, deeper));
            } catch (RayLostException lost) {
                return ray;
            }
        }
        return ray;
    }

    private double[] logs(PrescribedSpecies projection, double floor) {
        return Arrays.stream(projection.species)
                .mapToDouble(i -> Math.log(Math.max(floor, target.get(i) / projection.system.rest(i))))
                .toArray();
    }

    /** Adds what is left of the way to a count that is zero or nearly so. */
    private Ray completed(PrescribedSpecies projection, RayFinder.Found found) throws RayLostException {
        double[] end = found.ray().end();
        Arrays.stream(projection.species).forEach(i -> end[i] = target.get(i));
        double rest = found.costTo(projection, end);
        if (rest > RayFinder.DIVERGENT * found.ray().action()) {
            throw new RayLostException(
                    RayLostException.Cause.UNREACHABLE, "the action grows without limit towards a count of zero");
        }
        return found.ray().extended(new double[][] {end}, rest, 1.5 * Math.abs(rest));
    }

    private void requireTotalsKept(RaySystem system, int[] given, double[] end) {
        for (int i : given) {
            if (Math.abs(end[i] - target.get(i)) > 1e-6 * system.rest(i) + 1e-9 * end[i]) {
                throw new InputException("The point does not keep the conserved total: "
                        + String.join("; ", system.reduction.totals()) + ".");
            }
        }
    }

    private BrinkException explain(RayLostException lost, int[] given) {
        String message = "No ray to "
                + Numbers.point(Arrays.stream(given).mapToDouble(target::get).toArray(), 4) + ": " + lost.clause()
                + ".";
        return lost.cause.isFailure() ? new FailureException(message) : new NotApplicableException(message);
    }
}
