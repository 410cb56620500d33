package brink.io.foreign;

import brink.model.Document;
import java.util.List;

/**
 * A workspace made from another program's file.
 *
 * @param notes what was assumed or changed on the way, as sentences for the user
 */
public record Imported(Document document, List<String> notes) {
    public Imported {
        notes = notes.stream().distinct().toList();
    }
}
