package brink.model;

/** What a state variable stands for. Species come first in the state, then drivers, then parameters that change. */
public enum StateRole {
    /** A species that can be lost. */
    POPULATION,
    /** A species that only counts, such as the dead or the catch: nothing depends on it, and nothing takes from it. */
    TALLY,
    /** A variable of the environment. It may be negative. */
    DRIVER,
    /** A parameter that an intervention, a drift term or a noise term changes. It starts at the parameter's value. */
    PARAMETER;

    /** Whether it is one of the model's species. */
    public boolean isSpecies() {
        return this == POPULATION || this == TALLY;
    }
}
