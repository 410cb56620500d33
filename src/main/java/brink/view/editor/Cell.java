package brink.view.editor;

/**
 * One field of the editor's tables.
 *
 * @param row the {@linkplain Row#id identity} of its row; in a stage matrix the index of the year, and among the
 *     patches that of the patch (for a grid of dispersal, row × patches + column)
 * @param key the entry of a matrix as {@link brink.model.Place#entryKey} gives it, or the species or parameter that a
 *     list of the patches is for; otherwise empty
 */
public record Cell(long row, Column column, String key) {
    /** Stands for the row when a whole table is meant. */
    public static final long WHOLE_TABLE = -1;

    public Cell(long row, Column column) {
        this(row, column, "");
    }
}
