package brink.analysis.rays;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.analysis.phase.Equilibria;
import brink.analysis.phase.Equilibrium;
import brink.analysis.phase.Orbit;
import brink.analysis.phase.internal.FrozenStates;
import brink.analysis.rays.internal.solver.RayLostException;
import brink.analysis.rays.internal.solver.RaySystem;
import brink.base.FailureException;
import brink.base.NotApplicableException;
import brink.base.Progress;
import brink.model.Model;
import brink.model.expr.Expr;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The most likely way to the model's {@linkplain Model#loss() loss}, which may be any condition on the counts. Its
 * action is the exponent of the mean time.
 *
 * <p>A species that cannot return may die out on the way. The rest then settle, and wait for a fluctuation of their
 * own, so the times add and the exponent is the largest of the stages', each less the action by which the loss that
 * leads to it exceeds the likeliest.
 */
public record LossRay(Model model, Hamiltonian hamiltonian) implements Analysis<Ray> {
    /** Every order in which species can die out is followed, so their number is limited. */
    private static final int MAX_SEPARATE_SPECIES = 5;

    @Override
    public String title() {
        return "Tracing the way to a loss";
    }

    @Override
    public boolean isCostly() {
        return model.dimension() > 3;
    }

    @Override
    public Ray run(Monitor<Ray> monitor) {
        RaySystem system = hamiltonian.system(model);
        if (model.loss().condition().usesKind(Expr.Variable.Kind.TIME)) {
            throw new NotApplicableException("The ray method needs a loss that does not depend on time.");
        }
        try {
            return cheapest(system, monitor);
        } catch (RayLostException lost) {
            String message = "No ray to where " + model.loss().words() + ": " + lost.clause() + ".";
            throw lost.cause.isFailure() ? new FailureException(message) : new NotApplicableException(message);
        }
    }

    private Ray cheapest(RaySystem system, Progress progress) throws RayLostException {
        LossSearch search = new LossSearch(system, progress);
        SaddleExits saddles = new SaddleExits(system, List.of(), progress);
        Optional<Ray> direct = search.cheapest(saddles);
        List<RayExit> deaths = system.n == 1 ? List.of() : deaths(system, saddles, progress);
        List<Ray> firsts = Stream.concat(direct.stream(), deaths.stream().flatMap(death -> death.ray().stream()))
                .toList();
        double least = firsts.stream().mapToDouble(Ray::action).min().orElse(Double.POSITIVE_INFINITY);
        search.requireNoneBelow(least);
        for (RayExit death : deaths) {
            if (death.atLeast() < least * (1 - 1e-3) && direct.isEmpty()) {
                throw new FailureException(death.failure());
            }
        }
        Ray longest = firsts.stream()
                .min(Comparator.comparingDouble(Ray::action))
                .orElseThrow(
                        () -> new RayLostException(RayLostException.Cause.UNREACHABLE, "the counts cannot get there"));
        for (RayExit death : deaths) {
            if (death.ray().isPresent() && !search.isLost(death.ray().get().end())) {
                Ray first = death.ray().get();
                Ray later = onwards(death.species(), first.end(), search, progress);
                double exponent = Math.max(least, later.action() - (first.action() - least));
                if (exponent > longest.action() || Arrays.equals(first.path(), longest.path())) {
                    Ray whole = first.extended(later.path(), 0, later.error());
                    longest = new Ray(
                            whole.path(), Math.max(exponent, longest.action()), whole.error(), whole.largestH());
                }
            }
        }
        return longest;
    }

    /** The exits to zero of the species that nothing brings back. */
    private static List<RayExit> deaths(RaySystem system, SaddleExits saddles, Progress progress) {
        int[] separate = IntStream.range(0, system.model.dimension())
                .filter(i -> {
                    double[] without = system.equilibrium.state().clone();
                    without[i] = 0;
                    return system.model.drift().at(without)[i] == 0;
                })
                .toArray();
        if (separate.length > MAX_SEPARATE_SPECIES) {
            throw new NotApplicableException("For a loss that is a condition, the ray method follows up to "
                    + MAX_SEPARATE_SPECIES + " species that can die out one by one.");
        }
        return Arrays.stream(separate)
                .mapToObj(i -> ExitRays.exit(system, i, 0, saddles, progress))
                .toList();
    }

    /** The way on from a state in which a species has died out, in counts of every species. */
    private Ray onwards(int gone, double[] from, LossSearch search, Progress progress) throws RayLostException {
        double[] others = IntStream.range(0, from.length)
                .filter(i -> i != gone)
                .mapToDouble(i -> from[i])
                .toArray();
        Set<Integer> absent = new TreeSet<>(Set.of(gone));
        Model rest = FrozenStates.species(model, absent, from).withStart(others);
        Orbit orbit = Orbit.trace(
                model,
                from,
                80
                        * Equilibria.of(rest).all().stream()
                                .mapToDouble(Equilibrium::relaxationTime)
                                .max()
                                .orElse(1));
        double[][] fall = search.fall(orbit);
        if (fall.length > 0) {
            return new Ray(fall, 0, 0, 0);
        }
        double[] settled = orbit.end();
        IntStream.range(0, from.length)
                .filter(i -> settled[i] <= 1e-9 * from[i])
                .forEach(i -> {
                    absent.add(i);
                    settled[i] = 0;
                });
        int[] kept =
                IntStream.range(0, from.length).filter(i -> !absent.contains(i)).toArray();
        if (kept.length > 0) {
            rest = FrozenStates.species(model, absent, settled)
                    .withStart(Arrays.stream(kept).mapToDouble(i -> settled[i]).toArray());
        }
        if (kept.length == 0
                || rest.loss().isDefault()
                || Equilibria.of(rest).reference().isEmpty()) {
            throw new RayLostException(
                    RayLostException.Cause.THROUGH_LOSS,
                    model.symbol(gone) + " may die out first, and from there no stable state leads on to this loss");
        }
        Ray ray = new LossRay(rest, hamiltonian).cheapest(hamiltonian.system(rest), progress);
        double[][] path = new double[ray.path().length][from.length];
        for (int k = 0; k < path.length; k++) {
            for (int i = 0; i < kept.length; i++) {
                path[k][kept[i]] = ray.path()[k][i];
            }
        }
        return new Ray(path, ray.action(), ray.error(), ray.largestH());
    }
}
