package brink.figure.render.internal.layout;

import static org.assertj.core.api.Assertions.assertThat;

import brink.figure.Axis;
import brink.figure.Figure;
import brink.figure.Label;
import brink.figure.Line;
import brink.figure.Style;
import brink.figure.render.Samples;
import brink.figure.render.internal.drawing.AxisScale;
import brink.figure.render.internal.drawing.PageBox;
import brink.figure.render.internal.drawing.PlacedText;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LayoutTest {
    private static final int[][] SIZES = {{290, 330}, {321, 321}, {430, 520}, {658, 491}, {1200, 420}};

    @Test
    void textStaysOnThePageAndNeverOverlaps() {
        for (Figure figure : Samples.all()) {
            for (int[] size : SIZES) {
                assertTidy(new RecordingSurface(figure, size[0], size[1]), size[0], size[1]);
            }
        }
    }

    @Test
    void twelveLegendEntriesAreShownWholeAndClearOfTheData() {
        Figure figure = Samples.phasePlane(10);
        List<String> names =
                LegendEntry.of(figure).stream().map(LegendEntry::name).toList();
        assertThat(names).hasSize(12);
        for (int[] size : SIZES) {
            RecordingSurface page = new RecordingSurface(figure, size[0], size[1]);
            assertThat(page.texts()).containsAll(names);
            assertThat(page.captions)
                    .noneMatch(text -> names.contains(text.text().source())
                            && text.bounds().overlaps(page.frame));
            assertThat(page.frame.height()).isGreaterThan(0.45 * size[1]);
        }
    }

    @Test
    void overlongTextIsWrappedOrCutShort() {
        String essay = "a very long remark ".repeat(300);
        Figure figure = Figure.of(essay, Axis.of(essay), Axis.of(essay)).withNote(essay);
        for (int i = 0; i < 60; i++) {
            figure = figure.with(i + essay, Line.segment(0, 0, 1, i, Style.series(i)), Label.at(1, 1, "Label " + i));
        }
        RecordingSurface page = new RecordingSurface(figure, 430, 520);
        assertTidy(page, 430, 520);
        assertThat(page.texts()).anyMatch(text -> text.endsWith(" more"));
    }

    @Test
    void ticksAreRoundWithTrueMinusSignsAndPowers() {
        assertThat(labels(new AxisScale(-0.31, 0.31, false, 0, 400)))
                .containsExactly("−0.3", "−0.2", "−0.1", "0", "0.1", "0.2", "0.3");
        assertThat(labels(new AxisScale(1e-2, 1e2, true, 0, 400))).containsExactly("10⁻²", "10⁻¹", "10⁰", "10¹", "10²");
        assertThat(labels(new AxisScale(0, 4e9, false, 0, 300)))
                .containsExactly("0", "1×10⁹", "2×10⁹", "3×10⁹", "4×10⁹");
        assertThat(labels(new AxisScale(3, 60, true, 0, 400))).containsExactly("5", "10", "20", "50");
    }

    @Property(tries = 300, seed = "1")
    void anyRangeGetsTicksThatDoNotCollide(@ForAll long seed) {
        Random random = new Random(seed);
        Figure figure = Figure.of("", anyAxis(random), anyAxis(random));
        RecordingSurface page = new RecordingSurface(figure, 430, 400);
        assertTidy(page, 430, 400);
        assertThat(page.captions.stream().filter(text -> text.anchor() == 1)).hasSizeGreaterThan(1);
    }

    private static Axis anyAxis(Random random) {
        double size = Math.pow(10, random.nextGaussian() * (random.nextBoolean() ? 3 : 60));
        double from = size * random.nextGaussian();
        return Axis.of("").log(random.nextBoolean()).range(from, from + size * Math.pow(10, random.nextInt(24) - 14));
    }

    private static List<String> labels(AxisScale scale) {
        return AxisTicks.of(scale, true).stream()
                .map(AxisTicks.Tick::label)
                .filter(label -> !label.isEmpty())
                .toList();
    }

    private static void assertTidy(RecordingSurface page, double width, double height) {
        for (int i = 0; i < page.captions.size(); i++) {
            PlacedText caption = page.captions.get(i);
            assertThat(caption)
                    .matches(text -> new PageBox(0, 0, width, height).contains(text.bounds()), "on the page");
            assertThat(page.captions.subList(0, i))
                    .as(caption.text().source())
                    .noneMatch(other -> other.bounds().overlaps(caption.bounds()));
        }
    }
}
