package brink.io.census;

import brink.io.internal.table.TableSheet;
import brink.io.internal.table.TextCell;
import brink.io.internal.table.TextRow;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Turns a table with the times across the top into one with a row for each count. Cells keep their places. */
final class TimesAcross {
    private static final int MAX_COUNTS = 10 * TableSheet.MAX_ROWS;

    private TimesAcross() {}

    /** Nothing if the table is not of that form. */
    static Optional<HeadedTable> stacked(TableSheet sheet, SpeciesMatcher species, List<String> notes) {
        List<TextRow> rows = sheet.rows();
        for (int r = 0; r < Math.min(rows.size() - 1, TableSheet.MAX_TITLE_ROWS); r++) {
            TextRow top = bare(rows.get(r));
            if (top.values() < 2) {
                continue;
            }
            List<TextRow> below = rows.subList(r + 1, rows.size()).stream()
                    .filter(row -> row.values() > 0 && !row.cell(0).text().startsWith("#"))
                    .filter(row -> !bare(row).texts().equals(top.texts()))
                    .toList();
            boolean headed = rows.subList(0, r).stream().anyMatch(row -> isHeader(row, top));
            return !headed && isTop(top, below, species)
                    ? Optional.of(stack(top, below, sheet.separator(), species, notes))
                    : Optional.empty();
        }
        return Optional.empty();
    }

    /** R and Stata put a letter before a year, to make a name of it. */
    private static TextRow bare(TextRow row) {
        return new TextRow(
                row.line(),
                row.cells().stream()
                        .map(cell ->
                                cell.withText(cell.text().replaceFirst("(?i)^(?:x|y|yr|year)[ _.]?(?=[12]\\d{3})", "")))
                        .toList());
    }

    private static boolean isHeader(TextRow row, TextRow first) {
        long above = IntStream.range(0, first.width())
                .filter(c -> first.cell(c).isValue() && !row.cell(c).text().isEmpty())
                .count();
        return above >= 2 && above + 1 >= first.values();
    }

    private static int labels(TextRow top) {
        return (int) top.cells().stream().takeWhile(cell -> !cell.isValue()).count();
    }

    private static List<TextCell> times(TextRow top) {
        return top.cells().stream().filter(TextCell::isValue).toList();
    }

    private static boolean isTop(TextRow top, List<TextRow> below, SpeciesMatcher species) {
        int labels = labels(top);
        List<String> lead = top.texts().subList(0, labels);
        List<TextCell> times = times(top);
        if (below.isEmpty()
                || times.stream().map(TextCell::text).distinct().count() < times.size()
                || lead.stream().anyMatch(text -> species.match(text).strength() == SpeciesMatcher.Strength.WHOLE)) {
            return false;
        }
        boolean calendar = times.stream().allMatch(TimeColumn::isCalendar);
        boolean yearsDown = below.stream().allMatch(row -> TimeColumn.isCalendar(row.cell(labels)));
        if (labels == 0) {
            return calendar
                    && !yearsDown
                    && below.stream().allMatch(row -> row.cell(0).isValue());
        }
        boolean declared = lead.stream().anyMatch(text -> ColumnHeadings.isKind(text) || ColumnHeadings.isSite(text));
        boolean named = below.stream()
                .flatMap(row -> row.texts().stream().limit(labels))
                .anyMatch(text -> species.match(text).found());
        boolean worded = below.stream()
                .anyMatch(row -> IntStream.range(0, labels)
                        .anyMatch(c -> !row.cell(c).isValue() && !row.cell(c).isMissing()));
        boolean timed = lead.stream().anyMatch(ColumnHeadings::isTime);
        return calendar
                ? declared || named || (worded && (timed || !yearsDown))
                : TimeColumn.rises(times) && (named || (worded && (declared || timed)));
    }

    private static HeadedTable stack(
            TextRow top, List<TextRow> below, char separator, SpeciesMatcher species, List<String> notes) {
        int labels = labels(top);
        List<TextCell> times = times(top);
        if ((long) times.size() * below.size() > MAX_COUNTS) {
            throw TableSheet.tooLarge();
        }
        TextCell timeHeading = times.get(0).withText("time");
        List<TextCell> headings = new ArrayList<>();
        for (TextCell cell : top.cells().subList(0, labels)) {
            boolean time = ColumnHeadings.time(cell.text()).isPresent();
            timeHeading = time ? cell : timeHeading;
            boolean names = labels == 1 && species.size() > 1 && !ColumnHeadings.isSite(cell.text());
            headings.add(names ? cell.withText("species") : time ? cell.withText("") : cell);
        }
        headings.addAll(List.of(timeHeading, times.get(0).withText("count")));
        List<TextRow> body = new ArrayList<>();
        for (TextRow row : below) {
            Optional<TextCell> beyond = row.cells().stream()
                    .skip(top.width())
                    .filter(TextCell::isValue)
                    .findFirst();
            if (beyond.isPresent()) {
                throw beyond.get().error("has no time above it.");
            }
            for (TextCell time : times) {
                List<TextCell> cells = new ArrayList<>(
                        IntStream.range(0, labels).mapToObj(row::cell).toList());
                cells.addAll(List.of(time, row.cell(time.column() - 1)));
                body.add(new TextRow(row.line(), cells));
            }
        }
        notes.add("The times were read across line " + top.line() + ".");
        top.cells().stream()
                .skip(labels)
                .filter(cell -> !cell.isValue() && !cell.text().isEmpty())
                .forEach(cell -> notes.add(cell.quoted() + " is not a time, and its column was left out."));
        return new HeadedTable(new TextRow(top.line(), headings), body, separator);
    }
}
