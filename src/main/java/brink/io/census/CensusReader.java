package brink.io.census;

import brink.base.InputException;
import brink.base.Suggestions;
import brink.io.internal.table.TableFile;
import brink.io.internal.table.TableSheet;
import brink.model.CensusCounts;
import brink.model.Definition.Species;
import brink.model.Model;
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
