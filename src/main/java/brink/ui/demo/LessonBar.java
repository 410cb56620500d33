package brink.ui.demo;

import brink.model.Document;
import brink.model.Lesson;
import brink.ui.controls.Controls;
import brink.ui.state.Origin;
import brink.ui.state.Workspace;
import brink.view.lesson.Tour;
import java.util.Map;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** Leads through a lesson, under the plots. */
public final class LessonBar extends VBox {
    private final Workspace workspace;
    private final ReadOnlyBooleanWrapper predicting = new ReadOnlyBooleanWrapper();
    private Map<KeyCode, Button> turners = Map.of();

    public LessonBar(Workspace workspace) {
        this.workspace = workspace;
        setId("lesson");
        getStyleClass().add("lesson");
        Controls.show(this, false);
        // A filter, since sliders and scrolling panels would take these keys for themselves.
        sceneProperty().subscribe(scene -> {
            if (scene != null) {
                scene.addEventFilter(KeyEvent.KEY_PRESSED, this::turn);
            }
        });
    }

    /** Opens the workspace of a step, which counts as unchanged until the user changes it. */
    public static void stage(Workspace workspace, Tour.Stop stop, Document document) {
        Origin origin = stop.preset()
                .map(name -> Origin.preset(name, stop.base()))
                .orElseGet(() -> Origin.unsaved(stop.base()));
        workspace.open(origin.stagedAs(document), document);
    }

    public void start(Tour tour) {
        Controls.show(this, true);
        show(tour, 0, false);
    }

    /** Whether a step is waiting for a prediction. */
    public ReadOnlyBooleanProperty predictingProperty() {
        return predicting.getReadOnlyProperty();
    }

    public void close() {
        predicting.set(false);
        turners = Map.of();
        getChildren().clear();
        Controls.show(this, false);
    }

    private void show(Tour tour, int index, boolean revealed) {
        Tour.Stop stop = tour.stops().get(index);
        Lesson.Step step = stop.step();
        boolean asking = !step.predict().isEmpty() && !revealed;
        // In this order, so that no frame shows the answer to a question that is still open.
        predicting.set(asking || predicting.get());
        stage(workspace, stop, revealed ? stop.revealed() : stop.shown());
        predicting.set(asking);
        boolean last = index == tour.stops().size() - 1;
        Button back = Controls.button("lesson-back", "Back", () -> show(tour, index - (revealed ? 0 : 1), false));
        back.setDisable(index == 0 && !revealed);
        Runnable onward = last ? this::close : () -> show(tour, index + 1, false);
        Button next = Controls.button(
                "lesson-next",
                asking ? "Show me" : last ? "Finish" : "Next",
                asking ? () -> show(tour, index, true) : onward,
                "accent");
        Label place = Controls.label(
                tour.lesson().title() + ", " + (index + 1) + " of "
                        + tour.stops().size(),
                "quiet");
        HBox head = new HBox(
                Controls.label(step.title(), "heading"),
                place,
                Controls.spacer(),
                back,
                next,
                Controls.iconButton("lesson-close", Feather.X, "Leave the lesson", this::close));
        head.getStyleClass().add("row");
        Label text = Controls.paragraph(revealed ? step.answer() : step.text());
        text.setId("lesson-text");
        getChildren().setAll(head, text, Controls.paragraph(asking ? "Predict: " + step.predict() : "", "predict"));
        turners = Map.of(KeyCode.PAGE_DOWN, next, KeyCode.PAGE_UP, back);
        Controls.explained(next, next.getText(), "Page Down does the same");
        Controls.explained(back, back.getText(), "Page Up does the same");
        next.requestFocus();
    }

    /** Page Down and Page Up are what a presenter's clicker sends. */
    private void turn(KeyEvent event) {
        Button button = turners.get(event.getCode());
        if (button != null) {
            event.consume();
            button.fire();
        }
    }
}
