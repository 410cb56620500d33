package brink.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import brink.Models;
import brink.analysis.gaussian.Gaussian;
import brink.base.Numbers;
import brink.figure.Window;
import brink.ui.controls.Controls;
import brink.ui.plots.Page;
import java.util.Objects;
import javafx.scene.Node;
import javafx.scene.control.Control;
import javafx.scene.control.Labeled;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class WorkbenchTest extends WindowDriver {
    @Test
    void draggingAlphaReshapesEverythingAndIsOneStepOfUndo() {
        Page before = settle();
        assertThat(readout(before, "σ₁")).isEqualTo("0.4061");
        drag((Node) lookup("#slider-alpha .thumb").query())
                .moveBy(-15, 0)
                .moveBy(-15, 0)
                .drop();
        Page after = settle();
        assertThat(model().value("alpha")).isBetween(-0.6, 0.3);
        assertThat(readout(after, "σ₁"))
                .isEqualTo(Numbers.significant(Gaussian.of(model()).sigma(0), 4));
        assertThat(after.main().figure().layers()).noneMatch(layer -> layer.stale());
        assertThat(legend(after.main().figure())).contains("Simulation").anyMatch(name -> name.startsWith("Ray"));
        assertThat(lookup("#value-lambda10").queryAs(TextField.class).getText())
                .isEqualTo(Numbers.significant(0.64 + 0.2 * (1 + model().value("alpha")), 4));
        clickOn("#undo");
        assertThat(model()).isEqualTo(Models.preset("competition"));
        clickOn("#redo");
        assertThat(model()).isEqualTo(after.document().model());
    }

    @Test
    @Tag("exhaustive")
    void aPlotWithNoRoomIsNotComputed() {
        assertThat(settle().companion()).isPresent();
        interact(() -> window.stage.setWidth(1000));
        await(() -> window.plots.pageProperty().get().orElseThrow().companion().isEmpty());
        interact(() -> lookup(".side").queryAll().forEach(side -> Controls.show(side, false)));
        await(() -> lookup("#companion-plot").query().getParent().isVisible());
        assertThat(settle().companion()).isPresent();
    }

    @Test
    @Tag("exhaustive")
    void aClickOnTheMapSetsAlphaAndBeta() {
        clickOn(onScreen("#companion-plot", -1, 0.5));
        assertThat(readout(settle(), "Interaction")).isEqualTo("N₁ preys on N₂");
        assertThat(model().value("alpha")).isCloseTo(-1, within(0.03));
        assertThat(model().value("beta")).isCloseTo(0.5, within(0.03));
    }

    @Test
    @Tag("exhaustive")
    void aClickOnThePlaneGivesAnOrbitAndARay() {
        clickOn(onScreen("#main-plot", 25, 25));
        assertThat(legend(settle().main().figure())).contains("Orbit").anyMatch(name -> name.contains("point"));
    }

    @Test
    @Tag("exhaustive")
    void typedValuesTakeADecimalCommaAndErrorsStayBesideTheField() {
        enter("#value-beta", "0,5");
        assertThat(model().value("beta")).isEqualTo(0.5);
        enter("#value-K1", "-3");
        assertThat(model().value("K1")).isEqualTo(50);
        Node error = lookup("K₁ must be positive, not -3.").query();
        assertThat(error.isVisible()).isTrue();
        Node below = lookup("#value-K2").query();
        assertThat(fx(() -> {
                    error.getScene().getRoot().layout();
                    return below.localToScene(0, 0).getY()
                            - error.localToScene(0, 0).getY()
                            - error.getLayoutBounds().getHeight();
                }))
                .as("the gap between the error and the next row")
                .isNotNegative();
        enter("#value-mu12", "0");
        assertThat(lookup("#value-alpha").queryAs(TextField.class).getText()).isEqualTo("0");
    }

    @Test
    @Tag("exhaustive")
    void troubleIsExplainedWhileTheOtherLayersKeepDrawing() {
        enter("#value-beta", "1.5");
        assertExplained("αβ = 1.2 is not below 1");
        clickOn("#undo");
        enter("#value-mu10", "1.5");
        assertExplained("no positive equilibrium");
        clickOn("#undo");
        enter("#value-lambda21", "-0.02");
        enter("#value-mu21", "-0.0192");
        assertExplained("is negative");
    }

    private void assertExplained(String reason) {
        Page page = settle();
        assertThat(text("#headline")).contains(reason);
        assertThat(legend(page.main().figure()))
                .contains("N₂ nullcline")
                .noneMatch(name -> name.startsWith("Gaussian"));
    }

    @Test
    @Tag("exhaustive")
    void afterZoomingAnotherPresetOrViewHasItsDataInSight() {
        Window whole = settle().main().frame().window();
        moveTo(onScreen("#main-plot", 100, 100)).scroll(5).scroll(-15);
        assertThat(settle().main().frame().window()).isNotEqualTo(whole);
        clickOn("#tab-maps").clickOn("#tab-phase");
        assertThat(settle().main().frame().window()).isEqualTo(whole);
        drag(onScreen("#main-plot", 100, 100)).moveBy(-60, 40).drop();
        assertThat(settle().main().frame().window().x0()).isPositive();
        clickOn("#gallery");
        clickWhenShown("#preset-cannibalism");
        Page page = settle();
        assertThat(model().name()).isEqualTo("Cannibalism");
        assertThat(page.main().frame().window().contains(850, 1700)).isTrue();
        assertThat(text("#headline")).contains("(850, 1700)");
    }

    @Test
    @Tag("exhaustive")
    void aPinnedGhostStaysWhileTheModelMoves() {
        clickOn("#pin");
        enter("#value-alpha", "0");
        assertThat(legend(settle().main().figure())).contains("Pinned: α = 0.8");
        clickOn("#pin");
        assertThat(legend(settle().main().figure())).noneMatch(name -> name.startsWith("Pinned"));
    }

    @Test
    @Tag("exhaustive")
    void aPathToExtinctionPlaysToItsLoss() {
        clickOn("#animate");
        clickWhenShown("#film-LOSS");
        await(() -> lookup("#film-clock").queryAs(Labeled.class).getText().startsWith("t = "));
        clickOn("#film-step");
        String paused = text("#film-clock");
        clickOn("#film-step");
        assertThat(text("#film-clock")).isNotEqualTo(paused);
        interact(() -> lookup("#film-position").query().requestFocus());
        push(KeyCode.END);
        assertThat(text("#film-clock")).endsWith("is lost");
        assertThat(legend(settle().main().frame().figure())).contains("Simulated path");
    }

    @Test
    @Tag("exhaustive")
    void everyControlHasAName() {
        assertThat(lookup((Node node) -> node instanceof Control && node.isFocusTraversable())
                        .queryAllAs(Control.class))
                .hasSizeGreaterThan(30)
                .allMatch(control ->
                        !Objects.toString(control.getAccessibleText(), "").isEmpty()
                                || (control instanceof Labeled labeled
                                        && !labeled.getText().isEmpty()));
    }
}
