package brink.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import brink.model.Document;
import brink.ui.demo.Gallery;
import brink.ui.plots.Page;
import brink.view.internal.fitting.StandardWorkspace;
import brink.view.lesson.Lessons;
import brink.view.lesson.Tour;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class LessonsTest extends WindowDriver {
    @Test
    @Tag("exhaustive")
    void everyLessonPlaysToItsEnd() {
        for (int i = 0; i < Lessons.BUILT_IN.size(); i++) {
            Tour tour = Lessons.builtIn(Lessons.BUILT_IN.get(i));
            assertThat(tour.stops()).anyMatch(stop -> !stop.step().predict().isEmpty());
            interact(() -> window.openGallery(Gallery.Shelf.LESSONS));
            clickWhenShown("#lesson-" + i);
            for (Tour.Stop stop : tour.stops()) {
                assertShowing(stop.shown(), stop.step().text());
                if (!stop.step().predict().isEmpty()) {
                    assertThat(stop.revealed()).isNotEqualTo(stop.shown());
                    assertShowing(stop.revealed(), stop.step().answer());
                }
            }
            assertThat(lookup("#lesson").query().isVisible()).isFalse();
        }
    }

    /** A step that asks for the standard models is completed by the window, which puts the best in place. */
    private static boolean isOrCompletes(Document shown, Document staged) {
        return shown.equals(staged) || (StandardWorkspace.isOne(staged) && StandardWorkspace.isOne(shown));
    }

    private void assertShowing(Document document, String words) {
        await(() -> window.plots
                .pageProperty()
                .get()
                .filter(page -> isOrCompletes(page.document(), document)
                        && (page.settled() || !page.main().figure().isMessage()))
                .isPresent());
        Page page = fx(() -> window.plots.pageProperty().get().orElseThrow());
        assertThat(page.main().figure().message()).as(words).isEmpty();
        assertThat(text("#lesson-text")).isEqualTo(words);
        clickOn("#lesson-next");
    }

    @Test
    @Tag("exhaustive")
    void aFigureOfThePapersIsOneClickAway() {
        interact(() -> window.openGallery(Gallery.Shelf.FIGURES));
        clickWhenShown("#figure-3");
        assertThat(settle().main().figure().notes()).containsExactly("Noise held at a₁ = 1, a₂ = 8.");
        assertThat(fx(() -> window.workspace.modifiedProperty().get())).isFalse();
    }

    @Test
    @Tag("exhaustive")
    void aTeacherCanWriteOneForAModelOfTheirOwn() throws IOException {
        Files.writeString(
                folder.resolve("mine.toml"),
                "format = 1\nparameters = { r = 1 }\nspecies = { X = 5 }\ndrift = { X = \"r - X\" }");
        String lesson =
                "format = 1\ntitle = \"Mine\"\n[[steps]]\ntitle = \"One\"\ntext = \"Look.\"\nmodel = \"mine.toml\"\nset = { r = 7 }\n";
        Path file = Files.writeString(folder.resolve("lesson.toml"), lesson);
        interact(() -> window.openLesson(file));
        assertThat(settle().summary().headline()).contains("settles at 7");
        Files.writeString(file, lesson.replace("r = 7", "q = 7"));
        assertThatThrownBy(() -> Lessons.open(file)).hasMessageContainingAll("lesson.toml", "Line 3, step 1", "\"q\"");
    }
}
