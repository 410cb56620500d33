package brink.cli;

import static org.assertj.core.api.Assertions.assertThat;

import brink.analysis.Results;
import brink.base.Progress;
import brink.figure.render.PageSize;
import brink.io.ModelFiles;
import brink.io.toml.TomlReader;
import brink.io.toml.TomlWriter;
import brink.model.Document;
import brink.view.catalog.CommandText;
import brink.view.catalog.internal.DrawnFigure;
import brink.view.internal.figure.PanelEdits;
import brink.view.internal.figure.SavedFigure;
import brink.view.internal.scenario.ScenarioList;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FigureCommandTest {
    private static final String MODEL = """
        format = 2
        name = "Pond"
        [parameters]
        K = 40
        [species]
        N = 20
        [[events]]
        change = { N = 1 }
        rate = "2*N"
        [[events]]
        change = { N = -1 }
        rate = "N + N*N/K"
        [scenarios."big pond"]
        set = { K = 400 }
        [view.simulation]
        dots = 1000
        [view.series]
        runs = 8
        """;

    @TempDir
    Path folder;

    private String pond;

    @BeforeEach
    void writeModel() throws IOException {
        pond = Files.writeString(folder.resolve("pond.toml"), MODEL).toString();
    }

    private Run run(String source, String out, String... flags) {
        return Run.of(Stream.concat(
                        Stream.of("figure", source, "--out", folder.resolve(out).toString()), Stream.of(flags))
                .toArray(String[]::new));
    }

    private String draw(String source, String out, String... flags) throws IOException {
        Run run = run(source, out, flags);
        assertThat(run.status()).as(run.err()).isZero();
        return out.endsWith(".png") ? "" : Files.readString(folder.resolve(out));
    }

    private static String picture(String svg) {
        return svg.replaceFirst("(?s)<metadata.*</metadata>", "");
    }

    @Test
    @Tag("exhaustive")
    void editsAreDrawnAndTextStaysText() throws Exception {
        String hostile = "</text><script>\"x\" & 'y'";
        String svg = draw(
                pond,
                "a.svg",
                "--view",
                "phase,ensemble",
                "--style",
                "phase.title=" + hostile,
                "--style",
                "b.title=",
                "--style",
                "ensemble.x_title=Years",
                "--style",
                "ensemble.y_log=true",
                "--style",
                "ensemble.y_range=1:1000",
                "--style",
                "phase.growth.colour=#1b7837",
                "--style",
                "phase.growth.line=dashed",
                "--style",
                "phase.growth.name=" + hostile,
                "--style",
                "ensemble.run.visible=false",
                "--style",
                "b.note1.text=" + hostile,
                "--style",
                "b.note1.arrow=1, 10");
        var page = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("a.svg").toFile());
        assertThat(page.getElementsByTagName("script").getLength()).isZero();
        assertThat(page.getDocumentElement().getTextContent())
                .contains(hostile, "Years", "(a)", "(b)")
                .doesNotContain("One run");
        assertThat(svg)
                .contains("width=\"174mm\"", "id=\"b-note1\"", "id=\"b-mean\"")
                .doesNotContain("id=\"b-run\"")
                .containsPattern("id=\"a-growth\"(?s:.){0,9000}stroke=\"#1b7837\"[^>]*stroke-dasharray");
        assertThat(Pattern.compile(" id=\"[^\"]*").matcher(svg).results().map(found -> found.group()))
                .doesNotHaveDuplicates();
    }

    @Test
    void aFigureIsDrawnAgainFromItsPictureAndKeepsItsEditsAtOtherValues() throws IOException {
        String[] flags = {
            "--view",
            "phase,phase",
            "--style",
            "b.scenario=big pond",
            "--style",
            "phase.growth.colour=#abc",
            "--style",
            "a.x_title=1.50",
            "--style",
            "figure.legend=shared",
            "--width",
            "150x70mm"
        };
        String svg = draw(pond, "a.svg", flags);
        assertThat(svg).contains("Pond (as written)", "Pond (big pond)", ">1.50<", ">400<");
        draw(pond, "a.png", flags);
        assertThat(draw(folder.resolve("a.png").toString(), "b.svg")).isEqualTo(svg);
        String source = folder.resolve("a.svg").toString();
        assertThat(draw(source, "c.svg", "--set", "K=55"))
                .contains("#aabbcc", ">1.50<")
                .isNotEqualTo(svg);
        assertThat(draw(source, "d.svg", "--view", "phase")).contains("#aabbcc").doesNotContain("(a)");
        assertThat(picture(draw(source, "e.svg", "--plain"))).isEqualTo(picture(draw(pond, "f.svg")));
    }

    @Test
    void theCommandCarriesEditsThatWereMadeOrTakenBack() throws IOException {
        draw(
                pond,
                "saved.svg",
                "--view",
                "phase,ensemble",
                "--style",
                "phase.title=Old",
                "--style",
                "ensemble.title=Kept");
        String source = folder.resolve("saved.svg").toString();
        Document saved = ModelFiles.read(source, OptionalDouble.empty()).document();
        SavedFigure figure = SavedFigure.in(saved).orElseThrow().without(0, "title");
        figure = figure.withPanels(List.of(
                        figure.panel(1),
                        figure.panel(0),
                        new PanelEdits("phase", Map.of("scenario", "big pond", "y_title", "it's a=b"))))
                .withPage("letters", "A");
        PageSize size = new PageSize(174, 70, 300);
        DrawnFigure.of(figure, Results.blocking(Progress.NONE)).write(folder.resolve("window.svg"), size, false);
        List<String> words = CommandText.arguments(
                        source,
                        saved,
                        figure.exported(),
                        size,
                        false,
                        folder.resolve("command.svg").toString())
                .orElseThrow();
        assertThat(Run.of(words.toArray(String[]::new)).status()).isZero();
        assertThat(Files.readString(folder.resolve("command.svg")))
                .isEqualTo(Files.readString(folder.resolve("window.svg")))
                .contains("Kept")
                .doesNotContain("Old");
    }

    @Test
    void editsWrittenAsNestedTablesAreReadAndSaved() {
        Document document = TomlReader.read(
                MODEL
                        + "# Mine\n[view.style.phase]\ntitle = \"Old\"\ngrowth.colour = \"sky\"\nnote1 = { text = \"Here\", at = [1, 2] }\n");
        SavedFigure figure = SavedFigure.alone(document, "phase");
        assertThat(figure.panel(0).edits()).containsOnlyKeys("title", "growth.colour", "note1.text", "note1.at");
        Document edited = figure.with(0, "title", "New").without(0, "growth").document();
        String saved = TomlWriter.write(edited);
        assertThat(TomlReader.read(saved).settings()).isEqualTo(edited.settings());
        assertThat(saved).contains("# Mine");
    }

    @Test
    void aPanelFollowsItsScenarioThroughARenaming() {
        Document document = ModelFiles.read(pond, OptionalDouble.empty()).document();
        Document edited = SavedFigure.alone(document, "phase")
                .withPlots(List.of("phase", "abundance"))
                .with(0, "scenario", "big pond")
                .with(1, "scenario_big_pond.colour", "sky")
                .document();
        SavedFigure renamed =
                SavedFigure.in(ScenarioList.rename(edited, "big pond", "lake")).orElseThrow();
        assertThat(renamed.panel(0).get("scenario")).contains("lake");
        assertThat(renamed.panel(1).editedLayers()).containsExactly("scenario_lake");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        phase.grwth.colour=blue      | no layer "grwth". Did you mean "growth"?
        phase.growth.colour=bleu     | "bleu" is not a colour
        phase.growth.colour=#12345   | "#12345" is not a colour
        phase.growth.size=3          | "size" is not a key of a layer
        phase.stable_node.line=solid | has no lines
        phase.titel=x                | Did you mean "title"?
        title=x                      | as in phase.title
        risk.title=x                 | no panel "risk"
        c.title=x                    | no panel "c"
        phase.x_range=5:1            | must end above its start
        phase.x_min=NaN              | x_min=NaN
        phase.legend=middle          | Choose from: auto, below
        phase.note1.at=3             | two numbers
        b.scenario=lake              | Panel b (ensemble): The model has no scenario "lake"
        figure.type_size=400         | from 4 to 24
        """)
    void aBadEditIsNamedAndNothingIsWritten(String style, String reason) {
        Run run = run(pond, "bad.svg", "--view", "phase,ensemble", "--style", style);
        assertThat(run.status()).isNotZero();
        assertThat(run.err()).contains(reason).doesNotContain("Exception");
        assertThat(folder.resolve("bad.svg")).doesNotExist();
    }

    @Test
    void panelsTooSmallToReadAreWarnedOf() {
        assertThat(run(pond, "a.svg", "--view", "phase,phase,phase,phase", "--width", "80x60mm", "--json")
                        .out())
                .contains("too small to read");
        assertThat(run(pond, "b.svg", "--view", "phase,phase,phase,phase", "--json")
                        .out())
                .doesNotContain("too small");
    }

    @Test
    void sevenPanelsAreRefused() {
        assertThat(run(pond, "bad.svg", "--view", "phase,".repeat(6) + "phase").err())
                .contains("at most 6 panels");
    }
}
