package brink.numerics.chain;

import brink.base.Progress;
import brink.numerics.internal.MatrixExponential;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Carries a chain's distribution over a span of time, at a cost that does not depend on the span, by shift-and-invert
 * Arnoldi (van den Eshof and Hochbruck, "Preconditioning Lanczos approximations to the matrix exponential"). The chance
 * of leaving is the integral of the outflow, not one minus what remains, so a tiny chance keeps its digits.
 */
final class KrylovStep {
    static final int MOST_VECTORS = 48;
    /** The shift, times the span. */
    private static final double SHIFT = 24;
    /** Keeps rounding from turning a mode that dies at once into one that explodes. */
    private static final double GUARD = 1e-12;

    private static final double SHORTEST_REACH = 0.03;

    private final double span;
    private final double[] exitRates;
    private final double[] trapRates;
    private final double norm;
    private final List<double[]> basis = new ArrayList<>();
    private final double[][] hessenberg = new double[MOST_VECTORS + 1][MOST_VECTORS];
    private final double[] outflow = new double[MOST_VECTORS];
    private final double[] trapflow = new double[MOST_VECTORS];
    private final double[] mass = new double[MOST_VECTORS];
    private final GthElimination resolvent;

    /** The approximation from some number of vectors. Two more components hold the chance of having left, over
     * {@code scale}, and of having been trapped. */
    record Approximation(MatrixExponential flow, int vectors, double scale) {
        double left(double fraction) {
            return scale * flow.firstColumnAt(fraction)[vectors];
        }
    }

    /**
     * An approximation, and the one before it, whose difference from it is the estimate of error.
     *
     * @param reach the share of the span for which they hold
     * @param end the distribution then
     */
    record Result(Approximation fine, Approximation coarse, double reach, double[] end) {}

    /**
     * What is asked of a step.
     *
     * @param floor a chance of leaving, below which accuracy is relative to this and not to the chance itself
     * @param earliest the share of the span at which the chance is first wanted, which is the hardest place
     */
    record Goal(double tolerance, double floor, double earliest) {}

    KrylovStep(Dissection plan, double[] distribution, double[] exitRates, double span, Progress progress) {
        this.span = span;
        this.exitRates = exitRates;
        trapRates = plan.chain.trapRates();
        resolvent = new GthElimination(plan, SHIFT / span, RateArithmetic.PLAIN, progress);
        norm = Math.sqrt(dot(distribution, distribution));
        basis.add(scaled(distribution, 1 / norm, progress));
    }

    /** Adds vectors until two approximations agree. If the span is too long for that, part of it may still do. */
    Optional<Result> run(Goal goal, Progress progress) {
        Approximation coarse = null;
        for (int m = 1; ; m++) {
            boolean exhausted = !extend(m - 1, progress);
            boolean last = exhausted || m == MOST_VECTORS;
            if (last || m <= 3 || m % 3 == 0) {
                Approximation fine = approximate(m);
                Approximation other = exhausted ? fine : coarse;
                for (double reach = 1; other != null && reach > (last ? SHORTEST_REACH : 0.9); reach *= 0.75) {
                    if (conserves(fine, reach, goal.tolerance()) && agree(fine, other, reach, goal)) {
                        return Optional.of(new Result(
                                fine, other, reach, combine(fine.flow().firstColumnAt(reach), m, progress)));
                    }
                }
                if (last) {
                    return Optional.empty();
                }
                coarse = fine;
            }
        }
    }

