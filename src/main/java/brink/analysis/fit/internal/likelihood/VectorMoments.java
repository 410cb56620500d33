package brink.analysis.fit.internal.likelihood;

import brink.base.Progress;
import brink.model.expr.Kernel;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The moments of several coordinates. With cubature, the drift is averaged over 2n points of the law, as in Särkkä and
 * Solin's continuous-discrete cubature filter. Without, it is linearised at the mean: the linear noise approximation.
 */
final class VectorMoments implements MomentFlow {
    private static final double LEAST_VARIANCE = 1e-12;

    private final FilterScale scale;
    private final @Nullable Kernel jacobian;
    private final double[] parameters;
    private final int n;
    private final OdeStepper stepper;
    private final double[] state;
    private final double[] out;
    private final double[] matrix;

    /** @param jacobian that of the plain drift, or null for cubature */
    VectorMoments(
            FilterScale scale,
            @Nullable Kernel jacobian,
            double[] parameters,
            double tolerance,
            long budget,
            Progress progress) {
        this.scale = scale;
        this.jacobian = jacobian;
        this.parameters = parameters;
        n = scale.size();
        state = new double[n];
        out = new double[n + n * n];
        matrix = new double[n * n];
        double[] floors = new double[n + n * n];
        Arrays.setAll(floors, i -> i < n && scale.logged()[i] ? 1 : scale.isAnyLogged() ? 1e-2 : 1e-4);
        stepper = new OdeStepper(this::slope, tolerance, floors, budget, progress);
    }

    @Override
    public boolean advance(double[] law, double from, double to) {
        return stepper.advance(law, from, to);
    }

    @Override
    public boolean settle(double[] law, double span) {
        return stepper.settle(law, span);
    }

    private void slope(double time, double[] law, double[] change) {
        if (jacobian != null) {
            scale.kernel().evaluate(law, parameters, time, change);
            jacobian.evaluate(law, parameters, time, matrix);
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) {
                    double sum = 0;
                    for (int k = 0; k < n; k++) {
                        sum += matrix[i * n + k] * law[n + k * n + j];
                    }
                    change[n + i * n + j] += sum;
                    change[n + j * n + i] += sum;
                }
            }
            return;
        }
        root(law, n, LEAST_VARIANCE, matrix);
        Arrays.fill(change, 0);
        double weight = 0.5 / n;
        for (int point = 0; point < 2 * n; point++) {
            int column = point / 2;
            double reach = point % 2 == 0 ? Math.sqrt(n) : -Math.sqrt(n);
            for (int i = 0; i < n; i++) {
                state[i] = scale.plain(i, law[i] + reach * matrix[i * n + column]);
            }
            scale.kernel().evaluate(state, parameters, time, out);
            for (int i = 0; i < n; i++) {
                change[i] += weight * out[i];
                for (int j = 0; j < n; j++) {
                    double cross = out[i] * matrix[j * n + column] + out[j] * matrix[i * n + column];
                    change[n + i * n + j] += weight * (out[n + i * n + j] + reach * cross);
                }
            }
        }
    }

    /**
     * Cholesky's factor of a law's covariance, taken from the last variable back so that the drivers lead. The covariance
     * is singular after an exact count, and a variable with no spread at all could never gain any from the others.
     *
     * @param least the least variance that each is left with, given those before
     */
    static void root(double[] law, int n, double least, double[] factor) {
        for (int j = n - 1; j >= 0; j--) {
            for (int i = j; i >= 0; i--) {
                double rest = law[n + i * n + j];
                for (int k = j + 1; k < n; k++) {
                    rest -= factor[i * n + k] * factor[j * n + k];
                }
                if (i == j) {
                    factor[j * n + j] =
                            Math.sqrt(rest > 1e-12 * Math.abs(law[n + j * n + j]) ? Math.max(rest, least) : least);
                } else {
                    factor[i * n + j] = factor[j * n + j] > 0 ? rest / factor[j * n + j] : 0;
                }
            }
        }
    }
}
