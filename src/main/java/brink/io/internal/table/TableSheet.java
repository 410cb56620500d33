package brink.io.internal.table;

import brink.base.InputException;
import java.util.List;

/**
 * A sheet of a workbook, or the whole of a text table.
 *
 * @param name empty for text
 * @param separator what parts the cells of text, which hints at the decimal mark; a tab for a workbook
 * @param quoted whether every line begins with a quote, as when R writes row names
 * @param problem why the sheet has no rows, or else empty. One bad sheet does not spoil a workbook.
 */
public record TableSheet(String name, char separator, boolean quoted, List<TextRow> rows, String problem) {
    public static final int MAX_ROWS = 20_000;
    public static final int MAX_COLUMNS = 500;
    /** How far down the header may stand. */
    public static final int MAX_TITLE_ROWS = 100;

    static boolean exceeds(int rows, int columns) {
        return rows > MAX_ROWS + MAX_TITLE_ROWS || columns > MAX_COLUMNS;
    }

    public static InputException tooLarge() {
        return new InputException("A table is limited to " + MAX_ROWS + " rows and " + MAX_COLUMNS + " columns.");
    }

    /** A message about this sheet, which names it if it is in a workbook. */
    public String about(String message) {
        return name.isEmpty() ? message : "Sheet \"" + name + "\": " + message;
    }
}
