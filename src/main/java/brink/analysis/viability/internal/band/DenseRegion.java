package brink.analysis.viability.internal.band;

import brink.base.Progress;
import brink.numerics.Contouring;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;

/**
 * The region in which 95% of some weighted points lie thickest, by a kernel density. It is found on the scale of asinh,
 * which straightens a ridge such as αβ = constant, and along the points' own axes.
 */
final class DenseRegion {
    private static final int GRID = 61;
    private static final double OUTSIDE = 0.05;
    private static final double STRETCH = 4;

    private DenseRegion() {}

    /** As {x, y}, with NaN between rings. If one coordinate is fixed, it is a thin strip. */
    static double[][] outline(double[][] points, double[] weights, Progress progress) {
        double[] x = Stream.of(points)
                .mapToDouble(p -> FastMath.asinh(STRETCH * p[0]))
                .toArray();
        double[] y = Stream.of(points)
                .mapToDouble(p -> FastMath.asinh(STRETCH * p[1]))
                .toArray();
        double meanX = new WeightedValues(x, weights).mean();
        double varianceX = new WeightedValues(x, weights).variance();
        double covariance = IntStream.range(0, x.length)
                .mapToDouble(i -> weights[i] * (x[i] - meanX) * y[i])
                .sum();
        double slope = varianceX > 1e-16 ? covariance / varianceX : 0;
        double[] rest = IntStream.range(0, x.length)
                .mapToDouble(i -> y[i] - slope * x[i])
                .toArray();
        double widthX = bandwidth(x, weights);
        double widthY = bandwidth(rest, weights);
        double[] atPoints = new double[x.length];
        Arrays.setAll(atPoints, i -> density(x, rest, weights, x[i], rest[i], widthX, widthY));
        double level = new WeightedValues(atPoints, weights).quantiles(OUTSIDE)[0];
        double[] across = grid(x, atPoints, level, widthX);
        double[] up = grid(rest, atPoints, level, widthY);
        double[][] density = new double[GRID][GRID];
        for (int i = 0; i < GRID; i++) {
            progress.check();
            double at = across[i];
            Arrays.setAll(density[i], j -> density(x, rest, weights, at, up[j], widthX, widthY));
        }
        double[][] curve = Contouring.joined(across, up, density, level);
        return new double[][] {
            DoubleStream.of(curve[0]).map(value -> Math.sinh(value) / STRETCH).toArray(),
            IntStream.range(0, curve[0].length)
                    .mapToDouble(k -> Math.sinh(curve[1][k] + slope * curve[0][k]) / STRETCH)
                    .toArray()
        };
    }

    /** Scott's rule, a little wider for a smooth outline. */
    private static double bandwidth(double[] values, double[] weights) {
        double effective = 1 / DoubleStream.of(weights).map(w -> w * w).sum();
        double spread = Math.sqrt(new WeightedValues(values, weights).variance());
        return Math.max(1e-4, 1.3 * spread * Math.pow(effective, -1.0 / 6));
    }

    private static double density(
            double[] x, double[] y, double[] weights, double atX, double atY, double widthX, double widthY) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            double dx = (x[i] - atX) / widthX;
            double dy = (y[i] - atY) / widthY;
            double square = dx * dx + dy * dy;
            sum += square < 25 ? weights[i] * Math.exp(-square / 2) : 0;
        }
        return sum;
    }

    private static double[] grid(double[] values, double[] density, double level, double width) {
        var inside = IntStream.range(0, values.length)
                .filter(i -> density[i] >= level)
                .mapToDouble(i -> values[i])
                .summaryStatistics();
        double from = inside.getMin() - 4 * width;
        double to = inside.getMax() + 4 * width;
        return IntStream.range(0, GRID)
                .mapToDouble(k -> from + (to - from) * k / (GRID - 1))
                .toArray();
    }
}
