package brink.ui;

import static org.assertj.core.api.Assertions.assertThat;

import brink.io.Presets;
import brink.model.Document;
import brink.ui.state.Origin;
import brink.view.census.CensusTables;
import brink.view.internal.fitted.FittedDocuments;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FittingTest extends WindowDriver {
    private Document document() {
        return fx(() -> window.workspace.document());
    }

    private void open(Document document) {
        interact(() -> window.workspace.open(Origin.unsaved(document), document));
    }

    private void press(String label) {
        await(() -> lookup("#action-0")
                .tryQueryAs(Button.class)
                .filter(button -> button.getText().equals(label))
                .isPresent());
        settle();
        interact(() -> lookup("#action-0").queryAs(Button.class).fire());
    }

    @Test
    @Tag("exhaustive")
    void aFitIsOneStepOfUndoAndAMovedSliderSaysSo() {
        Document counts = Presets.load("ibex-counts");
        open(counts);
        press("Apply this fit");
        assertThat(model().start()).containsExactly(112);
        assertThat(settle().summary().headline()).contains("(by 2074)", "95% range");
        Document applied = document();
        interact(() -> window.workspace.edit(applied.withModel(applied.model().with("mu", 0.1))));
        assertThat(settle().summary().warnings()).anyMatch(text -> text.contains("no longer applies"));
        interact(() -> {
            window.workspace.undo();
            window.workspace.undo();
        });
        assertThat(document()).isEqualTo(counts);
        settle();
        interact(() -> lookup("#setting-fit-free-mu").queryAs(CheckBox.class).fire());
        assertThat(settle().summary().tables().get(0).rows()).hasSize(1);
    }

    @Test
    @Tag("exhaustive")
    void zerosUnderLognormalErrorsOfferPoisson() {
        Document trend = Presets.load("ibex-counts");
        open(CensusTables.attach(
                        trend.withSettings(trend.settings().with("fit.observe", "lognormal")),
                        "year,N\n2001,4\n2002,6\n2003,0\n2004,3\n2005,5\n2006,2\n2007,7")
                .document());
        press("Use Poisson errors");
        assertThat(document().settings().values()).containsEntry("fit.observe", "N=poisson");
    }

    @Test
    @Tag("exhaustive")
    void aTableWithNoModelEndsInTheBestStandardOne(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("herds.csv");
        Files.write(
                file,
                Files.readAllLines(Path.of("examples/simulated-ibex.csv")).stream()
                        .map(line -> line + (line.startsWith("year") ? ",deer,elk" : ",5,6"))
                        .toList());
        Document first = document();
        interact(() -> window.files.open(file));
        await(() -> lookup("#counts-use").tryQuery().isPresent());
        interact(() -> {
            lookup("#counts-0").queryAs(CheckBox.class).fire();
            lookup("#counts-use").queryAs(Button.class).fire();
        });
        await(() -> FittedDocuments.saved(window.workspace.document()).isPresent());
        assertThat(settle().summary().headline()).contains("10 standard models", "Best: Trend");
        assertThat(fx(() -> window.workspace.modifiedProperty().get())).isFalse();
        interact(window.workspace::undo);
        assertThat(document()).isEqualTo(first);
    }
}
