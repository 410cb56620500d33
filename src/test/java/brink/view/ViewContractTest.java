package brink.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import brink.analysis.Results;
import brink.base.BrinkException;
import brink.base.Progress;
import brink.figure.Csv;
import brink.figure.Figure;
import brink.figure.Theme;
import brink.figure.render.Renderer;
import brink.io.Presets;
import brink.model.Document;
import brink.model.Model;
import brink.view.catalog.Views;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every preset goes through every view, and gets a picture or a reason. */
class ViewContractTest {
    /** Small samples and grids: this test is about what is shown, and accuracy is tested elsewhere. */
    static final Map<String, String> QUICK = Map.ofEntries(
            Map.entry("simulation.dots", "2000"),
            Map.entry("series.runs", "8"),
            Map.entry("extinction.runs", "20"),
            Map.entry("viability.runs", "20"),
            Map.entry("sweep.runs", "30"),
            Map.entry("sweep.effort", "0.05"),
            Map.entry("spectrum.runs", "16"),
            Map.entry("landscape.grid", "64"),
            Map.entry("fixation.runs", "10"),
            Map.entry("exit.runs", "100"));

    static List<String> presets() {
        return Presets.names();
    }

    static Document quick(Document original) {
        Document document = original;
        for (Map.Entry<String, String> setting : QUICK.entrySet()) {
            if (Views.settings(document.model()).containsKey(setting.getKey())) {
                document = Views.set(document, setting.getKey(), setting.getValue());
            }
        }
        return document;
    }

    @Test
    void theIndexListsEveryPreset() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("presets"))) {
            assertThat(files.map(file -> file.getFileName().toString()).filter(name -> name.endsWith(".toml")))
                    .containsExactlyInAnyOrderElementsOf(
                            presets().stream().map(name -> name + ".toml").toList());
        }
    }

    @ParameterizedTest
    @MethodSource("presets")
    @Tag("exhaustive")
    void everyViewCanBeOpenedBeforeItsResultsAreIn(String preset) {
        Document document = Presets.load(preset);
        assertThatCode(() -> Views.check(document)).doesNotThrowAnyException();
        assertThat(document.model().definition().header().about()).hasSizeGreaterThan(60);
        for (View view : Views.ALL) {
            Document opened = Views.show(document, view.id());
            Figure figure = Views.mainPlot(opened).figure(new Scene(opened, Results.pending()));
            assertThat(figure.message()).as(view.id()).doesNotContain("NaN", "Exception", "null");
        }
    }

    /** Small populations are soon lost, which keeps the simulations short. */
    @ParameterizedTest
    @CsvSource({"competition, 8", "logistic, 10"})
    void everyViewOfASmallModelDrawsOrSaysWhyNot(String preset, double size) {
        Document document = Presets.load(preset);
        checkEveryView(quick(document.withModel(document.model().with("K", size))), Set.of());
    }

    @ParameterizedTest
    @MethodSource("presets")
    @Tag("exhaustive")
    void everyViewDrawsOrSaysWhyNot(String preset) {
        // Finding runs that end in a rare loss takes many seconds, so the small models stand for all.
        checkEveryView(withTwoSizes(quick(Presets.load(preset))), Set.of("loss-paths"));
    }

    /** The plot against size puts every method to every size. The small models have all five. */
    private static Document withTwoSizes(Document document) {
        Model model = document.model();
        return model.systemSize()
                .filter(name -> Views.settings(model).containsKey("extinction.sizes"))
                .map(model::value)
                .map(size -> Views.set(document, "extinction.sizes", size / 5 + ", " + size / 2))
                .orElse(document);
    }

    private static void checkEveryView(Document document, Set<String> plotsLeftOut) {
        Scene scene = Scene.blocking(document, Progress.NONE);
        assertThat(Views.mainPlot(document).figure(scene).message())
                .as("the opening plot")
                .isEmpty();
        for (View view : Views.ALL) {
            view.obstacle(document.model())
                    .ifPresentOrElse(ViewContractTest::assertSentence, () -> check(view, scene, plotsLeftOut));
        }
    }

    private static void check(View view, Scene scene, Set<String> plotsLeftOut) {
        view.settings(scene.model())
                .forEach(group -> group.settings().forEach(setting -> {
                    assertThat(setting.help()).as(setting.key()).isNotBlank();
                    assertThat(scene.get(setting)).as(setting.key()).isNotNull();
                }));
        Stream.concat(view.plots(scene.model()).stream(), view.companions(scene.model()).stream())
                .filter(plot -> !plotsLeftOut.contains(plot.id()))
                .forEach(plot -> check(plot.id(), plot.figure(scene)));
        try {
            Summary summary = view.summary(scene);
            assertSentence(summary.headline());
            assertThat(summary.toString()).as(view.id()).doesNotContain("NaN", "Infinity", "value=" + Summary.WAITING);
        } catch (BrinkException e) {
            assertSentence(e.getMessage());
        }
    }

    private static void check(String plot, Figure figure) {
        if (figure.isMessage()) {
            assertSentence(figure.message());
            return;
        }
        assertThat(figure.x().label() + figure.y().label()).as(plot).isNotBlank();
        assertThat(figure.layers()).as(plot).isNotEmpty().noneMatch(layer -> layer.stale());
        assertThat(Csv.text(figure).lines().count()).as(plot).isGreaterThan(1);
        assertThat(Renderer.image(figure, Theme.LIGHT, 300, 300, 1).getWidth()).isEqualTo(300);
    }

    private static void assertSentence(String text) {
        assertThat(text).hasSizeGreaterThan(15).endsWith(".").doesNotContain("NaN", "Exception", "null");
    }
}
