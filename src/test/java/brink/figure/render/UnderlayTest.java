package brink.figure.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import brink.figure.Figure;
import brink.figure.Layer;
import brink.figure.Line;
import brink.figure.Markers;
import brink.figure.Style;
import brink.figure.Theme;
import brink.figure.Window;
import brink.figure.render.internal.raster.PixelAccess;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Whatever was drawn before, the pixels must be those of a drawing from scratch. */
class UnderlayTest {
    private final Underlay underlay = new Underlay();
    private final Random random = new Random(1);

    @Test
    void aMarkerMovesOverAMapThatIsNotPaintedAgain() {
        Figure map = Samples.regions();
        Figure fixed = map.withWindow(map.window());
        assertThat(marksPainted(withMarker(fixed), Theme.LIGHT, 1)).isGreaterThan(1);
        marksPainted(withMarker(fixed), Theme.LIGHT, 1);
        assertThat(marksPainted(withMarker(fixed), Theme.LIGHT, 1)).isEqualTo(1);
    }

    @Test
    void aKeptLineThatIsTooJaggedForDashesHasNoneInTheLegend() {
        Figure series = Samples.series(20_000);
        Line jagged = (Line) series.layers().get(0).marks().get(0);
        Figure figure = series.withWindow(series.window())
                .withLayers(List.of(Layer.of("Jagged", Line.of(jagged.x(), jagged.y(), Style.BLUE.dashed()))));
        marksPainted(figure, Theme.LIGHT, 1);
        marksPainted(figure, Theme.LIGHT, 1);
        assertThat(marksPainted(figure, Theme.LIGHT, 1)).isZero();
    }

    @Test
    @Tag("exhaustive")
    void anySequenceOfChangesAndInterruptionsGivesTheSamePixels() {
        for (Figure sample : Samples.all()) {
            Figure figure = sample.withWindow(sample.window());
            Theme theme = Theme.LIGHT;
            int scale = 1;
            for (int step = 0; step < 30; step++) {
                switch (random.nextInt(12)) {
                    case 0 -> theme = new Theme(!theme.dark(), 1);
                    case 1 -> scale = 3 - scale;
                    case 2 -> figure = figure.withTitle("Step " + step);
                    case 3 -> figure = figure.withNote("Note " + step);
                    case 4 -> figure = figure.withWindow(narrowed(figure.window()));
                    case 5, 6 -> figure = withOneLayerToggled(figure);
                    case 7 -> interrupt(withOneLayerToggled(figure), theme, scale);
                    default -> {}
                }
                marksPainted(withMarker(figure), theme, scale);
            }
        }
    }

    /** Draws a figure, checks its pixels, and returns how many of its marks had to be painted. */
    private int marksPainted(Figure figure, Theme theme, int scale) {
        BufferedImage expected = image(scale);
        Renderer.draw(figure, theme, expected, scale);
        BufferedImage actual = image(scale);
        AtomicInteger marks = new AtomicInteger();
        underlay.draw(figure, theme, actual, scale, marks::incrementAndGet);
        assertThat(Arrays.mismatch(
                        PixelAccess.of(actual).data(), PixelAccess.of(expected).data()))
                .as("the first pixel that differs in %s", figure.title())
                .isEqualTo(-1);
        return marks.get();
    }

    private void interrupt(Figure figure, Theme theme, int scale) {
        AtomicInteger left = new AtomicInteger(random.nextInt(3));
        Throwable thrown = catchThrowable(() -> underlay.draw(figure, theme, image(scale), scale, () -> {
            if (left.getAndDecrement() == 0) {
                throw new CancellationException();
            }
        }));
        assertThat(thrown instanceof CancellationException).isEqualTo(left.get() < 0);
    }

    private Figure withMarker(Figure figure) {
        Window window = figure.window();
        double x = window.x0() + random.nextDouble() * window.width();
        double y = window.y0() + random.nextDouble() * window.height();
        return figure.with(Markers.at(x, y, Style.VERMILION).withSize(30));
    }

    private Figure withOneLayerToggled(Figure figure) {
        List<Layer> layers = new ArrayList<>(figure.layers());
        if (!layers.isEmpty()) {
            int k = random.nextInt(layers.size());
            layers.set(k, layers.get(k).withStale(!layers.get(k).stale()));
        }
        return figure.withLayers(layers);
    }

    private static Window narrowed(Window window) {
        return new Window(window.x0(), window.x1() - window.width() / 10, window.y0(), window.y1());
    }

    private static BufferedImage image(int scale) {
        return new BufferedImage(420 * scale, 340 * scale, BufferedImage.TYPE_INT_ARGB_PRE);
    }
}
