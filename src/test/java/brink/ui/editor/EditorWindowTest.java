package brink.ui.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import brink.Models;
import brink.analysis.Monitor;
import brink.analysis.rays.Contour;
import brink.analysis.rays.Hamiltonian;
import brink.analysis.rays.RayContours;
import brink.base.Progress;
import brink.io.Presets;
import brink.io.toml.TomlReader;
import brink.io.toml.TomlWriter;
import brink.model.Definition;
import brink.model.Document;
import brink.model.Model;
import brink.ui.state.Origin;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import org.fxmisc.richtext.CodeArea;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class EditorWindowTest {
    /**
     * Two species that immigrate and die independently are Poisson, so the action of the jump process is exactly
     * W = Σ n·ln(n/m) − n + m, where m is immigration over death.
     */
    @Test
    @Tag("exhaustive")
    void buildsANewModelAndGetsItsContours() throws TimeoutException {
        try (EditorRobot user = new EditorRobot(EditorWindow.blank())) {
            user.retype("species-0-name", "X");
            user.keys(KeyCode.ENTER);
            user.retype("events-0-rate", "K");
            user.retype("events-1-rate", "d*X");
            user.click("add-events");
            user.write("arrival", "0 -> Y", "m");
            assertThat(user.remarksAt("events-2-rate"))
                    .containsExactly("\"Y\" is not a species.", "\"m\" is not defined.");
            user.click("make-Y-species");
            user.click("make-m-parameter");
            user.write("", "loss", "Y -1", "Y/100");
            user.retype("parameters-3-value", "0,5");

            Model model = user.model();
            assertThat(model.speciesNames()).containsExactly("X", "Y");
            assertThat(model.value("m")).isEqualTo(0.5);
            Contour contour = new RayContours(model, Hamiltonian.JUMP, List.of(0.95), 0, 1)
                    .run(Monitor.of(Progress.NONE))
                    .contours()
                    .get(0);
            assertThat(contour.complete()).isTrue();
            assertThat(contour.action()).isCloseTo(-Math.log(0.05), within(1e-9));
            Contour.Arc arc = contour.arcs().get(0);
            assertThat(arc.x()).hasSizeGreaterThan(20);
            for (int k = 0; k < arc.x().length; k++) {
                assertThat(poisson(arc.x()[k], 100) + poisson(arc.y()[k], 50))
                        .isCloseTo(contour.action(), within(1e-4));
            }
            EditorRobot.await(() -> user.editor.stage().getScene().getRoot().lookupAll(".equation").stream()
                    .anyMatch(line -> "dY/dt = m − Y/100".equals(line.getAccessibleText())));
        }
    }

    @Test
    @Tag("exhaustive")
    void aRenamingWaitsForItsCommitAndIsOneStepOfUndo() throws TimeoutException {
        try (EditorRobot user = new EditorRobot(EditorWindow.blank())) {
            Model first = user.model();
            user.retype("species-0-name", "Ha");
            user.retype("species-0-name", "Hare");
            assertThat(user.text("events-0-rate")).isEqualTo("b*N");
            assertThat(user.model()).isEqualTo(first);
            user.keys(KeyCode.TAB);
            assertThat(user.text("events-0-rate")).isEqualTo("b*Hare");
            assertThat(user.model().speciesNames()).containsExactly("Hare");
            user.keys(KeyCode.SHORTCUT, KeyCode.Z);
            assertThat(user.model()).isEqualTo(first);
            assertThat(user.text("events-1-change")).isEqualTo("N -1");
        }
    }

    @Test
    @Tag("exhaustive")
    void unfinishedTypingSurvivesSlidersClosingAndAnotherModel() throws TimeoutException {
        try (EditorRobot user = new EditorRobot(EditorWindow.blank())) {
            Document first = user.workspace.document();
            user.retype("events-0-rate", "b*N*(");
            assertThat(user.model()).isEqualTo(first.model());
            user.act(() -> user.workspace.edit(first.withModel(first.model().with("d", 1.5))));
            assertThat(user.text("parameters-1-value")).isEqualTo("1.5");
            user.press("close-editor");
            assertThat(user.editor.hasUnfinishedEdits()).isTrue();
            Document other = Presets.load("sis");
            user.act(() -> user.workspace.open(Origin.preset("sis", other), other));
            user.act(user.editor::show);
            assertThat(user.text("species-0-name")).isEqualTo("S");
            user.press("unshelve-1");
            assertThat(user.text("events-0-rate")).isEqualTo("b*N*(");
            user.retype("events-0-rate", "b*N*(2)");
            assertThat(user.model().rates().at(new double[] {10})).containsExactly(40, 16);
            assertThat(user.editor.hasUnfinishedEdits()).isFalse();
        }
    }

    @Test
    @Tag("exhaustive")
    void rowsAreMovedRemovedAndRestoredByKeyboard() throws TimeoutException {
        try (EditorRobot user = new EditorRobot(EditorWindow.blank())) {
            user.click("events-1-name");
            user.keys(KeyCode.ALT, KeyCode.UP);
            assertThat(user.model().definition().events())
                    .extracting(Definition.Event::name)
                    .containsExactly("death", "birth");
            user.click("parameters-2-name");
            user.keys(KeyCode.ALT, KeyCode.DELETE);
            assertThat(user.remarksAt("events-0-rate")).containsExactly("\"K\" is not defined.");
            user.keys(KeyCode.F8);
            assertThat(user.find("events-0-rate", Node.class).isFocused()).isTrue();
            user.keys(KeyCode.SHORTCUT, KeyCode.Z);
            assertThat(user.text("parameters-2-value")).isEqualTo("100");
            assertThat(user.remarksAt("events-0-rate")).isEmpty();
            assertThat(user.all(".text-field"))
                    .allSatisfy(field -> assertThat(field.getAccessibleText()).isNotBlank());
        }
    }

    @Test
    @Tag("exhaustive")
    void theTabsFollowEachOtherAndCommentsSurvive() throws TimeoutException {
        try (EditorRobot user = new EditorRobot(EditorWindow.blank())) {
            user.keys(KeyCode.SHORTCUT, KeyCode.T);
            CodeArea area = user.find("source", CodeArea.class);
            user.act(() -> area.replaceText(area.getText().replace("\"b*N\"", "\"b*M\" # after Smith")));
            assertThat(user.find("verdict", Label.class).getText()).startsWith("Line 15, column 11");
            EditorRobot.await(() -> area.getStyleOfChar(14, 10).contains("toml-mistake"));
            assertThat(user.find("events-0-rate", Node.class).isDisabled()).isTrue();
            user.press("show-problem");
            user.keys(KeyCode.DELETE);
            user.write("N/2");
            user.keys(KeyCode.SHORTCUT, KeyCode.T);
            assertThat(user.text("events-0-rate")).isEqualTo("b*N/2");
            user.retype("events-0-rate", "b*N/4");
            user.keys(KeyCode.SHORTCUT, KeyCode.T);
            String text = EditorRobot.read(area::getText);
            assertThat(text)
                    .contains("rate = \"b*N/4\" # after Smith")
                    .isEqualTo(TomlWriter.write(user.workspace.document()));
        }
    }

    @Test
    @Tag("exhaustive")
    void aLotkaVolterraModelsEventsAreReadOnlyUntilWrittenOut() throws TimeoutException {
        try (EditorRobot user = new EditorRobot(Presets.load("competition"))) {
            assertThat(user.find("events-0-rate", TextField.class).isEditable()).isFalse();
            user.click("write-out");
            assertThat(user.find("events-0-rate", TextField.class).isEditable()).isTrue();
            assertThat(user.model().definition().lotkaVolterra()).isFalse();
            double[] state = {40, 70};
            assertThat(user.model().rates().at(state))
                    .isEqualTo(Models.preset("competition").rates().at(state));
        }
    }

    @Test
    @Tag("exhaustive")
    void aLongTableIsPagedYetAMistakeBeyondThePageIsReached() throws TimeoutException {
        String events = IntStream.range(0, 80)
                .mapToObj(e -> "[[events]]\nchange = { N = 1 }\nrate = \"" + (e == 70 ? "k" : "1") + "\"\n")
                .collect(Collectors.joining());
        Document large = TomlReader.read("format = 1\nparameters = { k = 1 }\nspecies = { N = 1 }\n" + events);
        try (EditorRobot user = new EditorRobot(large)) {
            user.retype("parameters-0-name", "k");
            user.keys(KeyCode.ALT, KeyCode.DELETE);
            assertThat(user.all("#events-70-rate")).isEmpty();
            user.press("show-problem");
            assertThat(user.remarksAt("events-70-rate")).isEqualTo(List.of("\"k\" is not defined."));
            user.keys(KeyCode.ALT, KeyCode.ENTER);
            assertThat(user.model()).isEqualTo(large.model());
        }
    }

    private static double poisson(double count, double mean) {
        return count * Math.log(count / mean) - count + mean;
    }
}
