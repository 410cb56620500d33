package brink.io.internal.table;

import brink.io.text.InputFiles;
import brink.io.text.Text;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * The cells of a file or of pasted text.
 *
 * @param sheets at least one, with those that the workbook hides last
 * @param notes what had to be assumed about the encoding
 */
public record TableFile(List<TableSheet> sheets, List<String> notes) {
    public static final int MAX_MEGABYTES = 4;
    /** The extensions to offer in a dialog for opening. */
    public static final List<String> EXTENSIONS = List.of("csv", "tsv", "txt", "xlsx", "xlsm");

    /** Reads a workbook or text. Words that the table is likely to hold help to tell its code page. */
    public static TableFile of(byte[] file, List<String> likelyWords) {
        InputFiles.requireWithin(file.length, MAX_MEGABYTES, "The table");
        if (isWorkbook(file)) {
            return new TableFile(WorkbookReader.read(file), List.of());
        }
        Text text = Text.decode(file, likelyWords);
        return new TableFile(text.parse(TableFile::of).sheets, text.notes());
    }

    public static TableFile of(String text) {
        InputFiles.requireWithin(text.length(), MAX_MEGABYTES, "The table");
        return new TableFile(List.of(DelimitedText.read(Text.withLineFeeds(text))), List.of());
    }

    /** Whether the bytes are a zip archive that lists a workbook's parts. Nothing is unpacked to tell. */
    public static boolean isWorkbook(byte[] file) {
        return file.length > 4
                && file[0] == 'P'
                && file[1] == 'K'
                && file[2] == 3
                && new String(file, StandardCharsets.ISO_8859_1).contains("xl/work");
    }
}
