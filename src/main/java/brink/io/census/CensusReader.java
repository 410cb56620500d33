package brink.io.census;

import brink.base.InputException;
import brink.io.text.InputFiles;
import brink.io.text.Text;
import brink.model.CensusCounts;
import brink.model.Definition.Species;
import brink.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a table with a row for each census, or for each count. What is ambiguous is an {@link InputException} that names the cause. */
public final class CensusReader {
    public static final int MAX_MEGABYTES = 4;
    /** How far down the header may stand. */
    private static final int MAX_TITLE_ROWS = 100;

    private final List<Species> species;
    private final List<String> notes;

    private CensusReader(Model model, List<String> notes) {
        species = model.definition().species();
        this.notes = new ArrayList<>(notes);
    }

    public static CensusCounts counts(byte[] file, Model model) {
        InputFiles.requireWithin(file.length, MAX_MEGABYTES, "The table");
        Text text = Text.decode(
                file,
                model.definition().species().stream()
                        .flatMap(species -> Stream.of(species.name(), species.label()))
                        .toList());
        return text.parse(content -> new CensusReader(model, text.notes()).census(content, model));
    }

    public static CensusCounts counts(String text, Model model) {
        InputFiles.requireWithin(text.length(), MAX_MEGABYTES, "The table");
        return new CensusReader(model, List.of()).census(text, model);
    }

    /** @deprecated Use {@link #counts(byte[], Model)}. */
    @Deprecated
    public static Census read(byte[] file, Model model) {
        return Census.of(counts(file, model));
    }

    /** @deprecated Use {@link #counts(String, Model)}. */
    @Deprecated
    public static Census read(String text, Model model) {
        return Census.of(counts(text, model));
    }

    /** How many years one unit of the model's time is taken to be, in reading years and dates. */
    public static double yearsInUnit(Model model) {
        return TimeColumn.years(model.definition().header().timeUnit());
    }

    private CensusCounts census(String text, Model model) {
        DelimitedText grid = DelimitedText.of(Text.withLineFeeds(text));
        int headerIndex = header(grid.rows());
        TextRow header =
                headerIndex < 0 ? new TextRow(1, List.of()) : grid.rows().get(headerIndex);
        List<TextRow> body =
                body(grid.rows().subList(headerIndex + 1, grid.rows().size()), header, grid.separator());
        return LongForm.pivot(header, body, species, notes)
                .map(wide -> census(wide.header(), wide.body(), grid.separator(), model))
                .orElseGet(() -> census(header, body, grid.separator(), model));
    }

    private CensusCounts census(TextRow header, List<TextRow> body, char separator, Model model) {
        ColumnRoles columns = ColumnRoles.of(header, body, species, notes);
        List<TextRow> rows = censuses(body, columns);
        int[] used = IntStream.concat(IntStream.of(columns.time()), IntStream.of(columns.bySpecies()))
                .filter(c -> c >= 0)
                .toArray();
        NumberReader decimals = new NumberReader(
                IntStream.of(used)
                        .boxed()
                        .flatMap(c -> column(rows, c).stream())
                        .toList(),
                separator,
                notes);
        TimeColumn timeline = columns.time() < 0
                ? TimeColumn.counting(rows.size())
                : TimeColumn.of(
                        header.cell(columns.time()).text(),
                        column(rows, columns.time()),
                        decimals,
                        model.definition().header().timeUnit(),
                        notes);
        List<Integer> order = IntStream.range(0, rows.size())
                .boxed()
                .sorted(Comparator.comparingDouble(row -> timeline.times()[row]))
                .toList();
        double[][] counts = IntStream.of(columns.bySpecies())
                .mapToObj(c -> order.stream()
                        .mapToDouble(
                                row -> c < 0 ? Double.NaN : count(rows.get(row).cell(c), decimals))
                        .toArray())
                .toArray(double[][]::new);
        noteUncounted(counts);
        return new CensusCounts(
                model.speciesNames(),
                timeline.clock(),
                order.stream().map(timeline.stamps()::get).toList(),
                order.stream().mapToDouble(row -> timeline.times()[row]).toArray(),
                counts,
                notes.stream().distinct().toList());
    }

