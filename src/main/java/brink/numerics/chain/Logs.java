package brink.numerics.chain;

import brink.base.Progress;

/** Sums of numbers that are held as natural logarithms. */
public final class Logs {
    /** The logarithm of 0. */
    public static final double ZERO = Double.NEGATIVE_INFINITY;

    private Logs() {}

    public static double[] of(double[] values) {
        return of(values, Progress.NONE);
    }

    static double[] of(double[] values, Progress progress) {
        return Vectors.of(values.length, progress, i -> Math.log(values[i]));
    }

    /** The logarithms of a vector that is 1 at one place and 0 elsewhere. */
    public static double[] unit(int length, int place) {
        double[] logs = RateArithmetic.LOGARITHMIC.zeros(length);
        logs[place] = 0;
        return logs;
    }

    /** The numbers themselves, divided by the one whose logarithm is {@code scale}. */
    public static double[] values(double[] logs, double scale) {
        return values(logs, scale, Progress.NONE);
    }

    public static double[] values(double[] logs, double scale, Progress progress) {
        return Vectors.of(logs.length, progress, i -> logs[i] == ZERO ? 0 : Math.exp(logs[i] - scale));
    }

    public static double max(double[] logs) {
        double max = ZERO;
        for (double log : logs) {
            max = Math.max(max, log);
        }
        return max;
    }

    public static double sum(double[] logs) {
        double scale = max(logs);
        double sum = 0;
        for (int i = 0; scale > ZERO && i < logs.length; i++) {
            sum += Math.exp(logs[i] - scale);
        }
        return scale + Math.log(sum);
    }

    public static double dot(double[] first, double[] second) {
        double scale = ZERO;
        for (int i = 0; i < first.length; i++) {
            scale = Math.max(scale, first[i] + second[i]);
        }
        double sum = 0;
        for (int i = 0; scale > ZERO && i < first.length; i++) {
            sum += Math.exp(first[i] + second[i] - scale);
        }
        return scale + Math.log(sum);
    }
}
