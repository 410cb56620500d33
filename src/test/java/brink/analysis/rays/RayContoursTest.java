package brink.analysis.rays;

import static brink.analysis.rays.Fixtures.contours;
import static brink.analysis.rays.Fixtures.logisticAction;
import static brink.analysis.rays.Fixtures.poissonAction;
import static brink.analysis.rays.Hamiltonian.DIFFUSION;
import static brink.analysis.rays.Hamiltonian.JUMP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import brink.Models;
import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.base.Progress;
import brink.model.Model;
import java.awt.BasicStroke;
import java.awt.Shape;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RayContoursTest {
    private static final List<Double> LEVELS = List.of(0.5, 0.95, 0.99);

    /** Every point, on a ray or between two, has the contour's action to within its own error estimate. */
    private static void assertOnLevel(ContourSet set, DoubleBinaryOperator exact) {
        assertThat(set.failures()).isEmpty();
        for (Contour contour : set.contours()) {
            assertThat(contour.action()).isCloseTo(-Math.log(1 - contour.level()), within(1e-12));
            assertThat(contour.error()).isLessThan(3e-5 * contour.action());
            for (Contour.Arc arc : contour.arcs()) {
                for (int k = 0; k < arc.x().length; k++) {
                    assertThat(exact.applyAsDouble(arc.x()[k], arc.y()[k]))
                            .isCloseTo(contour.action(), within(contour.error()));
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 100})
    void liesOnTheExactLevelCurve(double ratio) {
        ContourSet set = contours(Fixtures.logistics(2, 40, ratio), JUMP, 0.5, 0.95, 0.99);
        assertOnLevel(set, (x, y) -> logisticAction(x, 40) + logisticAction(y, 40));
        for (Ray ray : set.rays()) {
            assertThat(logisticAction(ray.end()[0], 40) + logisticAction(ray.end()[1], 40))
                    .isCloseTo(ray.action(), within(ray.error()));
        }
    }

    @Test
    void goesRoundASpiral() {
        assertOnLevel(
                contours(Fixtures.shifted("-2*x - 10*y", "20*x - y", 1, 0), DIFFUSION, 0.5, 0.99),
                (x, y) -> 2 * (x - 5) * (x - 5) + (y - 5) * (y - 5));
    }

    @Test
    void boundsTheProjectionOfMoreSpecies() {
        assertOnLevel(
                Fixtures.run(new RayContours(Fixtures.chain("A", "B", "C", "D"), JUMP, List.of(0.95), 3, 1)),
                (x, y) -> poissonAction(x, 40) + poissonAction(y, 40));
    }

    /** At K = 12 one loss costs 3.68, so the 99% contour is cut by both axes and has a part near the origin. */
    @Test
    void findsEveryPartOfACutContourAndWhatLiesInside() {
        ContourSet set = contours(Fixtures.logistics(2, 12, 1), JUMP, 0.99);
        DoubleBinaryOperator exact = (x, y) -> logisticAction(x, 12) + logisticAction(y, 12);
        assertOnLevel(set, exact);
        Contour contour = set.contours().get(0);
        assertThat(contour.arcs()).hasSize(2);
        for (int x = 0; x < 35; x++) {
            for (int y = 0; y < 35; y++) {
                double margin = exact.applyAsDouble(x, y) - contour.action();
                if (Math.abs(margin) > 0.02) {
                    assertThat(contour.contains(x, y)).as("(%d, %d)", x, y).isEqualTo(margin < 0);
                }
            }
        }
    }

    @Test
    void cutsOnlyTheOutermostContourOfTheCompetitionModel() {
        ContourSet set = contours(Models.preset("competition"), DIFFUSION, 0.5, 0.95, 0.99);
        assertThat(set.remarks()).containsExactly("The 99% contour is cut where N₁ reaches zero.");
        Contour.Arc cut = set.contours().get(2).arcs().get(0);
        assertThat(cut.x()[0]).isBetween(0.0, 0.05);
        assertThat(cut.x()[cut.x().length - 1]).isBetween(0.0, 0.05);
        Contour.Arc whole = set.contours().get(1).arcs().get(0);
        assertThat(whole.x()[0]).isEqualTo(whole.x()[whole.x().length - 1]);
    }

    @Test
    void spacesItsRaysEvenlyEvenWhenTheyLeaveInOneDirection() {
        List<Ray> rays =
                contours(Fixtures.logistics(2, 400, 100), DIFFUSION, 0.99).rays();
        var gaps = IntStream.range(0, rays.size())
                .mapToDouble(k -> {
                    double[] a = rays.get(k).end();
                    double[] b = rays.get((k + 1) % rays.size()).end();
                    return Math.hypot(a[0] - b[0], a[1] - b[1]);
                })
                .summaryStatistics();
        assertThat(gaps.getCount()).isEqualTo(32);
        assertThat(gaps.getMax() / gaps.getMin()).isLessThan(1.05);
    }

    /** The barrier of 0.5 lies between the two levels. */
    @Test
    void isCutAtTheEdgeOfTheBasin() {
        ContourSet set = contours(Fixtures.maierStein(1, 1), DIFFUSION, 0.3, 0.6);
        assertOnLevel(
                set, (x, y) -> Math.pow((x - 5) * (x - 5) - 1, 2) / 2 + (y - 5) * (y - 5) * (1 + (x - 5) * (x - 5)));
        assertThat(set.remarks()).singleElement().asString().contains("60%", "saddle at (5, 5)");
        assertThat(set.contours().get(1).contains(5.1, 5)).isTrue();
        assertThat(set.contours().get(1).contains(4, 5)).isFalse();
    }

    /** Maier and Stein's model at β = 10: rays cross on the axis, where the cheaper ones come from either side. */
    @Test
    void hasACornerWhereRaysCross() {
        Model model = Fixtures.maierStein(10, 1);
        Contour contour = contours(model, DIFFUSION, 0.27).contours().get(0);
        assertThat(contour.complete()).isTrue();
        assertThat(contour.crossed()).isTrue();
        Contour.Arc arc = contour.arcs().get(0);
        for (int k = 0; k < arc.x().length; k += 23) {
            assertThat(Fixtures.ray(model, DIFFUSION, arc.x()[k], arc.y()[k]).action())
                    .isCloseTo(contour.action(), within(1e-4));
        }
    }

    @Test
    void isAnIntervalForOneSpecies() {
        List<Contour> intervals =
                contours(Fixtures.logistics(1, 10, 1), JUMP, 0.95, 0.99).contours();
        // Half of 1.959964², the quantile of χ² with one degree of freedom.
        for (double end : intervals.get(0).arcs().get(0).x()) {
            assertThat(logisticAction(end, 10)).isCloseTo(1.92072941, within(1e-8));
        }
        assertThat(intervals.get(1).arcs().get(0).x()[0]).isZero();
        assertThat(intervals.get(1).cuts()).containsExactly("X₁ reaches zero");
        assertThat(intervals.get(1).contains(0, 0)).isTrue();
        assertThat(intervals.get(0).contains(30, 30)).isFalse();
    }

    @Test
    void doesNotDependOnTheNumberOfThreads() {
        RayContours request = new RayContours(Models.preset("competition"), DIFFUSION, LEVELS, 0, 1);
        ContourSet one = Fixtures.run(request);
        ContourSet many = request.run(Monitor.of(Progress.silent(4)));
        assertThat(many.contours()).usingRecursiveComparison().isEqualTo(one.contours());
        assertThat(many.rays()).usingRecursiveComparison().isEqualTo(one.rays());
    }

    @Test
    void givesTheSameContoursFromAWarmStart() {
        for (double before : new double[] {41, 400, 9}) {
            ContourSet previous = contours(Fixtures.logistics(2, before, 3), DIFFUSION, 0.5, 0.95, 0.99);
            assertOnLevel(
                    new RayContours(Fixtures.logistics(2, 40, 3), JUMP, LEVELS, 0, 1)
                            .run(new Warm(previous, Integer.MAX_VALUE)),
                    (x, y) -> logisticAction(x, 40) + logisticAction(y, 40));
        }
    }

    @ParameterizedTest
    @CsvSource({"competition, alpha, 0.7", "mutualism, K, 300", "predator-prey, K, 30", "cannibalism, V, 150"})
    void aDraftLiesWithinAPixelOfTheContoursThatFollowIt(String preset, String parameter, double value) {
        Model model = Models.preset(preset);
        Warm drag = new Warm(contours(model, DIFFUSION, 0.5, 0.95, 0.99), Integer.MAX_VALUE);
        ContourSet full = new RayContours(model.with(parameter, value), DIFFUSION, LEVELS, 0, 1).run(drag);
        assertThat(drag.drafts).hasSize(1);
        for (int k = 0; k < LEVELS.size(); k++) {
            Path2D outline = new Path2D.Double();
            for (Contour.Arc arc : full.contours().get(k).arcs()) {
                outline.moveTo(arc.x()[0], arc.y()[0]);
                IntStream.range(1, arc.x().length).forEach(i -> outline.lineTo(arc.x()[i], arc.y()[i]));
            }
            Rectangle2D box = outline.getBounds2D();
            // A pixel either side, if the contour is 500 across.
            Shape near = new BasicStroke((float) Math.max(box.getWidth(), box.getHeight()) / 250)
                    .createStrokedShape(outline);
            assertThat(drag.drafts.get(0).contours().get(k).arcs())
                    .isNotEmpty()
                    .allSatisfy(arc -> assertThat(IntStream.range(1, arc.x().length - 1))
                            .allMatch(i -> near.contains(arc.x()[i], arc.y()[i])));
        }
    }

    @Test
    void stopsWhenCancelled() {
        Model model = Models.preset("mutualism");
        Warm cancelling = new Warm(contours(model, DIFFUSION, 0.5), 20);
        assertThatThrownBy(() -> new RayContours(model, DIFFUSION, LEVELS, 0, 1).run(cancelling))
                .isInstanceOf(CancellationException.class);
    }

    private static final class Warm implements Monitor<ContourSet> {
        private final ContourSet previous;
        private final List<ContourSet> drafts = new ArrayList<>();
        private int checksLeft;

        Warm(ContourSet previous, int checks) {
            this.previous = previous;
            checksLeft = checks;
        }

        @Override
        public void publish(ContourSet partial) {
            drafts.add(partial);
        }

        @Override
        public Optional<ContourSet> previous() {
            return Optional.of(previous);
        }

        @Override
        public <U> U need(Analysis<U> other) {
            return Fixtures.run(other);
        }

        @Override
        public void check() {
            if (checksLeft-- <= 0) {
                throw new CancellationException();
            }
        }

        @Override
        public void report(double fraction) {
            check();
        }

        @Override
        public int threads() {
            return 1;
        }
    }
}
