package brink.io.census;

import brink.base.InputException;
import brink.base.Suggestions;
import brink.io.internal.table.TableFile;
import brink.io.internal.table.TableSheet;
import brink.model.Definition.Species;
import brink.model.Model;
import brink.model.census.CensusCounts;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a table of counts from text or a workbook. What is ambiguous is not guessed, but named. */
public final class CensusReader {
    public static final int MAX_MEGABYTES = TableFile.MAX_MEGABYTES;

    private final TableFile file;
    private final Model model;

    private CensusReader(TableFile file, Model model) {
        this.file = file;
        this.model = model;
    }

    /** Cuts a file into cells, which can then be read with one choice after another. */
    public static CensusReader of(byte[] file, Model model) {
        List<String> words = model.definition().species().stream()
                .flatMap(species -> Stream.of(species.name(), species.label()))
                .toList();
        return new CensusReader(TableFile.of(file, words), model);
    }

    public static CensusReader of(String text, Model model) {
        return new CensusReader(TableFile.of(text), model);
    }

    /** The counts as Brink would read them unaided, or an {@link InputException}. */
    public static CensusCounts counts(byte[] file, Model model) {
        return of(file, model).reading(CensusChoices.NONE).require();
    }

    public static CensusCounts counts(String text, Model model) {
        return of(text, model).reading(CensusChoices.NONE).require();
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

    /** The names by which {@link ColumnRole#species} counts. With patches, the plain names come last and need a site. */
    public static List<String> countable(Model model) {
        return PatchSites.countable(model).stream().map(Species::name).toList();
    }

    /** How many years one unit of the model's time is taken to be, in reading years and dates. */
    public static double yearsInUnit(Model model) {
        return TimeColumn.years(model.definition().header().timeUnit());
    }

    /** Reads the chosen sheet, or else the first of those that fit the model best. */
    public CensusReading reading(CensusChoices choices) {
        List<TableSheet> sheets = choices.sheet().isEmpty() ? file.sheets() : List.of(sheet(choices.sheet()));
        return sheets.stream()
                .map(sheet -> new SheetReading(file, sheet, model, choices))
                .min(Comparator.comparingInt(reading -> -reading.fit()))
                .orElseThrow()
                .result();
    }

    /**
     * The columns, or the names in a column, that may be counts of species which the model does not have. It serves to
     * read a table for which there is no model yet.
     */
    public List<CensusReading.Part> unnamedCounts(CensusChoices choices) {
        CensusReading reading = reading(choices);
        List<CensusReading.Part> open = (reading.names().isEmpty() ? reading.columns() : reading.names())
                .stream()
                        .filter(part -> part.role().kind() == ColumnRole.Kind.IGNORE
                                || part.role().kind() == ColumnRole.Kind.SPECIES)
                        .filter(part -> choices.roles().keySet().stream()
                                .noneMatch(key -> key.equalsIgnoreCase(part.heading())
                                        || part.key().equals("#" + key)
                                        || part.key().equals(key)))
                        .toList();
        if (!reading.names().isEmpty()) {
            return open.stream()
                    .filter(part -> !ColumnHeadings.isTotal(part.heading()))
                    .toList();
        }
        List<CensusReading.Part> chosen = open.stream()
                .filter(part -> part.role().kind() == ColumnRole.Kind.SPECIES)
                .toList();
        List<CensusReading.Part> numeric = open.stream()
                .filter(part -> !part.heading().isEmpty()
                        || open.stream().allMatch(other -> other.heading().isEmpty()))
                .filter(part -> !ColumnHeadings.isOther(part.heading()) && !ColumnHeadings.isRowNumber(part.heading()))
                .filter(part -> part.samples().stream()
                        .allMatch(text -> text.length() < 4 || text.chars().anyMatch(Character::isDigit)))
                .filter(part -> !part.samples().isEmpty()
                        && part.samples().stream().noneMatch(text -> text.matches("\\d{4}-\\d\\d-\\d\\d.*")))
                .toList();
        List<CensusReading.Part> parts = numeric.stream()
                .filter(part -> !ColumnHeadings.isTotal(part.heading()))
                .toList();
        return !chosen.isEmpty() ? chosen : parts.isEmpty() ? numeric : parts;
    }

    /** The unit of time that a column's heading names, such as "day"; empty if it names none. */
    public static String timeUnit(String heading) {
        return ColumnHeadings.time(heading)
                .filter(List.of("year", "month", "week", "day", "hour", "minute", "generation")::contains)
                .orElse("");
    }

    /** Whether a site's name says that it is the table's own sum of the others. */
    public static boolean isTotal(String site) {
        return ColumnHeadings.isTotal(site);
    }

    private TableSheet sheet(String name) {
        List<String> names = file.sheets().stream().map(TableSheet::name).toList();
        if (names.equals(List.of(""))) {
            throw new InputException("The table is text, not a workbook, so it has no sheet \"" + name + "\".");
        }
        return IntStream.concat(
                        IntStream.range(0, names.size())
                                .filter(i -> names.get(i).equalsIgnoreCase(name)),
                        IntStream.range(0, names.size()).filter(i -> name.equals(String.valueOf(i + 1))))
                .mapToObj(file.sheets()::get)
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "The workbook has no sheet \"" + name + "\"." + Suggestions.hintOrList(name, names)));
    }
}
