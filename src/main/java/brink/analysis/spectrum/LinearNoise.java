package brink.analysis.spectrum;

import brink.analysis.gaussian.Gaussian;
import brink.analysis.internal.local.DrivenEquilibrium;
import brink.analysis.phase.Equilibrium;
import brink.model.MethodSupport;
import brink.model.Model;
import brink.model.Reduction;
import brink.numerics.internal.MatrixExponential;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.ejml.data.DMatrixRMaj;

/**
 * The Ornstein–Uhlenbeck process that approximates fluctuations round the reference equilibrium, in counts. It is
 * solved with conserved totals removed, and its results are given for every species.
 */
public final class LinearNoise {
    public static final MethodSupport SUPPORT = DrivenEquilibrium.SUPPORT
            .named("A spectrum")
            .advising("The Time series view shows how this model fluctuates.");

    private final Equilibrium equilibrium;
    private final RealMatrix jacobian;
    private final RealMatrix diffusion;
    private final RealMatrix covariance;
    private final RealMatrix link;

    private LinearNoise(Reduction reduction, Equilibrium equilibrium) {
        this.equilibrium = equilibrium;
        double[][] full = Gaussian.at(reduction, equilibrium).covariance();
        double[] state = reduction.project(equilibrium.state());
        int[] kept = reduction.kept();
        int n = kept.length;
        jacobian = square(n, reduction.reduced().jacobian().at(state));
        diffusion = square(n, reduction.reduced().diffusion().at(state));
        covariance = MatrixUtils.createRealMatrix(n, n);
        link = MatrixUtils.createRealMatrix(full.length, n);
        for (int r = 0; r < n; r++) {
            for (int s = 0; s < n; s++) {
                covariance.setEntry(r, s, full[kept[r]][kept[s]]);
            }
            for (int i = 0; i < full.length; i++) {
                link.setEntry(i, r, reduction.link(i, r));
            }
        }
    }

    private static RealMatrix square(int n, double[] rowByRow) {
        double[][] rows = new double[n][];
        Arrays.setAll(rows, i -> Arrays.copyOfRange(rowByRow, i * n, (i + 1) * n));
        return MatrixUtils.createRealMatrix(rows);
    }

    /** Throws {@link brink.base.NotApplicableException} unless rates are constant and there is a stable equilibrium. */
    public static LinearNoise of(Model model) {
        SUPPORT.require(model);
        Equilibrium reference = DrivenEquilibrium.of(model);
        return new LinearNoise(Reduction.of(model), reference);
    }

    public Equilibrium equilibrium() {
        return equilibrium;
    }

    /** S(ω) = (J − iω)⁻¹ D (J + iω)⁻ᵀ, Geritz's (28): the Fourier transform of {@link #autocovariance}. */
    public SpectralMatrix spectrum(double frequency) {
        int n = jacobian.getRowDimension();
        RealMatrix turn = MatrixUtils.createRealIdentityMatrix(n).scalarMultiply(frequency);
        // The complex inverse P + iQ, through the real system of twice the size.
        RealMatrix system = MatrixUtils.createRealMatrix(2 * n, 2 * n);
        system.setSubMatrix(jacobian.getData(), 0, 0);
        system.setSubMatrix(turn.getData(), 0, n);
        system.setSubMatrix(turn.scalarMultiply(-1).getData(), n, 0);
        system.setSubMatrix(jacobian.getData(), n, n);
        RealMatrix inverse = new LUDecomposition(system, 0).getSolver().getInverse();
        RealMatrix p = link.multiply(inverse.getSubMatrix(0, n - 1, 0, n - 1));
        RealMatrix q = link.multiply(inverse.getSubMatrix(n, 2 * n - 1, 0, n - 1));
        RealMatrix cross = q.multiply(diffusion).multiply(p.transpose());
        RealMatrix real = p.multiply(diffusion)
                .multiply(p.transpose())
                .add(q.multiply(diffusion).multiply(q.transpose()));
        return new SpectralMatrix(
                real.getData(), cross.subtract(cross.transpose()).getData());
    }

    /** C(τ) = E[u(t + τ) u(t)ᵀ], for a lag of either sign. */
    public double[][] autocovariance(double lag) {
        // Beyond this every entry has underflowed, and the matrix itself might overflow.
        double bounded = Math.min(Math.abs(lag), 1e4 * equilibrium.relaxationTime());
        DMatrixRMaj decay = new MatrixExponential(
                        new DMatrixRMaj(jacobian.scalarMultiply(bounded).getData()))
                .whole();
        RealMatrix forward = link.multiply(square(decay.numRows, decay.data))
                .multiply(covariance)
                .multiply(link.transpose());
        return (lag < 0 ? forward.transpose() : forward).getData();
    }

    /** The size of the largest eigenvalue. */
    public double fastestRate() {
        return equilibrium.eigenvalues().stream()
                .mapToDouble(Complex::abs)
                .max()
                .orElseThrow();
    }

    /** The period of the least damped deterministic oscillation, if there is one. */
    public OptionalDouble dampedPeriod() {
        return equilibrium.eigenvalues().stream()
                .filter(z -> z.getImaginary() > 0)
                .mapToDouble(z -> 2 * Math.PI / z.getImaginary())
                .findFirst();
    }

    /** Frequencies at equal ratios, from well below the slowest mode to well above the fastest, with each resonance. */
    public double[] frequencies(int count) {
        double slowest = equilibrium.eigenvalues().stream()
                .mapToDouble(Complex::abs)
                .min()
                .orElseThrow();
        double low = slowest / 20;
        double ratio = 5 * fastestRate() / low;
        double[] grid = new double[count];
        Arrays.setAll(grid, k -> low * Math.pow(ratio, k / (count - 1.0)));
        return DoubleStream.concat(
                        Arrays.stream(grid),
                        equilibrium.eigenvalues().stream()
                                .mapToDouble(Complex::getImaginary)
                                .filter(w -> w > 0))
                .sorted()
                .distinct()
                .toArray();
    }

    /** A lag by which most of the memory has faded, but within a dozen cycles. */
    public double longestLag() {
        return Math.min(4 * equilibrium.relaxationTime(), 12 * dampedPeriod().orElse(Double.POSITIVE_INFINITY));
    }
}
