package brink.figure.render;

import brink.base.InputException;
import java.util.Locale;

/** The kinds of file that a figure can be drawn into. */
public enum Format {
    PNG,
    SVG,
    PDF;

    /** Without the dot. */
    public String extension() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The format that a file's name asks for. */
    public static Format ofFile(String name) {
        for (Format format : values()) {
            if (name.toLowerCase(Locale.ROOT).endsWith("." + format.extension())) {
                return format;
            }
        }
        throw new InputException("The name \"" + name + "\" must end in .png, .svg or .pdf.");
    }
}
