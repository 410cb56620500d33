package brink.model;

/**
 * A whole workspace, as one file holds it.
 *
 * @param source the text it was read from, whose comments saving keeps; empty if there was none
 */
public record Document(Model model, Settings settings, String source) {
    public static Document of(Model model) {
        return new Document(model, Settings.DEFAULTS, "");
    }

    public Document withModel(Model value) {
        return new Document(value, settings, source);
    }

    public Document withSettings(Settings value) {
        return new Document(model, value, source);
    }
}
