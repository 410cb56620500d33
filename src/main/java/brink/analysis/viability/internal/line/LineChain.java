package brink.analysis.viability.internal.line;

/**
 * A chain that steps to its neighbours on a line, and is lost on stepping down from state 0. Its backward equation is
 * integrated by Alexander's L-stable two-stage method. Commons Math has no stiff integrator, and the elimination here
 * subtracts nothing, so that a tiny risk keeps its digits.
 *
 * @param up the rate of a step up from each state; 0 for the last
 */
record LineChain(double[] up, double[] down, int start) {
    private static final double GAMMA = 1 - Math.sqrt(0.5);
    /** Times that come as close together as a curve's need fewer steps each. */
    private static final int CURVE = 20;

    /** The chance of a loss by each of some ascending times. Doubling the fineness halves the step. */
    double[] risks(double[] times, int fineness) {
        int n = up.length;
        double[] risk = new double[n];
        double[] stage = new double[n];
        double[] below = new double[n];
        double[] above = new double[n];
        double[] inverse = new double[n];
        double[] found = new double[times.length];
        double now = 0;
        double factored = 0;
        for (int k = 0; k < times.length; k++) {
            double span = times[k] - now;
            if (span > 0) {
                int steps = fineness * (int) Math.ceil(span / times[k] * (times.length > CURVE ? 5 : 30));
                double step = GAMMA * span / steps;
                if (Math.abs(step - factored) > 1e-9 * step) {
                    factor(step, below, above, inverse);
                    factored = step;
                }
                for (int s = 0; s < steps; s++) {
                    System.arraycopy(risk, 0, stage, 0, n);
                    solve(stage, below, above, inverse);
                    for (int i = 0; i < n; i++) {
                        risk[i] += (1 - GAMMA) / GAMMA * (stage[i] - risk[i]);
                    }
                    solve(risk, below, above, inverse);
                }
                now = times[k];
            }
            found[k] = Math.max(k == 0 ? 0 : found[k - 1], Math.min(1, risk[start]));
        }
        return found;
    }

    private void factor(double step, double[] below, double[] above, double[] inverse) {
        double leak = 1;
        for (int i = 0; i < up.length; i++) {
            double slack = 1 + step * down[i] * leak;
            inverse[i] = 1 / (slack + step * up[i]);
            below[i] = step * down[i] * inverse[i];
            above[i] = step * up[i] * inverse[i];
            leak = slack * inverse[i];
        }
    }

    /** The tiny addend keeps far states out of the subnormal numbers, which are a hundred times slower. */
    private static void solve(double[] values, double[] below, double[] above, double[] inverse) {
        double carried = 1;
        for (int i = 0; i < values.length; i++) {
            carried = values[i] * inverse[i] + 1e-280 + below[i] * carried;
            values[i] = carried;
        }
        for (int i = values.length - 2; i >= 0; i--) {
            carried = values[i] + above[i] * carried;
            values[i] = carried;
        }
    }
}
