package brink.analysis.fit;

import org.jspecify.annotations.Nullable;

/**
 * One counted quantity.
 *
 * @param name its column in the census
 * @param formula what is counted, in the model's names: a species, a sum such as {@code J + A}, or a share {@code p*N}
 * @param error the law's error parameter if it is set; null to fit it
 */
public record Observation(
        String name,
        String formula,
        ObservationLaw law,
        @Nullable Double error) {
    /** A species counted as it is. */
    public static Observation of(String species, ObservationLaw law) {
        return new Observation(species, species, law, null);
    }

    /** The name of the error parameter among a fit's estimates, such as {@code sd_N}. */
    public String errorName() {
        return (law == ObservationLaw.NEGATIVE_BINOMIAL ? "dispersion_" : "sd_") + name;
    }

    public Observation withError(@Nullable Double value) {
        return new Observation(name, formula, law, value);
    }
}
