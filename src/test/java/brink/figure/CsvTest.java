package brink.figure;

import static org.assertj.core.api.Assertions.assertThat;

import brink.base.Table;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.junit.jupiter.api.Test;

class CsvTest {
    @Test
    void formulasStayTextAndNumbersStayNumbers() throws IOException {
        List<String> cells =
                List.of("=1+1", "@SUM(A1)", "-1+2", "\t=2", "<b>&\"", "a,b\nc", "-1.5e-7", "−3", "-2 ± 0.1", "-4%");
        Table table =
                new Table("", List.of("+label"), cells.stream().map(List::of).toList());
        try (CSVParser parser = CSVParser.parse(Csv.text(table), CSVFormat.RFC4180)) {
            assertThat(parser.stream().map(row -> row.get(0)))
                    .containsExactly(
                            "'+label",
                            "'=1+1",
                            "'@SUM(A1)",
                            "'-1+2",
                            "'\t=2",
                            "<b>&\"",
                            "a,b\nc",
                            "-1.5e-7",
                            "-3",
                            "-2 ± 0.1",
                            "-4%");
        }
    }

    @Test
    void listsEveryPointExactly() {
        double[] one = {1};
        Figure figure = Figure.of("", Axis.of("t"), Axis.of("N"))
                .with("=A", Line.of(new double[] {0, Double.NaN, 2}, new double[] {-1.0 / 3, 0, 4}, Style.INK))
                .with("Range", Band.of(one, new double[] {-2}, new double[] {1 / 0.0}, Style.INK))
                .with("Cloud", Dots.of(new float[] {0.1f, 9}, new float[] {0.2f, 9}, 1, Style.INK))
                .with(
                        "Map",
                        HeatMap.of(one, one, new double[][] {{Double.NaN}}, ColourScale.viridis("ln T"))
                                .withNotes((i, j) -> "Too large"));
        assertThat(Csv.text(figure)).isEqualTo("""
                layer,mark,part,t,N,low,high,ln T,note
                '=A,line,1,0,-0.3333333333333333,,,,
                '=A,line,2,2,4,,,,
                Range,band,1,1,,-2,Inf,,
                Cloud,dots,1,0.1,0.2,,,,
                Map,heatmap,1,1,1,,,,Too large
                """);
    }

    @Test
    void namesCategoriesAndMarksGreekAsUtf8() {
        Figure figure = Figure.of("", Axis.of("Effect"), Axis.categories("Parameter", List.of("α")))
                .with("Up", Bars.horizontal(new double[] {0}, new double[] {-2}, 0.7, Style.INK));
        assertThat(new String(Csv.bytes(figure), StandardCharsets.UTF_8))
                .isEqualTo("\uFEFFlayer,mark,part,Effect,Parameter,base\nUp,bars,1,-2,α,0\n");
    }
}
