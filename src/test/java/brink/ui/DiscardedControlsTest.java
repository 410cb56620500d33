package brink.ui;

import static org.assertj.core.api.Assertions.assertThat;

import brink.io.Presets;
import brink.ui.controls.Piecemeal;
import brink.ui.state.Origin;
import brink.view.View;
import brink.view.catalog.Views;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.ChoiceBox;
import javafx.scene.control.Control;
import javafx.scene.control.TitledPane;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.testfx.util.WaitForAsyncUtils;

/** Controls that have left the window can be collected, however they were used. */
class DiscardedControlsTest extends WindowDriver {
    private final List<WeakReference<Node>> seen = new ArrayList<>();

    @Test
    @Tag("exhaustive")
    void afterSwitchingViewsAndModels() throws Exception {
        visit(List.of("series", "maps", "phase"), List.of("logistic"));
    }

    @Test
    @Tag("exhaustive")
    void afterEveryView() throws Exception {
        visit(Views.ALL.stream().map(View::id).toList(), List.of("logistic", "food-chain", Presets.FIRST));
    }

    private void visit(List<String> views, List<String> presets) throws Exception {
        for (String view : views) {
            interact(() -> window.workspace.browse(Views.TAB.set(window.workspace.document(), view)));
            noteControls();
        }
        for (String preset : presets) {
            Origin origin = Origin.preset(preset, Presets.load(preset));
            interact(() -> window.workspace.open(origin, origin.saved()));
            noteControls();
        }
        interact(window.plots::focusTabs);
        settle();
        assertThat(discarded()).isGreaterThan(100);
        for (int attempt = 0; attempt < 10 && !survivors().isEmpty(); attempt++) {
            interact(Platform::requestNextPulse);
            System.gc();
        }
        assertThat(survivors()).isEmpty();
    }

    /** Opens every fold, without waiting for the view's results, then remembers each control and uses some. */
    private void noteControls() {
        await(() -> window.plots
                .pageProperty()
                .get()
                .filter(page -> page.document().equals(window.workspace.document()))
                .isPresent());
        await(Piecemeal::isIdle);
        interact(() -> root().lookupAll(".fold").forEach(fold -> ((TitledPane) fold).setExpanded(true)));
        await(Piecemeal::isIdle);
        WaitForAsyncUtils.waitForFxEvents(2);
        interact(() -> root().lookupAll("*").stream()
                .filter(Control.class::isInstance)
                .forEach(control -> seen.add(new WeakReference<>(control))));
        interact(() -> root().lookupAll(".side .text-field").forEach(Node::requestFocus));
        interact(() -> root().lookupAll(".side .choice-box").stream().limit(2).forEach(node -> {
            ((ChoiceBox<?>) node).show();
            ((ChoiceBox<?>) node).hide();
        }));
    }

    private long discarded() {
        return fx(() -> seen.stream()
                .map(WeakReference::get)
                .filter(node -> node == null || node.getScene() == null)
                .count());
    }

    private List<String> survivors() {
        return fx(() -> seen.stream()
                .map(WeakReference::get)
                .filter(Objects::nonNull)
                .filter(node -> node.getScene() == null)
                .map(Node::toString)
                .toList());
    }

    private Node root() {
        return window.stage.getScene().getRoot();
    }
}
