package brink.analysis.internal.local;

import brink.analysis.gaussian.Gaussian;
import brink.analysis.phase.Equilibria;
import brink.analysis.phase.Equilibrium;
import brink.analysis.phase.internal.FrozenStates;
import brink.base.BrinkException;
import brink.base.Numbers;
import brink.model.Model;
import brink.model.ModelFeature;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** What a reader of the equilibria, the covariance or the spectrum must be told before trusting them. */
public final class LocalCaveats {
    /** An edge of the basin within this many standard deviations is met all the time. */
    private static final double NEAR = 2;

    private LocalCaveats() {}

    /** Sentences; none if all is well. */
    public static List<String> of(Model model) {
        Equilibria equilibria = Equilibria.of(FrozenStates.surroundings(model));
        List<String> caveats = new ArrayList<>();
        if (model.has(ModelFeature.DRIVERS)) {
            caveats.add(
                    "Equilibria are those with the drivers at their means. The drivers' effect on the spread is taken to first order, which leaves out any shift of the mean.");
        }
        if (Equilibria.takesNegativeValues(equilibria.reduction().full())) {
            caveats.add(
                    "This model takes negative values, so its variables are not populations. Negative equilibria are listed too.");
        }
        try {
            equilibria
                    .reference()
                    .flatMap(reference -> nearEdge(model, equilibria, reference))
                    .ifPresent(caveats::add);
        } catch (BrinkException noCovariance) {
            // Then no covariance is shown, and the caller says why.
        }
        return caveats;
    }

    private static Optional<String> nearEdge(Model model, Equilibria equilibria, Equilibrium reference) {
        Gaussian law = DrivenEquilibrium.speciesLaw(model, reference);
        String unreliable = ", so the normal law and its covariance are a poor guide.";
        for (Equilibrium other : equilibria.all()) {
            double distance = IntStream.range(0, law.mean().length)
                    .filter(i -> other.state()[i] != law.mean()[i])
                    .mapToDouble(i -> Math.abs(other.state()[i] - law.mean()[i]) / law.deviation(i))
                    .max()
                    .orElse(Double.POSITIVE_INFINITY);
            if (other.isInterior() && !other.isStable() && distance < NEAR) {
                return Optional.of("The unstable equilibrium at " + Numbers.point(other.state(), 4) + " is only "
                        + Numbers.significant(distance, 2) + " standard deviations away, as near a fold" + unreliable);
            }
        }
        return IntStream.range(0, law.mean().length)
                .filter(i -> law.sigma(i) > 1 / NEAR)
                .mapToObj(i -> "Zero is only " + Numbers.significant(1 / law.sigma(i), 2)
                        + " standard deviations below the equilibrium of " + model.symbol(i) + unreliable)
                .findFirst();
    }
}
