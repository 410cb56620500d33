package brink.ui.panels;

import brink.base.internal.ProgressEstimate;
import brink.compute.ComputeService;
import brink.compute.Ticket;
import brink.ui.controls.Controls;
import brink.ui.controls.Errand;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.application.Platform;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.HBox;
import javafx.util.Duration;

/** The bottom line: what is under the pointer, and what is running, with its progress and Cancel. */
public final class StatusLine extends HBox {
    /** Shorter work would only make the line flicker. */
    private static final long NOTICEABLE_MILLIS = 150;

    /** From here on, the work is given its time left and its cheaper way. */
    private static final long LONG_MILLIS = 1500;

    private final ComputeService compute;
    private final Map<Ticket, ProgressEstimate> estimates = new HashMap<>();
    private final List<Ticket> errands = new ArrayList<>();
    private final Label message = Controls.label("");
    private final Label activity = Controls.label("", "quiet");
    private final Label advice = Controls.label("", "warning");
    private final ProgressBar progress = new ProgressBar(0);
    private final Button cancel;
    private final Timeline clock = new Timeline();
    private boolean justSaid;

    public StatusLine(ComputeService compute) {
        this.compute = compute;
        getStyleClass().add("status");
        message.setId("status");
        activity.setId("activity");
        advice.setId("advice");
        activity.setMinWidth(USE_PREF_SIZE);
        progress.setAccessibleText("Progress");
        cancel = Controls.button("cancel", "Cancel", this::cancelOrResume, "small");
        getChildren().addAll(message, Controls.spacer(), advice, activity, progress, cancel);
        clock.getKeyFrames().add(new KeyFrame(Duration.millis(100), event -> update()));
        clock.setCycleCount(Animation.INDEFINITE);
        update();
    }

    /** Polls the running work for its progress until it ends, so that an idle window runs no timer. */
    public void watch() {
        clock.play();
    }

    public void say(String text) {
        message.setText(text);
        justSaid = true;
        Platform.runLater(() -> justSaid = false);
    }

    /** Drops a message that a change of view, values or file has put out of date, unless it tells of that change. */
    public void moveOn() {
        if (!justSaid) {
            message.setText("");
        }
    }

    /** Runs one-off work in the background, with progress and Cancel here. */
    public <T> void run(String title, Function<Ticket, T> work, Consumer<T> done, Consumer<String> failed) {
        Ticket ticket = new Ticket(title);
        errands.add(ticket);
        watch();
        Errand.run(
                () -> work.apply(ticket),
                result -> {
                    errands.remove(ticket);
                    done.accept(result);
                },
                reason -> {
                    errands.remove(ticket);
                    failed.accept(reason);
                });
    }

    /** Whether any one-off work is running. */
    public boolean hasErrands() {
        return !errands.isEmpty();
    }

    public void cancel() {
        errands.forEach(Ticket::cancel);
        compute.cancel();
        update();
    }

    public void stop() {
        clock.stop();
        errands.forEach(Ticket::cancel);
    }

    private void cancelOrResume() {
        if (running().isEmpty()) {
            compute.resume();
        } else {
            cancel();
        }
    }

    private List<Ticket> running() {
        List<Ticket> all = new ArrayList<>(errands);
        all.addAll(compute.running());
        all.removeIf(ticket -> ticket.ageMillis() < NOTICEABLE_MILLIS);
        all.sort(Comparator.comparingLong(Ticket::started));
        return all;
    }

    private void update() {
        List<Ticket> running = running();
        if (errands.isEmpty() && !compute.isBusy()) {
            clock.stop();
        }
        boolean stopped = running.isEmpty() && compute.isStopped();
        Controls.show(progress, !running.isEmpty());
        Controls.show(cancel, stopped || !running.isEmpty());
        cancel.setText(stopped ? "Resume" : "Cancel");
        estimates.keySet().retainAll(running);
        running.forEach(ticket -> estimates
                .computeIfAbsent(ticket, unused -> new ProgressEstimate())
                .record(ticket.ageMillis() / 1e3, ticket.fraction()));
        showAdvice(running);
        if (running.isEmpty()) {
            activity.setText(stopped ? "Cancelled" : "");
            progress.setProgress(0);
            return;
        }
        Ticket oldest = running.get(0);
        String timing = oldest.ageMillis() < LONG_MILLIS
                ? ""
                : ": " + Objects.requireNonNull(estimates.get(oldest)).text().toLowerCase(Locale.ROOT);
        activity.setText(
                oldest.title() + timing + (running.size() > 1 ? ", and " + (running.size() - 1) + " more" : ""));
        progress.setProgress(Double.isNaN(oldest.fraction()) ? 0 : oldest.fraction());
    }

    private void showAdvice(List<Ticket> running) {
        String text = running.stream()
                .filter(ticket -> ticket.ageMillis() >= LONG_MILLIS)
                .map(Ticket::advice)
                .filter(sentence -> !sentence.isEmpty())
                .findFirst()
                .orElse("");
        if (!text.equals(advice.getText())) {
            advice.setText(text);
            Controls.explained(advice, text, text);
        }
        Controls.show(advice, !text.isEmpty());
    }
}
