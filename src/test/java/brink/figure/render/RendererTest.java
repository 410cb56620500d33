package brink.figure.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import brink.figure.Arrows;
import brink.figure.Axis;
import brink.figure.Band;
import brink.figure.Bars;
import brink.figure.Colour;
import brink.figure.ColourMap;
import brink.figure.ColourScale;
import brink.figure.Dots;
import brink.figure.ErrorBars;
import brink.figure.Figure;
import brink.figure.HeatMap;
import brink.figure.Label;
import brink.figure.Line;
import brink.figure.Markers;
import brink.figure.Polygon;
import brink.figure.Rule;
import brink.figure.Style;
import brink.figure.Theme;
import brink.figure.Window;
import brink.figure.render.internal.layout.RecordingSurface;
import brink.figure.render.internal.raster.PixelAccess;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.junit.jupiter.api.Test;

class RendererTest {
    private static final Figure UNIT =
            Figure.of("", Axis.of("a").range(0, 1), Axis.of("b").range(0, 1));
    private static final int BLUE = Theme.LIGHT.rgb(Colour.BLUE);
    private static final int PAPER = 0xffffff;
    private static final double[] AWKWARD = {
        0, 1, -1, 0.5, 1e-320, 1e-9, 1 + 1e-15, 1e18, -1e200, Double.MAX_VALUE, Double.NaN, 1 / 0.0, -1 / 0.0
    };

    private final BufferedImage image = new BufferedImage(800, 600, BufferedImage.TYPE_INT_ARGB_PRE);

    @Test
    void theFrameFindsWhatWasDrawnAtAnyScale() {
        Figure figure = Figure.of(
                        "", Axis.of("a").range(-5, 5), Axis.of("b").log().range(1, 1e6))
                .with(Markers.at(2, 1e4, Style.BLUE));
        Frame frame = Renderer.draw(figure, Theme.LIGHT.withScale(1.5), image, 2);
        assertThat(colour(frame, 2, 1e4)).isEqualTo(BLUE);
        assertThat(frame.pixelY(1e3)).isCloseTo(frame.top() + frame.height() / 2, within(1e-9));
        assertThat(frame.dataY(frame.pixelY(123))).isCloseTo(123, within(1e-9));
        assertThat(frame.readout(1, 1)).isEmpty();
        Window panned = frame.panned(frame.width() / 10, frame.height() / 6);
        assertThat(panned.x0()).isCloseTo(-6, within(1e-9));
        assertThat(panned.y0()).isCloseTo(10, within(1e-9));
        Window zoomed = frame.zoomed(frame.pixelX(5), frame.pixelY(1), 2);
        assertThat(zoomed.x0()).isCloseTo(0, within(1e-9));
        assertThat(zoomed.y1()).isCloseTo(1e3, within(1e-9));
        assertThat(frame.zoomed(frame.pixelX(5), frame.pixelY(1), 1e15)).isEqualTo(frame.window());
    }

    @Test
    void heatMapsShowAndReadOutTheirValues() {
        double[] nodes = {0, 0.2, 1};
        double[][] values = Samples.grid(nodes, (a, b) -> a + b == 2 ? Double.NaN : a - 2 * b);
        HeatMap map = HeatMap.of(nodes, nodes, values, ColourScale.viridis("z"))
                .withNotes((i, j) -> i + j == 4 ? "No equilibrium" : null);
        Frame frame = draw(UNIT.with(map.cellwise()));
        assertThat(colour(frame, 0.65, 0.05)).isEqualTo(ColourMap.VIRIDIS.argb(1) & 0xffffff);
        assertThat(colour(frame, 0.05, 0.65)).isEqualTo(ColourMap.VIRIDIS.argb(0) & 0xffffff);
        assertThat(colour(frame, 0.65, 0.65)).isEqualTo(PAPER);
        assertThat(readout(frame, 0.65, 0.65)).isEqualTo("a = 0.650, b = 0.650, No equilibrium");
        assertThat(readout(frame, 0.3, 0.15)).endsWith("z = −0.2");
        assertThat(readout(draw(UNIT.with(map)), 0.7, 0.1)).endsWith("z ≈ 0.5");
    }

    @Test
    void dotsLandWhereTheyBelongAndDarkenWhereTheyCrowd() {
        float[] x = new float[30];
        Arrays.fill(x, 0.25f);
        x[0] = 0.75f;
        x[29] = 0.5f;
        Frame frame = draw(UNIT.with(Dots.of(x, x, 29, Style.BLUE)));
        assertThat(colour(frame, 0.5, 0.5)).as("beyond the count").isEqualTo(PAPER);
        assertThat(colour(frame, 0.75, 0.75) >> 16).isStrictlyBetween(colour(frame, 0.25, 0.25) >> 16, 230);
    }

