package brink.ui.files;

import brink.base.BrinkException;
import brink.compute.Coalescer;
import brink.io.Autosave;
import brink.io.Home;
import brink.model.Document;
import brink.ui.controls.Dialogs;
import brink.ui.controls.Errand;
import brink.ui.editor.Unfinished;
import brink.ui.panels.StatusLine;
import brink.ui.state.Origin;
import brink.ui.state.Workspace;
import brink.view.catalog.Views;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import javafx.animation.PauseTransition;
import javafx.application.Platform;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.stage.Window;
import javafx.util.Duration;

/** Keeps a copy of unsaved work, and offers it back after a crash. */
public final class Recovery {
    private static final Duration DELAY = Duration.seconds(2);
    private static final ButtonType RECOVER = new ButtonType("Recover", ButtonBar.ButtonData.YES);
    private static final ButtonType DISCARD = new ButtonType("Discard", ButtonBar.ButtonData.NO);
    private static final ButtonType LATER = new ButtonType("Ask next time", ButtonBar.ButtonData.CANCEL_CLOSE);

    private final Window owner;
    private final Workspace workspace;
    private final StatusLine status;
    private final Autosave autosave;
    private final Unfinished unfinished;
    private final Coalescer writer = new Coalescer("brink-autosave");
    private final PauseTransition pause = new PauseTransition(DELAY);

    public Recovery(Window owner, Workspace workspace, StatusLine status, Home home) {
        this.owner = owner;
        this.workspace = workspace;
        this.status = status;
        autosave = home.newAutosave();
        unfinished = Unfinished.of(owner);
        pause.setOnFinished(event -> keep(() -> {}));
        // Not restarted by each change, so that long dragging is saved too.
        workspace.documentProperty().addListener((property, was, now) -> pause.play());
        unfinished.textProperty().addListener((property, was, now) -> pause.play());
        workspace.modifiedProperty().addListener((property, was, modified) -> {
            if (!modified) {
                keep(() -> {});
            }
        });
    }

    /** Offers the newest work that a crash left, if there is any. */
    public void offer() {
        Errand.run(autosave::leftovers, found -> found.stream().findFirst().ifPresent(this::ask), status::say);
    }

    /** On a clean exit nothing is left to recover. */
    public void close() {
        pause.stop();
        autosave.discard();
        autosave.close();
    }

    private void ask(Autosave.Leftover leftover) {
        String when = DateTimeFormatter.ofPattern("d MMMM 'at' HH:mm", Locale.ENGLISH)
                .format(leftover.saved().atZone(ZoneId.systemDefault()));
        String what =
                leftover.original().map(file -> " to " + file.getFileName()).orElse("");
        ButtonType answer = Dialogs.ask(
                        owner,
                        "Recover unsaved work?",
                        "Brink stopped on " + when + " with changes" + what + " that were not saved.",
                        RECOVER,
                        DISCARD,
                        LATER)
                .orElse(LATER);
        if (answer.equals(DISCARD)) {
            writer.submit(leftover::discard);
        } else if (answer.equals(RECOVER)) {
            Errand.run(
                    () -> Views.pruned(leftover.recover()),
                    document -> {
                        workspace.open(Origin.recovered(leftover.original(), document), document);
                        if (!leftover.unfinished().isEmpty()) {
                            unfinished.handBack(leftover.unfinished());
                        }
                        keep(leftover::discard);
                    },
                    reason -> Dialogs.error(owner, "The work could not be recovered", reason));
        }
    }

    private void keep(Runnable then) {
        Document document = workspace.document();
        Optional<Path> file = workspace.origin().file();
        String edits = unfinished.textProperty().getValue();
        boolean modified = workspace.modifiedProperty().get() || !edits.isEmpty();
        writer.submit(() -> {
            try {
                if (modified) {
                    autosave.write(document, file, edits);
                } else {
                    autosave.discard();
                }
                then.run();
            } catch (BrinkException e) {
                Platform.runLater(() -> status.say("Autosave failed. " + e.getMessage()));
            }
        });
    }
}
