package brink.ui.editor.internal;

import brink.model.Document;
import java.nio.file.Path;
import java.util.Optional;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.stage.Window;

/**
 * Unfinished edits that were set aside when another model was opened, in the form that an autosave keeps.
 *
 * @param base the workspace that they were typed over
 */
public record ShelvedDraft(Document base, Optional<Path> file, String edits) {
    private record Shelf(ObservableList<ShelvedDraft> drafts) {}

    /** All those of a window. The list is there before the editor is. */
    public static ObservableList<ShelvedDraft> of(Window main) {
        return ((Shelf) main.getProperties()
                        .computeIfAbsent(Shelf.class, key -> new Shelf(FXCollections.observableArrayList())))
                .drafts();
    }
}
