package brink.io.internal.matrix;

import brink.base.InputException;
import brink.io.internal.table.NumberReader;
import brink.io.internal.table.TableSheet;
import brink.io.internal.table.TextCell;
import brink.io.internal.table.TextRow;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/** Finds the matrices in one sheet, with or without the names of their stages, one below another. */
final class BlockReader {
    private static final int MAX_STAGES = 100;
    private static final Set<String> ZEROS = Set.of("", "-", "–", "—", ".", "·");

    private final TableSheet sheet;
    private final String title;
    private final List<String> notes;
    private final NumberReader numbers;

    BlockReader(TableSheet sheet, String title, List<String> notes) {
        this.sheet = sheet;
        this.title = title;
        this.notes = notes;
        numbers = new NumberReader(
                sheet.rows().stream()
                        .flatMap(row -> row.cells().stream())
                        .map(BlockReader::bare)
                        .toList(),
                sheet.separator(),
                notes);
    }

    List<MatrixBlock> blocks() {
        if (!sheet.problem().isEmpty()) {
            throw new InputException(sheet.problem());
        }
        List<TextRow> rows = sheet.rows().stream()
                .filter(row -> !row.cell(0).text().startsWith("#"))
                .toList();
        List<MatrixBlock> blocks = new ArrayList<>();
        TextRow none = new TextRow(1, List.of());
        TextRow header = none;
        String name = title;
        for (int r = 0; r < rows.size(); ) {
            TextRow row = rows.get(r);
            if (!hasEntries(row) || isCaption(rows, r) || isNumberedHeader(rows, r)) {
                List<String> texts = filled(row);
                boolean heads = texts.size() > 1 && r + 1 < rows.size();
                name = heads ? name : texts.get(0);
                header = heads ? row : header;
                r++;
                continue;
            }
            int end = r + 1;
            while (end < rows.size() && continues(rows, end, header)) {
                end++;
            }
            blocks.addAll(stacked(name, header, withoutFooter(header, rows.subList(r, end))));
            header = none;
            name = title;
            r = end;
        }
        return blocks;
    }

    private static boolean continues(List<TextRow> rows, int r, TextRow header) {
        TextRow row = rows.get(r);
        if (hasEntries(row)) {
            return !isCaption(rows, r) && !row.texts().equals(header.texts());
        }
        // A stage into which nothing leads may have only its name.
        return filled(row).size() == 1
                && header.texts().stream().skip(1).anyMatch(filled(row).get(0)::equals);
    }

    /** A year on a line of its own, above a matrix. */
    private static boolean isCaption(List<TextRow> rows, int r) {
        List<String> texts = filled(rows.get(r));
        return texts.size() == 1
                && texts.get(0).matches("(1[89]|20)\\d\\d")
                && r + 1 < rows.size()
                && filled(rows.get(r + 1)).size() > 1;
    }

    /** Ages across the top, which the first column repeats, or the 0, 1, 2 that pandas writes. */
    private static boolean isNumberedHeader(List<TextRow> rows, int r) {
        List<String> texts = rows.get(r).texts();
        int lead = (int)
                rows.get(r).cells().stream().takeWhile(cell -> !isNumber(cell)).count();
        int n = texts.size() - lead;
        if (n < 2
                || r + n >= rows.size()
                || texts.subList(lead, texts.size()).stream().distinct().count() < n) {
            return false;
        }
        if (lead > 0) {
            return IntStream.range(0, n)
                    .allMatch(i -> rows.get(r + 1 + i).cell(lead - 1).text().equals(texts.get(lead + i)));
        }
        return rows.size() == r + n + 1
                && IntStream.of(0, 1)
                        .anyMatch(first ->
                                IntStream.range(0, n).allMatch(i -> texts.get(i).equals(String.valueOf(first + i))));
    }

