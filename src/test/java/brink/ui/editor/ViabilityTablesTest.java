package brink.ui.editor;

import static org.assertj.core.api.Assertions.assertThat;

import brink.io.Presets;
import brink.io.toml.TomlReader;
import brink.model.Definition;
import brink.model.Document;
import brink.ui.state.Origin;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import javafx.scene.Node;
import javafx.scene.control.ChoiceBox;
import javafx.scene.control.MenuButton;
import javafx.scene.control.TextField;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Catastrophes, drivers, patches, scenarios and a loss can be made without typing a file. */
class ViabilityTablesTest {
    @Test
    @Tag("exhaustive")
    void aPlainModelGainsThemOneByOne() throws TimeoutException {
        try (EditorRobot user = tablesAlone()) {
            assertThat(user.all(".fold").stream().filter(Node::isVisible)).hasSize(1);
            user.press("start-environment");
            user.write("rain", "", "0.3", "2");
            user.retype("events-0-rate", "b*exp(rain)*N");
            user.press("start-interventions");
            user.write("fire");
            choose(user, "interventions-0-timing", 2);
            user.retype("interventions-0-rate", "1/20");
            user.retype("interventions-0-set", "N = binomial(N, s)");
            assertThat(user.remarksAt("interventions-0-set"))
                    .singleElement()
                    .asString()
                    .contains("\"s\" is not defined");
            user.press("interventions-0-more");
            user.write("s = beta(2, 5)");
            user.press("start-scenarios");
            user.write("no fires", "d = 0.9", "", "fire");
            user.press("start-loss");
            user.write("N <= 5", "50");
            Definition expected = TomlReader.read("""
                    format = 2
                    parameters = { d = 1 }
                    species = { N = 1 }
                    environment = { rain = { sd = 0.3, memory = 2 } }
                    interventions = [{ name = "fire", rate = "1/20", draw = { s = "beta(2, 5)" }, set = { N = "binomial(N, s)" } }]
                    scenarios = { "no fires" = { set = { d = 0.9 }, without = ["fire"] } }
                    loss = { when = "N <= 5", horizon = 50 }
                    """).model().definition();
            assertThat(user.model().definition())
                    .extracting("environment", "interventions", "scenarios", "loss")
                    .containsExactly(
                            expected.environment(), expected.interventions(), expected.scenarios(), expected.loss());
        }
    }

    @Test
    @Tag("exhaustive")
    void twoHundredPatchesNeedOnlyTheFieldsInSight() throws TimeoutException {
        try (EditorRobot user = tablesAlone()) {
            user.press("start-patches");
            user.retype("patch-count", "200");
            user.keys(KeyCode.ENTER);
            pick(user, "patch-add", "differs-K");
            user.keys(KeyCode.PAGE_DOWN);
            user.write("7", "8");
            assertThat(user.model().value("K_10")).isEqualTo(8);

            TextField field = user.find("patches-9-1", TextField.class);
            user.act(() -> {
                Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, "11\n12,5\n"));
                field.paste();
            });
            assertThat(user.model().value("K_11")).isEqualTo(12.5);

            pick(user, "dispersal-add", "moves-N");
            user.write("0.05");
            assertThat(user.model().eventCount()).isEqualTo(2 * 200 + 2 * 199);
            choose(user, "dispersal-N-layout", 3);
            assertThat(user.text("dispersal-N-1-0")).isEqualTo("0.05");
            user.retype("dispersal-N-2-0", "0.2");
            assertThat(user.model().eventCount()).isEqualTo(2 * 200 + 2 * 199 + 1);
            assertThat(user.all(".text-grid .text-field")).hasSizeLessThan(70);

            user.keys(KeyCode.SHORTCUT, KeyCode.Z);
            assertThat(user.text("dispersal-N-2-0")).isEqualTo("0");
            pick(user, "patch-remove", "remove-patches");
            assertThat(user.model()).isEqualTo(EditorWindow.blank().model());
        }
    }

    @Test
    @Tag("exhaustive")
    void theFieldsOfAnotherModelCanBeCollected() throws TimeoutException {
        try (EditorRobot user = tablesAlone()) {
            Document ponds = Presets.load("pond-chain");
            user.act(() -> user.workspace.open(Origin.unsaved(ponds), ponds));
            user.find("scenarios-0-name", Node.class);
            List<WeakReference<Node>> fields = user.all(".cells .text-field").stream()
                    .map(WeakReference::new)
                    .toList();
            Document blank = EditorWindow.blank();
            user.act(() -> user.workspace.open(Origin.unsaved(blank), blank));
            assertThat(fields).hasSizeGreaterThan(20);
            EditorRobot.await(() -> {
                System.gc();
                return fields.stream()
                        .map(WeakReference::get)
                        .allMatch(node -> node == null || node.getScene() != null);
            });
        }
    }

    private static EditorRobot tablesAlone() throws TimeoutException {
        EditorRobot user = new EditorRobot(EditorWindow.blank());
        user.press("show-equations");
        return user;
    }

    private static void choose(EditorRobot user, String id, int index) {
        ChoiceBox<?> box = user.find(id, ChoiceBox.class);
        user.act(() -> box.getSelectionModel().select(index));
    }

    private static void pick(EditorRobot user, String id, String item) {
        MenuButton menu = user.find(id, MenuButton.class);
        user.act(() -> {
            menu.show();
            menu.hide();
            menu.getItems().stream()
                    .filter(one -> item.equals(one.getId()))
                    .findFirst()
                    .orElseThrow()
                    .fire();
        });
    }
}
