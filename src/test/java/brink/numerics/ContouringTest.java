package brink.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import brink.numerics.Contouring.Curve;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ContouringTest {
    private static final double[] UNEVEN =
            IntStream.rangeClosed(-50, 50).mapToDouble(i -> Math.sinh(i / 35.0)).toArray();

    @Test
    void aHillGivesOneAnticlockwiseCircle() {
        List<Curve> curves = Contouring.curves(UNEVEN, UNEVEN, grid((x, y) -> -x * x - y * y), -1);
        assertThat(curves).singleElement().matches(Curve::closed);
        double[] x = curves.get(0).x();
        double[] y = curves.get(0).y();
        double area = 0;
        for (int i = 1; i < x.length; i++) {
            // Linear interpolation errs by h²/8, and h is 0.04 near the circle.
            assertThat(Math.hypot(x[i], y[i])).isCloseTo(1, within(2.2e-4));
            area += (x[i - 1] * y[i] - x[i] * y[i - 1]) / 2;
        }
        assertThat(area).isCloseTo(Math.PI, within(2e-3));
    }

    @Test
    void aHoleCutsAStraightLineInTwo() {
        double[][] values = grid((x, y) -> Math.hypot(x, y) < 0.5 ? Double.NaN : 2 * x - y);
        List<Curve> curves = Contouring.curves(UNEVEN, UNEVEN, values, 0.1);
        assertThat(curves).hasSize(2).noneMatch(Curve::closed);
        double[][] joined = Contouring.joined(UNEVEN, UNEVEN, values, 0.1);
        double[] heights = IntStream.range(0, joined[0].length)
                .mapToDouble(i -> 2 * joined[0][i] - joined[1][i])
                .toArray();
        assertThat(Arrays.stream(heights).filter(Double::isNaN)).hasSize(1);
        assertThat(Arrays.stream(heights).filter(height -> Math.abs(height - 0.1) > 1e-14))
                .isEmpty();
    }

    @Test
    void aSaddleCellFollowsTheHyperbola() {
        double[] ends = {-1, 1};
        for (int sign : new int[] {1, -1}) {
            for (double level : new double[] {0.25, -0.25}) {
                double[][] product = {{sign, -sign}, {-sign, sign}};
                // Each branch of xy = c stays in one quadrant.
                assertThat(Contouring.curves(ends, ends, product, level))
                        .hasSize(2)
                        .allMatch(curve -> curve.x()[0] * curve.x()[1] > 0 && curve.y()[0] * curve.y()[1] > 0);
            }
        }
    }

    @Property(tries = 50, seed = "1")
    void curvesInNoiseAreClosedOrEndAtTheBorder(@ForAll long seed) {
        Random random = new Random(seed);
        double edge = UNEVEN[UNEVEN.length - 1];
        for (Curve curve : Contouring.curves(UNEVEN, UNEVEN, grid((x, y) -> random.nextInt(4)), 1)) {
            int last = curve.x().length - 1;
            double reach = Math.min(
                    Math.max(Math.abs(curve.x()[0]), Math.abs(curve.y()[0])),
                    Math.max(Math.abs(curve.x()[last]), Math.abs(curve.y()[last])));
            boolean meets = curve.x()[0] == curve.x()[last] && curve.y()[0] == curve.y()[last];
            assertThat(curve.closed() ? meets : reach > edge - 1e-12).isTrue();
        }
    }

    @Test
    void levelsAreRoundAndStrictlyInside() {
        assertThat(Contouring.levels(0, 1, 9)).containsExactly(0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9);
        assertThat(Contouring.levels(-130, 270, 5)).containsExactly(-100, 0, 100, 200);
        assertThat(Contouring.levels(3, 3, 5)).isEmpty();
        assertThat(Contouring.levels(new double[][] {{Double.NaN}}, 5)).isEmpty();
    }

    private static double[][] grid(DoubleBinaryOperator function) {
        return Arrays.stream(UNEVEN)
                .mapToObj(x -> Arrays.stream(UNEVEN)
                        .map(y -> function.applyAsDouble(x, y))
                        .toArray())
                .toArray(double[][]::new);
    }
}
