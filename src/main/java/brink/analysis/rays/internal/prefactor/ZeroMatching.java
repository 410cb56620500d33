package brink.analysis.rays.internal.prefactor;

import brink.analysis.rays.internal.solver.RaySystem;
import brink.base.UncertainValue;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;

/**
 * The matching where a total of species falls to zero. If nothing brings them back, the last few are a branching
 * process, whose chance of dying out is exactly exp(p·N) (Assaf and Meerson, Extinction of metastable stochastic
 * populations). If others arrive all the time, the last few are Poisson, and Stirling's formula must be undone.
 */
final class ZeroMatching {
    static final String APART = "the species of the total fall one after another, in more than one order";

    /** The share of its equilibrium to which a ray follows one species. */
    private static final double SINGLE = 1e-6;
    /** Several are followed further, and matched before the ray's own end bends their proportions. */
    private static final double SEVERAL = 1e-7;

    private static final double MATCHED = 3e-4;
    /** How many times scarcer than the total, for its equilibrium, one of its species may become. */
    private static final double TOGETHER = 6;
    /** The most by which a second individual may change the first one's death rate. */
    private static final double CROWDED = 0.2;

    private static final int MOST_STEPS = 2000;

    private final RaySystem system;
    private final double[] weights;
    private final BoundarySteps steps;
    private final double[] rest;
    private final int[] members;

    ZeroMatching(RaySystem system, double[] weights, BoundarySteps steps) {
        this.system = system;
        this.weights = weights;
        this.steps = steps;
        rest = system.equilibrium.state();
        members = IntStream.range(0, rest.length).filter(i -> weights[i] != 0).toArray();
    }

    /** The total at which the ray should end. */
    double goal() {
        double goal = (members.length == 1 ? SINGLE : SEVERAL) * total(rest);
        return steps.rate(scaled(rest, 0), 1) == 0 ? goal : Math.max(goal / 100, Math.min(goal, 1e-3 * steps.unit));
    }

    Escape match(EscapeProfile profile) {
        RaySection end = profile.end();
        double[] state = profile.state(end);
        double[] gone = scaled(state, 0);
        double action = profile.action - end.pace() * total(state) / speed(end);
        if (!system.model.features().isEmpty()) {
            return Escape.unknown(action, "a loss at zero needs a model of events alone");
        }
        boolean closed = steps.rate(gone, 1) == 0;
        double crowding = Math.abs(
                steps.rate(withTotal(state, 2 * steps.unit), -1) / steps.rate(withTotal(state, steps.unit), -1) / 2
                        - 1);
        if (steps.rate(gone, -1) > 0 || !(crowding < CROWDED)) {
            return Escape.unknown(action, "the last individuals do not die one by one, each on its own");
        }
        boolean together = profile.sections.stream().map(profile::state).noneMatch(this::fallApart);
        if (!together) {
            return Escape.unknown(0, APART);
        }
        RaySection section = !closed || members.length == 1 ? end : lastAbove(profile, MATCHED * total(rest));
        double logRate = section.logCurrent(profile.flat()) - action;
        double error = errorOnTheWay(profile) + crowding;
        if (!closed) {
            if (!steps.areSingle(withTotal(state, steps.unit)) || total(state) > 0.1 * steps.unit) {
                return Escape.unknown(
                        action, "newcomers arrive in groups, or the counts are too large to follow to zero");
            }
            if (IntStream.range(0, rest.length).anyMatch(i -> weights[i] == 0 && state[i] < 1e-3 * rest[i])) {
                return Escape.unknown(action, Escape.WITH_RENEWERS);
            }
            // At the ray's own end, where the total is a small fraction of an individual.
            UncertainValue few = logFewLeft(state);
            logRate += few.value() + action - profile.action;
            error += few.error();
        }
        return new Escape(
                action,
                UncertainValue.approximate(logRate, error),
                gone,
                profile.duration(),
                "",
                closed
                        ? profile.sections.stream()
                                .map(one -> point(profile, one))
                                .toList()
                        : List.of());
    }

