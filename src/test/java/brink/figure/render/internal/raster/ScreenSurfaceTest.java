package brink.figure.render.internal.raster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import brink.figure.Dash;
import brink.figure.render.internal.drawing.DrawingSurface;
import brink.figure.render.internal.drawing.PageBox;
import brink.figure.render.internal.drawing.PagePolyline;
import brink.figure.render.internal.drawing.PlacedText;
import brink.figure.render.internal.drawing.StrokeStyle;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The screen's short cuts, against Java2D. */
class ScreenSurfaceTest {
    private static final int SIDE = 200;
    private static final int BLACK = 0xff000000;

    @ParameterizedTest
    @EnumSource(Dash.class)
    void curvesLookAsJava2dDrawsThem(Dash dash) {
        Random random = new Random(1);
        for (int trial = 0; trial < 30; trial++) {
            Path2D curve = curve(random);
            StrokeStyle pen = new StrokeStyle(BLACK, 1 + random.nextDouble(), dash);
            assertAlike(1 + trial % 2, surface -> {
                surface.clip(new PageBox(10, 15, 90, 80));
                surface.stroke(curve, pen);
            });
        }
    }

    @Test
    void levelUprightAndClosedLinesLookAsJava2dDrawsThem() {
        for (double width : new double[] {0.5, 1, 2.5}) {
            StrokeStyle pen = StrokeStyle.solid(BLACK, width);
            assertAlike(1, surface -> surface.stroke(new Line2D.Double(-50, 20.25, 300, 20.25), pen));
            assertAlike(1, surface -> surface.stroke(new Line2D.Double(30.5, 150, 30.5, 10), pen));
            assertAlike(2, surface -> surface.stroke(new Ellipse2D.Double(20, 20, 50, 30), pen));
        }
    }

    @Test
    void aTranslucentLineIsNoDarkerWhereItCrossesItself() {
        Path2D loop = new Path2D.Double();
        loop.moveTo(10, 10);
        loop.lineTo(90, 90);
        loop.lineTo(90, 10);
        loop.lineTo(10, 90);
        int[] ink = ink(ScreenSurface::new, 1, surface -> surface.stroke(loop, StrokeStyle.solid(0x80000000, 3)));
        assertThat(Arrays.stream(ink).max().orElseThrow()).isEqualTo(128);
    }

    @Test
    void arrowsLookAsJava2dDrawsThem() {
        List<PagePolyline.Spot> spots = IntStream.range(0, 100)
                .mapToObj(
                        i -> new PagePolyline.Spot(0.5 + 22 * (i % 10), 0.5 + 22 * Math.floor(i / 10.0), 0.37 * i - 9))
                .toList();
        assertAlike(1, surface -> surface.arrows(spots, 14, 1, BLACK));
    }

    @Test
    void aCaptionUsedAgainStandsWhereItShould() {
        for (int i = 0; i < 20; i++) {
            PlacedText level = PlacedText.of("99.5%", 30 + 2.3 * i, 20 + 3 * i, 11, 0.5, BLACK);
            PlacedText caption = level.turned(i % 2 * (0.3 * i - 3));
            assertAlike(1, surface -> surface.text(caption));
        }
    }

    private static Path2D curve(Random random) {
        Path2D path = new Path2D.Double();
        double x = 50;
        double y = 50;
        double angle = 7 * random.nextDouble();
        path.moveTo(x, y);
        for (int i = 0; i < 20; i++) {
            double step = 2 + 10 * random.nextDouble();
            angle += 0.2 * random.nextGaussian();
            x += step * Math.cos(angle);
            y += step * Math.sin(angle);
            path.lineTo(x, y);
        }
        return path;
    }

    /** The same weight of ink, and no pixel out by half its range, as it would be if a line were misplaced. */
    private static void assertAlike(double scale, Consumer<DrawingSurface> drawing) {
        int[] quick = ink(ScreenSurface::new, scale, drawing);
        int[] exact = ink(RasterSurface::new, scale, drawing);
        assertThat(Arrays.stream(quick).sum())
                .isPositive()
                .isCloseTo(Arrays.stream(exact).sum(), withinPercentage(15));
        assertThat(IntStream.range(0, quick.length)
                        .map(i -> Math.abs(quick[i] - exact[i]))
                        .max()
                        .orElseThrow())
                .isLessThan(128);
    }

    private static int[] ink(
            BiFunction<BufferedImage, Double, RasterSurface> kind, double scale, Consumer<DrawingSurface> drawing) {
        BufferedImage image = new BufferedImage(SIDE, SIDE, BufferedImage.TYPE_INT_ARGB_PRE);
        try (RasterSurface surface = kind.apply(image, scale)) {
            surface.rectangle(new PageBox(0, 0, SIDE, SIDE), 0xffffffff);
            drawing.accept(surface);
        }
        return Arrays.stream(PixelAccess.of(image).data())
                .map(argb -> 255 - (argb & 0xff))
                .toArray();
    }
}
