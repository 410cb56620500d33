package brink.ui.editor;

import atlantafx.base.theme.PrimerLight;
import brink.model.Document;
import brink.model.Model;
import brink.ui.state.Origin;
import brink.ui.state.Workspace;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javafx.application.Application;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.Label;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.Pane;
import javafx.stage.Stage;
import org.testfx.api.FxRobot;
import org.testfx.api.FxToolkit;
import org.testfx.util.WaitForAsyncUtils;

/** An open editor, and a user's ways of working it. Each waits until the editor has taken the step in. */
final class EditorRobot implements AutoCloseable {
    private static final long PATIENCE_SECONDS = 60;

    final Workspace workspace;
    final EditorWindow editor;
    private final FxRobot robot = new FxRobot();
    private final Stage owner;

    EditorRobot(Document document) throws TimeoutException {
        FxToolkit.registerPrimaryStage();
        workspace = new Workspace(Origin.unsaved(document));
        owner = read(() -> {
            Application.setUserAgentStylesheet(new PrimerLight().getUserAgentStylesheet());
            Stage stage = new Stage();
            stage.setScene(new Scene(new Pane(), 50, 50));
            stage.show();
            return stage;
        });
        editor = read(() -> new EditorWindow(owner, workspace));
        act(editor::show);
        robot.targetWindow(editor.stage());
    }

    static <T> T read(Callable<T> question) {
        return WaitForAsyncUtils.waitFor(WaitForAsyncUtils.asyncFx(question));
    }

    static void await(Callable<Boolean> condition) {
        try {
            WaitForAsyncUtils.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS, () -> read(condition));
        } catch (TimeoutException e) {
            throw new AssertionError("The editor never reached the expected state.", e);
        }
    }

    Model model() {
        return read(() -> workspace.document().model());
    }

    void act(Runnable action) {
        robot.interact(action);
        await(editor::isSettled);
    }

    void click(String id) {
        robot.clickOn(find(id, Node.class));
        await(editor::isSettled);
    }

    /** Presses a button wherever it has scrolled to. */
    void press(String id) {
        ButtonBase button = find(id, ButtonBase.class);
        act(button::fire);
    }

    void keys(KeyCode... combination) {
        robot.push(combination);
        await(editor::isSettled);
    }

    /** Types into whatever has the focus, with Enter between the texts. */
    void write(String... texts) {
        for (int i = 0; i < texts.length; i++) {
            if (i > 0) {
                robot.push(KeyCode.ENTER);
            }
            robot.write(texts[i], 0);
        }
        await(editor::isSettled);
    }

    /** Replaces the text of a field, and stays in it. */
    void retype(String id, String text) {
        TextInputControl field = find(id, TextInputControl.class);
        act(() -> {
            field.requestFocus();
            field.setText(text);
        });
    }

    String text(String id) {
        return read(find(id, TextInputControl.class)::getText);
    }

    /** What is said beneath the row of a field. */
    List<String> remarksAt(String id) {
        Node field = find(id, Node.class);
        return read(() -> field.getParent().getParent().lookupAll(".remark").stream()
                .map(node -> ((Label) node).getText())
                .toList());
    }

    List<Node> all(String selector) {
        return read(() -> List.copyOf(editor.stage().getScene().getRoot().lookupAll(selector)));
    }

    <T> T find(String id, Class<T> type) {
        await(() -> editor.stage().getScene().lookup("#" + id) != null);
        return type.cast(all("#" + id).get(0));
    }

    @Override
    public void close() {
        act(editor.stage()::hide);
        robot.interact(owner::hide);
    }
}
