package brink.ui;

import static org.assertj.core.api.Assertions.assertThat;

import brink.figure.Figure;
import brink.figure.Layer;
import brink.io.Home;
import brink.io.Presets;
import brink.model.Model;
import brink.ui.controls.Piecemeal;
import brink.ui.plots.Page;
import brink.ui.plots.PlotPane;
import brink.ui.state.Origin;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javafx.geometry.Point2D;
import javafx.scene.control.Button;
import javafx.scene.control.Labeled;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.testfx.api.FxRobot;
import org.testfx.api.FxToolkit;
import org.testfx.util.WaitForAsyncUtils;

/** Opens the real window on the competition model for each test. */
abstract class WindowDriver extends FxRobot {
    @TempDir
    Path folder;

    MainWindow window;

    @BeforeEach
    void openWindow() throws TimeoutException {
        FxToolkit.registerPrimaryStage();
        window = launch();
        settle();
    }

    @AfterEach
    void closeWindow() throws Throwable {
        interact(() -> List.copyOf(Window.getWindows()).forEach(Window::hide));
        WaitForAsyncUtils.checkException();
    }

    MainWindow launch() {
        return fx(() -> {
            Origin first = Origin.preset(Presets.FIRST, Presets.load(Presets.FIRST));
            MainWindow opened = new MainWindow(new Stage(), first, new Home(folder.resolve("home")));
            opened.show();
            return opened;
        });
    }

    static <T> T fx(Callable<T> query) {
        return WaitForAsyncUtils.waitForAsyncFx(60_000, query);
    }

    /** The limit only stops a broken test from hanging. */
    static void await(Callable<Boolean> condition) {
        try {
            WaitForAsyncUtils.waitFor(120, TimeUnit.SECONDS, () -> fx(condition));
        } catch (TimeoutException e) {
            throw new AssertionError("The window never reached the expected state", e);
        }
    }

    /** The page once everything has been computed and drawn. */
    Page settle() {
        WaitForAsyncUtils.waitForFxEvents(2);
        await(() -> window.presenter.isIdle()
                && Piecemeal.isIdle()
                && !window.status.hasErrands()
                && window.plots
                        .pageProperty()
                        .get()
                        .filter(page -> page.settled() && page.document().equals(window.workspace.document()))
                        .isPresent());
        return fx(() -> window.plots.pageProperty().get().orElseThrow());
    }

    Model model() {
        return fx(() -> window.workspace.document().model());
    }

    void enter(String field, String text) {
        clickOn(field);
        interact(() -> lookup(field).queryAs(TextField.class).setText(text));
        push(KeyCode.ENTER);
    }

    String text(String label) {
        return fx(() -> lookup(label).queryAs(Labeled.class).getText());
    }

    void clickWhenShown(String query) {
        await(() -> lookup(query).tryQuery().isPresent());
        WaitForAsyncUtils.waitForFxEvents();
        clickOn(query);
    }

    /** Answers the open dialog. The main window may have a button with the same words. */
    void answer(String words) {
        await(() -> dialogButton(words).isPresent());
        interact(() -> dialogButton(words).orElseThrow().fire());
    }

    private Optional<Button> dialogButton(String words) {
        return lookup(".dialog-pane .button").queryAllAs(Button.class).stream()
                .filter(button -> button.getText().equals(words))
                .findFirst();
    }

    Point2D onScreen(String plot, double x, double y) {
        return fx(() -> {
            PlotPane pane = lookup(plot).queryAs(PlotPane.class);
            var frame = pane.picture().orElseThrow().frame();
            return pane.localToScreen(frame.pixelX(x), frame.pixelY(y));
        });
    }

    static List<String> legend(Figure figure) {
        assertThat(figure.message()).isEmpty();
        return figure.layers().stream()
                .map(Layer::name)
                .filter(name -> !name.isEmpty())
                .toList();
    }

    static String readout(Page page, String label) {
        return page.summary().readouts().stream()
                .filter(readout -> readout.label().equals(label))
                .findFirst()
                .orElseThrow()
                .value();
    }
}
