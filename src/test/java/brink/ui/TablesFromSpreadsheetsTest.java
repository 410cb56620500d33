package brink.ui;

import static org.assertj.core.api.Assertions.assertThat;

import brink.view.census.CensusTables;
import java.util.List;
import java.util.Map;
import javafx.scene.control.Button;
import javafx.scene.control.ChoiceBox;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class TablesFromSpreadsheetsTest extends WindowDriver {
    private void paste(String text, Runnable action, String button) {
        interact(() -> {
            Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, text));
            action.run();
        });
        await(() -> lookup(button).tryQuery().isPresent());
    }

    private Button button(String id) {
        return lookup(id).queryAs(Button.class);
    }

    private String census() {
        return fx(() -> CensusTables.text(window.workspace.document()));
    }

    @Test
    @Tag("exhaustive")
    void aCensusColumnIsCorrectedOrTheTableTakenBack() {
        paste("t\ta\tb\n0\t50\t52\n", () -> window.files.census().paste(), "#census-use");
        assertThat(census()).isEqualTo("time,N1,N2\n0,50,52");
        interact(() -> button("#census-cancel").fire());
        assertThat(census()).isEmpty();
        paste("t\ta\tb\n0\t50\t52\n", () -> window.files.census().paste(), "#census-use");
        interact(() -> lookup("#census-column-2")
                .<ChoiceBox<?>>query()
                .getSelectionModel()
                .select(1));
        await(() -> !button("#census-use").isDisabled());
        interact(() -> button("#census-use").fire());
        assertThat(census()).isEqualTo("time,N1,N2\n0,52,50");
    }

    @Test
    @Tag("exhaustive")
    void aPastedMatrixIsSplitAsTheUserSays() {
        paste(
                "\tJ\tA\nJ\t0.2\t1.5\nA\t0.4\t0.7\n",
                () -> window.files.matrices().paste(),
                "#matrix-use");
        interact(() -> lookup("#matrix-entry-0-1").queryAs(ToggleButton.class).fire());
        assertThat(fx(() -> button("#matrix-use").isDisabled())).isTrue();
        interact(() -> {
            button("#matrix-row-0").fire();
            lookup("#matrix-entry-0-0").queryAs(ToggleButton.class).fire();
            button("#matrix-use").fire();
        });
        assertThat(legend(settle().main().figure())).contains("Survival", "Births");
        assertThat(model().definition().matrix().years().get(0).births())
                .containsExactly(List.of("0.2", "1.5"), List.of("0", "0"));
    }
}
