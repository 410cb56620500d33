package brink.ui.editor;

import java.util.function.Consumer;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.stage.Window;

/**
 * What has been typed in a window's editor and is no part of the model yet, as text that an autosave can keep. It is
 * there before the editor is.
 */
public final class Unfinished {
    private final StringProperty text = new SimpleStringProperty("");
    private final Window main;
    private Consumer<String> editor = edits -> {};

    private Unfinished(Window main) {
        this.main = main;
    }

    public static Unfinished of(Window main) {
        return (Unfinished) main.getProperties().computeIfAbsent(Unfinished.class, key -> new Unfinished(main));
    }

    /** Empty if there is nothing. */
    public ObservableValue<String> textProperty() {
        return text;
    }

    /** Opens the editor on edits that were typed over the model now open. */
    public void handBack(String edits) {
        EditorWindow.command(main, "Shortcut+M").run();
        editor.accept(edits);
        text.set(edits);
    }

    void set(String edits) {
        text.set(edits);
    }

    void onHandBack(Consumer<String> restore) {
        editor = restore;
    }
}