    /** The row that names the most species, or else the last one above the numbers; -1 if there is none. */
    private int header(List<TextRow> rows) {
        int firstNumbers = (int) rows.stream()
                .limit(MAX_TITLE_ROWS)
                .takeWhile(row -> row.values() < 2 || 2 * row.values() < row.width())
                .count();
        int best = -1;
        long most = 0;
        for (int r = 0; r < firstNumbers; r++) {
            long known = rows.get(r).texts().stream()
                    .filter(text -> ColumnHeadings.isTime(text)
                            || !ColumnHeadings.species(text, species).isEmpty())
                    .count();
            if (known > 0 && known >= most && rows.get(r).values() == 0) {
                best = r;
                most = known;
            }
        }
        if (best >= 0) {
            return best;
        }
        int above = firstNumbers - 1;
        while (above >= 0 && rows.get(above).cells().stream().allMatch(cell -> cell.isValue() || cell.isMissing())) {
            above--;
        }
        return above;
    }

    private List<TextRow> body(List<TextRow> below, TextRow header, char separator) {
        List<TextRow> body = below.stream()
                .filter(row -> !row.texts().equals(header.texts()))
                .filter(row ->
                        !row.cell(0).text().startsWith("#") || row.cell(0).isMissing())
                .toList();
        if (body.stream().allMatch(row -> row.values() == 0)) {
            throw new InputException("The table has no numbers. It needs a row for each census, with the time and"
                    + " the counts, separated by commas, semicolons or tabs.");
        }
        if (body.size() > DelimitedText.MAX_ROWS) {
            throw DelimitedText.tooLarge();
        }
        boolean titled = header.width() < 2
                && ColumnHeadings.species(header.cell(0).text(), species).isEmpty();
        int width =
                titled ? body.stream().limit(3).mapToInt(TextRow::width).max().orElse(0) : header.width();
        for (TextRow row : body) {
            boolean spills = row.cells().stream().skip(width).anyMatch(TextCell::isValue);
            if (spills || (separator == ' ' && row.width() < width && row.values() > 1)) {
                throw new InputException("Line " + row.line() + " has " + row.width() + " cells, and the table has "
                        + width + " columns. "
                        + (separator == ','
                                ? "Put numbers that have commas in quotes."
                                : "Write NA for a missing count."));
            }
        }
        return body;
    }

    /** The rows that are censuses, without lines of units, totals and footnotes. */
    private List<TextRow> censuses(List<TextRow> body, ColumnRoles columns) {
        List<TextRow> rows = new ArrayList<>();
        for (TextRow row : body) {
            List<TextCell> counts = IntStream.of(columns.bySpecies())
                    .filter(c -> c >= 0)
                    .mapToObj(row::cell)
                    .toList();
            TextCell time = columns.time() < 0 ? counts.get(0) : row.cell(columns.time());
            boolean counted = counts.stream().anyMatch(TextCell::isValue);
            if (time.isValue() || (columns.time() < 0 && (counted || time.isMissing()))) {
                rows.add(row);
            } else if (counted && (time.isMissing() || time.text().matches("(?s).*\\d.*"))) {
                throw time.error("is not a time. Each census needs a number, a year or a date such as 2024-03-31.");
            } else if (!time.isMissing()) {
                notes.add("Line " + row.line() + " (" + time.quoted() + ") is not a census, and was left out.");
            }
        }
        if (rows.isEmpty()) {
            throw new InputException("No row of the table has a time: a number, a year or a date such as 2024-03-31.");
        }
        return rows;
    }

    private void noteUncounted(double[][] counts) {
        List<String> names = IntStream.range(0, counts.length)
                .filter(i -> Arrays.stream(counts[i]).allMatch(Double::isNaN))
                .mapToObj(i -> species.get(i).name())
                .toList();
        if (names.size() == counts.length) {
            throw new InputException("The table has no counts of " + String.join(" or ", names) + ".");
        }
        if (!names.isEmpty()) {
            notes.add("The table has no counts of " + String.join(" or ", names) + ".");
        }
    }

    private static List<TextCell> column(List<TextRow> rows, int index) {
        return rows.stream().map(row -> row.cell(index)).toList();
    }

    private static double count(TextCell cell, NumberReader decimals) {
        double count = cell.isMissing() ? Double.NaN : decimals.read(cell);
        if (count < 0) {
            throw cell.error("is negative, which a count cannot be. If it stands for a missing count, write NA.");
        }
        return count;
    }
}
