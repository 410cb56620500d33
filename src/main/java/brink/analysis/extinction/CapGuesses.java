package brink.analysis.extinction;

import brink.analysis.extinction.internal.LossRule;
import brink.analysis.gaussian.Gaussian;
import brink.analysis.phase.Equilibria;
import brink.analysis.phase.Equilibrium;
import brink.base.BrinkException;
import brink.base.NotApplicableException;
import brink.base.Numbers;
import brink.model.Model;
import brink.model.ModelFeature;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** First guesses at counts that the populations seldom exceed. The methods then test them by raising them. */
final class CapGuesses {
    /** It names where a cap can be fixed, since a sweep shows the same refusals and has no cap. */
    static final String ADVICE = "The Extinction view and command can answer for a fixed cap.";

    /** Below this many states it is not worth cutting the lattice's corner. */
    private static final double LARGE = 2e5;

    /** How far beyond the line between the two lone equilibria the start and other equilibria may lie. */
    private static final double BULGE = 1.05;

    /** A loss at high counts is looked for up to this many times the first guess. */
    private static final double FARTHEST_LOSS = 1e4;

    private CapGuesses() {}

    /**
     * For two large populations that share one place, and so are never both near their caps: the ends of a diagonal cap,
     * which halves the lattice.
     */
    static Optional<double[]> diagonal(Model model, double deviations) {
        if (model.dimension() != 2 || Equilibria.of(model).reduction().removesSpecies()) {
            return Optional.empty();
        }
        List<double[]> states =
                Equilibria.of(model).all().stream().map(Equilibrium::state).toList();
        double[] alone = new double[2];
        double[] caps = new double[2];
        for (double[] state : states) {
            int i = state[0] > 0 ? 0 : 1;
            if (state[1 - i] == 0 && state[i] > alone[i]) {
                double variance = model.diffusion().at(state)[3 * i]
                        / (-2 * model.jacobian().at(state)[3 * i]);
                alone[i] = state[i];
                caps[i] = Math.ceil(state[i] + deviations * Math.sqrt(variance));
            }
        }
        boolean shared = alone[0] * alone[1] > LARGE
                && Double.isFinite(caps[0] + caps[1])
                && Stream.concat(states.stream(), Stream.of(model.start()))
                        .allMatch(state -> state[0] / alone[0] + state[1] / alone[1] <= BULGE);
        return shared ? Optional.of(caps) : Optional.empty();
    }

    /** Covers the start and the equilibria, with room for a number of standard deviations around them. */
    static double[] guess(Model disturbed, double deviations) {
        Model model = undisturbed(disturbed);
        double[] caps = Arrays.stream(model.start())
                .map(count -> count + deviations * Math.sqrt(count) + 4)
                .toArray();
        try {
            Equilibria equilibria = Equilibria.of(model);
            double[] dispersion = new double[caps.length];
            Arrays.fill(dispersion, 1);
            if (equilibria.reference().isPresent()) {
                Gaussian law = Gaussian.of(model);
                Arrays.setAll(dispersion, i -> Math.min(law.covariance()[i][i] / law.mean()[i], law.mean()[i] + 1));
            }
            for (Equilibrium equilibrium : equilibria.all()) {
                // A survivor heads for an equilibrium on the boundary, but the loss comes before it has spread there.
                double room = equilibrium.isInterior() ? deviations : 0.7 * deviations;
                for (int i = 0; i < caps.length; i++) {
                    double count = equilibrium.state()[i];
                    double poisson = room * Math.sqrt(count);
                    // A normal law much wider than its mean says little about the tail.
                    double spread = Math.min(
                            poisson * Math.sqrt(Math.max(0, dispersion[i])),
                            Math.max(equilibrium.isInterior() ? 2 * count : 0, 3 * poisson));
                    caps[i] = Math.max(caps[i], count + spread + 4);
                }
            }
        } catch (BrinkException e) {
            // The start alone will do for a guess, and a bad rate that matters is met again on the lattice.
            return caps;
        }
        return caps;
    }

    /** The {@link #guess}, raised to take in any counts above it that are a loss, as an outbreak may be. */
    static double[] covering(LossRule rule, double deviations) {
        double[] start = rule.model().start();
        double[] caps = guess(rule.model(), deviations);
        int[] watched = rule.isCondition() ? rule.watched() : new int[0];
        for (int rising = 0; rising <= watched.length && watched.length > 0; rising++) {
            // Each alone, then all together.
            int[] species = rising < watched.length ? new int[] {watched[rising]} : watched;
            double[] state = start.clone();
            while (!rule.isLost(state) && state[species[0]] < FARTHEST_LOSS * caps[species[0]]) {
                Arrays.stream(species).forEach(i -> state[i] = 1.02 * state[i] + 1);
            }
            if (rule.isLost(state)) {
                Arrays.stream(species).forEach(i -> caps[i] = Math.max(caps[i], 1.1 * state[i] + 4));
            }
        }
        return caps;
    }

    /** The model without its interventions, if they come at random times, so that it has equilibria. */
    static Model undisturbed(Model model) {
        return model.has(ModelFeature.RANDOM_INTERVENTIONS) && MasterEquation.SUPPORT.accepts(model)
                ? Model.of(model.expanded().withScenarios(List.of()).withInterventions(List.of()))
                : model;
    }

    /** The refusal when no cap that was tried is high enough. */
    static NotApplicableException crowded(Model model, int species, double[] caps) {
        return new NotApplicableException(model.symbol(species) + " still presses against a cap of "
                + Numbers.significant(caps[species], 3)
                + ". It may grow without limit, so that the mean time is infinite. " + ADVICE);
    }
}
