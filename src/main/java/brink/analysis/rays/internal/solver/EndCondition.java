package brink.analysis.rays.internal.solver;

/** One equation that the end of a ray must satisfy. A ray has as many as there are free species. */
public interface EndCondition {
    /** Returns what should be zero at the end z of a ray with this action, and adds its gradient by z. */
    double residual(double[] z, double action, double[] gradient);

    /** The end lies on a plane through a point. */
    static EndCondition plane(double[] normal, double[] through) {
        return (z, action, gradient) -> {
            double sum = 0;
            for (int i = 0; i < normal.length; i++) {
                gradient[i] += normal[i];
                sum += normal[i] * (z[i] - through[i]);
            }
            return sum;
        };
    }

    /** The ray has a given action. Square roots are compared, because they grow in proportion to the ray. */
    static EndCondition action(RaySystem system, double level) {
        return (z, action, gradient) -> {
            double root = Math.sqrt(action);
            for (int i = 0; i < system.n; i++) {
                gradient[i] += system.actionSlope(z, i) / (2 * root);
            }
            return root - Math.sqrt(level);
        };
    }

    /** A species has a given ln(N/N*). */
    static EndCondition logCount(RaySystem system, int species, double value) {
        return (z, action, gradient) -> system.logCount(species, z, 1, gradient) - value;
    }
}
