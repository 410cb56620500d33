package brink;

import brink.io.Presets;
import brink.io.toml.TomlReader;
import brink.model.Model;

/** Short ways to get a model in a test. */
public final class Models {
    private Models() {}

    public static Model preset(String name) {
        return Presets.load(name).model();
    }

    /** From the text of a model file, without its format line. */
    public static Model of(String toml) {
        return TomlReader.read("format = 1\n" + toml).model();
    }
}
