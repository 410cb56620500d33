package brink.ui.editor;

import brink.compute.Coalescer;
import brink.compute.Faults;
import brink.model.Document;
import brink.model.Model;
import brink.ui.state.Origin;
import brink.ui.state.Workspace;
import brink.view.editor.Editing;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.UnaryOperator;
import javafx.animation.Animation;
import javafx.animation.PauseTransition;
import javafx.application.Platform;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.util.Duration;

/** Keeps what is typed in one tab and the workspace in step. All checking is done off the UI thread. */
final class DraftSync<T> {
    /** Long enough that a word typed at speed is checked once. */
    private static final Duration TYPING_PAUSE = Duration.millis(220);

    /** Unfinished work that was set aside when another model was opened. */
    record Shelved<T>(Origin origin, Editing<T> state) {}

    private final Workspace workspace;
    private final Editing.Medium<T> medium;
    private final Coalescer checker = new Coalescer("brink-editor");
    private final PauseTransition pause = new PauseTransition(TYPING_PAUSE);
    private final ObjectProperty<Editing<T>> state;
    private final ObjectProperty<Optional<Shelved<T>>> shelf = new SimpleObjectProperty<>(Optional.empty());
    /** All that is set aside, newest first. {@link #shelf} shows the first. */
    private final ObservableList<Shelved<T>> shelves = FXCollections.observableArrayList();

    private final StringProperty fault = new SimpleStringProperty("");
    /** Steps that never reached the workspace, so that its undo does not know of them. */
    private final Deque<T> unapplied = new ArrayDeque<>();

    private Object gesture = new Object();
    private Origin origin;
    private Model lastSeen;
    private boolean watched;
    private boolean checking;
    private boolean due;

    DraftSync(Workspace workspace, Editing.Medium<T> medium) {
        this.workspace = workspace;
        this.medium = medium;
        origin = workspace.origin();
        lastSeen = workspace.document().model();
        state = new SimpleObjectProperty<>(medium.begin(workspace.document()));
        shelves.subscribe(() -> shelf.set(shelves.stream().findFirst()));
        pause.setOnFinished(event -> request());
        workspace.documentProperty().addListener((property, was, now) -> follow());
        workspace.originProperty().addListener((property, was, now) -> follow());
    }

    ObservableValue<Editing<T>> state() {
        return state;
    }

    ObservableValue<Optional<Shelved<T>>> shelf() {
        return shelf;
    }

    ObservableList<Shelved<T>> shelves() {
        return shelves;
    }

    /** Why the last check could not be made, if it could not. */
    ObservableValue<String> fault() {
        return fault;
    }

    T typed() {
        return state.get().typed();
    }

    boolean isUnfinished() {
        return state.get().isUnfinished();
    }

    boolean isSettled() {
        return !checking && !due && pause.getStatus() != Animation.Status.RUNNING;
    }

    /** A tab that is out of sight does not follow the workspace, and catches up when it is shown. */
    void watch(boolean inSight) {
        watched = inSight;
        if (inSight || !isSettled()) {
            flush();
        }
    }

    /** A keystroke. Those from the same source are undone together. */
    void type(T value, Object source) {
        if (value.equals(typed())) {
            return;
        }
        if (!source.equals(gesture) || unapplied.isEmpty()) {
            unapplied.push(typed());
        }
        gesture = source;
        state.set(state.get().withTyped(value));
        pause.playFromStart();
    }

    /** A whole step, which is checked at once. */
    void change(T value) {
        type(value, new Object());
        flush();
    }

    void flush() {
        pause.stop();
        request();
    }

    /** Checks at once whatever is waiting to be checked. */
    void flushIfTyped() {
        if (!isSettled()) {
            flush();
        }
    }

    void undo() {
        if (!unapplied.isEmpty()) {
            state.set(state.get().withTyped(unapplied.pop()));
            flush();
        } else if (isUnfinished()) {
            discard();
        } else {
            workspace.undo();
        }
    }

    /** Goes back to the model in force. */
    void discard() {
        unapplied.clear();
        state.set(state.get().withTyped(state.get().agreed()));
        flush();
    }

    /** Reopens the model whose unfinished work was set aside, with that work. */
    void unshelve() {
        shelf.get().ifPresent(shelved -> {
            shelves.remove(0);
            workspace.open(shelved.origin(), shelved.state().base());
            noticeReplacement();
            state.set(shelved.state());
            flush();
        });
    }

    /** Starts afresh on the workspace, with something typed over it. */
    void restore(UnaryOperator<T> typing) {
        Document document = workspace.document();
        origin = workspace.origin();
        lastSeen = document.model();
        Editing<T> fresh = medium.reconcile(medium.begin(document), document);
        state.set(fresh.withTyped(typing.apply(fresh.agreed())));
        flush();
    }

    void clearShelf() {
        shelves.remove(0, Math.min(1, shelves.size()));
    }

    private void follow() {
        if (watched || isUnfinished()) {
            request();
        }
    }

    private void request() {
        if (!due && !checking) {
            // Later, because the workspace announces its document before its origin.
            Platform.runLater(this::check);
        }
        due = true;
    }

    private void check() {
        due = false;
        checking = true;
        noticeReplacement();
        Editing<T> from = state.get();
        Document current = workspace.document();
        checker.submit(() -> {
            try {
                Editing<T> result = medium.reconcile(from, current);
                Platform.runLater(() -> finish("", () -> accept(from, current, result)));
            } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
                String reason = Faults.describe(e);
                Platform.runLater(() -> finish(reason, () -> {}));
            }
        });
    }

    private void finish(String failure, Runnable outcome) {
        try {
            fault.set(failure);
            outcome.run();
        } finally {
            checking = false;
            if (due) {
                Platform.runLater(this::check);
            }
        }
    }

    private void accept(Editing<T> from, Document current, Editing<T> result) {
        if (!from.equals(state.get())) {
            // More has been typed, and has a check of its own coming.
            return;
        }
        boolean edits = !result.isUnfinished() && !result.base().equals(current);
        if (edits && !current.equals(workspace.document())) {
            due = true;
            return;
        }
        if (!result.isUnfinished() || !result.typed().equals(from.typed())) {
            unapplied.clear();
        }
        state.set(result);
        if (edits) {
            Document edited = result.base();
            boolean sameShape =
                    edited.model().equations().equals(current.model().equations());
            workspace.edit(sameShape ? edited : Workspace.unzoomed(edited), gesture);
            lastSeen = edited.model();
        }
    }

    /** Starts afresh if another model has been opened. Saving changes the origin too, but not the model. */
    private void noticeReplacement() {
        Document document = workspace.document();
        if (!workspace.origin().equals(origin) && !document.model().equals(lastSeen)) {
            if (!typed().equals(state.get().agreed())) {
                shelves.add(0, new Shelved<>(origin, state.get()));
            }
            unapplied.clear();
            state.set(medium.begin(document));
        }
        origin = workspace.origin();
        lastSeen = document.model();
    }
}
