package brink.model;

import brink.model.expr.Kernel;

/** Functions of the state, bound to one model's parameter values. Thread-safe; keep one outside a busy loop. */
public final class Field {
    private final Kernel kernel;
    private final double[] parameters;

    Field(Kernel kernel, double[] parameters) {
        this.kernel = kernel;
        this.parameters = parameters;
    }

    public int size() {
        return kernel.size();
    }

    public void evaluate(double[] state, double time, double[] out) {
        kernel.evaluate(state, parameters, time, out);
    }

    /** The values at time 0, in a new array. */
    public double[] at(double... state) {
        double[] out = new double[size()];
        evaluate(state, 0, out);
        return out;
    }
}
