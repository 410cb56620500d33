package brink.io.census;

import java.util.List;

/** A row that is not empty, without its trailing empty cells. */
record Row(int line, List<Cell> cells) {
    Cell cell(int index) {
        return index < cells.size() ? cells.get(index) : new Cell("", line, index + 1);
    }

    int width() {
        return cells.size();
    }

    long values() {
        return cells.stream().filter(Cell::isValue).count();
    }

    List<String> texts() {
        return cells.stream().map(Cell::text).toList();
    }
}
