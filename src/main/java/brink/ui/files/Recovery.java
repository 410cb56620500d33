package brink.ui.files;

import brink.base.BrinkException;
import brink.compute.Coalescer;
import brink.io.Autosave;
import brink.io.Home;
import brink.io.ModelFiles;
import brink.model.Document;
import brink.ui.controls.Dialogs;
import brink.ui.controls.Errand;
import brink.ui.editor.Unfinished;
import brink.ui.editor.internal.ShelvedDraft;
import brink.ui.panels.StatusLine;
import brink.ui.state.Origin;
import brink.ui.state.Workspace;
import brink.view.catalog.Views;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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
    private final Home home;
    private final Map<ShelvedDraft, Autosave> shelved = new HashMap<>();
    private final Unfinished unfinished;
    private final Coalescer writer = new Coalescer("brink-autosave");
    private final PauseTransition pause = new PauseTransition(DELAY);

    public Recovery(Window owner, Workspace workspace, StatusLine status, Home home) {
        this.owner = owner;
        this.workspace = workspace;
        this.status = status;
        this.home = home;
        autosave = home.newAutosave();
        ShelvedDraft.of(owner).subscribe(this::keepShelved);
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
        offerBefore(Instant.MAX);
    }

    private void offerBefore(Instant limit) {
        Errand.run(
                autosave::leftovers,
                found -> found.stream()
                        .filter(leftover -> leftover.saved().isBefore(limit))
                        .findFirst()
                        .ifPresent(this::ask),
                status::say);
    }

    /** On a clean exit nothing is left to recover. */
    public void close() {
        pause.stop();
        autosave.discard();
        autosave.close();
        shelved.values().forEach(Recovery::drop);
    }

    /** Gives each draft that the editor has set aside a copy of its own, for as long as it stays there. */
    private void keepShelved() {
        List<ShelvedDraft> drafts = ShelvedDraft.of(owner);
        List.copyOf(shelved.keySet()).stream()
                .filter(draft -> !drafts.contains(draft))
                .map(shelved::remove)
                .forEach(Recovery::drop);
        for (ShelvedDraft draft : drafts) {
            if (!shelved.containsKey(draft)) {
                Autosave copy = home.newAutosave();
                shelved.put(draft, copy);
                Errand.run(
                        () -> {
                            copy.write(draft.base(), draft.file(), draft.edits());
                            return "Your unfinished edits were set aside. Open the editor to go back to them.";
                        },
                        status::say,
                        reason -> status.say("Autosave failed. " + reason));
            }
        }
    }

    private static void drop(Autosave copy) {
        // Closed first, so that a write still on its way cannot bring the copy back.
        copy.close();
        copy.discard();
    }

    /** The file counts as known only if it has not been written since the copy was. */
    private static Origin originOf(Autosave.Leftover leftover, Document recovered) {
        Document known = recovered;
        Optional<Path> file = leftover.original();
        if (file.isPresent()
                && file.get().toFile().lastModified() <= leftover.saved().toEpochMilli()) {
            try {
                known = ModelFiles.open(file.get());
            } catch (BrinkException unreadable) {
                // Saving will ask before it replaces whatever is there.
            }
        }
        return Origin.recovered(file, known);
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
            Errand.run(
                    () -> {
                        leftover.discard();
                        return leftover;
                    },
                    gone -> offerBefore(gone.saved()),
                    status::say);
        } else if (answer.equals(RECOVER)) {
            Errand.run(
                    () -> {
                        Document document = Views.pruned(leftover.recover());
                        return Map.entry(originOf(leftover, document), document);
                    },
                    recovered -> {
                        workspace.open(recovered.getKey(), recovered.getValue());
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
