package brink.ui;

import static org.assertj.core.api.Assertions.assertThat;

import brink.cli.Run;
import brink.figure.render.PageSize;
import brink.io.Home;
import brink.io.ModelFiles;
import brink.model.Document;
import brink.view.catalog.CommandText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import javafx.application.Platform;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.image.ImageView;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class FilesTest extends WindowDriver {
    private void export(Path file) {
        clickOn("#export");
        await(() -> lookup("#export-preview")
                .tryQueryAs(ImageView.class)
                .map(ImageView::getImage)
                .isPresent());
        enter("#export-width", "85");
        interact(() -> lookup("#export-file").queryAs(TextField.class).setText(file.toString()));
        clickOn("#export-save");
        await(() -> Files.exists(file) && lookup("#export-save").tryQuery().isEmpty());
    }

    @Test
    @Tag("exhaustive")
    void anExportedFigureHasItsSizeAndRestoresTheWorkspace() throws IOException {
        enter("#value-alpha", "0.3");
        Document exported = settle().document();
        Path png = folder.resolve("figure.png");
        Path svg = folder.resolve("figure.svg");
        export(png);
        export(svg);
        assertThat(ImageIO.read(png.toFile()).getWidth()).isEqualTo(1004);
        assertThat(Files.readString(svg)).contains("<text", "Competition", "85mm");
        clickOn("#undo");
        interact(() -> window.files.open(png));
        await(() -> window.workspace.document().model().equals(exported.model()));
        assertThat(fx(() -> window.files.recentProperty().get())).containsExactly(png);
    }

    @Test
    @Tag("exhaustive")
    void theCopiedCommandMakesTheSameFigure() throws IOException {
        enter("#value-alpha", "0.3");
        enter("#value-K", "80");
        clickOn("#setting-phase-rays").clickOn("#setting-phase-contours");
        Path fromWindow = folder.resolve("window.svg");
        Path fromCommand = folder.resolve("command.svg");
        export(fromWindow);
        interact(window.exports::copyCommand);
        assertThat(fx(() -> Clipboard.getSystemClipboard().getString()))
                .startsWith("brink figure competition --set alpha=0.3 --set K=80 --view phase")
                .contains("--option phase.rays=false");
        String[] arguments = CommandText.arguments(
                        "competition",
                        window.workspace.origin().saved(),
                        settle().document(),
                        new PageSize(85, 102, 300),
                        false,
                        fromCommand.toString())
                .orElseThrow()
                .toArray(String[]::new);
        assertThat(Run.of(arguments).status()).isZero();
        assertThat(Files.mismatch(fromWindow, fromCommand)).isEqualTo(-1);
    }

    @Test
    @Tag("exhaustive")
    void quittingAsksBeforeLosingChanges() {
        Path file = folder.resolve("mine.toml");
        interact(() -> window.files.saveTo(folder.resolve("absent/mine.toml"), window.stage::close));
        await(() -> lookup("Save elsewhere…").tryQuery().isPresent());
        answer("Cancel");
        interact(() -> window.files.saveTo(file, () -> {}));
        settle();
        enter("#value-beta", "-1");
        Platform.runLater(window::quit);
        answer("Cancel");
        assertThat(fx(window.stage::isShowing)).isTrue();
        Platform.runLater(window::quit);
        answer("Save");
        await(() -> !window.stage.isShowing());
        assertThat(ModelFiles.open(file).model().value("beta")).isEqualTo(-1);
    }

    @Test
    @Tag("exhaustive")
    void workLeftByACrashIsOfferedBack() {
        Document lost = window.workspace.document().withModel(model().with("K", 123));
        try (var autosave = new Home(folder.resolve("home")).newAutosave()) {
            autosave.write(lost, Optional.empty(), "\n\nformat = = 1");
        }
        interact(window.recovery::offer);
        answer("Recover");
        await(() -> window.workspace.document().model().equals(lost.model()));
        assertThat(fx(() -> window.workspace.modifiedProperty().get())).isTrue();
        await(() -> lookup("#verdict")
                .tryQueryAs(Label.class)
                .filter(label -> label.getText().startsWith("Line 1, column 10"))
                .isPresent());
    }

    @Test
    @Tag("exhaustive")
    void aBadFileChangesNothingAndSaysWhere() throws IOException {
        Path file = Files.writeString(folder.resolve("bad.toml"), "format = 1\n[species]\nX = { strat = 1 }\n");
        interact(() -> window.files.open(file));
        await(() -> lookup(".dialog-pane .content").tryQuery().isPresent());
        assertThat(text(".dialog-pane .content")).contains("bad.toml", "Line 3", "Did you mean \"start\"");
        assertThat(model().name()).isEqualTo("Competition");
    }

    @Test
    @Tag("exhaustive")
    void aPastedCensusAppearsOnThePlane() {
        interact(() -> {
            Clipboard.getSystemClipboard()
                    .setContent(Map.of(DataFormat.PLAIN_TEXT, "t\tN1\tN2\n0\t50\t52\n1\t61\t40\n2\t140\t90\n"));
            window.files.census().paste();
        });
        assertThat(legend(settle().main().figure())).contains("Census");
    }
}
