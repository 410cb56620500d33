package brink.ui.editor;

import brink.base.InputException;
import brink.model.Place;
import brink.view.editor.Column;
import brink.view.editor.internal.MatrixDraft.Part;
import java.util.List;

/** One grid of the year that a {@link MatrixTable} shows. */
record MatrixGrid(MatrixTable table, Part part) implements TextGrid.Content {

    Column column() {
        return Column.valueOf(part.name());
    }

    @Override
    public int rows() {
        return table.stages().size();
    }

    @Override
    public int columns() {
        return rows();
    }

    @Override
    public String rowTitle(int row) {
        return "to " + name(row);
    }

    @Override
    public String columnTitle(int column) {
        return name(column);
    }

    @Override
    public String text(int row, int column) {
        return table.matrix().text(table.year(), part, row, column);
    }

    @Override
    public boolean isWrong(int row, int column) {
        return table.isWrong(column(), table.year(), Place.entryKey(row, column))
                || (part == Part.SURVIVAL && table.isOverOne(column));
    }

    @Override
    public void typed(int row, int column, String text, Object visit) {
        table.type(table.matrix().withTexts(table.year(), part, row, column, List.of(List.of(text))), visit);
    }

    @Override
    public void pasted(int row, int column, List<List<String>> block) {
        try {
            table.change(table.matrix().withTexts(table.year(), part, row, column, withoutNames(block)));
        } catch (InputException e) {
            table.say("Nothing was pasted. " + e.getMessage()
                    + " To take a whole matrix with its stages, use From a spreadsheet.");
        }
    }

    @Override
    public void left(Object visit) {
        table.flush();
    }

    /** Drops headings, but only if they are this model's stages in their order. */
    private List<List<String>> withoutNames(List<List<String>> block) {
        int n = rows();
        List<String> top = block.get(0);
        boolean headed = block.size() == n + 1
                && top.size() >= n
                && top.subList(top.size() - n, top.size()).equals(table.stages());
        List<List<String>> rest = headed ? block.subList(1, block.size()) : block;
        boolean named = rest.stream().allMatch(row -> row.size() == n + 1)
                && rest.stream().map(row -> row.get(0)).toList().equals(table.stages());
        return named ? rest.stream().map(row -> row.subList(1, row.size())).toList() : rest;
    }

    private String name(int stage) {
        String name = table.stages().get(stage);
        return name.isEmpty() ? String.valueOf(stage + 1) : name;
    }
}
