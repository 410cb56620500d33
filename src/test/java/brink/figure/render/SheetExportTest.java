package brink.figure.render;

import static org.assertj.core.api.Assertions.assertThat;

import brink.figure.Axis;
import brink.figure.Band;
import brink.figure.ColourScale;
import brink.figure.Csv;
import brink.figure.Figure;
import brink.figure.FigurePanel;
import brink.figure.FigureSheet;
import brink.figure.HeatMap;
import brink.figure.Line;
import brink.figure.Style;
import brink.figure.Theme;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SheetExportTest {
    private static final double[] X = {1, 2, 3};
    private static final PageSize PAGE = new PageSize(174, 160, 96);

    private static Figure curve(String title, String name, double top, Style style) {
        return Figure.of(title, Axis.of("Time"), Axis.of("Count"))
                .with(name, Line.of(X, new double[] {0, top / 3, top}, style));
    }

    private static String svg(FigureSheet sheet) {
        return SheetExport.of(sheet, Theme.LIGHT, PAGE).svg();
    }

    @Test
    void framesHaveOneSizeAndLineUpWhateverSurroundsThem() {
        Figure map = Figure.of("", Axis.of("α"), Axis.of("β"))
                .withEqualAspect()
                .with(HeatMap.of(X, X, new double[][] {X, X, X}, ColourScale.viridis("ξ")));
        FigureSheet sheet = FigureSheet.of(
                curve("A title that is much too long for one line of a narrow panel", "N", 1, Style.BLUE),
                map,
                curve("Large", "N", 90000, Style.BLUE).withNote("A remark."),
                curve("", "", 1, Style.BLUE));
        List<Frame> frames = SheetExport.of(sheet, Theme.LIGHT, PAGE).frames(PAGE.layoutWidth());
        assertThat(frames.stream()
                        .map(frame -> List.of(Math.round(frame.width()), Math.round(frame.height())))
                        .distinct())
                .hasSize(1);
        assertThat(frames.get(2).left()).isEqualTo(frames.get(0).left());
        assertThat(frames.get(3).left())
                .isEqualTo(frames.get(1).left())
                .isGreaterThan(frames.get(0).left() + frames.get(0).width());
        assertThat(frames.get(1).top()).isEqualTo(frames.get(0).top());
        assertThat(frames.get(3).top())
                .isEqualTo(frames.get(2).top())
                .isGreaterThan(frames.get(0).top() + frames.get(0).height());
        assertThat(svg(sheet)).contains(">(a)<", ">(d)<", ">80000<", "id=\"b-map\"", "id=\"b-colour_bar\"");
    }

    @Test
    void aCrowdedPanelKeepsTheTypeOfTheOthers() {
        Figure crowded = curve("A title that is much too long for one line of a narrow panel", "First", 1, Style.BLUE);
        for (int k = 0; k < 14; k++) {
            crowded = crowded.with("Series " + k, Line.of(X, X, Style.series(k)));
        }
        String[] panels = svg(FigureSheet.of(crowded, curve("Short", "Only", 1, Style.BLUE)))
                .split("<g id=\"b\">", -1);
        assertThat(sizes(panels[0])).isEqualTo(sizes(panels[1]));
    }

    private static Set<String> sizes(String svg) {
        return Pattern.compile("font-size=\"[^\"]*")
                .matcher(svg)
                .results()
                .map(found -> found.group())
                .collect(Collectors.toSet());
    }

    @Test
    void aSharedLegendListsAnEntryOnceAndSaysWhereItsMeaningDiffers() {
        List<FigurePanel> panels = Stream.of(
                        curve("", "Exact", 1, Style.BLUE).with("Rays", Line.of(X, X, Style.GREEN)),
                        curve("", "Exact", 2, Style.BLUE.thick()).with("Rays", Line.of(X, X, Style.PURPLE)))
                .map(FigurePanel::of)
                .toList();
        assertThat(svg(new FigureSheet(panels, 2, FigureSheet.Letters.LOWER, true)))
                .containsOnlyOnce(">Exact<")
                .containsOnlyOnce("id=\"legend\"")
                .contains(">Rays (a)<", ">Rays (b)<");
    }

    @Test
    void theNumbersOfAllPanelsShareOneHeader() {
        Figure band = Figure.of("", Axis.of("t"), Axis.of("p"))
                .with("=Band", Band.of(new double[] {1}, new double[] {2}, new double[] {3}, Style.BLUE));
        assertThat(Csv.text(FigureSheet.of(curve("", "N", 3, Style.BLUE), band)).lines())
                .containsExactly(
                        "panel,layer,mark,part,x,y,low,high,x_title,y_title",
                        "a,N,line,1,1,0,,,Time,Count",
                        "a,N,line,1,2,1,,,Time,Count",
                        "a,N,line,1,3,3,,,Time,Count",
                        "b,'=Band,band,1,1,,2,3,t,p");
    }
}