    private boolean extend(int column, Progress progress) {
        outflow[column] = dot(basis.get(column), exitRates);
        trapflow[column] = dot(basis.get(column), trapRates);
        mass[column] = sum(basis.get(column));
        double[] next = resolvent.solve(scaled(basis.get(column), SHIFT / span, progress), true, progress);
        double length = Math.sqrt(dot(next, next));
        // Once more if nearly everything cancelled, as it does when the distribution has settled.
        for (int pass = 0; pass < 2; pass++) {
            for (int k = 0; k <= column; k++) {
                progress.check();
                double overlap = dot(next, basis.get(k));
                hessenberg[k][column] += overlap;
                add(next, -overlap, basis.get(k));
            }
            double before = length;
            length = Math.sqrt(dot(next, next));
            if (length > 0.01 * before) {
                break;
            }
        }
        if (!(length > 1e-28) || column + 1 == next.length) {
            return false;
        }
        hessenberg[column + 1][column] = length;
        basis.add(scaled(next, 1 / length, progress));
        return true;
    }

    private Approximation approximate(int m) {
        DMatrixRMaj inverse = new DMatrixRMaj(m, m);
        double largest = Double.MIN_NORMAL;
        for (int i = 0; i < m; i++) {
            largest = Math.max(largest, Math.abs(outflow[i]));
            for (int j = 0; j < m; j++) {
                inverse.set(i, j, (1 - GUARD) * hessenberg[i][j] + (i == j ? GUARD : 0));
            }
        }
        if (!CommonOps_DDRM.invert(inverse)) {
            inverse.fill(Double.NaN);
        }
        DMatrixRMaj generator = new DMatrixRMaj(m + 2, m + 2);
        for (int j = 0; j < m; j++) {
            generator.set(m, j, outflow[j] / largest);
            generator.set(m + 1, j, trapflow[j] * span);
            for (int i = 0; i < m; i++) {
                generator.set(i, j, SHIFT * ((i == j ? 1 : 0) - inverse.get(i, j)));
            }
        }
        return new Approximation(new MatrixExponential(generator), m, largest * span * norm);
    }

    /** Too few vectors let the distribution vanish, and two such approximations would agree. */
    private boolean conserves(Approximation approximation, double reach, double tolerance) {
        double[] end = approximation.flow().firstColumnAt(reach);
        double total = approximation.left(reach) / norm + end[approximation.vectors() + 1];
        for (int k = 0; k < approximation.vectors(); k++) {
            total += end[k] * mass[k];
        }
        return Math.abs(total - mass[0]) <= tolerance * Math.max(1, Math.abs(mass[0]));
    }

    private static boolean agree(Approximation fine, Approximation coarse, double reach, Goal goal) {
        double[] end = fine.flow().firstColumnAt(reach);
        double[] other = coarse.flow().firstColumnAt(reach);
        double squares = 0;
        for (int k = 0; k < fine.vectors(); k++) {
            squares += Math.pow(end[k] - (k < coarse.vectors() ? other[k] : 0), 2);
        }
        double allowed = goal.tolerance() * Math.min(1, Math.max(goal.floor(), fine.left(reach)));
        return Math.sqrt(squares) <= goal.tolerance()
                && DoubleStream.of(reach, reach / 2, Math.min(reach, goal.earliest()))
                        .allMatch(share -> Math.abs(fine.left(share) - coarse.left(share)) <= allowed);
    }

    private double[] combine(double[] weights, int count, Progress progress) {
        double[] sum = Vectors.zeros(exitRates.length, progress);
        for (int k = 0; k < count; k++) {
            progress.check();
            add(sum, norm * weights[k], basis.get(k));
        }
        return sum;
    }

    static double dot(double[] a, double[] b) {
        double even = 0;
        double odd = 0;
        int i = 0;
        for (; i + 1 < a.length; i += 2) {
            even += a[i] * b[i];
            odd += a[i + 1] * b[i + 1];
        }
        return even + odd + (i < a.length ? a[i] * b[i] : 0);
    }

    private static double sum(double[] vector) {
        double sum = 0;
        for (double value : vector) {
            sum += value;
        }
        return sum;
    }

    private static void add(double[] sum, double factor, double[] vector) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * vector[i];
        }
    }

    private static double[] scaled(double[] vector, double factor, Progress progress) {
        return Vectors.of(vector.length, progress, i -> factor * vector[i]);
    }
}
