package brink.io.toml;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A pair, a heading with its pairs, or an item of an array, exactly as written. */
final class WrittenEntry {
    /** Blank lines, comments and indentation before it. */
    String lead = "";
    /** One for a [heading], two for a [[heading]], none otherwise. */
    int brackets;

    final List<String> keys = new ArrayList<>();
    /** Each key with its quotes and the spaces around it. */
    final List<String> spellings = new ArrayList<>();

    String equalsSign = "";
    /** The value, unless it is {@link #inner}. */
    String scalar = "";

    @Nullable
    EntryBlock inner;

    String beforeComma = "";
    /** The rest of its line. */
    String tail = "";
    /** A removed entry leaves its comments behind. */
    boolean removed;

    static WrittenEntry pair(List<String> path, TomlValue value) {
        WrittenEntry entry = keyed(path);
        entry.equalsSign = path.isEmpty() ? "" : " = ";
        entry.scalar = value.inline();
        return entry;
    }

    static WrittenEntry heading(List<String> path, int brackets, EntryBlock body) {
        WrittenEntry entry = keyed(path);
        entry.lead = "\n";
        entry.brackets = brackets;
        entry.tail = "\n";
        entry.inner = body;
        return entry;
    }

    private static WrittenEntry keyed(List<String> path) {
        WrittenEntry entry = new WrittenEntry();
        entry.keys.addAll(path);
        path.forEach(key -> entry.spellings.add(TomlValue.key(key)));
        return entry;
    }

    void rename(int depth, String key) {
        String spelling = spellings.get(depth);
        spellings.set(depth, spelling.replace(spelling.strip(), TomlValue.key(key)));
        keys.set(depth, key);
    }

    /** Replaces the value, moving any comments from inside it to the lines above. */
    void replace(TomlValue value) {
        if (inner != null) {
            StringBuilder old = new StringBuilder();
            inner.write(old);
            int indent = lead.lastIndexOf('\n') + 1;
            lead = lead.substring(0, indent) + EntryScanner.comments(old.toString()) + lead.substring(indent);
        }
        inner = null;
        scalar = value.inline();
    }

    void write(StringBuilder out, boolean comma) {
        out.append(lead).append("[".repeat(brackets)).append(String.join(".", spellings));
        out.append("]".repeat(brackets)).append(equalsSign).append(scalar);
        if (inner != null && inner.kind != EntryBlock.Kind.LINES) {
            out.append(inner.kind == EntryBlock.Kind.ARRAY ? '[' : '{');
            inner.write(out);
            out.append(inner.kind == EntryBlock.Kind.ARRAY ? ']' : '}');
        }
        out.append(beforeComma).append(comma ? "," : "").append(tail);
        if (inner != null && inner.kind == EntryBlock.Kind.LINES) {
            inner.write(out);
        }
    }
}
