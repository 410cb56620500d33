package brink.io.census;

import brink.base.InputException;
import brink.io.census.CensusReading.Part;
import brink.io.census.CensusReading.Remedy;
import brink.io.census.ColumnRole.Kind;
import brink.io.internal.table.TableFile;
import brink.io.internal.table.TableSheet;
import brink.io.internal.table.TextCell;
import brink.model.Model;
import brink.model.census.CensusCounts;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes one sheet through the steps from cells to counts, and keeps what it found if a step fails. */
final class SheetReading {
    private static final int SAMPLES = 4;

    private final TableSheet sheet;
    private final Model model;
    private final List<String> sheets;
    private final SpeciesMatcher species;
    private final List<String> notes;
    private final CountMerger merger;
    private List<Part> columns = List.of();
    private List<Part> names = List.of();
    private @Nullable CensusCounts counts;
    private String problem = "";
    private Remedy remedy = Remedy.NONE;

    SheetReading(TableFile file, TableSheet sheet, Model model, CensusChoices choices) {
        this.sheet = sheet;
        this.model = model;
        sheets = file.sheets().stream()
                .map(TableSheet::name)
                .filter(name -> !name.isEmpty())
                .toList();
        species = new SpeciesMatcher(PatchSites.countable(model));
        notes = new ArrayList<>(file.notes());
        merger = new CountMerger(model, notes);
        if (sheets.size() > 1) {
            notes.add("Of the sheets "
                    + HeadedTable.listed(
                            sheets.stream().map(name -> "\"" + name + "\"").toList()) + ", only \"" + sheet.name()
                    + "\" was read.");
        }
        try {
            read(HeadedTable.of(sheet, species, notes), choices);
        } catch (InputException e) {
            // A doubt about the encoding may be the cause.
            problem = sheet.about((e.getMessage() + " " + String.join(" ", file.notes())).strip());
        }
    }

    /** Species found by name count most, so that a sheet of weather is not read in place of a census with a slip. */
    int fit() {
        long named = Stream.concat(columns.stream(), names.stream())
                .filter(part -> part.role().kind() == Kind.SPECIES
                        && species.match(part.heading()).found())
                .map(Part::role)
                .distinct()
                .count();
        return (int) named * 4 + (counts != null || merger.repeats() ? 2 : columns.isEmpty() ? 0 : 1);
    }

    CensusReading result() {
        return new CensusReading(
                sheets,
                sheet.name(),
                columns,
                names,
                merger.sites(),
                merger.repeats(),
                Optional.ofNullable(counts),
                problem,
                counts == null && merger.repeats() && remedy == Remedy.NONE ? Remedy.SITE : remedy);
    }

    private void read(HeadedTable table, CensusChoices choices) {
        ColumnRoles roles = new ColumnRoles(table);
        try {
            roles.choose(choices.roles());
            remedy = Remedy.COLUMNS;
            new RoleGuesser(table, species, roles, notes).guess();
        } finally {
            columns = roles.all()
                    .mapToObj(c -> new Part("#" + (c + 1), table.heading(c), samples(table, c), roles.of(c)))
                    .toList();
            names = roles.nameCells().stream()
                    .map(cell -> new Part(cell.text(), cell.text(), List.of(), roles.ofName(cell.text())))
                    .toList();
        }
        CountCollector collector = new CountCollector(table, roles, species, notes);
        List<Integer> times = roles.with(Kind.TIME, Kind.YEAR);
        String heading = times.isEmpty() ? "" : table.heading(times.get(0));
        List<CountCollector.Observation> observations = PatchSites.placed(collector.collect(), model);
        merger.findSites(observations);
        if (choices.site().isEmpty()) {
            requireOneColumnEach(table, roles, collector);
        }
        remedy = Remedy.NONE;
        counts = merger.merge(observations, heading, table.separator(), choices.site());
    }

    private void requireOneColumnEach(HeadedTable table, ColumnRoles roles, CountCollector collector) {
        for (int c : roles.with(Kind.SPECIES)) {
            if (collector.twins(c).stream().anyMatch(twin -> twin < c)) {
                throw table.header()
                        .cell(c)
                        .error("is the second column for "
                                + species.name(roles.of(c).species()) + ". Keep one of them, or add them up.");
            }
        }
    }

    private static List<String> samples(HeadedTable table, int column) {
        return table.body().stream()
                .filter(row -> row.values() > 0)
                .limit(SAMPLES)
                .map(row -> row.cell(column))
                .map(TextCell::text)
                .toList();
    }
}
