package brink.numerics.backward;

import brink.base.UncertainValue;

/**
 * A limit as the mesh is refined, with an estimate of its absolute error.
 *
 * @deprecated {@link UncertainValue} also says what kind of error it has
 */
@Deprecated
public record Extrapolated(double value, double error) {
    static Extrapolated of(UncertainValue limit) {
        return new Extrapolated(limit.value(), limit.error());
    }
}
