package brink.io.toml;

import java.util.ArrayList;
import java.util.List;

/** Neighbouring entries of a file, with all the text between them. */
final class EntryBlock {
    enum Kind {
        /** Entries on lines of their own: the pairs under a heading, or the headings of a file. */
        LINES,
        INLINE_TABLE,
        ARRAY
    }

    final Kind kind;
    final List<WrittenEntry> entries = new ArrayList<>();
    /** Spaces and comments after the last entry. */
    String closing = "";

    boolean trailingComma;

    EntryBlock(Kind kind) {
        this.kind = kind;
    }

    /** Inserts an entry, indented as its neighbour is. */
    void add(int index, WrittenEntry entry) {
        String neighbour = entries.isEmpty() ? "" : entries.get(Math.max(index - 1, 0)).lead;
        entry.lead = neighbour.substring(neighbour.lastIndexOf('\n') + 1);
        boolean ownLine = kind == Kind.LINES || entries.stream().anyMatch(other -> other.tail.endsWith("\n"));
        entry.tail = ownLine ? "\n" : "";
        if (!ownLine && entry.lead.isEmpty()) {
            entry.lead = " ";
        }
        entries.add(index, entry);
    }

    void write(StringBuilder out) {
        int left = (int) entries.stream().filter(entry -> !entry.removed).count();
        for (WrittenEntry entry : entries) {
            if (!entry.removed) {
                left--;
                entry.write(out, kind != Kind.LINES && (left > 0 || trailingComma));
                continue;
            }
            StringBuilder gone = new StringBuilder();
            entry.write(gone, false);
            String comments = EntryScanner.comments(gone.toString());
            out.append(comments.isEmpty() || !entry.lead.startsWith("\n") ? "" : "\n")
                    .append(comments);
        }
        out.append(closing);
    }
}
