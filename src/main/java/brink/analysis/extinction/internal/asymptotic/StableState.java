package brink.analysis.extinction.internal.asymptotic;

import brink.analysis.extinction.internal.LossRule;
import brink.analysis.phase.Equilibria;
import brink.analysis.phase.Equilibrium;
import brink.analysis.phase.Orbit;
import brink.analysis.rays.internal.solver.LossBoundary;
import brink.analysis.rays.internal.solver.RaySystem;
import brink.base.NotApplicableException;
import brink.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The stable equilibrium that the populations settle at from their start, and the loss as seen from there. */
public final class StableState {
    private static final double RELAXATIONS = 80;

    final LossRule rule;
    final Model model;
    final RaySystem system;
    final double[] rest;
    /** In whole counts. */
    final double[] start;
    /** The ways to meet the loss. Each is a list of boundaries that must all be crossed. */
    final List<List<LossBoundary>> ways;
    /** From the start. */
    final double[][] approach;

    /** Throws {@link NotApplicableException} if they settle at none. */
    public StableState(LossRule rule) {
        this.rule = rule;
        model = rule.model();
        Equilibria equilibria = Equilibria.of(model);
        equilibria.requireReference();
        start = Arrays.stream(model.start())
                .map(count -> model.eventCount() > 0 ? Math.floor(count + 0.5) : count)
                .toArray();
        approach = flow(model.start());
        system = equilibria.all().stream()
                .filter(well -> well.isStable() && well.isInterior())
                .map(well -> new RaySystem(model, true, well))
                .filter(seen -> seen.separation(seen.equilibrium.state(), approach[approach.length - 1]) < 1)
                .findFirst()
                .orElseThrow(
                        () -> new NotApplicableException(
                                "From this start the populations do not settle at a stable equilibrium with every species present."));
        rest = system.equilibrium.state();
        if (rule.isLost(rest)) {
            throw new NotApplicableException("The equilibrium itself counts as a loss, so a loss is not rare.");
        }
        boolean whole = model.features().isEmpty();
        ways = rule.isCondition()
                ? LossBoundary.ways(model, model.loss().condition())
                : Arrays.stream(rule.watched())
                        .mapToObj(i -> List.of(new LossBoundary(
                                model.equations().states().get(i),
                                whole ? Math.floor(rule.level(i)) : rule.level(i),
                                false)))
                        .toList();
    }

    /** The number of species that vary freely. */
    public int freeSpecies() {
        return system.n;
    }

    /** The states of the deterministic path from some counts, until it has settled. */
    double[][] flow(double[] from) {
        double slowest = Equilibria.of(model).all().stream()
                .filter(Equilibrium::isInterior)
                .mapToDouble(Equilibrium::relaxationTime)
                .max()
                .orElseThrow();
        Orbit orbit = Orbit.trace(model, from, RELAXATIONS * slowest);
        return IntStream.range(0, orbit.times().length)
                .mapToObj(k -> Arrays.stream(orbit.counts())
                        .mapToDouble(counts -> counts[k])
                        .toArray())
                .toArray(double[][]::new);
    }

    /** The first of some states that is a loss, where a count that has all but vanished is zero. */
    Optional<double[]> firstLoss(double[][] states) {
        return Arrays.stream(states).map(this::cleared).filter(rule::isLost).findFirst();
    }

    double[] cleared(double[] state) {
        return IntStream.range(0, state.length)
                .mapToDouble(i -> state[i] < Math.min(0.5, 1e-3 * rest[i]) ? 0 : state[i])
                .toArray();
    }

    /** The species whose level a lost state has reached, the furthest below it first. */
    int lostIn(double[] state) {
        return rule.isCondition()
                ? LossRates.NO_SPECIES
                : Arrays.stream(rule.watched())
                        .boxed()
                        .min((a, b) -> Double.compare(
                                (state[a] - rule.level(a)) / rest[a], (state[b] - rule.level(b)) / rest[b]))
                        .orElseThrow();
    }
}
