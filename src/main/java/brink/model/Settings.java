package brink.model;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * The view settings that differ from their defaults, as text under keys such as "phase.levels". Each view declares
 * and parses its own.
 */
public record Settings(Map<String, String> values) {
    public static final Settings DEFAULTS = new Settings(Map.of());

    public Settings {
        values = Collections.unmodifiableMap(new TreeMap<>(values));
    }

    public Settings with(String key, String text) {
        Map<String, String> changed = new TreeMap<>(values);
        changed.put(key, text);
        return new Settings(changed);
    }

    public Settings without(String key) {
        Map<String, String> changed = new TreeMap<>(values);
        changed.remove(key);
        return new Settings(changed);
    }
}
