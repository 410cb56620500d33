package brink.analysis.fit.internal.likelihood;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The states that differ only along the last axis. Its arrays cover the counts from {@code offset} on, and grow. */
final class LatticeRow {
    final int[] point;
    /** By event, the row that it leads to, once that has been needed. */
    final @Nullable LatticeRow[] targets;

    int offset;
    double[] now = new double[0];
    double[] next = new double[0];
    double[] sum = new double[0];
    double[] leaving = new double[0];
    final double[][] rates;
    /** The counts that {@code now}, {@code next} and {@code sum} hold anything for: from the low one to before the high. */
    int low = Integer.MAX_VALUE;

    int high = Integer.MIN_VALUE;
    int nextLow = Integer.MAX_VALUE;
    int nextHigh = Integer.MIN_VALUE;
    int sumLow = Integer.MAX_VALUE;
    int sumHigh = Integer.MIN_VALUE;

    LatticeRow(int[] point, int events) {
        this.point = point;
        targets = new LatticeRow[events];
        rates = new double[events][0];
    }

    boolean covers(int from, int to) {
        return from >= offset && to <= offset + now.length;
    }

    /** Moves the arrays to a wider range. The caller fills in the new rates. */
    void widen(int from, int to) {
        now = moved(now, from, to);
        next = moved(next, from, to);
        sum = moved(sum, from, to);
        leaving = moved(leaving, from, to);
        Arrays.setAll(rates, e -> moved(rates[e], from, to));
        offset = from;
    }

    private double[] moved(double[] old, int from, int to) {
        double[] wider = new double[to - from];
        if (old.length > 0) {
            System.arraycopy(old, 0, wider, offset - from, old.length);
        }
        return wider;
    }

    /** Makes {@code next} the present, without the negligible states at its ends, and returns whether any are left. */
    boolean turn(double negligible) {
        if (low < high) {
            Arrays.fill(now, low - offset, high - offset, 0);
        }
        double[] cleared = now;
        now = next;
        next = cleared;
        low = nextLow;
        high = nextHigh;
        nextLow = Integer.MAX_VALUE;
        nextHigh = Integer.MIN_VALUE;
        return trim(negligible);
    }

    boolean trim(double negligible) {
        while (low < high && now[low - offset] <= negligible) {
            now[low++ - offset] = 0;
        }
        while (low < high && now[high - 1 - offset] <= negligible) {
            now[--high - offset] = 0;
        }
        return low < high;
    }

    double fastest() {
        double fastest = 0;
        for (int i = low - offset; i < high - offset; i++) {
            if (leaving[i] > fastest) {
                fastest = leaving[i];
            }
        }
        return fastest;
    }

    /** Adds the present to the sum. */
    void accumulate(double weight) {
        for (int i = low - offset; i < high - offset; i++) {
            sum[i] += weight * now[i];
        }
        sumLow = Math.min(sumLow, low);
        sumHigh = Math.max(sumHigh, high);
    }

    /** Makes the sum the present. */
    boolean takeSum(double negligible) {
        double[] cleared = next;
        next = sum;
        sum = cleared;
        nextLow = sumLow;
        nextHigh = sumHigh;
        sumLow = Integer.MAX_VALUE;
        sumHigh = Integer.MIN_VALUE;
        return turn(negligible);
    }
}
