package brink.analysis.rays;

import java.util.Optional;

/**
 * The most likely way for one species to fall to its threshold.
 *
 * @param ray its end is the exit point, and its action the exponent of the mean time; empty if there is a failure
 * @param saddle the saddle that the way out passes over, if any: the action is all spent on reaching it
 * @param failure why there is no ray, as a sentence; otherwise empty
 */
public record RayExit(int species, double threshold, Optional<Ray> ray, Optional<double[]> saddle, String failure) {
    static RayExit direct(int species, double threshold, Ray ray) {
        return new RayExit(species, threshold, Optional.of(ray), Optional.empty(), "");
    }

    static RayExit failed(int species, double threshold, String reason) {
        return new RayExit(species, threshold, Optional.empty(), Optional.empty(), reason);
    }

    /** The ray's action, or NaN if there is no ray. */
    public double action() {
        return ray.map(Ray::action).orElse(Double.NaN);
    }
}
