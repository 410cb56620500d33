package brink.ui.demo;

import brink.compute.Ticket;
import brink.figure.Figure;
import brink.model.Document;
import brink.ui.controls.Chooser;
import brink.ui.controls.Controls;
import brink.ui.controls.Errand;
import brink.ui.state.Workspace;
import brink.view.CommonSettings;
import brink.view.Setting.Option;
import brink.view.catalog.Views;
import brink.view.internal.LossQuestion;
import brink.view.internal.scenario.ChosenScenario;
import brink.view.motion.Film;
import brink.view.motion.Projector;
import brink.view.phase.PhaseView;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import javafx.animation.AnimationTimer;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.control.Button;
import javafx.scene.control.ChoiceBox;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** The bar that plays simulated paths over the phase plane. */
public final class Player extends VBox {
    /** The least time between frames; JavaFX pulses far more often. */
    private static final long FRAME_NANOS = 14_000_000;

    private static final double STEP_SECONDS = 0.1;
    private static final List<String> SPEEDS = List.of("¼×", "½×", "1×", "2×", "4×");
    private static final int NORMAL_SPEED = 2;

    private final Workspace workspace;
    private final ObjectProperty<UnaryOperator<Figure>> overlay;
    private final BooleanProperty open = new SimpleBooleanProperty();
    private final BooleanProperty playing = new SimpleBooleanProperty();
    private final Chooser kinds = new Chooser("film-", name -> choose(Film.Kind.valueOf(name)));
    private final Slider position = new Slider(0, 1, 0);
    private final ChoiceBox<String> speed = new ChoiceBox<>();
    private final Label clock = Controls.label("");
    private final Label problem = Controls.paragraph("", "warning");
    private Film.Kind kind = Film.Kind.ONE;
    private Ticket recording = new Ticket("");
    private List<Object> recorded = List.of();
    private @Nullable Film film;

    public Player(Workspace workspace, ObjectProperty<UnaryOperator<Figure>> overlay) {
        this.workspace = workspace;
        this.overlay = overlay;
        Controls.show(this, false);
        open.addListener((property, was, now) -> {
            if (getChildren().isEmpty()) {
                build();
            }
            if (now) {
                workspace.browse(Views.show(workspace.document(), PhaseView.ID));
            }
            Controls.show(this, now);
            playing.set(now);
            follow();
        });
        workspace.documentProperty().subscribe(this::follow);
    }

    /** Whether the bar is showing. Opening it turns to the phase plane and starts playing. */
    public BooleanProperty openProperty() {
        return open;
    }

    private void build() {
        getStyleClass().add("player");
        Button play = Controls.iconButton("film-play", Feather.PLAY, "Play or pause", this::playOrPause);
        AnimationTimer timer = new AnimationTimer() {
            private long last;

            @Override
            public void handle(long now) {
                if (now - last > FRAME_NANOS) {
                    advance(Math.min(STEP_SECONDS, (now - last) / 1e9));
                    last = now;
                }
            }
        };
        playing.subscribe(on -> {
            play.setGraphic(new FontIcon(on ? Feather.PAUSE : Feather.PLAY));
            if (on) {
                timer.start();
            } else {
                timer.stop();
            }
        });
        Button step = Controls.iconButton("film-step", Feather.SKIP_FORWARD, "Step", () -> {
            playing.set(false);
            advance(STEP_SECONDS);
        });
        speed.getItems().setAll(SPEEDS);
        speed.getSelectionModel().select(NORMAL_SPEED);
        speed.setMinWidth(USE_PREF_SIZE);
        position.setId("film-position");
        position.setBlockIncrement(0.01);
        position.valueProperty().subscribe(this::project);
        HBox.setHgrow(position, Priority.ALWAYS);
        clock.setId("film-clock");
        clock.getStyleClass().add("clock");
        kinds.setMinWidth(USE_PREF_SIZE);
        showKind();
        HBox row = new HBox(
                kinds,
                play,
                step,
                Controls.explained(speed, "Speed", "How fast time passes"),
                Controls.explained(position, "Time", ""),
                clock,
                Controls.iconButton("film-close", Feather.X, "Stop animating", () -> open.set(false)));
        row.getStyleClass().add("row");
        getChildren().addAll(row, problem);
    }

    private void showKind() {
        kinds.show(
                Arrays.stream(Film.Kind.values())
                        .map(k -> new Option(k.name(), k.label()))
                        .toList(),
                kind.name());
    }

    private void choose(Film.Kind chosen) {
        kind = chosen;
        showKind();
        position.setValue(0);
        playing.set(true);
        if (chosen == Film.Kind.LOSS) {
            workspace.edit(PhaseView.withExitRays(workspace.document()));
        }
        follow();
    }

    private void playOrPause() {
        if (!playing.get() && position.getValue() >= 1) {
            position.setValue(0);
        }
        playing.set(!playing.get());
    }

    /** Records afresh when the model, the seed or the kind has changed. */
    private void follow() {
        Document document = workspace.document();
        if (open.get() && !Views.mainPlot(document).id().equals(PhaseView.ID)) {
            open.set(false);
        }
        List<Object> wanted =
                open.get() ? List.of(LossQuestion.of(document), kind, CommonSettings.SEED.in(document)) : List.of();
        if (!wanted.equals(recorded)) {
            recorded = wanted;
            recording.cancel();
            film = null;
            if (open.get()) {
                record(document);
            }
        }
        project();
    }

    private void record(Document document) {
        Ticket ticket = new Ticket("Recording");
        recording = ticket;
        Film.Kind chosen = kind;
        clock.setText("Simulating…");
        problem.setText("");
        Errand.run(
                () -> Film.record(
                        LossQuestion.of(document).watched().isEmpty()
                                ? ChosenScenario.model(document)
                                : LossQuestion.of(document).asCondition(),
                        chosen,
                        LossQuestion.of(document).threshold(),
                        CommonSettings.SEED.in(document),
                        ticket),
                made -> {
                    if (ticket.equals(recording) && open.get()) {
                        film = made;
                        project();
                    }
                },
                reason -> {
                    if (ticket.equals(recording)) {
                        clock.setText("");
                        problem.setText(reason);
                    }
                });
    }

    private void advance(double seconds) {
        if (film != null) {
            double rate = Math.scalb(film.pace(), speed.getSelectionModel().getSelectedIndex() - NORMAL_SPEED);
            position.setValue(Math.min(1, position.getValue() + seconds * rate / (film.end() - film.start())));
            playing.set(playing.get() && position.getValue() < 1);
        }
    }

    private void project() {
        Film shown = film;
        if (shown == null) {
            overlay.set(UnaryOperator.identity());
            return;
        }
        double time = position.getValue() >= 1
                ? shown.end()
                : shown.start() + position.getValue() * (shown.end() - shown.start());
        clock.setText(shown.caption(time));
        overlay.set(new Projector(shown, workspace.document(), time));
    }
}
