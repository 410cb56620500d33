package brink.analysis.gaussian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import brink.Models;
import brink.model.Model;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reference numbers were computed independently with SciPy, and are checked to their last digit. */
class GaussianTest {
    @ParameterizedTest
    @CsvSource({
        "predator-prey, 2.91282051, 0.10897436, 2.27628205",
        "mutualism, 3.60348837, 1.29069767, 2.65813953",
        "competition, 8.24761905, -2.80952381, 4.96190476"
    })
    void covariancesOfTableOne(String preset, double s11, double s12, double s22) {
        double[][] c = Gaussian.of(Models.preset(preset)).covariance();
        assertThat(new double[] {c[0][0] / 50, c[0][1] / 50, c[1][1] / 50})
                .containsExactly(new double[] {s11, s12, s22}, within(5e-9));
    }

    @Property(seed = "5", tries = 150)
    void matchesRoozensClosedForm(
            @ForAll @DoubleRange(min = -2, max = 2) double alpha,
            @ForAll @DoubleRange(min = -2, max = 2) double beta,
            @ForAll @DoubleRange(min = 0.02, max = 2) double k1,
            @ForAll @DoubleRange(min = 10, max = 900) double size2) {
        Assume.that(alpha * beta < 0.99);
        Model base = Models.preset("predator-prey").with("k1", k1).with("K2", size2);
        Model model = base.with("alpha", alpha).with("beta", beta);
        double k2 = 0.4;
        double size = (50 + size2) / 2;
        double[] noise = model.diffusion().at(50, size2);
        double a1 = noise[0] * size / (50 * 50);
        double a2 = noise[3] * size / (size2 * size2);
        double margin = 1 - alpha * beta;
        double divisor = size * 2 * k1 * k2 * (k1 + k2) * margin;
        Gaussian law = Gaussian.of(model);
        double[][] c = law.covariance();
        assertThat(c[0][0] / (50 * 50))
                .isCloseTo(
                        (a1 * k2 * (k2 + k1 * margin) + a2 * alpha * alpha * k1 * k1) / divisor,
                        withinPercentage(1e-8));
        assertThat(c[1][1] / (size2 * size2))
                .isCloseTo(
                        (a1 * beta * beta * k2 * k2 + a2 * k1 * (k1 + k2 * margin)) / divisor, withinPercentage(1e-8));
        assertThat(c[0][1] / (50 * size2))
                .isCloseTo(
                        -(a1 * beta * k2 * k2 + a2 * alpha * k1 * k1) / divisor,
                        within(1e-10 * law.sigma(0) * law.sigma(1)));
        assertThat(XiSurface.of(base).at(alpha, beta)).isCloseTo(law.xi(), withinPercentage(1e-8));
    }

    @Test
    void exitOfTheCompetitionModel() {
        Gaussian law = Gaussian.of(Models.preset("competition"));
        assertThat(law.xi() / 50).isCloseTo(0.060624, within(5e-7));
        assertThat(law.exitAction(0, 5) / 50).isCloseTo(0.049105, within(5e-7));
        assertThat(law.exitPoint(0, 5)[1] / 50).isCloseTo(1.3066, within(5e-5));
        assertThat(law.mostAtRisk(new double[] {5, 5})).isZero();
    }

    @Test
    void covarianceOfGeritzsCannibals() {
        double[][] c = Gaussian.of(Models.preset("cannibalism")).covariance();
        assertThat(new double[] {c[0][0] / 100, c[0][1] / 100, c[1][1] / 100})
                .containsExactly(new double[] {8.607142857, 1.428571429, 19.857142857}, within(5e-10));
    }

    /** In the SIS model the variance of I is N/R₀, which is the number of susceptibles. */
    @Test
    void aConservedTotalIsNoObstacle() {
        Gaussian law = Gaussian.of(Models.preset("sis"));
        assertThat(law.covariance()[1][1]).isCloseTo(law.mean()[0], withinPercentage(1e-9));
        assertThat(law.correlation(0, 1)).isCloseTo(-1, within(1e-12));
    }

    @Test
    void anEllipseHasTheActionOfItsLevel() {
        Gaussian law = Gaussian.of(Models.preset("competition"));
        double[][] c = law.covariance();
        double[][] ellipse = law.ellipse(0, 1, 0.95, 12);
        for (int k = 0; k < 12; k++) {
            double u = ellipse[0][k] - 50;
            double v = ellipse[1][k] - 50;
            double action = (c[1][1] * u * u - 2 * c[0][1] * u * v + c[0][0] * v * v)
                    / (2 * (c[0][0] * c[1][1] - c[0][1] * c[0][1]));
            assertThat(action).isCloseTo(Math.log(20), within(1e-11));
        }
    }

    @Test
    void thePeakOfXiIsAboveEveryPointOfAFineGrid() {
        XiSurface figure3b = XiSurface.of(
                        Models.preset("competition").with("k1", 1.1).with("k2", 0.7))
                .held(1, 8);
        XiSurface.Peak peak = figure3b.peak(-4, 4, -4, 4);
        double highest = 0;
        for (int i = 0; i < 640_000; i++) {
            int row = i / 800;
            double xi = figure3b.at(-4 + 0.01 * row, -4 + 0.01 * (i % 800));
            highest = xi > highest ? xi : highest;
        }
        assertThat(peak.xi()).isBetween(highest, highest * 1.01);
    }

    @Test
    void saysWhyItDoesNotApply() {
        Model model = Models.preset("competition");
        assertThatThrownBy(() -> Gaussian.of(model.with("beta", 1.25))).hasMessageContaining("αβ = 1 is not below 1");
        assertThatThrownBy(() -> Gaussian.of(model.with("mu10", 1.5))).hasMessageContaining("no positive equilibrium");
        assertThatThrownBy(() -> Gaussian.of(Models.preset("seasonal"))).hasMessageContaining("depend on time");
    }
}
