package brink.analysis.sweep;

import static brink.analysis.extinction.Method.ASYMPTOTIC;
import static brink.analysis.extinction.Method.DIFFUSION;
import static brink.analysis.extinction.Method.EXACT;
import static brink.analysis.extinction.Method.GAUSSIAN;
import static brink.analysis.extinction.Method.RAYS;
import static brink.analysis.extinction.Method.SIMULATION;
import static brink.analysis.extinction.Method.SPLITTING;

import brink.analysis.extinction.Method;
import brink.analysis.phase.Equilibria;
import brink.model.Model;
import brink.model.ModelFeature;
import java.util.List;
import java.util.Locale;

/** What a sweep can measure. */
public enum Measure {
    /** Roozen's Gaussian index (5.26). */
    XI("Gaussian index ξ"),
    /** The least action of an exit ray. */
    ACTION("Exit action W"),
    /** ln T, where T is the mean time to the first loss. */
    LOG_MEAN_TIME("Mean time ln T"),
    /** The probability of a loss by a horizon. */
    RISK("Risk by a horizon"),
    /** The probability that a given species is the first to be lost. */
    FIRST_LOST("Who is lost first"),
    /** The largest real part of an eigenvalue at the foremost equilibrium; for a stage matrix, its λ. */
    EIGENVALUE("Leading eigenvalue"),
    /** Of one species' count, while none has been lost. */
    VARIANCE("Variance"),
    /** The time by which a loss is as likely as not. */
    MEDIAN_TIME("Median time");

    /** With more species, a lattice of their counts is seldom within reach. */
    private static final int LATTICE_SPECIES = 4;

    private final String label;

    Measure(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }

    /** The name on the command line and in JSON. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The methods that give it, the usual one first. */
    public List<Method> methods() {
        return switch (this) {
            case XI, EIGENVALUE -> List.of(GAUSSIAN);
            case ACTION -> List.of(RAYS);
            case LOG_MEAN_TIME, MEDIAN_TIME, RISK, FIRST_LOST ->
                List.of(EXACT, DIFFUSION, SIMULATION, ASYMPTOTIC, SPLITTING);
            case VARIANCE -> List.of(GAUSSIAN, EXACT, SIMULATION);
        };
    }

    /** The first of its methods that the form of a model allows. */
    public Method methodFor(Model model) {
        boolean catastrophes = model.has(ModelFeature.RANDOM_INTERVENTIONS) && model.dimension() <= 2;
        if (methods().get(0) == EXACT && catastrophes && EXACT.accepts(model)) {
            return EXACT;
        }
        int most = methods().get(0) == EXACT ? LATTICE_SPECIES : Equilibria.MAX_SPECIES;
        if (methods().contains(SIMULATION) && (!Equilibria.SUPPORT.accepts(model) || model.dimension() > most)) {
            return SIMULATION;
        }
        if (methods().get(0) == EXACT && !model.features().isEmpty()) {
            return model.dimension() <= 2 ? DIFFUSION : SIMULATION;
        }
        return methods().get(0);
    }
}
