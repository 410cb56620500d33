package brink.io.toml;

import brink.base.InputException;
import brink.io.text.Text;
import brink.io.toml.TomlValue.Fields;
import brink.model.Document;
import java.util.Optional;

/** Writes a workspace as a model file. */
public final class TomlWriter {
    private TomlWriter() {}

    /**
     * The document's source with only what has changed since rewritten. No comment is ever lost: those of a deleted
     * entry stay where it stood. Where the layout cannot take the change, as when it needs a pair between two
     * headings, the file is laid out afresh beneath its comments.
     */
    public static String write(Document document) {
        Fields wanted = WorkspaceContent.of(document);
        String source = Text.withLineFeeds(document.source());
        Optional<Fields> before = source.isBlank() ? Optional.empty() : contentOf(source);
        if (before.isPresent() && before.get().equals(wanted)) {
            return document.source();
        }
        String text = before.map(old -> TextPatcher.apply(source, old, wanted))
                .filter(patched -> contentOf(patched).filter(wanted::equals).isPresent())
                .orElseGet(() -> EntryScanner.comments(source) + TextPatcher.apply("", Fields.NONE, wanted));
        return document.source().contains("\r\n") ? text.replace("\n", "\r\n") : text;
    }

    private static Optional<Fields> contentOf(String text) {
        try {
            return Optional.of(WorkspaceContent.of(TomlReader.read(text)));
        } catch (InputException e) {
            return Optional.empty();
        }
    }
}
