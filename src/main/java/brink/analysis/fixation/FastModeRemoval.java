package brink.analysis.fixation;

import brink.model.Equations;
import brink.model.Field;
import brink.model.Model;

/**
 * Removes the fast mode. The slow variable is the fraction at which the fast flow lands on the curve; Itô's formula
 * for it gives the reduced drift and variance. Its gradient is Constable and McKane's projection. Its second
 * derivatives add a drift made by noise (Parsons and Rogers, "Dimension reduction for stochastic dynamical systems
 * forced onto a manifold by large drift"), which is zero for their neutral model but not for types that differ in
 * turnover.
 */
final class FastModeRemoval {
    private static final double STEP = 1e-3;

    /** The reduced terms at one fraction, each divided by z(1 − z). */
    record Terms(double selection, double noiseDrift, double variance) {}

    /** At one point of the curve: its tangent, the fast direction and the slow variable's gradient. */
    private record Frame(double[] state, double[] tangent, double[] fast, double eigenvalue, double[] gradient) {}

    private final SlowCurve curve;
    private final Field drift;
    private final Field jacobian;
    private final Field hessians;
    private final Field diffusion;

    /** Takes the drift from the model, and the geometry and the noise from the curve's own model. */
    FastModeRemoval(Model model, SlowCurve curve) {
        this.curve = curve;
        Model base = curve.model();
        Equations equations = base.equations();
        drift = model.drift();
        jacobian = base.jacobian();
        diffusion = base.diffusion();
        hessians = base.field(FastModeRemoval.class, () -> equations.gradients(equations.gradients(equations.drift())));
    }

    Terms at(double z) {
        double spread = z * (1 - z);
        if (curve.hasFixedTotal()) {
            double[] state = curve.at(z);
            double total = curve.total(z);
            return new Terms(drift.at(state)[0] / total / spread, 0, diffusion.at(state)[0] / (total * total) / spread);
        }
        Frame frame = frame(z);
        double[] noise = diffusion.at(frame.state);
        double variance = form(noise, 0, frame.gradient, frame.gradient);
        return new Terms(
                dot(frame.gradient, drift.at(frame.state)) / spread,
                noiseDrift(z, frame, noise, variance) / spread,
                variance / spread);
    }

    /** Half the trace of noise times second derivatives, in the basis of the tangent and the fast direction. */
    private double noiseDrift(double z, Frame frame, double[] noise, double variance) {
        double step = STEP * Math.min(z, 1 - z);
        double[] ahead = frame(z + step).gradient;
        double[] behind = frame(z - step).gradient;
        double[] turn = {(ahead[0] - behind[0]) / (2 * step), (ahead[1] - behind[1]) / (2 * step)};
        double[] second = hessians.at(frame.state);
        double[] bend = {form(second, 0, frame.fast, frame.fast), form(second, 4, frame.fast, frame.fast)};
        double[] across = dual(frame.fast, frame.tangent);
        return dot(turn, frame.tangent) * variance / 2
                + dot(turn, frame.fast) * form(noise, 0, frame.gradient, across)
                - dot(frame.gradient, bend) / (4 * frame.eigenvalue) * form(noise, 0, across, across);
    }

    private Frame frame(double z) {
        double[] state = curve.at(z);
        double[] j = jacobian.at(state);
        // The tangent keeps the total's growth at zero, and raises z by one.
        double[] normal = {j[0] + j[2], j[1] + j[3]};
        double total = state[0] + state[1];
        double[] tangent = dual(new double[] {(1 - z) / total, -z / total}, normal);
        double eigenvalue = curve.fastEigenvalue(state);
        double[] fast = Math.abs(eigenvalue - j[0]) > Math.abs(eigenvalue - j[3])
                ? new double[] {j[1], eigenvalue - j[0]}
                : new double[] {eigenvalue - j[3], j[2]};
        return new Frame(state, tangent, fast, eigenvalue, dual(tangent, fast));
    }

    /** The vector whose product with {@code one} is 1 and with {@code zero} is 0. */
    private static double[] dual(double[] one, double[] zero) {
        double determinant = one[0] * zero[1] - one[1] * zero[0];
        return new double[] {zero[1] / determinant, -zero[0] / determinant};
    }

    private static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1];
    }

    private static double form(double[] matrices, int offset, double[] a, double[] b) {
        return a[0] * (matrices[offset] * b[0] + matrices[offset + 1] * b[1])
                + a[1] * (matrices[offset + 2] * b[0] + matrices[offset + 3] * b[1]);
    }
}
