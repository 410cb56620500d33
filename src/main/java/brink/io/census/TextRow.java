package brink.io.census;

import java.util.List;

/** A row that is not empty, without its trailing empty cells. */
record TextRow(int line, List<TextCell> cells) {
    TextCell cell(int index) {
        return index < cells.size() ? cells.get(index) : new TextCell("", line, index + 1);
    }

    int width() {
        return cells.size();
    }

    long values() {
        return cells.stream().filter(TextCell::isValue).count();
    }

    List<String> texts() {
        return cells.stream().map(TextCell::text).toList();
    }
}
