package brink.ui;

import static org.assertj.core.api.Assertions.assertThat;

import brink.io.ModelFiles;
import brink.io.Presets;
import brink.ui.state.Origin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.control.TextField;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ChangedFileTest extends WindowDriver {
    private static final String MODEL = """
            format = 1
            [parameters]
            b = 2
            K = 100
            [species]
            N = 50
            [[events]]
            change = { N = 1 }
            rate = "b*N"
            [[events]]
            change = { N = -1 }
            rate = "N + N^2/K"
            """;
    private static final String EDITED = "# Edited outside\n" + MODEL.replace("K = 100", "K = 80");

    private Path opened() throws IOException {
        Path file = Files.writeString(folder.resolve("m.toml"), MODEL);
        interact(() -> window.files.open(file));
        await(() -> window.workspace.origin().file().isPresent());
        return file;
    }

    private void setBirths(double value) {
        interact(() -> window.workspace.edit(window.workspace
                .document()
                .withModel(window.workspace.document().model().with("b", value))));
    }

    private void save() {
        Platform.runLater(() -> window.files.save(() -> {}));
    }

    private void awaitSaved() {
        await(() -> !window.workspace.modifiedProperty().get());
    }

    @Test
    @Tag("exhaustive")
    void theWindowFollowsTheFileAndSavingKeepsBothChanges() throws IOException {
        Path file = opened();
        Files.writeString(file, EDITED);
        await(() -> window.workspace.document().model().value("K") == 80);
        for (double births : List.of(3.0, 4.0)) {
            setBirths(births);
            save();
            awaitSaved();
        }
        assertThat(file).hasContent(EDITED.replace("b = 2", "b = 4"));
    }

    @Test
    @Tag("exhaustive")
    void ifBothChangedItAsksAndAsksAgainBeforeSaving() throws IOException {
        Path file = opened();
        setBirths(3);
        Files.writeString(file, EDITED);
        answer("Keep mine");
        save();
        answer("Cancel");
        assertThat(file).hasContent(EDITED);
        Files.writeString(file, EDITED + "# Again\n");
        answer("Load the file");
        await(() -> window.workspace.document().model().value("K") == 80);
        interact(window.workspace::undo);
        assertThat(model().value("b")).isEqualTo(3);
        assertThat(fx(() -> window.workspace.modifiedProperty().get())).isTrue();
    }

    @Test
    @Tag("exhaustive")
    void aHalfEditedFileIsNotLoadedOrReplacedUnasked() throws IOException {
        Path file = opened();
        setBirths(3);
        Files.writeString(file, MODEL + "[[");
        await(() -> lookup("#status").queryLabeled().getText().contains("cannot be read"));
        save();
        answer("Replace them");
        awaitSaved();
        assertThat(ModelFiles.open(file).model().value("b")).isEqualTo(3);
    }

    @Test
    @Tag("exhaustive")
    void everyDraftThatIsSetAsideHasACopyOnTheDisk() throws IOException {
        interact(window::openEditor);
        List<String> presets = List.of("logistic", "sis", "competition");
        for (int i = 0; i < presets.size(); i++) {
            Origin next = Origin.preset(presets.get(i), Presets.load(presets.get(i)));
            interact(() -> window.workspace.open(next, next.saved()));
            int drafts = i;
            await(() -> copies().stream()
                            .filter(text -> text.contains("unfinished" + (drafts - 1)))
                            .count()
                    == Math.min(1, drafts));
            if (i < 2) {
                String first = next.saved().model().speciesNames().get(0);
                await(() -> lookup("#species-0-name")
                        .tryQueryAs(TextField.class)
                        .filter(field -> field.getText().equals(first))
                        .isPresent());
                interact(() -> lookup("#events-0-rate").queryAs(TextField.class).setText("(unfinished" + drafts));
            }
        }
        assertThat(copies())
                .anyMatch(text -> text.contains("unfinished0"))
                .anyMatch(text -> text.contains("unfinished1"));
        interact(() -> lookup("#unshelve-1").queryButton().fire());
        await(() -> lookup("#events-0-rate").queryAs(TextField.class).getText().equals("(unfinished1"));
        assertThat(lookup("#unshelve-1").queryButton().getParent().isVisible()).isTrue();
    }

    private List<String> copies() throws IOException {
        Path kept = Files.createDirectories(folder.resolve("home/autosave"));
        try (Stream<Path> files = Files.list(kept)) {
            return files.filter(file -> file.toString().endsWith(".toml"))
                    .map(ChangedFileTest::textOrNothing)
                    .toList();
        }
    }

    private static String textOrNothing(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException discardedMeanwhile) {
            return "";
        }
    }
}
