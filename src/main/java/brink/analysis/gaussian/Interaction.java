package brink.analysis.gaussian;

/** How two populations affect each other: Roozen's Figure 1. */
public enum Interaction {
    COMPETITION,
    MUTUALISM,
    /** The second population feeds on the first. */
    SECOND_PREYS,
    /** The first population feeds on the second. */
    FIRST_PREYS,
    /** One is harmed and the other unaffected. */
    AMENSALISM,
    /** One is helped and the other unaffected. */
    COMMENSALISM,
    NONE;

    /** From how much each is harmed by the other, as α and β measure it. */
    public static Interaction of(double alpha, double beta) {
        if (alpha == 0 || beta == 0) {
            return alpha + beta > 0 ? AMENSALISM : alpha + beta < 0 ? COMMENSALISM : NONE;
        }
        if (alpha > 0) {
            return beta > 0 ? COMPETITION : SECOND_PREYS;
        }
        return beta > 0 ? FIRST_PREYS : MUTUALISM;
    }

    public String words(String first, String second) {
        return switch (this) {
            case COMPETITION -> "competition";
            case MUTUALISM -> "mutualism";
            case SECOND_PREYS -> second + " preys on " + first;
            case FIRST_PREYS -> first + " preys on " + second;
            case AMENSALISM -> "amensalism";
            case COMMENSALISM -> "commensalism";
            case NONE -> "none";
        };
    }
}
