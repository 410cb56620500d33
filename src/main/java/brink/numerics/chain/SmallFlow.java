package brink.numerics.chain;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;

/**
 * The solution of y′ = Ay from the first unit vector, for a small stiff matrix and any time from 0 to 1. Neither EJML
 * nor Commons Math has a matrix exponential. Squaring exp(A) − I, not exp(A), keeps slow modes beside fast ones.
 */
final class SmallFlow {
    private static final double TAYLOR_NORM = 1e-5;

    private final DMatrixRMaj generator;
    /** exp(A / 2ᵏ) − I, for the shortest step first. */
    private final List<DMatrixRMaj> steps = new ArrayList<>();

    SmallFlow(DMatrixRMaj generator) {
        this.generator = generator;
        int halvings = Math.max(0, Math.min(200, Math.getExponent(NormOps_DDRM.normF(generator) / TAYLOR_NORM) + 1));
        DMatrixRMaj scaled = generator.copy();
        CommonOps_DDRM.scale(Math.scalb(1.0, -halvings), scaled);
        DMatrixRMaj step = scaled.copy();
        CommonOps_DDRM.multAdd(0.5, scaled, scaled, step);
        steps.add(step);
        for (int k = 0; k < halvings; k++) {
            DMatrixRMaj doubled = step.copy();
            CommonOps_DDRM.scale(2, doubled);
            CommonOps_DDRM.multAdd(step, step, doubled);
            step = doubled;
            steps.add(step);
        }
    }

    double[] at(double time) {
        DMatrixRMaj y = new DMatrixRMaj(generator.numRows, 1);
        y.set(0, 1);
        double left = time;
        double length = 1;
        for (int k = steps.size() - 1; k >= 0; k--, length /= 2) {
            if (left >= length) {
                CommonOps_DDRM.multAdd(steps.get(k), y.copy(), y);
                left -= length;
            }
        }
        CommonOps_DDRM.multAdd(left, generator, y.copy(), y);
        return y.data;
    }
}
