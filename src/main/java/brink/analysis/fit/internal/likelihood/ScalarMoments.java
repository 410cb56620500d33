package brink.analysis.fit.internal.likelihood;

/**
 * The moments of one coordinate. Each step is the exact Ornstein–Uhlenbeck step for the line through the drift at the
 * mean ± one sd, taken at the step's middle. So it is exact for a linear drift, and stable however strong that is.
 */
final class ScalarMoments implements MomentFlow {
    /** The most that a step moves the logarithm of a count, or the share by which it moves a plain count. */
    private static final double LONGEST_MOVE = 0.35;

    private static final int MOST_STEPS = 30;

    private final FilterScale scale;
    private final double[] parameters;
    private final boolean linear;
    private final double longestStep;
    private final double[] state = new double[1];
    private final double[] out = new double[2];
    private double anchor = Double.NaN;
    private double drift;
    private double slope;
    private double diffusion;

    /** @param linear whether the drift is known to be linear and the diffusion constant, at all times */
    ScalarMoments(FilterScale scale, double[] parameters, boolean linear, double longestStep) {
        this.scale = scale;
        this.parameters = parameters;
        this.linear = linear;
        this.longestStep = longestStep;
    }

    @Override
    public boolean advance(double[] law, double from, double to) {
        double time = from;
        for (int steps = 1; time < to; steps++) {
            lineariseAt(law[0], law[1], time);
            double h = to - time;
            if (!linear) {
                double size = scale.logged()[0] ? 1 : Math.abs(law[0]) + Math.sqrt(law[1]) + Math.sqrt(diffusion * h);
                if (steps < MOST_STEPS && size > 0) {
                    h = Math.min(h, Math.min(longestStep, LONGEST_MOVE * size / Math.abs(drift)));
                }
                double half = growth(slope, h / 2);
                double middle = law[0] + drift * half;
                lineariseAt(middle, spread(law[1], half), time + h / 2);
                drift += slope * (law[0] - middle);
            }
            double whole = growth(slope, h);
            law[0] += drift * whole;
            law[1] = spread(law[1], whole);
            time = h >= (to - time) * (1 - 1e-12) ? to : time + h;
            if (!Double.isFinite(law[0] + law[1]) || !(h > 0)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public boolean settle(double[] law, double span) {
        for (int round = 0; round < 300; round++) {
            lineariseAt(law[0], law[1], 0);
            double reach = linear ? Double.MAX_VALUE : scale.logged()[0] ? 1 : 0.5 * Math.abs(law[0]) + 1;
            double move = slope < 0 ? Math.max(-reach, Math.min(reach, -drift / slope)) : Math.signum(drift) * reach;
            double variance = slope < 0 ? -diffusion / (2 * slope) : law[1];
            boolean settled = slope < 0
                    && Math.abs(move) <= 1e-11 * (1 + Math.abs(law[0]))
                    && Math.abs(variance - law[1]) <= 1e-11 * variance;
            law[0] += move;
            law[1] = linear ? variance : (law[1] + variance) / 2;
            if (settled || (linear && slope >= 0) || !Double.isFinite(law[0] + law[1])) {
                return settled;
            }
        }
        return false;
    }

    /** The variance after a step whose {@link #growth} is given. */
    private double spread(double variance, double growth) {
        double decay = 1 + slope * growth;
        return variance * decay * decay + diffusion * growth * (1 + decay) / 2;
    }

    private static double growth(double rate, double time) {
        return rate == 0 ? time : Math.expm1(rate * time) / rate;
    }

    private void lineariseAt(double mean, double variance, double time) {
        if (linear && !Double.isNaN(anchor)) {
            drift += slope * (mean - anchor);
            anchor = mean;
            return;
        }
        anchor = mean;
        double least = scale.logged()[0] ? 1e-4 : 1e-4 * Math.abs(mean) + 1e-9;
        double reach = linear ? 5000 * least : scale.logged()[0] ? Math.max(least, Math.sqrt(variance)) : least;
        state[0] = scale.plain(0, mean + reach);
        scale.kernel().evaluate(state, parameters, time, out);
        double above = out[0];
        double noise = out[1];
        state[0] = scale.plain(0, mean - reach);
        scale.kernel().evaluate(state, parameters, time, out);
        drift = (above + out[0]) / 2;
        slope = (above - out[0]) / (2 * reach);
        diffusion = Math.max(0, (noise + out[1]) / 2);
    }
}
