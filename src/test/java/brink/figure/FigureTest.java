package brink.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FigureTest {
    private static final Figure EMPTY = Figure.of("", Axis.of("x"), Axis.of("y"));

    @Test
    void fitsFiniteDataWithPaddingAndKeepsFixedEnds() {
        Figure figure = EMPTY.withAxes(Axis.of("x"), Axis.of("y").from(0))
                .with(Line.of(new double[] {0, Double.NaN, 100}, new double[] {5, 1 / 0.0, 50}, Style.INK))
                .with(Layer.of(Markers.at(1e6, 1e6, Style.INK)).unfitted());
        assertThat(figure.window()).isEqualTo(new Window(-4, 104, 0, 52));
        Window zoomed = new Window(0.1, 0.3, -7, 9);
        assertThat(figure.withWindow(zoomed).window()).isEqualTo(zoomed);
    }

    @Test
    void logarithmicAxesIgnoreWhatTheyCannotShow() {
        Window window = EMPTY.withAxes(Axis.of("x").log().from(0), Axis.of("y"))
                .with(Markers.of(new double[] {-1, 0, 1, 1e25}, new double[4], Style.INK))
                .window();
        assertThat(window.x0()).isCloseTo(0.1, within(1e-12));
        assertThat(window.x1()).isCloseTo(1e26, within(1e14));
    }

    @Test
    void degenerateRangesAreOpenedUp() {
        assertThat(EMPTY.window()).isEqualTo(new Window(0, 1, 0, 1));
        assertThat(EMPTY.with(Markers.at(0, 50, Style.INK)).window()).isEqualTo(new Window(-1, 1, 45, 55));
        assertThat(EMPTY.withWindow(new Window(2, 1, 10, 10)).window()).isEqualTo(new Window(1, 2, 9, 11));
    }

    @Test
    void heatMapsFillTheFrame() {
        double[] nodes = {0, 1, 3};
        HeatMap map = HeatMap.of(nodes, nodes, new double[3][3], ColourScale.viridis("z"));
        assertThat(EMPTY.with(map).window()).isEqualTo(new Window(0, 3, 0, 3));
        assertThat(EMPTY.with(map.cellwise()).window()).isEqualTo(new Window(-0.5, 4, -0.5, 4));
    }

    @Test
    void twentySeriesAllDiffer() {
        List<Style> styles = IntStream.range(0, 20).mapToObj(Style::series).toList();
        assertThat(styles).doesNotHaveDuplicates();
    }
}
