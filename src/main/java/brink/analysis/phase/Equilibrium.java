package brink.analysis.phase;

import brink.analysis.phase.internal.Eigenvalues;
import brink.base.Numbers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.ejml.data.DMatrixRMaj;

/**
 * A state at which the drift vanishes.
 *
 * @param state the count of every species
 * @param eigenvalues of the Jacobian on the conserved set, largest real part first; empty if it is not finite
 */
public record Equilibrium(double[] state, List<Complex> eigenvalues, Kind kind) {
    /** Real parts this small beside the slowest species' rate are lost in the error of the state. */
    private static final double NEGLIGIBLE = 1e-10;

    /** Real parts this small beside the largest eigenvalue are lost in rounding. */
    private static final double ROUNDING = 1e-14;

    /** What the linearisation says. */
    public enum Kind {
        STABLE_NODE("stable node"),
        STABLE_SPIRAL("stable spiral"),
        SADDLE("saddle"),
        UNSTABLE_NODE("unstable node"),
        UNSTABLE_SPIRAL("unstable spiral"),
        CENTRE("centre"),
        DEGENERATE("neutral point");

        private final String words;

        Kind(String words) {
            this.words = words;
        }

        public String words() {
            return words;
        }
    }

    /** Classifies a state by the Jacobian there, given row by row. */
    public static Equilibrium classify(double[] state, double[] jacobian) {
        int n = (int) Math.round(Math.sqrt(jacobian.length));
        List<Complex> roots = Eigenvalues.of(new DMatrixRMaj(n, n, true, jacobian));
        if (roots.isEmpty()) {
            return new Equilibrium(state, List.of(), Kind.DEGENERATE);
        }
        double largest = roots.stream().mapToDouble(Complex::abs).max().orElse(0);
        double slowest = IntStream.range(0, n)
                .mapToDouble(i -> rateOf(i, n, jacobian))
                .filter(rate -> rate > 0)
                .min()
                .orElse(largest);
        double noise = Math.max(ROUNDING * largest, NEGLIGIBLE * Math.min(largest, slowest));
        List<Complex> eigenvalues = roots.stream()
                // A repeated eigenvalue splits by the square root of the rounding error.
                .map(z -> new Complex(
                        Math.abs(z.getReal()) <= noise ? 0 : z.getReal(),
                        Math.abs(z.getImaginary()) <= 1e-7 * Math.abs(z.getReal()) + noise ? 0 : z.getImaginary()))
                .sorted(Comparator.comparingDouble(Complex::getReal)
                        .thenComparingDouble(Complex::getImaginary)
                        .reversed())
                .toList();
        return new Equilibrium(state, eigenvalues, kind(eigenvalues));
    }

    /** The same at a multiple root, where the eigenvalue nearest zero, or a pair as near, is exactly zero. */
    Equilibrium withZeroEigenvalue() {
        double least = eigenvalues.stream().mapToDouble(Complex::abs).min().orElse(0);
        List<Complex> exact = eigenvalues.stream()
                .map(z -> z.abs() <= 1.1 * least ? Complex.ZERO : z)
                .sorted(Comparator.comparingDouble(Complex::getReal)
                        .thenComparingDouble(Complex::getImaginary)
                        .reversed())
                .toList();
        return exact.isEmpty() ? this : new Equilibrium(state, exact, kind(exact));
    }

    /** How fast one species responds, by itself or in a loop with another. It does not depend on their units. */
    private static double rateOf(int i, int n, double[] jacobian) {
        return IntStream.range(0, n)
                .mapToDouble(j -> Math.sqrt(Math.abs(jacobian[i * n + j] * jacobian[j * n + i])))
                .max()
                .orElse(0);
    }

    public boolean isStable() {
        return kind == Kind.STABLE_NODE || kind == Kind.STABLE_SPIRAL;
    }

    /** Whether every species is present. */
    public boolean isInterior() {
        return Arrays.stream(state).allMatch(count -> count > 0);
    }

    /** The time in which the slowest mode changes by a factor e, or turns by a radian if none grows or decays. */
    public double relaxationTime() {
        double slowest = eigenvalues.stream()
                .mapToDouble(z -> Math.abs(z.getReal() != 0 ? z.getReal() : z.getImaginary()))
                .filter(rate -> rate > 0)
                .min()
                .orElse(1);
        return 1 / slowest;
    }

    /** For example "-0.12, -0.28" or "-0.4 ± 0.3i". */
    public String eigenvaluesInWords(int digits) {
        return String.join(
                ", ",
                eigenvalues.stream()
                        .filter(z -> z.getImaginary() >= 0)
                        .map(z -> Numbers.significant(z.getReal(), digits)
                                + (z.getImaginary() > 0
                                        ? " ± " + Numbers.significant(z.getImaginary(), digits) + "i"
                                        : ""))
                        .toList());
    }

    private static Kind kind(List<Complex> eigenvalues) {
        Complex leading = eigenvalues.get(0);
        double lowest = eigenvalues.get(eigenvalues.size() - 1).getReal();
        boolean turns = eigenvalues.stream().anyMatch(z -> z.getImaginary() != 0);
        if (leading.getReal() < 0) {
            return turns ? Kind.STABLE_SPIRAL : Kind.STABLE_NODE;
        }
        if (leading.getReal() == 0) {
            return leading.getImaginary() != 0 ? Kind.CENTRE : Kind.DEGENERATE;
        }
        if (lowest < 0) {
            return Kind.SADDLE;
        }
        return turns ? Kind.UNSTABLE_SPIRAL : Kind.UNSTABLE_NODE;
    }
}
