package brink.io.internal.table;

import brink.base.InputException;
import brink.io.text.InputFiles;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** Reads an .xlsx workbook as text: numbers in full, dates in ISO form, and formulas by their saved results. */
final class WorkbookReader {
    /** The most that Brink reads of any file. */
    private static final int MAX_UNPACKED_MEGABYTES = 64;
    /** As many as the largest text table can hold. */
    private static final int MAX_CELLS = 2_000_000;
    /** Empty cells cost no memory, but a formatted one far to the right has the library pad its whole row. */
    private static final int MAX_VISITED = 50_000_000;

    private static final int MAX_SHEETS = 500;
    private static final int SECONDS_A_DAY = 86_400;
    private static final int LAST_DAY = 2_958_465;
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^\\]]*]|general");

    private final boolean from1904;
    private long kept;
    private long visited;

    private WorkbookReader(boolean from1904) {
        this.from1904 = from1904;
    }

    static List<TableSheet> read(byte[] file) {
        try (ReadableWorkbook book =
                new ReadableWorkbook(new ByteArrayInputStream(repacked(file)), new ReadingOptions(true, true))) {
            List<Sheet> sheets = book.getSheets()
                    .sorted(Comparator.comparing(sheet -> sheet.getVisibility() != SheetVisibility.VISIBLE))
                    .toList();
            if (sheets.isEmpty() || sheets.size() > MAX_SHEETS) {
                throw new InputException("A workbook must have from 1 to " + MAX_SHEETS + " sheets.");
            }
            return sheets.stream()
                    .map(new WorkbookReader(book.isDate1904())::sheet)
                    .toList();
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The library meets damage with unchecked exceptions of many kinds.
            throw new InputException(
                    "The workbook is damaged or cut short. Save it again as .xlsx, or save the sheet as CSV.", e);
        }
    }

    /**
     * The workbook, packed again. This counts what comes out, since the sizes that an archive declares may be
     * false, and turns cells of ISO dates, which the library refuses, into text.
     */
    private static byte[] repacked(byte[] file) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        int room = MAX_UNPACKED_MEGABYTES * InputFiles.MEGABYTE;
        try (ZipFile zip = ZipFile.builder().setByteArray(file).get();
                ZipOutputStream out = new ZipOutputStream(bytes)) {
            out.setLevel(Deflater.BEST_SPEED);
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                if (entry.getMethod() != ZipEntry.DEFLATED && entry.getMethod() != ZipEntry.STORED) {
                    throw new IOException("Not packed as a workbook is");
                }
                try (InputStream in = zip.getInputStream(entry)) {
                    byte[] part = in.readNBytes(room + 1);
                    room -= part.length;
                    InputFiles.requireWithin(
                            (long) MAX_UNPACKED_MEGABYTES * InputFiles.MEGABYTE - room,
                            MAX_UNPACKED_MEGABYTES,
                            "The workbook, once unpacked,");
                    out.putNextEntry(new ZipEntry(entry.getName()));
                    out.write(entry.getName().contains("worksheets/") ? withDatesAsText(part) : part);
                }
            }
        }
        return bytes.toByteArray();
    }

    private static byte[] withDatesAsText(byte[] sheet) {
        return new String(sheet, StandardCharsets.ISO_8859_1)
                .replace(" t=\"d\"", " t=\"str\"")
                .getBytes(StandardCharsets.ISO_8859_1);
    }

    private TableSheet sheet(Sheet sheet) {
        List<TextRow> rows = new ArrayList<>();
        String problem;
        try (Stream<Row> stream = sheet.openStream()) {
            for (Iterator<Row> all = stream.iterator(); all.hasNext(); ) {
                TextRow row = row(all.next());
                if (row.width() > 0) {
                    rows.add(row);
                }
                if (TableSheet.exceeds(rows.size(), row.width()) || kept > MAX_CELLS || visited > MAX_VISITED) {
                    throw TableSheet.tooLarge();
                }
            }
            return new TableSheet(sheet.getName(), '\t', false, rows, "");
        } catch (InputException e) {
            problem = String.valueOf(e.getMessage());
        } catch (IOException | RuntimeException e) {
            problem = "The sheet is damaged, or is not a table.";
        }
        kept -= rows.stream().mapToLong(TextRow::width).sum();
        return new TableSheet(sheet.getName(), '\t', false, List.of(), problem);
    }

    private TextRow row(Row row) {
        List<TextCell> cells = new ArrayList<>();
        for (int c = 0; c < row.getCellCount(); c++) {
            String text = row.getOptionalCell(c).map(this::text).orElse("");
            if (!text.isEmpty()) {
                while (cells.size() < c) {
                    cells.add(new TextCell("", row.getRowNum(), cells.size() + 1));
                }
                cells.add(new TextCell(text, row.getRowNum(), c + 1));
            }
        }
        visited += row.getCellCount() + 1L;
        kept += cells.size();
        return new TextRow(row.getRowNum(), cells);
    }

    private String text(Cell cell) {
        if (cell.getValue() instanceof BigDecimal number && Double.isFinite(number.doubleValue())) {
            return number(number.doubleValue(), cell);
        }
        Object value = cell.getValue() == null ? cell.getRawValue() : cell.getValue();
        String text = value == null ? "" : TextCell.trimmed(value.toString());
        // A formula that no spreadsheet has calculated yet must not pass for an empty cell.
        boolean uncalculated = cell.getValue() == null && cell.getFormula() != null && text.isEmpty();
        return uncalculated ? "=" + cell.getFormula() : text;
    }

    private String number(double value, Cell cell) {
        int id = cell.getDataFormatId() == null ? 0 : cell.getDataFormatId();
        String format = LITERALS.matcher(
                        cell.getDataFormatString() == null
                                ? ""
                                : cell.getDataFormatString().toLowerCase(Locale.ROOT))
                .replaceAll("");
        boolean clock = (id >= 18 && id <= 21) || (id >= 45 && id <= 47) || format.contains(":");
        boolean date = (id >= 14 && id <= 17)
                || id == 22
                || (id >= 27 && id <= 36)
                || (id >= 50 && id <= 58)
                || format.contains("y")
                || format.contains("d")
                || format.contains("mmm");
        long seconds = Math.round(value * SECONDS_A_DAY);
        if (value < 0 || value > LAST_DAY || (!date && !clock)) {
            return NumberReader.unambiguous(value);
        }
        if (!date) {
            return String.format(Locale.ROOT, "%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
        }
        // Spreadsheets count a 29 February 1900 that never was.
        LocalDate epoch = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, value < 60 ? 31 : 30);
        LocalDateTime moment = epoch.atStartOfDay().plusSeconds(seconds);
        return moment.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? moment.toLocalDate().toString()
                : moment.toString();
    }
}
