package brink.analysis.simulation.internal.continuous;

import brink.model.Field;
import brink.model.Model;
import java.util.Arrays;

/**
 * Chooses each step of the Langevin equation from the state before it, never from the noise within it, which would
 * bias the path. A step is short beside the fastest mode, and changes no species by much of its size.
 */
final class StepSize {
    /** The step times a bound on the Jacobian's eigenvalues. */
    private static final double STIFFNESS = 0.08;

    private static final double RELATIVE_DRIFT = 0.05;
    private static final double RELATIVE_VARIANCE = 0.03;
    /** The fraction of an individual below which the approach to extinction is no longer resolved. */
    private static final double LAST_FRACTION = 0.02;

    private final LangevinForm diffusion;
    private final Field jacobian;
    private final double[] slopes;
    private final double[] smallest;
    private final double[] sizes;
    private final double[] plainSums;
    private final double[] scaledSums;

    StepSize(Model model) {
        diffusion = LangevinForm.of(model);
        jacobian = model.field(StepSize.class, () -> diffusion.slopes);
        slopes = new double[jacobian.size()];
        double[] start = model.start();
        smallest = new double[start.length];
        Arrays.setAll(smallest, i -> switch (diffusion.kinds[i]) {
            case ABSORBED -> LAST_FRACTION;
            case COUNTED -> 1;
            case LOGARITHMIC -> Double.MIN_NORMAL;
            case POSITIVE -> 1e-3 * (start[i] == 0 ? 1 : Math.abs(start[i]));
            case FREE -> start[i] == 0 ? 1 : Math.abs(start[i]);
        });
        sizes = new double[start.length];
        plainSums = new double[start.length];
        scaledSums = new double[start.length];
    }

    /** Infinite where nothing moves. */
    double at(double[] state, double time, double[] drift, double[] variances) {
        double pace = 0;
        for (int i = 0; i < state.length; i++) {
            double size = Math.abs(state[i]) > smallest[i] ? Math.abs(state[i]) : smallest[i];
            sizes[i] = size;
            if (diffusion.kinds[i] == LangevinForm.Kind.FREE) {
                // Zero is nothing special for it, so its size is judged by how far it has been.
                smallest[i] = larger(smallest[i], size / 2);
            }
            pace = larger(pace, Math.abs(drift[i]) / (RELATIVE_DRIFT * size));
            pace = larger(pace, variances[i] / (RELATIVE_VARIANCE * size * size));
            plainSums[i] = 0;
            scaledSums[i] = 0;
        }
        return pace == 0 ? Double.POSITIVE_INFINITY : 1 / larger(pace, fastestMode(state, time) / STIFFNESS);
    }

    /** Any norm bounds the eigenvalues. Of the row norms in counts and in relative sizes, this is the smaller. */
    private double fastestMode(double[] state, double time) {
        jacobian.evaluate(state, time, slopes);
        for (int k = 0; k < slopes.length; k++) {
            double slope = Math.abs(slopes[k]);
            if (slope < Double.POSITIVE_INFINITY) {
                plainSums[diffusion.rows[k]] += slope;
                scaledSums[diffusion.rows[k]] += slope * sizes[diffusion.columns[k]];
            }
        }
        double plain = 0;
        double scaled = 0;
        for (int i = 0; i < state.length; i++) {
            plain = larger(plain, plainSums[i]);
            scaled = larger(scaled, scaledSums[i] / sizes[i]);
        }
        return Math.min(plain, scaled);
    }

    /** Ignores a NaN in second place, as 0/0 from a species that is absent. */
    private static double larger(double known, double other) {
        return other > known ? other : known;
    }

    void copyFrom(StepSize other) {
        System.arraycopy(other.smallest, 0, smallest, 0, smallest.length);
    }
}
