package brink.io;

import brink.base.InputException;
import brink.base.Suggestions;
import brink.io.toml.TomlReader;
import brink.io.toml.TomlWriter;
import brink.model.Document;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Opens and saves workspaces. */
public final class ModelFiles {
    private ModelFiles() {}

    /** Opens a file, or else the preset of that name. */
    public static Document open(String fileOrPreset) {
        Path path = Path.of(fileOrPreset);
        if (!Files.isRegularFile(path) && Presets.exists(fileOrPreset)) {
            return Presets.load(fileOrPreset);
        }
        if (!Files.exists(path)) {
            throw new InputException("There is no file or preset \"" + fileOrPreset + "\"."
                    + Suggestions.hintOrList(fileOrPreset, Presets.names()));
        }
        return open(path);
    }

    public static Document open(Path file) {
        try {
            return TomlReader.read(Files.readString(file));
        } catch (IOException | InputException e) {
            throw new InputException(file + ": " + e.getMessage(), e);
        }
    }

    public static void save(Document document, Path file) {
        AtomicFiles.write(file, TomlWriter.write(document).getBytes(StandardCharsets.UTF_8));
    }
}
