package brink.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import brink.base.Progress;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class GaussCollocationTest {
    /** y″ = k²y + ε, whose integrand is y. */
    private static final class Layer implements GaussCollocation.Problem {
        private final double k;
        private double[] z = {};

        Layer(double k) {
            this.k = k;
        }

        @Override
        public void moveTo(double[] point) {
            z = point;
        }

        @Override
        public void velocity(double[] out) {
            out[0] = z[1];
            out[1] = k * k * z[0];
        }

        @Override
        public void forcing(double[] out) {
            out[1] = 1;
        }

        @Override
        public void jacobian(double[] out) {
            System.arraycopy(new double[] {0, 1, k * k, 0}, 0, out, 0, 4);
        }

        @Override
        public double integrand(double[] slope, double width) {
            return width * z[0];
        }
    }

    private record Step(QuarticCurve curve, double[] response, double[] tangent, double integral) {}

    /** With y(0) = 0 and y(1) = 1, so that y = sinh(kt)/sinh(k). */
    private static Step solve(double k, int pieces) {
        double[] widths = new double[pieces];
        Arrays.fill(widths, 1.0 / pieces);
        QuarticCurve zero = QuarticCurve.sampling(2, widths, (time, out) -> {});
        GaussCollocation collocation = new GaussCollocation(2, 1, new Layer(k), Progress.NONE);
        double[][] solutions = new double[3][zero.values().length];
        collocation.linearise(zero, new double[][] {{1, 0, 0}});
        collocation.solve(new double[][] {{1, 0, 1}}, solutions[0], solutions[1], solutions[2]);
        QuarticCurve curve = zero.plus(1, solutions[0]);
        return new Step(curve, solutions[1], solutions[2], collocation.integral(curve));
    }

    @Test
    void hasOrderEightAtTheJoins() {
        double exact = 4 / Math.sinh(4);
        double coarse = solve(4, 4).curve().point(0)[1] - exact;
        double fine = solve(4, 8).curve().point(0)[1] - exact;
        assertThat(Math.log(coarse / fine) / Math.log(2)).isCloseTo(8, within(0.2));
    }

    @Test
    void solvesWhatShootingCannot() {
        // Shooting would amplify rounding by exp(200).
        Step step = solve(200, 400);
        assertThat(step.curve().end()[1]).isCloseTo(200, within(1e-8));
        assertThat(step.integral()).isCloseTo(1.0 / 200, within(1e-12));
    }

    @Test
    void givesTheDerivativesByTheForcingAndTheLastCondition() {
        Step step = solve(2, 10);
        int middle = 5 * QuarticCurve.DEGREE * 2;
        assertThat(step.tangent()[middle]).isCloseTo(Math.sinh(1) / Math.sinh(2), within(1e-12));
        assertThat(step.response()[middle]).isCloseTo((1 / Math.cosh(1) - 1) / 4, within(1e-12));
    }

    @Test
    void curvesReproduceQuartics() {
        QuarticCurve curve =
                QuarticCurve.sampling(1, new double[] {0.3, 1, 2}, (t, out) -> out[0] = Math.pow(t - 1, 4));
        QuarticCurve.Source reader = curve.reader();
        double[] value = new double[1];
        for (int k = 0; k <= 33; k++) {
            reader.valueAt(k / 10.0, value);
            assertThat(value[0]).isCloseTo(Math.pow(k / 10.0 - 1, 4), within(1e-12));
        }
    }
}
