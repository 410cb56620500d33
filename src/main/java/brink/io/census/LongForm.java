package brink.io.census;

import brink.base.InputException;
import brink.model.Definition.Species;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** A table that had a row for each time and species, turned into one with a column for each species. */
record LongForm(TextRow header, List<TextRow> body) {
    private static final Set<String> KIND_WORDS = Set.of("specie", "taxon", "stage", "espece", "especie", "art");
    private static final Set<String> COUNT_WORDS =
            Set.of("count", "n", "number", "abundance", "value", "individual", "population", "size", "anzahl");

    /** Nothing if the table is not of that form. Cells keep their places in the file, for errors. */
    static Optional<LongForm> pivot(TextRow header, List<TextRow> body, List<Species> species, List<String> notes) {
        List<TextRow> rows = body.stream().filter(row -> row.values() > 0).toList();
        int width = rows.stream().mapToInt(TextRow::width).max().orElse(0);
        return IntStream.range(0, width)
                .filter(c -> namesSpecies(header, rows, c, species))
                .boxed()
                .findFirst()
                .flatMap(kind -> pivot(header, rows, kind, width, species, notes));
    }

    private static Optional<LongForm> pivot(
            TextRow header, List<TextRow> rows, int kind, int width, List<Species> species, List<String> notes) {
        List<Integer> numeric = new ArrayList<>(IntStream.range(0, width)
                .filter(c ->
                        c != kind && rows.stream().anyMatch(row -> row.cell(c).isValue()))
                .filter(c -> header.width() == 0 || !header.cell(c).text().isEmpty())
                .boxed()
                .toList());
        List<Integer> counts = numeric.stream()
                .filter(c ->
                        COUNT_WORDS.contains(ColumnHeadings.key(header.cell(c).text())))
                .toList();
        // "N" may head either the counts or a species, and only a column headed "species" settles it.
        boolean declared =
                KIND_WORDS.contains(ColumnHeadings.key(header.cell(kind).text()));
        boolean wide = numeric.stream()
                .anyMatch(c -> !(declared && counts.contains(c))
                        && !ColumnHeadings.isTime(header.cell(c).text())
                        && !ColumnHeadings.species(header.cell(c).text(), species)
                                .isEmpty());
        if (wide) {
            return Optional.empty();
        }
        numeric.removeAll(counts);
        int time = numeric.isEmpty() ? -1 : ColumnRoles.time(header, rows, numeric, 0, notes);
        numeric.remove(Integer.valueOf(time));
        List<Integer> candidates = counts.isEmpty() ? numeric : counts;
        if (time < 0 || candidates.size() != 1) {
            throw new InputException(
                    "The table has a row for each species, and needs one column of times and one of counts."
                            + " Head them \"time\" and \"count\".");
        }
        int count = candidates.get(0);
        notes.add("Each row was read as one count: the species from " + ColumnRoles.describe(header, List.of(kind))
                + ", and the count from " + ColumnRoles.describe(header, List.of(count)) + ".");
        return Optional.of(spread(header.cell(time), rows, kind, time, count));
    }

    /** Whether a column holds words that say which species each row is about. */
    private static boolean namesSpecies(TextRow header, List<TextRow> rows, int column, List<Species> species) {
        List<TextCell> cells = rows.stream().map(row -> row.cell(column)).toList();
        List<String> words = cells.stream()
                .filter(cell -> !cell.isMissing() && !cell.isValue())
                .map(TextCell::text)
                .toList();
        return 2 * words.size() > cells.size()
                && (KIND_WORDS.contains(ColumnHeadings.key(header.cell(column).text()))
                        || words.stream()
                                .distinct()
                                .anyMatch(word ->
                                        !ColumnHeadings.species(word, species).isEmpty()));
    }

    private static LongForm spread(TextCell timeHeading, List<TextRow> rows, int kind, int time, int count) {
        Map<String, TextCell> kinds = new LinkedHashMap<>();
        Map<String, TextCell> times = new LinkedHashMap<>();
        Map<List<String>, TextCell> counts = new LinkedHashMap<>();
        for (TextRow row : rows) {
            TextCell name = row.cell(kind);
            TextCell when = row.cell(time);
            if (name.text().isEmpty() && when.isValue()) {
                throw name.error("is not a species. Each row needs one.");
            }
            if (when.isValue()) {
                kinds.putIfAbsent(spelling(name, kinds), name);
            }
            times.putIfAbsent(when.text(), when);
            TextCell earlier = counts.put(List.of(when.text(), spelling(name, kinds)), row.cell(count));
            if (earlier != null && when.isValue()) {
                throw name.error("was already counted at " + when.quoted() + ", on line " + earlier.line()
                        + ". Keep one site or replicate, or add them up.");
            }
            if (kinds.size() > DelimitedText.MAX_COLUMNS) {
                throw DelimitedText.tooLarge();
            }
        }
        List<TextCell> headings = new ArrayList<>(List.of(
                ColumnHeadings.isTime(timeHeading.text())
                        ? timeHeading
                        : new TextCell("time", timeHeading.line(), timeHeading.column())));
        headings.addAll(kinds.values());
        List<TextRow> body = new ArrayList<>();
        for (TextCell when : times.values()) {
            TextCell none = new TextCell("", when.line(), count + 1);
            List<TextCell> cells = new ArrayList<>(List.of(when));
            kinds.keySet().forEach(name -> cells.add(counts.getOrDefault(List.of(when.text(), name), none)));
            body.add(new TextRow(when.line(), cells));
        }
        return new LongForm(new TextRow(timeHeading.line(), headings), body);
    }

    /** The first spelling of a name. Single letters keep their case, as S and s may be two species. */
    private static String spelling(TextCell name, Map<String, TextCell> known) {
        return known.keySet().stream()
                .filter(other -> name.text().length() > 1 && other.equalsIgnoreCase(name.text()))
                .findFirst()
                .orElse(name.text());
    }
}
