package brink.cli;

import brink.base.InputException;
import brink.base.Numbers;
import brink.base.Table;
import brink.cli.internal.CommandAnswer;
import brink.cli.internal.JsonBuilder;
import brink.io.ModelFiles;
import brink.io.Presets;
import brink.model.Document;
import brink.model.Model;
import brink.view.Plot;
import brink.view.catalog.Views;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code brink presets}. */
@Command(name = "presets", description = "List the built-in models, or one model's parameters, plots and settings.")
final class PresetsCommand implements Callable<Integer> {
    @Parameters(arity = "0..1", paramLabel = "MODEL", description = "A model file or a preset's name.")
    private @Nullable String source;

    @Option(names = "--scenario", paramLabel = "NAME", description = "Give the values in one of the model's scenarios.")
    private @Nullable String scenario;

    @Option(names = "--json", description = "Print JSON in place of tables.")
    private boolean json;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() {
        if (source == null && scenario != null) {
            throw new InputException("--scenario needs a model.");
        }
        CommandAnswer answer =
                source == null ? everyPreset() : describe(ModelFiles.read(source, OptionalDouble.empty()));
        answer.print(json, spec.commandLine().getOut(), spec.commandLine().getErr());
        return 0;
    }

    private static CommandAnswer everyPreset() {
        List<List<String>> rows = Presets.names().stream()
                .map(name -> {
                    Model model = Presets.load(name).model();
                    return List.of(name, model.name(), String.join(", ", model.speciesNames()));
                })
                .toList();
        return CommandAnswer.of(
                new JsonBuilder().put("presets", Presets.names()),
                "",
                new Table("", List.of("Preset", "Model", "Species"), rows));
    }

    private CommandAnswer describe(ModelFiles.Opened opened) {
        Document document = opened.document();
        String name = scenario;
        Model model = name == null
                ? document.model()
                : ModelCommand.flag("--scenario", () -> document.model().inScenario(name));
        JsonBuilder values = new JsonBuilder();
        model.parameters().forEach(parameter -> values.put(parameter.name(), parameter.value()));
        Table parameters = new Table(
                "Parameters, for --set",
                List.of("Name", "Value", "Meaning"),
                model.parameters().stream()
                        .map(p -> List.of(p.name(), Numbers.significant(p.value(), 6), p.about()))
                        .toList());
        Table plots = new Table(
                "Plots, for --view",
                List.of("Name", "View", "Plot"),
                Views.ALL.stream()
                        .filter(view -> view.obstacle(model).isEmpty())
                        .flatMap(view -> view.plots(model).stream().map(p -> List.of(p.id(), view.title(), p.title())))
                        .toList());
        JsonBuilder texts = new JsonBuilder();
        Views.settings(model).forEach((key, setting) -> texts.put(key, setting.text(document)));
        Table settings = new Table(
                "View settings, for --option",
                List.of("Key", "Value", "Meaning"),
                Views.settings(model).values().stream()
                        .filter(s -> !s.key().startsWith(Plot.ZOOM_PREFIX))
                        .map(s -> List.of(
                                s.key(), s.text(document).lines().findFirst().orElse(""), s.help()))
                        .toList());
        JsonBuilder json = new JsonBuilder()
                .put("parameters", values)
                .put("plots", plots.rows().stream().map(row -> row.get(0)).toList())
                .put("settings", texts)
                .put("scenarios", document.model().scenarioNames());
        Table scenarios = new Table(
                "Scenarios, for --scenario",
                List.of("Name"),
                document.model().scenarioNames().stream().map(List::of).toList());
        Table[] tables = scenarios.rows().isEmpty()
                ? new Table[] {parameters, plots, settings}
                : new Table[] {parameters, scenarios, plots, settings};
        return CommandAnswer.of(json, model.definition().header().about(), tables)
                .withNotes(opened.notes());
    }
}
