package brink.ui.files;

import brink.compute.Faults;
import brink.io.ModelFiles;
import brink.io.internal.DiskCopy;
import brink.model.Document;
import brink.model.Settings;
import brink.ui.controls.Dialogs;
import brink.ui.editor.Unfinished;
import brink.ui.panels.StatusLine;
import brink.ui.state.Origin;
import brink.ui.state.Workspace;
import brink.view.catalog.Views;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import javafx.application.Platform;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.stage.Window;
import javafx.stage.WindowEvent;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the window in step with its file when another program changes it, and asks if both have changed. It polls,
 * since the system's notifications miss network drives.
 */
final class FileFollower {
    private static final long POLL_MILLIS = 300;
    private static final ButtonType LOAD = new ButtonType("Load the file", ButtonBar.ButtonData.YES);
    private static final ButtonType KEEP = new ButtonType("Keep mine", ButtonBar.ButtonData.CANCEL_CLOSE);

    private final Window owner;
    private final Workspace workspace;
    private final StatusLine status;
    private BooleanSupplier saving = () -> false;
    private @Nullable Thread watcher;
    private boolean asking;
    /** Makes the watcher look again at a change that came at a bad moment. */
    private volatile boolean lookAgain;

    FileFollower(Window owner, Workspace workspace, StatusLine status) {
        this.owner = owner;
        this.workspace = workspace;
        this.status = status;
    }

    /** Follows until the window closes, except while the window is itself saving. */
    void start(BooleanSupplier isSaving) {
        saving = isSaving;
        workspace.originProperty().subscribe(this::follow);
        owner.addEventHandler(WindowEvent.WINDOW_HIDDEN, event -> stop());
    }

    /** A figure is left alone: exporting over it is no reason to reload. */
    private static Optional<Path> fileOf(Origin origin) {
        boolean imported = !origin.isPreset()
                && !origin.name().isEmpty()
                && !origin.name().toLowerCase(Locale.ROOT).matches("(?s).*\\.(png|svg)");
        return origin.file().or(() -> imported ? Optional.of(Path.of(origin.name())) : Optional.empty());
    }

    private void follow(Origin origin) {
        stop();
        fileOf(origin).ifPresent(file -> {
            Thread thread = new Thread(() -> watch(origin, file), "brink-file");
            thread.setDaemon(true);
            thread.start();
            watcher = thread;
        });
    }

    private void stop() {
        if (watcher != null) {
            watcher.interrupt();
            watcher = null;
        }
    }

    private void watch(Origin origin, Path file) {
        String handled = "not yet looked at";
        String last = DiskCopy.stamp(file);
        try {
            while (true) {
                Thread.sleep(POLL_MILLIS);
                String stamp = DiskCopy.stamp(file);
                // A file that is still changing may be half written.
                if (stamp.equals(last) && (lookAgain || !stamp.equals(handled))) {
                    lookAgain = false;
                    handled = stamp;
                    Runnable response = look(origin, file, stamp);
                    Platform.runLater(() -> respond(origin, response));
                }
                last = stamp;
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }

    private Runnable look(Origin origin, Path file, String stamp) {
        if (stamp.isEmpty()) {
            return () -> status.say(file.getFileName() + " has been moved or deleted. Save to keep this model.");
        }
        try {
            Optional<ModelFiles.Opened> changed = DiskCopy.changedFrom(origin.saved(), file);
            changed.ifPresent(opened -> Views.check(opened.document()));
            return () -> changed.ifPresent(opened -> offer(file, opened));
        } catch (RuntimeException e) {
            String reason = Faults.describe(e).replace(file + ": ", "");
            return () -> status.say(
                    file.getFileName() + " has changed and cannot be read, so the last good model is shown. " + reason);
        }
    }

    private void respond(Origin origin, Runnable response) {
        if (asking || saving.getAsBoolean()) {
            lookAgain = true;
        } else if (owner.isShowing() && origin.equals(workspace.origin())) {
            response.run();
        }
    }

    private void offer(Path file, ModelFiles.Opened opened) {
        boolean changedHere = workspace.modifiedProperty().get()
                || !Unfinished.of(owner).textProperty().getValue().isEmpty();
        if (!changedHere || agreesToLoad(file)) {
            Document loaded = lookingAtTheSame(opened.document());
            // As an edit and a save, so that Undo brings back the window's version, marked as unsaved.
            workspace.edit(loaded);
            workspace.saved(Origin.file(file, opened.saveInPlace(), opened.document()));
            status.say(
                    ("Loaded the changes to " + file.getFileName() + ". " + String.join(" ", opened.notes())).strip());
        }
    }

    private boolean agreesToLoad(Path file) {
        asking = true;
        try {
            return Dialogs.ask(
                            owner,
                            file.getFileName() + " was changed by another program",
                            "It also has changes here that are not saved. If you load the file, Undo brings them back.",
                            LOAD,
                            KEEP)
                    .equals(Optional.of(LOAD));
        } finally {
            asking = false;
        }
    }

    /** The file's workspace, open on the view that the user is looking at. */
    private Document lookingAtTheSame(Document loaded) {
        Map<String, String> values = new HashMap<>(loaded.settings().values());
        values.keySet().removeIf(key -> key.startsWith("window."));
        workspace.document().settings().values().forEach((key, text) -> {
            if (key.startsWith("window.")) {
                values.put(key, text);
            }
        });
        return loaded.withSettings(new Settings(values));
    }
}
