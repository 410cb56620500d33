package brink.analysis.rays;

import brink.analysis.rays.internal.solver.RayLostException;
import brink.base.Numbers;
import brink.model.Model;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The most likely way for one species to fall to its threshold.
 *
 * @param ray its end is the exit point, and its action the exponent of the mean time; empty if there is a failure
 * @param saddle the saddle that the way out passes over, if any: the action is all spent on reaching it
 * @param failure why there is no ray, as a sentence; otherwise empty
 * @param atLeast the action; or after a failure, that at the lowest level reached, which the exit cannot undercut
 */
public record RayExit(
        int species, double threshold, Optional<Ray> ray, Optional<double[]> saddle, String failure, double atLeast) {
    static RayExit direct(int species, double threshold, Ray ray) {
        return new RayExit(species, threshold, Optional.of(ray), Optional.empty(), "", ray.action());
    }

    static RayExit overSaddle(int species, double threshold, Ray ray, double[] saddle) {
        return new RayExit(species, threshold, Optional.of(ray), Optional.of(saddle.clone()), "", ray.action());
    }

    static RayExit failed(Model model, int species, double threshold, RayLostException lost, double atLeast) {
        String reason = "No exit ray to " + model.symbol(species) + " = " + Numbers.significant(threshold, 4) + ": "
                + lost.clause() + ".";
        return new RayExit(species, threshold, Optional.empty(), Optional.empty(), reason, atLeast);
    }

    /** The exit with the least action, unless there is none or one that failed might have had less. */
    public static Optional<RayExit> likeliest(List<RayExit> exits) {
        return exits.stream()
                .filter(exit -> exit.ray.isPresent())
                .min(Comparator.comparingDouble(RayExit::action))
                .filter(best -> exits.stream().allMatch(other -> other.atLeast >= best.action() * (1 - 1e-3)));
    }

    /** The ray's action, or NaN if there is no ray. */
    public double action() {
        return ray.map(Ray::action).orElse(Double.NaN);
    }
}
