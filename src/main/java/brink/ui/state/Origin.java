package brink.ui.state;

import brink.model.Document;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Where the workspace came from.
 *
 * @param name the preset's name or the file's path, as the command line takes it; empty if it has neither
 * @param file where Save writes, if it need not ask
 * @param saved the workspace as that preset or file holds it
 * @param unchanged the state in which there is nothing to save, if there is one
 */
public record Origin(String name, Optional<Path> file, boolean isPreset, Document saved, Optional<Document> unchanged) {
    public static Origin preset(String name, Document document) {
        return new Origin(name, Optional.empty(), true, document, Optional.of(document));
    }

    public static Origin file(Path path, boolean writable, Document document) {
        Path absolute = path.toAbsolutePath();
        Optional<Path> target = writable ? Optional.of(absolute) : Optional.empty();
        return new Origin(absolute.toString(), target, false, document, Optional.of(document));
    }

    public static Origin unsaved(Document document) {
        return new Origin("", Optional.empty(), false, document, Optional.of(document));
    }

    /** Work that was never saved, although it may have a file to go back to. */
    public static Origin recovered(Optional<Path> file, Document document) {
        return new Origin("", file, false, document, Optional.empty());
    }

    /** As a lesson or the gallery has set it up. */
    public Origin stagedAs(Document document) {
        return new Origin(name, file, isPreset, saved, Optional.of(document));
    }
}
