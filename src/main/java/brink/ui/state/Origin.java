package brink.ui.state;

import brink.model.Document;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Where the workspace came from.
 *
 * @param name the preset's name or the file's path, as the command line takes it; empty for a new model
 * @param file where Save writes, if it need not ask
 * @param saved the workspace as that preset or file holds it
 */
public record Origin(String name, Optional<Path> file, boolean isPreset, Document saved) {
    public static Origin preset(String name, Document document) {
        return new Origin(name, Optional.empty(), true, document);
    }

    public static Origin file(Path path, boolean writable, Document document) {
        Path absolute = path.toAbsolutePath();
        return new Origin(absolute.toString(), writable ? Optional.of(absolute) : Optional.empty(), false, document);
    }

    public static Origin unsaved(Document document) {
        return new Origin("", Optional.empty(), false, document);
    }
}
