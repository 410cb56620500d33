package brink.analysis.spectrum;

import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** The exponential of a matrix by scaling and squaring, which neither EJML nor Commons Math provides. */
final class MatrixExponential {
    /** Enough for double precision once the norm is below a half. */
    private static final int TERMS = 16;

    private MatrixExponential() {}

    static RealMatrix of(RealMatrix matrix) {
        int squarings = Math.max(0, Math.getExponent(matrix.getFrobeniusNorm()) + 2);
        RealMatrix small = matrix.scalarMultiply(Math.scalb(1.0, -squarings));
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(matrix.getRowDimension());
        // Working with exp(A) − I keeps the digits of a slow mode beside a fast one.
        RealMatrix excess = small.scalarMultiply(1.0 / TERMS);
        for (int k = TERMS - 1; k >= 1; k--) {
            excess = small.multiply(identity.add(excess)).scalarMultiply(1.0 / k);
        }
        int done = 0;
        for (; done < squarings && identity.add(excess).getFrobeniusNorm() > 0.1; done++) {
            excess = excess.multiply(excess).add(excess.scalarMultiply(2));
        }
        // Once every mode has decayed, it is the exponential itself whose digits matter.
        RealMatrix power = identity.add(excess);
        for (; done < squarings; done++) {
            power = power.multiply(power);
        }
        return power;
    }
}
