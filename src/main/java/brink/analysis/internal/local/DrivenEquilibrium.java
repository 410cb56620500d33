package brink.analysis.internal.local;

import brink.analysis.gaussian.Gaussian;
import brink.analysis.phase.Equilibria;
import brink.analysis.phase.Equilibrium;
import brink.analysis.phase.internal.FrozenStates;
import brink.base.NotApplicableException;
import brink.model.MethodSupport;
import brink.model.Model;
import brink.model.ModelFeature;
import brink.model.Reduction;
import java.util.Arrays;

/**
 * The stable state of a model with environmental drivers. They are linear already, so the local analysis takes them as
 * further coordinates that rest at their means.
 */
public final class DrivenEquilibrium {
    public static final MethodSupport SUPPORT = MethodSupport.constantRates("The local analysis")
            .and(ModelFeature.DRIVERS)
            .advising("Simulation and viability take any model.");

    private DrivenEquilibrium() {}

    /** The reference equilibrium with the drivers after the species, or an exception that says why there is none. */
    public static Equilibrium of(Model model) {
        SUPPORT.require(model);
        return extended(model, Equilibria.of(FrozenStates.surroundings(model)).requireReference());
    }

    /** The normal law of the species alone, at any stable equilibrium that they have with the drivers at their means. */
    public static Gaussian speciesLaw(Model model, Equilibrium point) {
        int n = model.speciesCount();
        double[][] all =
                Gaussian.at(Reduction.of(model), extended(model, point)).covariance();
        return new Gaussian(
                point.state(),
                Arrays.stream(all, 0, n).map(row -> Arrays.copyOf(row, n)).toArray(double[][]::new));
    }

    private static Equilibrium extended(Model model, Equilibrium reference) {
        if (!model.has(ModelFeature.DRIVERS)) {
            return reference;
        }
        if (Reduction.of(FrozenStates.surroundings(model)).removesSpecies()) {
            throw new NotApplicableException(
                    "The local analysis does not take drivers beside a conserved total. Write one species as the total less the others, or simulate.");
        }
        double[] state = model.start();
        System.arraycopy(reference.state(), 0, state, 0, model.speciesCount());
        return Equilibrium.classify(state, model.jacobian().at(state));
    }

    /** The normal law of the species and the drivers together. */
    public static Gaussian law(Model model) {
        return model.has(ModelFeature.DRIVERS) ? Gaussian.at(Reduction.of(model), of(model)) : Gaussian.of(model);
    }
}
