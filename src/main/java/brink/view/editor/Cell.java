package brink.view.editor;

/** One field of the editor's tables, by the {@linkplain Row#id identity} of its row. */
public record Cell(long row, Column column) {
    /** Stands for the row when a whole table is meant. */
    public static final long WHOLE_TABLE = -1;
}
