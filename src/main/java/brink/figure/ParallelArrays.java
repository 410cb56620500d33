package brink.figure;

/** Helps marks with their parallel arrays. */
final class ParallelArrays {
    private ParallelArrays() {}

    static void requireSameLength(double[] first, double[]... others) {
        for (double[] other : others) {
            if (other.length != first.length) {
                throw new IllegalArgumentException(
                        "A mark's arrays differ in length: " + first.length + " and " + other.length);
            }
        }
    }

    static double[] column(double[][] points, int index) {
        double[] column = new double[points.length];
        for (int i = 0; i < points.length; i++) {
            column[i] = points[i][index];
        }
        return column;
    }
}
