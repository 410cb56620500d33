package brink.cli;

import brink.analysis.fit.CountSeries;
import brink.io.census.CensusChoices;
import brink.io.census.CensusReader;
import brink.io.text.InputFiles;
import brink.model.Document;
import brink.model.Model;
import brink.view.internal.fitted.FitSettings;
import brink.view.internal.fitted.FitTables;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The tables that a fit reads: {@code --census}, and further series that share its parameters. */
final class FitSeriesOptions {
    @Option(
            names = "--series",
            paramLabel = "FILE",
            description = "A further table, of another site or culture with the same parameters. Repeatable.")
    private List<Path> further = new ArrayList<>();

    @Option(
            names = "--alone",
            paramLabel = "FILE",
            description = "A further table in which each species was kept apart from the others.")
    private @Nullable Path alone;

    boolean isUsed() {
        return !further.isEmpty() || alone != null;
    }

    /** The workspace with the counts that were given, or with its own and any further ones. */
    Document attach(Document document, CensusOptions census, Consumer<String> notes) {
        if (census.file().isEmpty() && !isUsed()) {
            return census.attach(document, notes);
        }
        Model model = FitTables.readingModel(document);
        CensusChoices choices = census.choices(CensusReader.countable(model));
        Function<Path, List<CountSeries>> read = file -> ModelCommand.flag(
                file.toString(),
                () -> FitTables.read(
                        CensusReader.of(InputFiles.read(file, CensusReader.MAX_MEGABYTES), model),
                        choices,
                        census::advice,
                        notes));
        List<CountSeries> all = new ArrayList<>(census.file().map(read).orElseGet(() -> FitSettings.series(document)));
        for (Path file : further) {
            String name = String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
            read.apply(file).forEach(series -> add(all, series, series.name().isEmpty() ? name : series.name()));
        }
        if (alone != null) {
            read.apply(alone).stream()
                    .flatMap(table -> FitTables.apart(table, document.model()).stream())
                    .forEach(series -> add(all, series, series.name()));
        }
        return FitTables.holding(document, all);
    }

    private static void add(List<CountSeries> all, CountSeries series, String name) {
        all.add(FitTables.followedBy(all, series, name).get(all.size()));
    }
}
