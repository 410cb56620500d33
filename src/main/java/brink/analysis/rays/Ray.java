package brink.analysis.rays;

import brink.analysis.rays.internal.solver.ConvergedRay;
import brink.analysis.rays.internal.solver.RaySystem;
import brink.base.Numbers;
import java.util.Arrays;

/**
 * The most likely path from the equilibrium to a state.
 *
 * @param path states in counts of every species, from the equilibrium outwards, close enough to join by lines
 * @param action W at the end; Roozen's Q is W/K
 * @param error an estimate of the absolute error in the action
 * @param largestH the largest |H| along the ray, per unit time; it is zero on an exact ray
 */
public record Ray(double[][] path, double action, double error, double largestH) {
    static Ray of(ConvergedRay solution, RaySystem system, int pointsPerPiece) {
        return new Ray(solution.path(system, pointsPerPiece), solution.action(), solution.error(), solution.largestH());
    }

    /** The ray that stays where it is. */
    static Ray resting(double[] state) {
        return new Ray(new double[][] {state.clone()}, 0, 0, 0);
    }

    public double[] end() {
        return path[path.length - 1].clone();
    }

    /** The count of one species along the path. */
    public double[] counts(int species) {
        return Arrays.stream(path).mapToDouble(state -> state[species]).toArray();
    }

    /** The action divided by a unit, to so many digits; or with its error, if that touches them. */
    public String actionInWords(double unit, int digits) {
        return error <= 0.5 * Math.pow(10, -digits) * action
                ? Numbers.significant(action / unit, digits)
                : Numbers.withError(action / unit, error / unit);
    }

    Ray withMoreError(double more) {
        return new Ray(path, action, error + more, largestH);
    }

    /** Continued through further states, at a further cost. */
    Ray extended(double[][] states, double moreAction, double moreError) {
        double[][] joined = Arrays.copyOf(path, path.length + states.length);
        System.arraycopy(states, 0, joined, path.length, states.length);
        return new Ray(joined, action + moreAction, error + moreError, largestH);
    }
}
