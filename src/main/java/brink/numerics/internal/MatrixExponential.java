package brink.numerics.internal;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;

/**
 * exp(At) for a small, stiff matrix and any time from 0 to 1, by scaling and squaring. Neither EJML nor Commons Math
 * has one. Squaring exp(A) − I, not exp(A), keeps the digits of a slow mode beside a fast one.
 */
public final class MatrixExponential {
    /** Below this norm, three terms of the series are right to rounding. */
    private static final double TAYLOR_NORM = 1e-5;

    private static final int MAX_HALVINGS = 200;

    /** Below this norm of the exponential, every mode has decayed. */
    private static final double DECAYED = 0.1;

    private final DMatrixRMaj generator;

    /** exp(A / 2ᵏ) − I, for the shortest step first. */
    private final List<DMatrixRMaj> steps = new ArrayList<>();

    public MatrixExponential(DMatrixRMaj generator) {
        this.generator = generator;
        int halvings =
                Math.max(0, Math.min(MAX_HALVINGS, Math.getExponent(NormOps_DDRM.normF(generator) / TAYLOR_NORM) + 1));
        DMatrixRMaj scaled = generator.copy();
        CommonOps_DDRM.scale(Math.scalb(1.0, -halvings), scaled);
        DMatrixRMaj inner = scaled.copy();
        CommonOps_DDRM.multAdd(1.0 / 3, scaled, scaled, inner);
        DMatrixRMaj step = scaled.copy();
        CommonOps_DDRM.multAdd(0.5, scaled, inner, step);
        steps.add(step);
        for (int k = 0; k < halvings; k++) {
            DMatrixRMaj doubled = step.copy();
            CommonOps_DDRM.scale(2, doubled);
            CommonOps_DDRM.multAdd(step, step, doubled);
            step = doubled;
            steps.add(step);
        }
    }

    /** exp(A). Once every mode has decayed it is the exponential itself whose digits matter, so that is squared. */
    public DMatrixRMaj whole() {
        int k = 0;
        while (k < steps.size() - 1 && NormOps_DDRM.normF(withIdentity(k)) > DECAYED) {
            k++;
        }
        DMatrixRMaj power = withIdentity(k);
        for (; k < steps.size() - 1; k++) {
            power = CommonOps_DDRM.mult(power, power, null);
        }
        return power;
    }

    /** The solution of y′ = Ay from the first unit vector. */
    public double[] firstColumnAt(double time) {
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

    private DMatrixRMaj withIdentity(int step) {
        return CommonOps_DDRM.add(steps.get(step), CommonOps_DDRM.identity(generator.numRows), null);
    }
}
