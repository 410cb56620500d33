package brink.numerics.chain;

import java.util.Arrays;

/**
 * How an elimination holds its numbers. Since it never subtracts, it can hold their logarithms instead, which is slower
 * but has no limit of range.
 */
enum RateArithmetic {
    PLAIN {
        @Override
        double encode(double value) {
            return value;
        }

        @Override
        double[] zeros(int length) {
            return new double[length];
        }

        @Override
        double add(double a, double b) {
            return a + b;
        }

        @Override
        double multiply(double a, double b) {
            return a * b;
        }

        @Override
        double divide(double a, double b) {
            return a / b;
        }

        /** Takes four pivots at a time, so that the row is loaded and stored a quarter as often. */
        @Override
        void reroute(double[] row, double[][] pivotRows, int from, int to) {
            int k = from;
            for (; k + 4 <= to; k += 4) {
                double[] p0 = pivotRows[k];
                double[] p1 = pivotRows[k + 1];
                double[] p2 = pivotRows[k + 2];
                double r0 = row[k];
                double r1 = row[k + 1] + r0 * p0[k + 1];
                double r2 = row[k + 2] + r0 * p0[k + 2] + r1 * p1[k + 2];
                double r3 = row[k + 3] + r0 * p0[k + 3] + r1 * p1[k + 3] + r2 * p2[k + 3];
                if (r0 + r1 + r2 + r3 > 0) {
                    row[k + 1] = r1;
                    row[k + 2] = r2;
                    row[k + 3] = r3;
                    addFour(row, k + 4, r0, p0, r1, p1, r2, p2, r3, pivotRows[k + 3]);
                }
            }
            for (; k < to; k++) {
                if (row[k] > 0) {
                    addOne(row, k + 1, row[k], pivotRows[k]);
                }
            }
        }
    },

    LOGARITHMIC {
        /** A term smaller than another by this logarithm is lost in rounding. */
        private static final double NEGLIGIBLE = -40;

        @Override
        double encode(double value) {
            return Math.log(value);
        }

        @Override
        double[] zeros(int length) {
            double[] zeros = new double[length];
            Arrays.fill(zeros, Double.NEGATIVE_INFINITY);
            return zeros;
        }

        @Override
        double add(double a, double b) {
            double larger = a > b ? a : b;
            double gap = -Math.abs(a - b);
            return gap > NEGLIGIBLE ? larger + Math.log(1 + Math.exp(gap)) : larger;
        }

        @Override
        double multiply(double a, double b) {
            return a + b;
        }

        @Override
        double divide(double a, double b) {
            return a - b;
        }

        @Override
        void reroute(double[] row, double[][] pivotRows, int from, int to) {
            for (int k = from; k < to; k++) {
                double rate = row[k];
                for (int j = k + 1; rate > Double.NEGATIVE_INFINITY && j < row.length; j++) {
                    row[j] = add(row[j], rate + pivotRows[k][j]);
                }
            }
        }
    };

    abstract double encode(double value);

    abstract double[] zeros(int length);

    abstract double add(double a, double b);

    abstract double multiply(double a, double b);

    abstract double divide(double a, double b);

    /** Sends a row's rates into the pivots {@code from} to {@code to - 1} on to where those pivots lead. */
    abstract void reroute(double[] row, double[][] pivotRows, int from, int to);

    // HotSpot vectorises these loops only while every array is read at the same index.
    private static void addFour(
            double[] row,
            int from,
            double r0,
            double[] p0,
            double r1,
            double[] p1,
            double r2,
            double[] p2,
            double r3,
            double[] p3) {
        for (int j = from; j < row.length; j++) {
            row[j] += r0 * p0[j] + r1 * p1[j] + r2 * p2[j] + r3 * p3[j];
        }
    }

    private static void addOne(double[] row, int from, double rate, double[] pivotRow) {
        for (int j = from; j < row.length; j++) {
            row[j] += rate * pivotRow[j];
        }
    }
}