    private Escape.Point point(EscapeProfile profile, RaySection section) {
        double[] momentum = new double[rest.length];
        int[] kept = system.reduction.kept();
        IntStream.range(0, kept.length).forEach(r -> momentum[kept[r]] = section.momentum()[r]);
        return new Escape.Point(section.time(), profile.state(section), momentum);
    }

    private RaySection lastAbove(EscapeProfile profile, double level) {
        return profile.sections.stream()
                .reduce((earlier, later) -> total(profile.state(later)) > level ? later : earlier)
                .orElseThrow();
    }

    /** ln of the true density over that of the rays, which take Stirling's formula for the factorial of a count. */
    UncertainValue logFewLeft(double[] state) {
        double count = total(state) / steps.unit;
        double mixing = members.length > 1 ? 0.5 : 0;
        double arrivals = steps.rate(scaled(state, 0), 1);
        if (arrivals == 0 || steps.rate(scaled(state, 0), -1) > 0 || !steps.areSingle(state)) {
            return UncertainValue.approximate(0, (mixing + (steps.areSingle(state) ? 0 : 0.5)) / count);
        }
        // Arrivals count as this many more parents.
        double parents = arrivals / Math.max(Double.MIN_NORMAL, steps.rate(withTotal(state, steps.unit), 1) - arrivals);
        return UncertainValue.approximate(
                logStirling(count) - logStirling(count + parents) + logLeaving(state), mixing / (count + parents));
    }

    /** ln of the chance of leaving the boundary for good, over that of a walk whose rates stay as they are there. */
    private double logLeaving(double[] state) {
        double returns = 1;
        double term = 1;
        for (int k = 1; term > 1e-6 * returns; k++) {
            double odds = odds(withTotal(state, total(state) + k * steps.unit));
            if (!(odds < 1) || k > MOST_STEPS) {
                return 0;
            }
            term *= odds;
            returns += term;
        }
        return -Math.log(returns) - Math.log1p(-odds(state));
    }

    private double odds(double[] state) {
        return steps.rate(state, -1) / steps.rate(state, 1);
    }

    /** Whether one of the total's species is far scarcer than the rest, so that another might have been instead. */
    boolean fallApart(double[] state) {
        return Arrays.stream(members).anyMatch(i -> TOGETHER * state[i] / rest[i] < total(state) / total(rest));
    }

    /** What scarce counts on the way may add. */
    double errorOnTheWay(EscapeProfile profile) {
        double[] lowest = rest.clone();
        double scarcest = Arrays.stream(rest).min().orElseThrow();
        for (RaySection section : profile.sections.subList(0, profile.before(1) + 1)) {
            double[] state = profile.state(section);
            for (int i = 0; i < state.length; i++) {
                lowest[i] = Math.min(lowest[i], state[i]);
                // The last fall of the species in the loss is matched; a trough that they recover from is not.
                scarcest = weights[i] == 0 || state[i] > 2 * lowest[i] ? Math.min(scarcest, lowest[i]) : scarcest;
            }
        }
        return Math.min(2, 1.5 / scarcest);
    }

    private static double logStirling(double count) {
        return count > 100
                ? -1 / (12 * count)
                : Math.log(2 * Math.PI * count) / 2 + count * (Math.log(count) - 1) - Gamma.logGamma(count + 1);
    }

    private double speed(RaySection section) {
        double speed = 0;
        for (int i : members) {
            for (int r = 0; r < system.n; r++) {
                speed += weights[i] * system.reduction.link(i, r) * section.velocity()[r];
            }
        }
        return speed;
    }

    private double total(double[] state) {
        return Arrays.stream(members).mapToDouble(i -> weights[i] * state[i]).sum();
    }

    private double[] withTotal(double[] state, double value) {
        return scaled(state, value / total(state));
    }

    private double[] scaled(double[] state, double factor) {
        double[] scaled = state.clone();
        Arrays.stream(members).forEach(i -> scaled[i] *= factor);
        return scaled;
    }
}
