package brink.analysis.simulation;

import brink.analysis.simulation.internal.run.EventTable;
import brink.analysis.simulation.internal.run.RunLimits;
import brink.base.NotApplicableException;
import brink.model.Model;
import java.util.Optional;

/** The ways to simulate a model. */
public enum Method {
    /** Every event, one at a time, with any deterministic terms integrated in between. */
    EXACT("exact process"),
    /** The diffusion with the model's drift and noise, in Itô's sense. */
    LANGEVIN("Langevin equation");

    private final String words;

    Method(String words) {
        this.words = words;
    }

    /** The exact method where it applies, and otherwise the Langevin equation, which always does. */
    public static Method suiting(Model model) {
        return EXACT.objection(model).isEmpty() ? EXACT : LANGEVIN;
    }

    /** For example "exact process", to follow "the". */
    public String words() {
        return words;
    }

    /** Why this method does not apply to a model, or nothing if it does. */
    public Optional<String> objection(Model model) {
        if (this == LANGEVIN) {
            return Optional.empty();
        }
        if (model.hasNoise()) {
            return Optional.of("Exact simulation follows events one by one, and this model has environmental noise."
                    + " Use the Langevin equation.");
        }
        EventTable dynamics = EventTable.of(model);
        for (int i = 0; i < model.dimension(); i++) {
            if (dynamics.isWhole(i) && model.start()[i] > RunLimits.LARGEST_COUNT) {
                return Optional.of("Exact simulation counts individuals up to 1e15, and " + model.symbol(i)
                        + " starts above that. Use the Langevin equation.");
            }
        }
        return Optional.empty();
    }

    /** Throws the {@link #objection}, if there is one. */
    public void require(Model model) {
        objection(model).ifPresent(reason -> {
            throw new NotApplicableException(reason);
        });
    }
}
