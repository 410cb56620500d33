package brink.ui;

import static org.assertj.core.api.Assertions.assertThat;

import brink.model.Definition;
import brink.ui.panels.internal.OptionBox;
import brink.view.internal.scenario.ChosenScenario;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.testfx.util.WaitForAsyncUtils;

class QuestionTest extends WindowDriver {
    private void choose(String box, String label) {
        interact(() -> {
            OptionBox list = lookup(box).queryAs(OptionBox.class);
            list.setValue(list.getItems().stream()
                    .filter(option -> option.label().equals(label))
                    .findFirst()
                    .orElseThrow());
        });
        WaitForAsyncUtils.waitForFxEvents();
    }

    private void name(String text, String verb) {
        await(() -> lookup("#scenario-name").tryQuery().isPresent());
        interact(() -> lookup("#scenario-name").queryAs(TextField.class).setText(text));
        answer(verb);
    }

    private String field(String id) {
        return fx(() -> lookup(id).queryAs(TextField.class).getText());
    }

    @Test
    @Tag("exhaustive")
    void escapeTakesBackTypingAndThenClosesTheBar() {
        clickOn("#question");
        String level = field("#loss-level");
        clickOn("#loss-level").write("7").type(KeyCode.ESCAPE);
        assertThat(field("#loss-level")).isEqualTo(level);
        assertThat(fx(() -> lookup("#question-bar").query().isVisible())).isTrue();
        type(KeyCode.ESCAPE);
        assertThat(fx(() -> lookup("#question").queryAs(ToggleButton.class).isSelected()))
                .isFalse();
    }

    @Test
    @Tag("exhaustive")
    void theQuestionIsSetOnceAndUndone() {
        clickOn("#question");
        choose("#loss-subject", "the whole population");
        enter("#loss-level", "20");
        enter("#loss-horizon", "100");
        assertThat(model().definition().loss()).isEqualTo(new Definition.Loss("N1 + N2 <= 20", 100.0));
        assertThat(text("#question")).isEqualTo("Loss: the whole population falls to 20 or fewer by time 100");
        choose("#loss-subject", "a condition holds:");
        assertThat(field("#loss-condition")).isEqualTo("N1 + N2 <= 20");
        enter("#loss-condition", "N1 + N3 <= 5");
        assertThat(text("#loss-error")).contains("N3");
        assertThat(model().definition().loss().when()).isEqualTo("N1 + N2 <= 20");
        for (int i = 0; i < 3; i++) {
            interact(window.workspace::undo);
        }
        assertThat(text("#question")).isEqualTo("Loss: any population dies out");
        assertThat(text("#loss-error")).isEmpty();
    }

    @Test
    @Tag("exhaustive")
    void slidersAreKeptChosenRenamedAndRemoved() {
        enter("#value-K", "80");
        clickOn("#scenario-keep");
        name("", "Keep");
        assertThat(text("#scenario-error")).contains("name");
        name("roomy", "Keep");
        enter("#value-K", "90");
        assertThat(text("#scenario-about")).isEqualTo("K = 90");
        assertThat(settle().summary().headline()).contains("(90, 90)");
        choose("#scenario", "As written");
        assertThat(field("#value-K")).isEqualTo("50");
        choose("#scenario", "roomy");
        clickOn("#scenario-rename");
        name("reserve", "Rename");
        assertThat(fx(() -> ChosenScenario.nameIn(window.workspace.document()))).isEqualTo("reserve");
        clickOn("#scenario-remove");
        assertThat(model().scenarioNames()).isEmpty();
        interact(window.workspace::undo);
        assertThat(field("#value-K")).isEqualTo("90");
    }
}