    /** Sums, λ and the like may stand beneath a matrix whose rows are the stages that head it. */
    private List<TextRow> withoutFooter(TextRow header, List<TextRow> rows) {
        List<String> stages = lower(filled(header));
        List<TextRow> named = rows.stream()
                .takeWhile(row -> !isNumber(row.cell(0))
                        && stages.contains(lower(filled(row)).get(0)))
                .toList();
        List<TextRow> rest = rows.subList(named.size(), rows.size());
        boolean whole = named.size() > 1
                && lower(named.stream().map(row -> filled(row).get(0)).toList())
                        .containsAll(stages.subList(Math.min(1, stages.size()), stages.size()));
        if (!whole
                || rest.isEmpty()
                || rest.stream()
                        .anyMatch(row -> NumberReader.resembles(filled(row).get(0))
                                || stages.contains(lower(filled(row)).get(0)))
                || named.stream().anyMatch(row -> filled(row).size() > named.size() + 1)) {
            return rows;
        }
        rest.forEach(row -> notes.add(
                "Line " + row.line() + " (\"" + filled(row).get(0) + "\") is not a stage, and was left out."));
        return named;
    }

    private List<MatrixBlock> stacked(String name, TextRow header, List<TextRow> rows) {
        int width = rows.stream().mapToInt(TextRow::width).max().orElseThrow();
        int lead = lead(header, rows, width);
        int size = Math.max(width, header.width()) - lead;
        if (size > MAX_STAGES) {
            throw new InputException("Line " + rows.get(0).line() + ": A matrix is limited to " + MAX_STAGES
                    + " stages, and this has " + size + " columns.");
        }
        List<String> names = lead == 0
                ? List.of()
                : rows.stream().map(row -> row.cell(lead - 1).text()).toList();
        if (size == 1 || rows.size() == size) {
            return List.of(block(name, header, rows, lead, size));
        }
        boolean repeated = size < rows.size()
                && rows.size() % size == 0
                && IntStream.range(size, rows.size())
                        .allMatch(r -> names.stream().anyMatch(text -> !text.isEmpty())
                                ? names.get(r).equals(names.get(r - size))
                                : r % size > 0
                                        || rows.get(r).line() > rows.get(r - 1).line() + 1);
        if (!repeated) {
            throw wrongShape(rows, lead, size);
        }
        return IntStream.range(0, rows.size() / size)
                .mapToObj(k -> {
                    String year = lead > 1 ? rows.get(k * size).cell(lead - 2).text() : "";
                    return block(
                            year.isEmpty() ? (name + " " + (k + 1)).strip() : year,
                            header,
                            rows.subList(k * size, (k + 1) * size),
                            lead,
                            size);
                })
                .toList();
    }

    /** How many columns stand before the entries. */
    private static int lead(TextRow header, List<TextRow> rows, int width) {
        int lead = 0;
        for (int c = 0; c < width - 1; c++) {
            int column = c;
            long words = rows.stream()
                    .map(row -> row.cell(column))
                    .filter(cell -> !isNumber(cell) && !ZEROS.contains(cell.text()) && !cell.isMissing())
                    .count();
            boolean empty = c == lead
                    && rows.stream().allMatch(row -> row.cell(column).text().isEmpty());
            lead = empty || (2 * words > rows.size() && c <= lead + 1) ? c + 1 : lead;
        }
        // Stages may be numbered: under an empty or telling corner, or under none as R writes them.
        String corner = header.cell(lead).text();
        int first = lead;
        boolean numbered = header.width() > 0
                && Math.max(width, header.width()) - lead == rows.size() + 1
                && rows.stream().map(row -> row.cell(first).text()).distinct().count() == rows.size()
                && (header.width() < width || corner.matches("(?i)|.*\\b(stage|age|class|to|from|row)s?\\b\\D*"));
        return numbered ? lead + 1 : lead;
    }

