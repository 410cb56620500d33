package brink.analysis.viability.internal;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The chances of a count, with its negligible tails cut off.
 *
 * @param first the count whose chance comes first
 */
record CountLaw(int first, double[] chances) {
    private static final double NEGLIGIBLE = 1e-13;

    static CountLaw binomial(int n, double p) {
        if (n == 0 || p <= 0 || p >= 1) {
            return new CountLaw(p <= 0 ? 0 : n, new double[] {1});
        }
        return about((int) (n * p), n * p, n, k -> (n - k) * p / ((k + 1) * (1 - p)));
    }

    static CountLaw poisson(double mean) {
        return mean <= 0
                ? new CountLaw(0, new double[] {1})
                : about((int) mean, mean, Integer.MAX_VALUE, k -> mean / (k + 1));
    }

    /** Works outward from near the mode, given the ratio of each chance to the one before. */
    private static CountLaw about(int mode, double mean, int most, IntToDoubleFunction ratio) {
        int reach = (int) (9 * Math.sqrt(mean)) + 20;
        double[] chances = new double[2 * reach + 1];
        chances[reach] = 1;
        int top = reach;
        for (; top < 2 * reach && mode + top - reach < most && chances[top] > NEGLIGIBLE; top++) {
            chances[top + 1] = chances[top] * ratio.applyAsDouble(mode + top - reach);
        }
        int bottom = reach;
        for (; bottom > 0 && mode + bottom - reach > 0 && chances[bottom] > NEGLIGIBLE; bottom--) {
            chances[bottom - 1] = chances[bottom] / ratio.applyAsDouble(mode + bottom - reach - 1);
        }
        double[] kept = Arrays.copyOfRange(chances, bottom, top + 1);
        double total = 0;
        for (double chance : kept) {
            total += chance;
        }
        for (int k = 0; k < kept.length; k++) {
            kept[k] /= total;
        }
        return new CountLaw(mode + bottom - reach, kept);
    }
}
