package brink.analysis.simulation.internal.run;

import brink.base.FailureException;
import brink.base.Numbers;
import brink.model.Model;

/** The limits at which a run that would never end is stopped. */
public final class RunLimits {
    /** Doubles count exactly well past this. */
    public static final double LARGEST_COUNT = 1e15;

    public static final double LARGEST_DENSITY = 1e100;
    /** How many events' worth a count may grow to, unless it starts large. */
    public static final double GROWTH = 1e8;
    /** A run is judged by its pace over this many steps, so that a fast transient passes. */
    public static final long PACE_STEPS = 1 << 23;

    public static final double MOST_STEPS = 1e13;

    private RunLimits() {}

    public static FailureException exploded(Model model, int species, double limit, double time) {
        return new RunStoppedException(
                "The population explodes: " + model.symbol(species) + " passed the limit of "
                        + Numbers.significant(limit, 3) + " at t = " + Numbers.significant(time, 6)
                        + ", and the run stopped."
                        + (limit < LARGEST_DENSITY
                                ? " If it is meant to be so large, use leaping or the Langevin equation."
                                : ""),
                time);
    }

    public static FailureException stalled(Model model, double[] state, double time, boolean exact) {
        return new RunStoppedException(
                "The run stopped at t = " + Numbers.significant(time, 6) + " with "
                        + String.join(", ", model.speciesNames()) + " = " + Numbers.point(state, 4)
                        + ": at its present pace it would pass the limit of " + Numbers.significant(MOST_STEPS, 1)
                        + " steps. The population explodes, or its rates are too fast to follow for so long."
                        + (exact ? " For large populations, use leaping or the Langevin equation." : ""),
                time);
    }
}
