package brink.analysis.simulation.internal.run;

import brink.model.Field;
import brink.model.Model;
import java.util.List;

/** A {@link RunBoundary} bound to a model, with working space for one run. */
public final class BoundarySides {
    public static final int NONE = -1;

    public final double[] thresholds;
    private final Field margins;
    private final Field gradients;
    private final double[] values;
    private final double[] slopes;
    private final int dimension;

    public BoundarySides(Model model, RunBoundary boundary) {
        dimension = model.dimension();
        thresholds = boundary.thresholds().stream().mapToDouble(level -> level).toArray();
        margins = model.field(List.of(BoundarySides.class, boundary.margins()), boundary::margins);
        gradients = model.field(
                List.of(BoundarySides.class, "gradients", boundary.margins()),
                () -> model.equations().gradients(boundary.margins()));
        values = new double[margins.size()];
        slopes = new double[gradients.size()];
    }

    public int count() {
        return thresholds.length + values.length;
    }

    /** The first side that the state is on or beyond, or {@link #NONE}. An undefined margin counts as beyond. */
    public int met(double[] state, double time) {
        for (int i = 0; i < thresholds.length; i++) {
            if (state[i] <= thresholds[i]) {
                return i;
            }
        }
        if (values.length > 0) {
            margins.evaluate(state, time, values);
            for (int k = 0; k < values.length; k++) {
                if (!(values[k] > 0)) {
                    return thresholds.length + k;
                }
            }
        }
        return NONE;
    }

    /** Writes how far inside each side the state is. */
    public void distances(double[] state, double time, double[] out) {
        for (int i = 0; i < thresholds.length; i++) {
            out[i] = state[i] - thresholds[i];
        }
        if (values.length > 0) {
            margins.evaluate(state, time, values);
            System.arraycopy(values, 0, out, thresholds.length, values.length);
        }
    }

    /** Writes the gradient of each margin, leaving out the thresholds. */
    public void normals(double[] state, double time, double[][] out) {
        if (values.length > 0) {
            gradients.evaluate(state, time, slopes);
            for (int k = 0; k < values.length; k++) {
                System.arraycopy(slopes, k * dimension, out[k], 0, dimension);
            }
        }
    }
}
