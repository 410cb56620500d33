package brink.analysis.extinction.internal;

import brink.model.draw.Distribution;
import brink.numerics.chain.Logs;
import org.apache.commons.math3.util.FastMath;

/**
 * Nodes and weights that average over a continuous draw: the trapezoidal rule after a change of variable that makes the
 * density smooth and its tails short. Unlike a Gauss rule it keeps the digits of tiny weights, which decide long times,
 * and every second node gives a rule to check it against.
 */
record DrawNodes(double[] values, double[] weights) {
    /** The rule ends where the density has fallen by about this many e-folds. */
    private static final double TAIL = 36;

    private static final double STRETCH = 3;

    /** Fine enough for the binomial law of so many individuals, whose peak narrows with their number. */
    static DrawNodes of(Distribution law, double first, double second, double individuals) {
        double a = law == Distribution.BETA || law == Distribution.GAMMA ? Math.max(first, 1e-9) : 1;
        double b = law == Distribution.BETA ? second : 1;
        boolean normal = law == Distribution.NORMAL || law == Distribution.LOGNORMAL;
        double sharpness = law == Distribution.GAMMA ? 4 : normal ? Math.max(1, 4 * Math.min(second * second, 4)) : 1;
        double step = 0.3 / Math.sqrt(sharpness * (individuals + a + b + 20));
        double reach = normal ? TAIL / 3 : TAIL / Math.min(1, Math.min(a, b)) + Math.log(individuals + a + b);
        int half = (int) Math.ceil(FastMath.asinh(reach / STRETCH) / step);
        double[] values = new double[2 * half + 1];
        double[] logs = new double[values.length];
        for (int j = 0; j < values.length; j++) {
            double t = STRETCH * Math.sinh((j - half) * step);
            logs[j] = Math.log(Math.cosh((j - half) * step))
                    + switch (law) {
                        case NORMAL, LOGNORMAL -> -t * t / 2;
                        case GAMMA -> a * (t - Math.exp(t));
                        default -> -a * softPlus(-t) - b * softPlus(t);
                    };
            values[j] = switch (law) {
                case NORMAL -> first + second * t;
                case LOGNORMAL -> first * Math.exp(second * t);
                case GAMMA -> first * second * Math.exp(Math.min(t, 100));
                case UNIFORM -> first + (second - first) / (1 + Math.exp(-t));
                default -> 1 / (1 + Math.exp(-t));
            };
        }
        return new DrawNodes(values, Logs.values(logs, Logs.sum(logs)));
    }

    private static double softPlus(double t) {
        return Math.max(0, t) + Math.log1p(Math.exp(-Math.abs(t)));
    }
}
