package brink.analysis.phase.internal;

import brink.model.Model;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * An equilibrium that is a multiple root of the drift, as at a fold or a pitchfork. Newton's method stops a square or
 * cube root of the rounding error short of one, where the Jacobian is small but regular. The sign of such a root is
 * that the Jacobian's determinant changes greatly within the distance that rounding leaves open.
 *
 * @param state the root, placed where the determinant vanishes
 * @param isolated false if it lies on a curve of equilibria
 */
public record MultipleRoot(double[] state, boolean isolated) {
    /** The rounding error of a drift, as a share of the flows that make it up. */
    private static final double ROUNDING = 4e-15;

    /** The relative step at which the determinant is sampled. */
    private static final double PROBE = 1e-4;

    /** A scaled Jacobian this well conditioned is regular, whatever the rounding. */
    private static final double REGULAR = 1e-2;

    /**
     * Nothing if the root is simple.
     *
     * @param present the species that are not zero; only they may move
     * @param gross for each species, the size of the flows whose balance is its drift
     */
    public static Optional<MultipleRoot> at(Model model, double[] state, int[] present, double[] gross) {
        if (present.length == 0) {
            return Optional.empty();
        }
        Face face = new Face(model, state, present, gross);
        RealMatrix jacobian = face.jacobian(state);
        if (!Double.isFinite(jacobian.getFrobeniusNorm())) {
            return Optional.empty();
        }
        SingularValueDecomposition svd = new SingularValueDecomposition(jacobian);
        int last = present.length - 1;
        double least = svd.getSingularValues()[last];
        if (least > REGULAR) {
            return Optional.empty();
        }
        double[] drift = model.drift().at(state);
        double[] direction = new double[state.length];
        double noise = 0;
        for (int r = 0; r <= last; r++) {
            int i = present[r];
            direction[i] = svd.getV().getEntry(r, last) * state[i];
            noise += Math.abs(svd.getU().getEntry(r, last)) * (ROUNDING + Math.abs(drift[i]) / face.scale(i));
        }
        double open = Math.min(0.01, noise / least);
        double here = face.determinant(state);
        boolean steady = DoubleStream.of(-open, open)
                .allMatch(t -> Math.abs(face.determinant(moved(state, direction, t)) / here - 1) < 0.25);
        if (steady && least > 10 * noise) {
            return Optional.empty();
        }
        double[] root = face.polished(face.polished(state, direction), direction);
        boolean isolated = !face.isNearRoot(moved(state, direction, 0.05));
        return Optional.of(new MultipleRoot(isolated ? root : state, isolated));
    }

    private static double[] moved(double[] state, double[] direction, double distance) {
        return IntStream.range(0, state.length)
                .mapToDouble(i -> state[i] + distance * direction[i])
                .toArray();
    }

    /** The equations of the species that are present, for relative changes and with rows of unit size. */
    private record Face(Model model, double[] origin, int[] present, double[] gross) {
        double scale(int species) {
            return gross[species] > 0 ? gross[species] : 1;
        }

        RealMatrix jacobian(double[] state) {
            double[] slopes = model.jacobian().at(state);
            RealMatrix matrix = MatrixUtils.createRealMatrix(present.length, present.length);
            for (int r = 0; r < present.length; r++) {
                for (int c = 0; c < present.length; c++) {
                    matrix.setEntry(
                            r,
                            c,
                            slopes[present[r] * state.length + present[c]] * origin[present[c]] / scale(present[r]));
                }
            }
            return matrix;
        }

        double determinant(double[] state) {
            return new LUDecomposition(jacobian(state), 0).getDeterminant();
        }

        /** Moves to the zero of the determinant, or to its turning point where it only touches zero. */
        double[] polished(double[] state, double[] direction) {
            double before = determinant(moved(state, direction, -PROBE));
            double here = determinant(state);
            double after = determinant(moved(state, direction, PROBE));
            double slope = (after - before) / 2;
            double bend = after - 2 * here + before;
            double steps = Math.abs(slope) > 10 * Math.abs(bend) ? -here / slope : -slope / bend;
            return Math.abs(steps) < 10 ? moved(state, direction, steps * PROBE) : state;
        }

        /** Whether other equilibria lie across the null direction from a state, as they do beside a curve of them. */
        boolean isNearRoot(double[] from) {
            int last = present.length - 1;
            double[] state = from.clone();
            RealVector residual = new ArrayRealVector(present.length);
            for (int k = 0; k < 8; k++) {
                double[] drift = model.drift().at(state);
                for (int r = 0; r < present.length; r++) {
                    residual.setEntry(r, drift[present[r]] / scale(present[r]));
                }
                RealMatrix jacobian = jacobian(state);
                if (!Double.isFinite(jacobian.getFrobeniusNorm())) {
                    return false;
                }
                SingularValueDecomposition svd = new SingularValueDecomposition(jacobian);
                for (int mode = 0; mode < last; mode++) {
                    double step = svd.getU().getColumnVector(mode).dotProduct(residual) / svd.getSingularValues()[mode];
                    for (int r = 0; r < present.length; r++) {
                        state[present[r]] -= step * svd.getV().getEntry(r, mode) * origin[present[r]];
                    }
                }
            }
            return residual.getNorm() < 1e-11;
        }
    }
}
