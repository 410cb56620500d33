package brink.analysis.fit.internal.likelihood;

import brink.analysis.fit.ObservationLaw;
import brink.analysis.fit.internal.CountDensity;
import brink.analysis.fit.internal.FitProblem;

/**
 * What one count says of a normal quantity, which is the true number or its logarithm. Where the counting error is
 * normal on the same scale this is Kalman's update; otherwise it is found by Gauss–Hermite quadrature about the mode.
 *
 * @param logDensity of the count, given the counts before
 * @param mean of the quantity, given this count too, and likewise {@code variance}
 */
record CountUpdate(double logDensity, double mean, double variance) {
    /** The positive half of the 12-point rule for the weight exp(−x²). */
    private static final double[] NODES = {
        0.3142403762543591,
        0.9477883912401638,
        1.5976826351526048,
        2.2795070805010598,
        3.0206370251208896,
        3.889724897869782
    };

    private static final double[] WEIGHTS = {
        0.5701352362624795,
        0.2604923102641611,
        0.05160798561588393,
        0.00390539058462906,
        8.573687043587868e-5,
        2.6585516843563e-7
    };

    static boolean isConjugate(ObservationLaw law, boolean logged) {
        return law == ObservationLaw.EXACT || law == (logged ? ObservationLaw.LOGNORMAL : ObservationLaw.NORMAL);
    }

    static CountUpdate of(
            ObservationLaw law, double count, double error, boolean logged, double mean, double variance) {
        if (isConjugate(law, logged)) {
            return normal(count, error * error, logged, mean, variance);
        }
        if (!law.needsWholeCounts() && error <= 1e-7 * (law == ObservationLaw.NORMAL ? Math.abs(count) : 1)) {
            return normal(count, 0, logged, mean, variance);
        }
        CountDensity density = new CountDensity(law, count, error);
        if (!(variance > 1e-14 * (logged ? 1 : mean * mean))) {
            return new CountUpdate(density.logAt(logged ? Math.exp(mean) : mean), mean, variance);
        }
        double typical = count != 0 || !(logged || law.needsWholeCounts()) ? count : FitProblem.HALF_COUNT;
        double information = information(law, typical, error, logged);
        double mode = (mean / variance + (logged ? Math.log(Math.abs(typical)) : typical) * information)
                / (1 / variance + information);
        for (int round = 0; round < 4; round++) {
            double truth = logged ? Math.exp(mode) : law == ObservationLaw.NORMAL ? mode : Math.max(mode, typical / 8);
            information = information(law, truth, error, logged);
            double miss = law == ObservationLaw.LOGNORMAL ? truth * Math.log(count / truth) : count - truth;
            double step = (information * miss / (logged ? truth : 1) - (mode - mean) / variance)
                    / (1 / variance + information);
            mode += logged ? Math.max(-1, Math.min(1, step)) : step;
        }
        return byQuadrature(density, logged, mean, variance, mode, Math.sqrt(2 / (1 / variance + information)));
    }

    /** Fisher's information about the quantity in one count, which is 1 over the variance that the count alone leaves. */
    static double information(ObservationLaw law, double truth, double error, boolean logged) {
        double variance =
                law == ObservationLaw.LOGNORMAL ? Math.pow(error * truth, 2) : CountDensity.variance(law, truth, error);
        return (logged ? truth * truth : 1) / variance;
    }

    private static CountUpdate normal(double count, double noise, boolean logged, double mean, double variance) {
        double seen = logged ? Math.log(count) : count;
        double total = variance + noise;
        if (!(total > 0)) {
            return new CountUpdate(Double.NEGATIVE_INFINITY, mean, 0);
        }
        double miss = seen - mean;
        return new CountUpdate(
                -CountDensity.LOG_ROOT_TWO_PI - 0.5 * (Math.log(total) + miss * miss / total) - (logged ? seen : 0),
                mean + variance / total * miss,
                variance * noise / total);
    }

    private static CountUpdate byQuadrature(
            CountDensity density, boolean logged, double mean, double variance, double mode, double width) {
        double[] logs = new double[2 * NODES.length];
        double top = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < logs.length; i++) {
            double at = mode + width * node(i);
            logs[i] = density.logAt(logged ? Math.exp(at) : at)
                    - 0.5 * (at - mean) * (at - mean) / variance
                    + node(i) * node(i);
            top = Math.max(top, logs[i]);
        }
        double mass = 0;
        double first = 0;
        double second = 0;
        for (int i = 0; i < logs.length; i++) {
            double weight = WEIGHTS[i / 2] * Math.exp(logs[i] - top);
            mass += weight;
            first += weight * node(i);
            second += weight * node(i) * node(i);
        }
        double centre = first / mass;
        return new CountUpdate(
                top + Math.log(mass * width / Math.sqrt(variance)) - CountDensity.LOG_ROOT_TWO_PI,
                mode + width * centre,
                width * width * Math.max(0, second / mass - centre * centre));
    }

    private static double node(int index) {
        return index % 2 == 0 ? NODES[index / 2] : -NODES[index / 2];
    }

    /** The chance of a smaller count, with half that of an equal one. */
    static double below(ObservationLaw law, double count, double error, boolean logged, double mean, double variance) {
        if (isConjugate(law, logged)) {
            double miss = (logged ? Math.log(count) : count) - mean;
            return new CountDensity(ObservationLaw.NORMAL, miss, Math.sqrt(variance + error * error)).below(0);
        }
        CountDensity density = new CountDensity(law, count, error);
        double below = 0;
        double mass = 0;
        for (int i = -25; i <= 25; i++) {
            double z = i / 5.0;
            double at = mean + z * Math.sqrt(variance);
            mass += Math.exp(-z * z / 2);
            below += Math.exp(-z * z / 2) * density.below(logged ? Math.exp(at) : at);
        }
        return below / mass;
    }
}