    private MatrixBlock block(String name, TextRow header, List<TextRow> rows, int lead, int size) {
        boolean writesZeros = rows.stream()
                .flatMap(row -> row.cells().stream().skip(lead))
                .anyMatch(cell -> cell.text().matches("0([.,]0*)?"));
        List<String> across = filled(header).stream()
                .skip(Math.max(0, filled(header).size() - size))
                .toList();
        List<String> down = lead == 0
                ? List.of()
                : rows.stream().map(row -> row.cell(lead - 1).text()).toList();
        boolean reordered = size > 1
                && Set.copyOf(lower(across)).equals(Set.copyOf(lower(down)))
                && Set.copyOf(lower(down)).size() == size;
        double[][] entries = new double[rows.size()][size];
        for (int r = 0; r < rows.size(); r++) {
            for (int c = 0; c < size; c++) {
                TextCell cell = rows.get(r)
                        .cell(lead
                                + (reordered ? lower(across).indexOf(lower(down).get(c)) : c));
                if (cell.text().isEmpty() && writesZeros) {
                    throw new InputException("Line " + cell.line() + ", column " + cell.column()
                            + ": The entry is missing. Each row of this matrix needs " + size
                            + ", and its other zeros are written out.");
                }
                entries[r][c] = entry(cell);
            }
        }
        if (size > 1 && header.cell(Math.max(0, lead - 1)).text().matches("(?i)from\\W*to")) {
            notes.add("The corner says \"from\" before \"to\", so each row was read as the fates of its stage.");
            entries = MatrixSet.transposed(entries);
        }
        return new MatrixBlock(
                name,
                areNames(down) ? down : size > 1 && across.size() == size && areNames(across) ? across : List.of(),
                entries);
    }

    private double entry(TextCell cell) {
        if (ZEROS.contains(cell.text())) {
            return 0;
        }
        if (!isNumber(cell)) {
            throw cell.error("is not a number. Every entry of a matrix needs one; write 0 where nothing passes.");
        }
        double value = numbers.read(bare(cell));
        if (value < 0) {
            throw cell.error("is negative, which an entry of a stage matrix cannot be.");
        }
        return cell.text().endsWith("%")
                ? BigDecimal.valueOf(value).movePointLeft(2).doubleValue()
                : value;
    }

    private static InputException wrongShape(List<TextRow> rows, int lead, int size) {
        List<TextRow> odd =
                rows.stream().filter(row -> row.width() - lead != rows.size()).toList();
        return new InputException(
                2 * odd.size() <= rows.size() && !odd.isEmpty()
                        ? "Line " + odd.get(0).line() + " has " + (odd.get(0).width() - lead)
                                + " entries, and a matrix of " + rows.size() + " rows needs as many in each."
                        : "Lines " + rows.get(0).line() + " to "
                                + rows.get(rows.size() - 1).line() + " hold " + rows.size()
                                + (rows.size() == 1 ? " row" : " rows") + " of " + size
                                + " entries. A stage matrix is square, with a row and a column for each stage.");
    }

    /** Row numbers, and what R makes up for columns, are not. */
    private static boolean areNames(List<String> texts) {
        return !texts.isEmpty()
                && texts.stream().noneMatch(String::isEmpty)
                && !texts.stream().allMatch(text -> text.matches("[VX]?\\d+|\\[,?\\d+,?]"));
    }

    private static boolean hasEntries(TextRow row) {
        return row.cells().stream().anyMatch(BlockReader::isNumber)
                || (row.width() > 1
                        && !row.cell(row.width() - 1).text().isEmpty()
                        && row.texts().stream().skip(1).allMatch(ZEROS::contains));
    }

    private static boolean isNumber(TextCell cell) {
        return NumberReader.resembles(bare(cell).text());
    }

    private static TextCell bare(TextCell cell) {
        return cell.text().endsWith("%")
                ? cell.withText(
                        cell.text().substring(0, cell.text().length() - 1).strip())
                : cell;
    }

    private static List<String> filled(TextRow row) {
        return row.texts().stream().filter(text -> !text.isEmpty()).toList();
    }

    private static List<String> lower(List<String> texts) {
        return texts.stream().map(text -> text.toLowerCase(Locale.ROOT)).toList();
    }
}
