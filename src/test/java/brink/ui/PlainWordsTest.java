package brink.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import brink.view.Summary;
import brink.view.catalog.Views;
import brink.view.lesson.Lessons;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class PlainWordsTest extends WindowDriver {
    @Test
    @Tag("exhaustive")
    void slidersAndResultsSayWhatTheyMeanInEitherForm() {
        assertThat(text("#meaning-alpha")).isEqualTo("Harm of N₂ to N₁");
        Summary.Readout first = settle().summary().leadingReadouts().get(0);
        assertThat(first.caption() + " " + first.value()).isEqualTo("σ₁\u2002spread of N₁ 41%");
        clickOn("#form-textbook");
        assertThat(text("#form-equation")).contains("α₁₂");
        assertThat(fx(() -> window.workspace.modifiedProperty().get())).isFalse();
        enter("#value-textbook-K1", "100");
        assertThat(model().value("K1")).isCloseTo((100 - 0.8 * 60) / (1 - 0.8 * 0.2), within(1e-9));
    }

    @Test
    @Tag("exhaustive")
    void theStatusLineForgetsAtAChangeOfViewWhichHasItsPage() {
        interact(() -> window.status.say("Saved somewhere"));
        clickOn("#tab-maps");
        assertThat(text("#status")).isEmpty();
        push(KeyCode.LEFT).push(KeyCode.RIGHT);
        assertThat(fx(() -> Views.showing(window.workspace.document()).id())).isEqualTo("maps");
        clickOn("#manual");
        assertThat(text("#manual-page .h1")).isEqualTo("Local analysis");
    }

    @Test
    @Tag("exhaustive")
    void aClickerTurnsALessonWhoseAnswersWaitForShowMe() {
        interact(() -> window.lessons.start(Lessons.builtIn("tipping")));
        Summary asking = settle().summary();
        assertThat(asking.headline()).startsWith("Predict first");
        assertThat(asking.readouts()).isEmpty();
        push(KeyCode.PAGE_DOWN);
        assertThat(settle().summary().headline()).contains("settles at");
        push(KeyCode.PAGE_UP);
        assertThat(settle().summary().headline()).startsWith("Predict first");
        clickOn("#lesson-close");
        assertThat(settle().summary().readouts()).isNotEmpty();
    }

    @Test
    @Tag("exhaustive")
    void theWaysInAreOfferedUntilOneIsTaken() {
        interact(window.welcome::showAtFirstStart);
        clickWhenShown("#welcome-explore");
        clickWhenShown("#preset-logistic");
        interact(window.welcome::showAtFirstStart);
        assertThat(window.welcome.isVisible()).isFalse();
    }
}
