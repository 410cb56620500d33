package brink.cli;

import brink.base.InputException;
import brink.io.census.CensusChoices;
import brink.io.census.CensusReader;
import brink.io.census.CensusReading;
import brink.io.census.ColumnRole;
import brink.model.Document;
import brink.view.census.CensusTables;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A table of counts, and corrections to how it is read. */
final class CensusOptions {
    @Option(
            names = "--census",
            paramLabel = "FILE",
            order = 93,
            description = "Add a table of observed counts, from text or an .xlsx workbook.")
    private @Nullable Path file;

    @Option(
            names = "--census-column",
            paramLabel = "COLUMN=ROLE",
            order = 94,
            description = "Say what a column holds, by its heading or number: a species, time, year, month, day, site,"
                    + " names, count or ignore. Repeatable.")
    private List<String> columns = new ArrayList<>();

    @Option(
            names = "--census-site",
            paramLabel = "SITE",
            order = 94,
            description = "Of several sites: the one to read, sum to add them up, or each to keep all.")
    private String site = "";

    @Option(names = "--census-sheet", paramLabel = "SHEET", order = 94, description = "The workbook's sheet to read.")
    private String sheet = "";

    /** The document with the table, if one was given. */
    Document attach(Document document, Consumer<String> notes) {
        Path table = file;
        if (table == null) {
            if (!columns.isEmpty() || !site.isEmpty() || !sheet.isEmpty()) {
                throw new InputException("--census-column, --census-site and --census-sheet need --census FILE.");
            }
            return document;
        }
        CensusChoices choices = choices(CensusReader.countable(document.model()));
        CensusTables.Attached attached = ModelCommand.flag(table.toString(), () -> {
            CensusReading reading = CensusTables.reader(document, table).reading(choices);
            return CensusTables.attach(
                    document,
                    reading.counts().orElseThrow(() -> new InputException(reading.problem() + advice(reading))));
        });
        attached.notes().forEach(notes);
        return attached.document();
    }

    Optional<Path> file() {
        return Optional.ofNullable(file);
    }

    /** The corrections, given the names that a column may count. */
    CensusChoices choices(List<String> countable) {
        return new CensusChoices(sheet, roles(countable), site);
    }

    private Map<String, ColumnRole> roles(List<String> species) {
        Map<String, ColumnRole> roles = new LinkedHashMap<>();
        for (String text : columns) {
            // A heading may hold an equals sign, and a role cannot.
            int cut = text.lastIndexOf('=');
            ColumnRole role = ModelCommand.flag("--census-column " + text, () -> {
                if (cut < 1) {
                    throw new InputException("Write it as column=role, as in 2=" + species.get(0) + ".");
                }
                return ColumnRole.parse(text.substring(cut + 1).strip(), species);
            });
            roles.put(text.substring(0, cut).strip(), role);
        }
        return roles;
    }

    String advice(CensusReading reading) {
        String sheets = reading.sheets().size() > 1 && sheet.isEmpty() ? " --census-sheet reads another sheet." : "";
        return switch (reading.remedy()) {
            case SITE -> " Use --census-site, with " + (reading.sites().isEmpty() ? "" : "a name, ") + "sum or each.";
            case COLUMNS -> " Or say what a column holds with --census-column COLUMN=ROLE." + sheets;
            case NONE -> sheets;
        };
    }
}
