package brink.analysis.sweep;

import brink.analysis.phase.Equilibrium;
import brink.base.BrinkException;
import brink.model.Model;
import brink.model.Reduction;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The conditions for an equilibrium at which a given set of species is present, solved by Gauss–Newton steps: Commons
 * Math has no continuation. Growth is taken per head, which removes the singular crossing with the branch that lacks
 * a species. A point z holds the present species' scaled counts, then the share of the way along the parameter.
 */
final class BranchEquations {
    private static final int MAX_ITERATIONS = 12;
    private static final double CONVERGED = 1e-12;
    private static final double SHIFT = 1e-7;

    private final Model base;
    private final Variation variation;
    private final Reduction reduction;
    private final int[] kept;
    private final int[] removed;
    private final int[] present;
    private final double[] scale;
    private final int n;

    /** For the species that are present in a state. */
    BranchEquations(Reduction reduction, Variation variation, double[] state, double[] scale) {
        base = reduction.full();
        this.variation = variation;
        this.reduction = reduction;
        this.scale = scale;
        n = state.length;
        kept = reduction.kept();
        removed = IntStream.range(0, n)
                .filter(i -> Arrays.binarySearch(kept, i) < 0)
                .toArray();
        present = IntStream.range(0, n).filter(i -> state[i] > 0).toArray();
    }

    boolean lacksSpecies() {
        return present.length < n;
    }

    boolean fits(double[] state) {
        return Arrays.equals(
                present, IntStream.range(0, n).filter(i -> state[i] > 0).toArray());
    }

    double[] point(double[] state, double share) {
        return IntStream.rangeClosed(0, present.length)
                .mapToDouble(k -> k < present.length ? state[present[k]] / scale[present[k]] : share)
                .toArray();
    }

    double[] state(double[] z) {
        double[] state = new double[n];
        for (int k = 0; k < present.length; k++) {
            state[present[k]] = z[k] * scale[present[k]];
        }
        return state;
    }

    double value(double[] z) {
        return variation.at(z[present.length]);
    }

    Model model(double[] z) {
        return base.with(variation.name(), value(z));
    }

    /** The direction in which only the parameter changes. */
    double[] alongParameter() {
        return point(new double[n], 1);
    }

    /** The equilibrium at a point, with its eigenvalues on the conserved set. */
    Equilibrium classify(double[] z) {
        double[] state = state(z);
        double[] full = model(z).jacobian().at(state);
        double[] inner = new double[kept.length * kept.length];
        for (int entry = 0; entry < inner.length; entry++) {
            for (int j = 0; j < n; j++) {
                inner[entry] += full[kept[entry / kept.length] * n + j] * reduction.link(j, entry % kept.length);
            }
        }
        return Equilibrium.classify(state, inner);
    }

    /** The equilibrium in the plane through a guess that is normal to a direction. */
    Optional<double[]> correct(double[] guess, double[] normal) {
        double[] z = guess.clone();
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            Optional<Linear> linear = linearise(z, normal);
            if (linear.isEmpty()) {
                break;
            }
            if (CommonOps_DDRM.elementMaxAbs(linear.get().residual) < CONVERGED) {
                return staysAbsent(z) ? Optional.of(z) : Optional.empty();
            }
            DMatrixRMaj step = new DMatrixRMaj(z.length, 1);
            if (!CommonOps_DDRM.solve(linear.get().matrix, linear.get().residual, step)) {
                break;
            }
            Arrays.setAll(z, k -> z[k] - step.get(k));
        }
        return Optional.empty();
    }

    /** The unit tangent of the branch, on the same side as an earlier one. */
    Optional<double[]> tangent(double[] z, double[] earlier) {
        return linearise(z, earlier).flatMap(linear -> {
            DMatrixRMaj last = new DMatrixRMaj(linear.matrix.numRows, 1);
            last.set(last.numRows - 1, 1);
            DMatrixRMaj tangent = new DMatrixRMaj(z.length, 1);
            boolean solved = CommonOps_DDRM.solve(linear.matrix, last, tangent);
            double length = Math.sqrt(CommonOps_DDRM.dot(tangent, tangent));
            return solved && length > 0 && Double.isFinite(length)
                    ? Optional.of(
                            Arrays.stream(tangent.data).map(x -> x / length).toArray())
                    : Optional.empty();
        });
    }

    private record Linear(DMatrixRMaj matrix, DMatrixRMaj residual) {}

    /** Rows for the present species, for conserved totals, and last for the normal, each scaled to unit size. */
    private Optional<Linear> linearise(double[] z, double[] normal) {
        int m = present.length;
        double[] x = state(z);
        double[] shifted = z.clone();
        shifted[m] += z[m] < 0.5 ? SHIFT : -SHIFT;
        Model model;
        double[] later;
        try {
            model = model(z);
            later = residual(model(shifted), x);
        } catch (BrinkException invalidParameter) {
            return Optional.empty();
        }
        double[] now = residual(model, x);
        double[] jacobian = model.jacobian().at(x);
        DMatrixRMaj matrix = new DMatrixRMaj(now.length + 1, m + 1);
        DMatrixRMaj residual = new DMatrixRMaj(now.length + 1, 1);
        for (int row = 0; row < now.length; row++) {
            double[] slopes = new double[m + 1];
            for (int k = 0; k < m; k++) {
                slopes[k] = scale[present[k]]
                        * (row < m
                                ? (jacobian[present[row] * n + present[k]] - (row == k ? now[row] : 0))
                                        / x[present[row]]
                                : weight(removed[row - m], present[k]));
            }
            slopes[m] = (later[row] - now[row]) / (shifted[m] - z[m]);
            double size = Arrays.stream(slopes).map(Math::abs).sum();
            if (!Double.isFinite(size + now[row])) {
                return Optional.empty();
            }
            for (int k = 0; k <= m && size > 0; k++) {
                matrix.set(row, k, slopes[k] / size);
            }
            residual.set(row, size > 0 ? now[row] / size : now[row]);
        }
        System.arraycopy(normal, 0, matrix.data, now.length * (m + 1), m + 1);
        return Optional.of(new Linear(matrix, residual));
    }

    private double[] residual(Model model, double[] x) {
        double[] drift = model.drift().at(x);
        double[] start = model.start();
        double[] residual = new double[present.length + removed.length];
        for (int row = 0; row < present.length; row++) {
            residual[row] = drift[present[row]] / x[present[row]];
        }
        for (int total = 0; total < removed.length; total++) {
            for (int j = 0; j < n; j++) {
                residual[present.length + total] += weight(removed[total], j) * (x[j] - start[j]);
            }
        }
        return residual;
    }

    /** The weight of a species in the conserved total that removes another. */
    private double weight(int removedSpecies, int species) {
        int place = Arrays.binarySearch(kept, species);
        return species == removedSpecies ? 1 : place < 0 ? 0 : -reduction.link(removedSpecies, place);
    }

    private boolean staysAbsent(double[] z) {
        double[] state = state(z);
        double[] drift = model(z).drift().at(state);
        return IntStream.range(0, n).allMatch(i -> state[i] != 0 || drift[i] == 0);
    }
}
