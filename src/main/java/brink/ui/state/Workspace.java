package brink.ui.state;

import brink.model.Document;
import brink.model.Settings;
import brink.view.Plot;
import brink.view.View;
import brink.view.catalog.Views;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import org.jspecify.annotations.Nullable;

/** The open document, with undo and redo. */
public final class Workspace {
    private static final int UNDO_LIMIT = 300;

    private record Step(Document document, Origin origin) {}

    private final ReadOnlyObjectWrapper<Document> document;
    private final ReadOnlyObjectWrapper<Origin> origin;
    private final ReadOnlyBooleanWrapper modified = new ReadOnlyBooleanWrapper();
    private final ReadOnlyBooleanWrapper canUndo = new ReadOnlyBooleanWrapper();
    private final ReadOnlyBooleanWrapper canRedo = new ReadOnlyBooleanWrapper();
    private final Deque<Step> past = new ArrayDeque<>();
    private final Deque<Step> future = new ArrayDeque<>();
    private @Nullable Object gesture;

    public Workspace(Origin first) {
        document = new ReadOnlyObjectWrapper<>(first.saved());
        origin = new ReadOnlyObjectWrapper<>(first);
    }

    /** The workspace with every plot back at its own ranges. */
    public static Document unzoomed(Document document) {
        return without(document, key -> key.startsWith(Plot.ZOOM_PREFIX));
    }

    public Document document() {
        return document.get();
    }

    public ReadOnlyObjectProperty<Document> documentProperty() {
        return document.getReadOnlyProperty();
    }

    public Origin origin() {
        return origin.get();
    }

    public ReadOnlyObjectProperty<Origin> originProperty() {
        return origin.getReadOnlyProperty();
    }

    /** Whether it differs from its origin in more than the open tab, plot and zoom. */
    public ReadOnlyBooleanProperty modifiedProperty() {
        return modified.getReadOnlyProperty();
    }

    public ReadOnlyBooleanProperty canUndoProperty() {
        return canUndo.getReadOnlyProperty();
    }

    public ReadOnlyBooleanProperty canRedoProperty() {
        return canRedo.getReadOnlyProperty();
    }

    /** A change that can be undone. */
    public void edit(Document changed) {
        edit(changed, new Object());
    }

    /** A change that is undone together with those just before it from the same source, such as one drag. */
    public void edit(Document changed, Object source) {
        if (changed.equals(document())) {
            return;
        }
        if (!source.equals(gesture)) {
            remember();
        }
        gesture = source;
        show(new Step(changed, origin()));
    }

    public void endGesture() {
        gesture = null;
    }

    /** A change of tab or zoom, which undo passes over. */
    public void browse(Document changed) {
        show(new Step(changed, origin()));
    }

    /** Opens a view on its main plot, with the data in sight. */
    public void switchTo(View view) {
        browse(Plot.SHOWING.set(Views.TAB.set(unzoomed(document()), view.id()), ""));
    }

    /** Replaces the workspace. This too can be undone. */
    public void open(Origin from, Document opened) {
        remember();
        show(new Step(opened, from));
    }

    /** Records where the workspace was saved, in its undo history too. */
    public void saved(Origin where) {
        Origin before = origin();
        past.addAll(rehomed(past, before, where));
        future.addAll(rehomed(future, before, where));
        show(new Step(document(), where));
    }

    public void undo() {
        move(past, future);
    }

    public void redo() {
        move(future, past);
    }

    private static List<Step> rehomed(Deque<Step> steps, Origin before, Origin after) {
        List<Step> moved = steps.stream()
                .map(step -> step.origin().equals(before) ? new Step(step.document(), after) : step)
                .toList();
        steps.clear();
        return moved;
    }

    private void move(Deque<Step> from, Deque<Step> to) {
        endGesture();
        if (!from.isEmpty()) {
            to.push(new Step(document(), origin()));
            show(from.pop());
        }
    }

    private void remember() {
        endGesture();
        past.push(new Step(document(), origin()));
        future.clear();
        if (past.size() > UNDO_LIMIT) {
            past.removeLast();
        }
    }

    private void show(Step step) {
        document.set(step.document());
        origin.set(step.origin());
        modified.set(!origin().unchanged().map(Workspace::substance).equals(Optional.of(substance(document()))));
        canUndo.set(!past.isEmpty());
        canRedo.set(!future.isEmpty());
    }

    private static Document substance(Document document) {
        return without(unzoomed(document), key -> key.startsWith("window."));
    }

    private static Document without(Document document, Predicate<String> dropped) {
        return document.withSettings(new Settings(document.settings().values().entrySet().stream()
                .filter(entry -> !dropped.test(entry.getKey()))
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue))));
    }
}
