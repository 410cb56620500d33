package brink.analysis.rays.internal.solver;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Weighs a defect by the error that it causes. In a mode that decays many times within a piece, a defect is undone
 * almost at once; counting it in full would make the mesh of a nearly neutral model follow the fast mode throughout. So
 * the defect d is measured as (I + iA)⁻¹d, with A the Jacobian times a share of the width. That leaves slow modes and
 * turning as they are. Not thread-safe.
 */
final class StiffDefect {
    /** A mode is discounted once it decays by this many e-folds within a piece. */
    private static final double FOLDS = 8;

    /** Below this ratio of the rates of decay, meshes are short anyway. */
    private static final double STIFF = 50;

    private final RayEquations equations;
    private final RayMetric metric;

    /** Zero if the model is not stiff. */
    private final double fastestDecay;

    private final DMatrixRMaj scaled;
    private final DMatrixRMaj filter;
    private final DMatrixRMaj real;
    private final DMatrixRMaj imaginary;

    StiffDefect(RaySystem system, RayEquations equations, RayMetric metric) {
        this.equations = equations;
        this.metric = metric;
        double fastest = system.equilibrium.eigenvalues().stream()
                .mapToDouble(eigenvalue -> -eigenvalue.getReal())
                .max()
                .orElseThrow();
        fastestDecay = fastest > STIFF * system.slowestDecay() ? fastest : 0;
        int size = 2 * system.n;
        scaled = new DMatrixRMaj(size, size);
        filter = new DMatrixRMaj(size, size);
        real = new DMatrixRMaj(size, 1);
        imaginary = new DMatrixRMaj(size, 1);
    }

    /** At the point to which the equations and the metric have been moved. */
    double size(double[] defect, double width) {
        double plain = metric.size(defect, 0);
        if (width * fastestDecay < FOLDS) {
            return plain;
        }
        equations.jacobian(scaled.data);
        CommonOps_DDRM.scale(width / FOLDS, scaled);
        CommonOps_DDRM.setIdentity(filter);
        CommonOps_DDRM.multAdd(scaled, scaled, filter);
        if (!CommonOps_DDRM.solve(filter, DMatrixRMaj.wrap(defect.length, 1, defect), real)) {
            return plain;
        }
        CommonOps_DDRM.mult(scaled, real, imaginary);
        double weighed = Math.hypot(metric.size(real.data, 0), metric.size(imaginary.data, 0));
        return weighed < plain ? weighed : plain;
    }
}
