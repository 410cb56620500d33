package brink.io;

import brink.base.InputException;
import brink.base.Suggestions;
import brink.io.toml.TomlReader;
import brink.model.Document;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The model files built into the program. */
public final class Presets {
    /** The model that the window opens on. */
    public static final String FIRST = "competition";

    /** Presets that stand together in the gallery. */
    public record Group(String title, List<String> names) {}

    private Presets() {}

    public static List<Group> groups() {
        List<Group> groups = new ArrayList<>();
        for (String line : resource("index.txt").orElseThrow().lines().toList()) {
            String[] parts = line.split(": ", 2);
            groups.add(new Group(parts[0], List.of(parts[1].split(" "))));
        }
        return groups;
    }

    public static List<String> names() {
        return groups().stream().flatMap(group -> group.names().stream()).toList();
    }

    public static boolean exists(String name) {
        return text(name).isPresent();
    }

    public static Document load(String name) {
        return TomlReader.read(text(name)
                .orElseThrow(() -> new InputException(
                        "There is no preset \"" + name + "\"." + Suggestions.hintOrList(name, names()))));
    }

    private static Optional<String> text(String name) {
        return name.matches("[a-z0-9-]+") ? resource(name + ".toml") : Optional.empty();
    }

    static Optional<String> resource(String file) {
        try (InputStream in = Presets.class.getResourceAsStream("/brink/presets/" + file)) {
            return in == null ? Optional.empty() : Optional.of(new String(in.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
