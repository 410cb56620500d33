package brink.numerics;

import java.util.Arrays;

/**
 * A continuous curve made of quartic pieces, each held by its values at five Lobatto points. Neighbouring pieces share
 * an end. Treat both arrays as immutable.
 *
 * @param widths the duration of each piece
 * @param values point after point, {@code dimension} numbers each
 */
public record QuarticCurve(int dimension, double[] widths, double[] values) {
    public static final int DEGREE = 4;

    private static final double[] POINTS = {0, (1 - Math.sqrt(3.0 / 7)) / 2, 0.5, (1 + Math.sqrt(3.0 / 7)) / 2, 1};
    private static final double[] SCALES = scales();

    /** Something that can be sampled at any time. */
    public interface Source {
        void valueAt(double time, double[] out);
    }

    /** Interpolates a source on pieces that start at time 0. It is asked for increasing times. */
    public static QuarticCurve sampling(int dimension, double[] widths, Source source) {
        double[] values = new double[(widths.length * DEGREE + 1) * dimension];
        double[] value = new double[dimension];
        double start = 0;
        for (int i = 0; i < widths.length; i++) {
            for (int j = i == 0 ? 0 : 1; j <= DEGREE; j++) {
                source.valueAt(start + POINTS[j] * widths[i], value);
                System.arraycopy(value, 0, values, (i * DEGREE + j) * dimension, dimension);
            }
            start += widths[i];
        }
        return new QuarticCurve(dimension, widths, values);
    }

    /** The weight of each of a piece's points in its value, a share {@code at} of the way along. */
    public static double[] valueWeights(double at) {
        double[] weights = new double[DEGREE + 1];
        valueWeights(at, weights);
        return weights;
    }

    /** The weight of each of a piece's points in its derivative by the share of the way along. */
    public static double[] slopeWeights(double at) {
        double[] weights = new double[DEGREE + 1];
        for (int j = 0; j <= DEGREE; j++) {
            for (int omitted = 0; omitted <= DEGREE; omitted++) {
                double product = omitted == j ? 0 : SCALES[j];
                for (int k = 0; k <= DEGREE; k++) {
                    product *= k == j || k == omitted ? 1 : at - POINTS[k];
                }
                weights[j] += product;
            }
        }
        return weights;
    }

    /** How far along a piece one of its points lies, from 0 to 1. */
    public static double position(int point) {
        return POINTS[point];
    }

    public int pieces() {
        return widths.length;
    }

    public int points() {
        return widths.length * DEGREE + 1;
    }

    public double[] point(int index) {
        return Arrays.copyOfRange(values, index * dimension, (index + 1) * dimension);
    }

    public double[] end() {
        return point(points() - 1);
    }

    /** Writes the weighted sum of a piece's points. */
    public void combine(int piece, double[] weights, double[] out) {
        int first = piece * DEGREE * dimension;
        for (int c = 0; c < dimension; c++) {
            double sum = 0;
            for (int j = 0; j <= DEGREE; j++) {
                sum += weights[j] * values[first + j * dimension + c];
            }
            out[c] = sum;
        }
    }

    /** This curve with a multiple of {@code change} added to its values. */
    public QuarticCurve plus(double factor, double[] change) {
        double[] sum = new double[values.length];
        for (int k = 0; k < sum.length; k++) {
            sum[k] = values[k] + factor * change[k];
        }
        return new QuarticCurve(dimension, widths, sum);
    }

    /** Reads the curve at increasing times, counted from its start. */
    public Source reader() {
        return new Source() {
            private final double[] weights = new double[DEGREE + 1];
            private int piece;
            private double start;

            @Override
            public void valueAt(double time, double[] out) {
                while (piece < widths.length - 1 && time > start + widths[piece]) {
                    start += widths[piece++];
                }
                valueWeights((time - start) / widths[piece], weights);
                combine(piece, weights, out);
            }
        };
    }

    private static void valueWeights(double at, double[] weights) {
        double before = 1;
        for (int j = 0; j <= DEGREE; j++) {
            weights[j] = SCALES[j] * before;
            before *= at - POINTS[j];
        }
        double after = 1;
        for (int j = DEGREE; j >= 0; j--) {
            weights[j] *= after;
            after *= at - POINTS[j];
        }
    }

    private static double[] scales() {
        double[] scales = new double[DEGREE + 1];
        for (int j = 0; j <= DEGREE; j++) {
            scales[j] = 1;
            for (int k = 0; k <= DEGREE; k++) {
                scales[j] /= k == j ? 1 : POINTS[j] - POINTS[k];
            }
        }
        return scales;
    }
}