    @Test
    void aSpikeSurvivesAmongAMillionPoints() {
        double[] y = new double[1_000_001];
        Arrays.fill(y, 0.1);
        y[300_007] = 0.9;
        Frame frame = draw(UNIT.with(Line.of(Samples.even(0, 1, y.length), y, Style.BLUE.thick())));
        assertThat(colour(frame, 0.3, 0.85)).isEqualTo(BLUE);
        assertThat(colour(frame, 0.32, 0.85)).isEqualTo(PAPER);
    }

    @Test
    void aLineToADistantPointKeepsItsDirection() {
        Frame frame = draw(UNIT.with(Line.segment(2e250, 1e250, 0.1, 0.1, Style.BLUE.thick())));
        assertThat(colour(frame, 0.9, 0.5)).isEqualTo(BLUE);
    }

    @Test
    void staleLayersAreDimmed() {
        Figure figure = UNIT.with(Polygon.rectangle(-1e30, 1e30, -1e30, 1e30, Style.BLUE));
        assertThat(colour(draw(figure), 0.5, 0.5)).isEqualTo(BLUE);
        assertThat(colour(draw(figure.dimmed()), 0.5, 0.5) >> 16).isBetween(117, 137);
    }

    @Test
    void threadsDoNotDisturbEachOther() {
        List<Figure> figures = Samples.all();
        assertThat(figures.parallelStream().map(RendererTest::digest).toList())
                .isEqualTo(figures.stream().map(RendererTest::digest).toList());
    }

    @Property(tries = 400, seed = "1")
    @Tag("exhaustive")
    void awkwardNumbersNeverReachTheSurface(@ForAll long seed) {
        Random random = new Random(seed);
        double[] a = awkward(random);
        double[] b = awkward(random);
        double[] c = awkward(random);
        double[] nodes = Arrays.stream(a).filter(Double::isFinite).sorted().toArray();
        float[] dots = {(float) a[0], (float) a[1], (float) a[2]};
        ColourScale.Continuous scale = ColourScale.viridis("z").range(c[4], c[5]);
        Figure figure = Figure.of(
                        "",
                        Axis.of("").log(random.nextBoolean()).range(c[0], c[1]),
                        Axis.of("").log(random.nextBoolean()).range(c[2], c[3]))
                .with(
                        HeatMap.of(
                                nodes,
                                nodes,
                                Samples.grid(nodes, (x, y) -> x * y),
                                seed % 2 == 0 ? scale : scale.log()),
                        Line.of(a, b, Style.BLUE.dashed()).withArrows().withLabel("1"),
                        Line.of(b, a, Style.BLUE).withSteps(),
                        Polygon.of(a, b, Style.BLUE),
                        Band.of(a, b, c, Style.BLUE),
                        Markers.of(a, b, Style.BLUE),
                        ErrorBars.vertical(a, b, c, Style.BLUE),
                        Bars.horizontal(a, b, c[0], Style.BLUE),
                        Arrows.of(a, b, c, a, Style.BLUE),
                        Rule.vertical(a[0], Style.BLUE).withLabel("rule"),
                        Label.at(a[0], b[0], "label"),
                        Dots.of(dots, dots, 3, Style.BLUE));
        Rectangle2D page = new Rectangle2D.Double(-20, -20, 640, 440);
        assertThat(new RecordingSurface(figure, 600, 400).shapes)
                .allMatch(shape -> page.contains(
                                shape.getBounds2D().getMinX(),
                                shape.getBounds2D().getMinY())
                        && page.contains(
                                shape.getBounds2D().getMaxX(),
                                shape.getBounds2D().getMaxY()));
        BufferedImage small = image.getSubimage(3, 3, 1 + random.nextInt(300), 1 + random.nextInt(200));
        Frame frame = Renderer.draw(figure, Theme.DARK, small, 1.25);
        assertThat(frame.readout(frame.left() + 2, frame.top() + 2)).isPresent();
    }

    private static double[] awkward(Random random) {
        return random.ints(8, 0, AWKWARD.length).mapToDouble(i -> AWKWARD[i]).toArray();
    }

    private static int digest(Figure figure) {
        return Arrays.hashCode(
                PixelAccess.of(Renderer.image(figure, Theme.DARK, 400, 400, 1)).data());
    }

    private Frame draw(Figure figure) {
        return Renderer.draw(figure, Theme.LIGHT, image, 2);
    }

    private int colour(Frame frame, double x, double y) {
        return image.getRGB((int) (2 * frame.pixelX(x)), (int) (2 * frame.pixelY(y))) & 0xffffff;
    }

    private static String readout(Frame frame, double x, double y) {
        return frame.readout(frame.pixelX(x), frame.pixelY(y)).orElseThrow();
    }
}
