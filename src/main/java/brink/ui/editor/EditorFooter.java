package brink.ui.editor;

import brink.ui.controls.Controls;
import brink.view.editor.Column;
import brink.view.editor.Problem;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** Says whether the plots show what is typed, and if not, why not and what can be done. */
final class EditorFooter extends VBox {
    private final List<DraftSync<?>> sessions;
    private final FontIcon icon = new FontIcon();
    private final Label verdict = Controls.paragraph("");
    private final Button show;
    private final Button discard;
    private final Button close;

    /** The problems of the first session come first. */
    EditorFooter(List<DraftSync<?>> sessions, Consumer<Problem> reveal, Runnable onClose) {
        this.sessions = sessions;
        show = Controls.button("show-problem", "Show me", () -> worst().ifPresent(reveal));
        Controls.explained(show, "Show the problem", "Goes to the place that needs attention (F8)");
        discard = Controls.button(
                "discard",
                "Discard",
                () -> sessions.stream()
                        .filter(DraftSync::isUnfinished)
                        .findFirst()
                        .ifPresent(DraftSync::discard));
        Controls.explained(discard, "Discard unfinished edits", "Goes back to the last model that was complete");
        close = Controls.button("close-editor", "Close", onClose);
        Controls.explained(close, "Close the editor", "Anything unfinished is kept for when you come back");
        verdict.setId("verdict");
        verdict.setGraphic(icon);
        verdict.setMaxWidth(Double.MAX_VALUE);
        HBox.setHgrow(verdict, Priority.ALWAYS);
        HBox bar = new HBox(verdict, show, discard, close);
        bar.getStyleClass().add("editor-footer");
        for (DraftSync<?> session : sessions) {
            getChildren().add(shelfNotice(session, sessions.indexOf(session)));
            session.state().subscribe(state -> refresh());
            session.fault().subscribe(fault -> refresh());
        }
        getChildren().add(bar);
    }

    void showProblem() {
        show.fire();
    }

    void focus() {
        (show.isVisible() ? show : close).requestFocus();
    }

    private Optional<Problem> worst() {
        return sessions.stream()
                .flatMap(session -> session.state().getValue().problems().stream())
                .min(Comparator.comparing(Problem::severity));
    }

    private void refresh() {
        Optional<Problem> worst = worst();
        boolean blocked = worst.filter(Problem::blocks).isPresent();
        Optional<String> fault = sessions.stream()
                .map(session -> session.fault().getValue())
                .filter(text -> !text.isEmpty())
                .findFirst();
        verdict.setText(fault.or(() -> worst.map(EditorFooter::describe)).orElse("The plots follow as you type."));
        boolean wrong = fault.isPresent()
                || worst.filter(problem -> problem.severity() == Problem.Severity.MISTAKE)
                        .isPresent();
        boolean fine = !wrong && worst.isEmpty();
        icon.setIconCode(fine ? Feather.CHECK_CIRCLE : Feather.ALERT_CIRCLE);
        Stream.of("success", "warning", "danger").forEach(icon.getStyleClass()::remove);
        icon.getStyleClass().add(fine ? "success" : wrong ? "danger" : "warning");
        Controls.show(show, worst.isPresent());
        Controls.show(discard, blocked);
    }

    private static String describe(Problem problem) {
        if (!(problem instanceof Problem.InCell inCell)) {
            return problem.message() + " The plots show the last complete model.";
        }
        String table = TableStyle.of(inCell.cell().column().section()).title();
        return switch (problem.severity()) {
            case MISTAKE -> "Something under " + table + " needs mending. The plots show the last complete model.";
            case MISSING -> "A row under " + table + " is unfinished. The plots show the last complete model.";
            case CAUTION ->
                "The plots follow as you type, but "
                        + (inCell.cell().column() == Column.RATE
                                ? "a rate is impossible at the start."
                                : "a scenario cannot be run.");
        };
    }

    private static HBox shelfNotice(DraftSync<?> session, int index) {
        Label text = Controls.paragraph("");
        Button restore = Controls.button("unshelve-" + index, "Go back to them", session::unshelve);
        Button forget = Controls.button("forget-" + index, "Forget them", session::clearShelf);
        HBox notice = new HBox(text, Controls.spacer(), restore, forget);
        notice.getStyleClass().add("notice");
        session.shelf().subscribe(shelf -> {
            Controls.show(notice, shelf.isPresent());
            shelf.map(shelved -> shelved.state().base().model().name())
                    .ifPresent(name -> text.setText("Your unfinished edits to "
                            + (name.isEmpty() ? "the last model" : "“" + name + "”") + " were set aside."));
        });
        return notice;
    }
}
