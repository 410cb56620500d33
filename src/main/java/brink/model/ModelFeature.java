package brink.model;

/**
 * Something that a model may have beyond events at constant rates, and that a method must {@linkplain MethodSupport
 * claim} before it is given such a model. Patches and Lotka–Volterra tables are not features, since they are only ways
 * to write events. The order is that in which a refusal names them, the most telling first.
 */
public enum ModelFeature {
    /** Stages that move on once a year. */
    STAGE_MATRIX("a yearly stage matrix"),
    /** Stationary Ornstein–Uhlenbeck variables of the environment. */
    DRIVERS("environmental drivers"),
    /** A rate, a drift term or a noise term that uses {@code t}. */
    TIME_DEPENDENCE("rates that depend on time"),
    /** Interventions at set times, or when a condition turns true. */
    INTERVENTIONS("interventions"),
    /** Interventions that come at a rate, such as catastrophes. */
    RANDOM_INTERVENTIONS("interventions at random times"),
    /** Interventions whose new values are drawn from distributions. */
    RANDOM_DRAWS("random draws"),
    /** Interventions with a delay or a priority, or that otherwise wait their turn as SBML's events do. */
    QUEUED_INTERVENTIONS("interventions with delays or priorities"),
    /** Parameters that an intervention, a drift term or a noise term changes. */
    CHANGING_PARAMETERS("parameters that change"),
    /** The Wiener processes of {@code [[noise]]}. */
    NOISE("environmental noise"),
    /** The terms of {@code [drift]}. */
    DRIFT_TERMS("deterministic terms");

    private final String words;

    ModelFeature(String words) {
        this.words = words;
    }

    /** The feature in a sentence such as "This model has …". */
    public String words() {
        return words;
    }
}
