package brink.analysis.rays.internal.calibration;

import brink.analysis.rays.internal.solver.EndCondition;
import brink.analysis.rays.internal.solver.PrescribedSpecies;
import brink.analysis.rays.internal.solver.RaySystem;
import brink.model.ModelFeature;
import java.util.Arrays;

/**
 * Coordinates for the one or two species shown, in which the normal law at the equilibrium is round, with a standard
 * deviation of 1. They are straight in the counts under demographic noise, and in their logarithms under environmental.
 */
final class PolarFrame {
    final PrescribedSpecies shown;
    final RaySystem system;
    final int size;

    /** The exponent of the Box–Cox transformation. */
    private final double power;
    /** The lower Cholesky factor of the covariance of ln N. */
    private final double[][] spread;

    PolarFrame(PrescribedSpecies shown) {
        this.shown = shown;
        system = shown.system;
        size = shown.species.length;
        power = system.model.eventCount() == 0 ? 0 : system.model.has(ModelFeature.NOISE) ? 0.5 : 1;
        if (size == 1) {
            spread = new double[][] {{shown.sigma(0)}};
        } else {
            double shared = system.gaussian.covariance()[shown.species[0]][shown.species[1]]
                    / (rest(0) * rest(1) * shown.sigma(0));
            spread = new double[][] {
                {shown.sigma(0), 0}, {shared, Math.sqrt(shown.sigma(1) * shown.sigma(1) - shared * shared)}
            };
        }
    }

    double rest(int k) {
        return system.rest(shown.species[k]);
    }

    /** How each transformed count changes with the radius on a bearing. */
    double[] heading(double bearing) {
        double[] heading = new double[size];
        Arrays.setAll(
                heading, k -> spread[k][0] * Math.cos(bearing) + (size > 1 ? spread[k][1] * Math.sin(bearing) : 0));
        return heading;
    }

    /** The count of the k-th species shown, where its transformed count has a value. */
    double count(int k, double value) {
        return rest(k) * (power == 0 ? Math.exp(value) : Math.pow(Math.max(0, 1 + power * value), 1 / power));
    }

    /** The transformed value of a count. */
    double value(int k, double count) {
        return transformed(Math.log(count / rest(k)));
    }

    /** The derivative of a count by its transformed value. */
    double stretch(int k, double count) {
        return rest(k) * Math.pow(count / rest(k), 1 - power);
    }

    /** The volume of transformed counts in a unit of the frame's. */
    double volume() {
        return spread[0][0] * (size > 1 ? spread[1][1] : 1);
    }

    /** The condition that a ray ends so far in the direction of a bearing. */
    EndCondition reaching(double bearing, double radius) {
        double second = size > 1 ? Math.sin(bearing) / spread[1][1] : 0;
        double[] weights = {(Math.cos(bearing) - (size > 1 ? second * spread[1][0] : 0)) / spread[0][0], second};
        return (z, action, gradient) -> {
            double sum = -radius;
            for (int k = 0; k < size; k++) {
                double log = system.logCount(shown.species[k], z, 0, gradient);
                system.logCount(shown.species[k], z, weights[k] * Math.exp(power * log), gradient);
                sum += weights[k] * transformed(log);
            }
            return sum;
        };
    }

    private double transformed(double log) {
        return power == 0 ? log : Math.expm1(power * log) / power;
    }
}
