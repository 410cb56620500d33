package brink.numerics.chain;

import brink.base.Progress;
import java.util.function.IntToDoubleFunction;

/** Makes vectors of millions of entries in a way that can be cancelled. */
public final class Vectors {
    private Vectors() {}

    public static double[] of(int length, Progress progress, IntToDoubleFunction entry) {
        double[] vector = zeros(length, progress);
        for (int i = 0; i < length; i++) {
            progress.checkAt(i);
            vector[i] = entry.applyAsDouble(i);
        }
        return vector;
    }

    static double[] zeros(int length, Progress progress) {
        progress.check();
        double[] vector = new double[length];
        progress.check();
        return vector;
    }
}
