package brink.view.extinction;

import brink.analysis.extinction.Detail.Surface;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Part of a surface, thinned to what a plot can show, with {@code values[i][j]} at {@code (x[i], y[j])}. */
record ThinnedSurface(double[] x, double[] y, double[][] values) {

    /** Reaches as far as the given counts, with at most a given number of cells along each axis. */
    static ThinnedSurface of(Surface surface, double xEnd, double yEnd, int most) {
        int[] columns = nodes(surface.x(), xEnd, most);
        int[] rows = nodes(surface.y(), yEnd, most);
        double[][] values = new double[columns.length][rows.length];
        for (int i = 0; i < columns.length; i++) {
            for (int j = 0; j < rows.length; j++) {
                values[i][j] = surface.values()[rows[j] * surface.x().length + columns[i]];
            }
        }
        return new ThinnedSurface(pick(surface.x(), columns), pick(surface.y(), rows), values);
    }

    ThinnedSurface map(DoubleUnaryOperator function) {
        return new ThinnedSurface(
                x,
                y,
                Arrays.stream(values)
                        .map(column -> Arrays.stream(column).map(function).toArray())
                        .toArray(double[][]::new));
    }

    double max() {
        return Arrays.stream(values)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
    }

    /** Up to the first node at or beyond the end. */
    private static int[] nodes(double[] all, double end, int most) {
        int last = 0;
        while (last < all.length - 1 && all[last] < end) {
            last++;
        }
        long span = last;
        int count = Math.min(last, most);
        return IntStream.rangeClosed(0, count)
                .map(k -> k == 0 ? 0 : (int) (k * span / count))
                .toArray();
    }

    private static double[] pick(double[] all, int[] indices) {
        return Arrays.stream(indices).mapToDouble(i -> all[i]).toArray();
    }
}
