package brink.io.internal.table;

import java.util.List;

/** A row that is not empty, without its trailing empty cells. */
public record TextRow(int line, List<TextCell> cells) {
    public TextCell cell(int index) {
        return index < cells.size() ? cells.get(index) : new TextCell("", line, index + 1);
    }

    public int width() {
        return cells.size();
    }

    public long values() {
        return cells.stream().filter(TextCell::isValue).count();
    }

    public List<String> texts() {
        return cells.stream().map(TextCell::text).toList();
    }
}
