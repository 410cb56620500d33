package brink.cli;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.analysis.internal.local.SettlingPart;
import brink.base.InputException;
import brink.base.Numbers;
import brink.base.Progress;
import brink.cli.internal.CommandAnswer;
import brink.cli.internal.JsonBuilder;
import brink.io.ModelFiles;
import brink.io.foreign.SystemSizeNeededException;
import brink.model.Document;
import brink.model.Model;
import brink.view.Setting;
import brink.view.catalog.Views;
import brink.view.internal.LossQuestion;
import brink.view.internal.LossSettings;
import brink.view.internal.band.FitBand;
import brink.view.internal.scenario.ChosenScenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** What every subcommand shares: the model, changes to it, and the form of the output. */
@Command(sortOptions = false, sortSynopsis = false)
abstract class ModelCommand implements Callable<Integer> {
    private static final int MAX_THREADS = 1024;

    @Parameters(
            index = "0",
            paramLabel = "MODEL",
            description = "A model file, SBML, an XPPAUT file, an exported figure, a stage matrix or a preset's name.")
    private String source = "";

    @Option(
            names = "--scenario",
            paramLabel = "NAME",
            order = 88,
            description = "Use one of the model's scenarios; --set and --start then change that.")
    private @Nullable String scenario;

    @Option(names = "--set", paramLabel = "NAME=VALUE", order = 90, description = "Set a parameter. Repeatable.")
    private List<String> assignments = new ArrayList<>();

    @Option(names = "--start", paramLabel = "A,B", order = 91, description = "The starting counts.")
    private @Nullable String start;

    @Option(
            names = "--size",
            paramLabel = "N",
            order = 92,
            description = "For SBML in densities: how many individuals make one unit.")
    private @Nullable String size;

    @Mixin
    private CensusOptions census = new CensusOptions();

    @Option(names = "--threads", paramLabel = "N", order = 95, description = "Threads to use (default: all cores).")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--json", order = 96, description = "Print JSON in place of tables.")
    private boolean json;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            order = 99,
            description = "Show this help.")
    boolean help;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    private final List<String> warned = new ArrayList<>();
    private Consumer<String> messages = line -> {};
    private @Nullable Document opened;

    abstract CommandAnswer answer(Document document, Progress progress);

    /** Whether its answer depends on what counts as a loss, and so it takes the flags that say. */
    boolean speaksOfLoss() {
        return false;
    }

    /** Whether --species says whose loss counts, as it does unless the command has another use for it. */
    boolean speciesIsLost() {
        return true;
    }

    /** Whether its output holds the whole workspace, with every scenario and view setting. */
    boolean carriesWorkspace() {
        return false;
    }

    /** Whether its output is the model that it read, whole, and so may take that file's place. */
    boolean savesModel() {
        return false;
    }

    /** Whether it reads --census itself, in place of finding the table in the workspace. */
    boolean readsCensus() {
        return false;
    }

    /** Offers it a --set before the model is, and returns whether it was the command's own. */
    boolean takesAssignment(Model model, String name, String value) {
        return false;
    }

    final CensusOptions census() {
        return census;
    }

    /** Opens what was given as the model. */
    ModelFiles.Opened read(String model, OptionalDouble systemSize) {
        return ModelFiles.read(model, systemSize);
    }

    /** The name given to --scenario, or an empty one. */
    final String scenarioName() {
        return scenario == null ? "" : scenario;
    }

    /** Whether the file's fit speaks for a model, which is in one of the file's scenarios or else in that of --scenario. */
    final FitBand fitFor(String inScenario, Model model) {
        Document file = opened;
        return file == null
                ? FitBand.NONE
                : FitBand.of(file, inScenario.isEmpty() ? scenarioName() : inScenario, model);
    }

    /** Gives a warning at once, ahead of the work, and again in the JSON. */
    final void warn(String warning) {
        warned.add(warning);
        messages.accept(warning);
    }

    /** The model without its tallies and growing bystanders, with a warning if it had any. */
    final Model settlingPart(Document document) {
        SettlingPart part = SettlingPart.of(document.model());
        part.remarks().forEach(this::warn);
        return part.model();
    }

    @Override
    public final Integer call() {
        if (threads < 1 || threads > MAX_THREADS) {
            throw new InputException("--threads must be from 1 to " + MAX_THREADS + ".");
        }
        CommandAnswer answer;
        try (ConsoleProgress progress = new ConsoleProgress(spec.commandLine().getErr(), threads).start()) {
            messages = progress::say;
            Document read = open();
            opened = read;
            Document document = prepared(read);
            Optional<OutputGuard> output = OutputGuard.of(spec);
            output.ifPresent(guard -> guard.check(source, document, savesModel() && scenario == null));
            answer = answer(document, progress);
            output.ifPresent(guard -> guard.written(source));
            stateQuestion(document, answer.json());
        }
        answer.print(
                json, warned, spec.commandLine().getOut(), spec.commandLine().getErr());
        return answer.complete() ? 0 : Brink.FAILED;
    }

    /** Reads the value of a flag, naming the flag in any error. */
    static <T> T flag(String name, Supplier<T> read) {
        try {
            return read.get();
        } catch (InputException e) {
            throw new InputException(name + ": " + e.getMessage(), e);
        }
    }

    /** Splits "name=value". */
    static String[] assignment(String text) {
        String[] parts = text.split("=", 2);
        if (parts.length < 2) {
            throw new InputException("Write it as name=value.");
        }
        return new String[] {parts[0].strip(), parts[1]};
    }

    static <T> T run(Analysis<T> analysis, Progress progress) {
        return analysis.run(Monitor.of(progress));
    }

    private Document prepared(Document document) {
        if (!document.settings().values().isEmpty()) {
            flag(source, () -> {
                Views.check(document);
                return document;
            });
        }
        Document chosen = QuestionFlags.applyTo(inScenario(document), spec, this);
        // A model that is being saved is changed as written, whichever scenario its file has open.
        Document changed = savesModel()
                ? chosen.withModel(adjusted(chosen.model()))
                : ChosenScenario.editModel(chosen, this::adjusted);
        return readsCensus() ? changed : census.attach(changed, this::warn);
    }

    /** A picture shows the scenario that its file has open. Any other command answers for the model as written. */
    private Document inScenario(Document document) {
        String name = scenario;
        Document own =
                carriesWorkspace() ? document : LossSettings.withoutViewsOwn(ChosenScenario.choose(document, ""));
        if (name == null) {
            return own;
        }
        Model changed = name.isEmpty()
                ? own.model()
                : flag("--scenario", () -> own.model().inScenario(name));
        return carriesWorkspace() && !savesModel()
                ? ChosenScenario.choose(own, name)
                : ChosenScenario.choose(own, "").withModel(changed);
    }

    private void stateQuestion(Document document, JsonBuilder answer) {
        if (scenario != null) {
            answer.putIfAbsent("scenario", scenario);
        }
        if (speaksOfLoss() && !carriesWorkspace()) {
            answer.putIfAbsent("loss", LossQuestion.of(document).words());
        }
    }

    private Document open() {
        String typed = size;
        OptionalDouble systemSize = typed == null
                ? OptionalDouble.empty()
                : OptionalDouble.of(flag("--size", () -> Setting.positive(typed)));
        try {
            ModelFiles.Opened file = read(source, systemSize);
            file.notes().forEach(this::warn);
            return file.document();
        } catch (SystemSizeNeededException e) {
            throw new InputException(source + ": " + e.getMessage() + " Give it with --size.", e);
        }
    }

    private Model adjusted(Model original) {
        Model model = original;
        for (String text : assignments) {
            Model before = model;
            model = flag(
                    "--set " + text,
                    () -> takesAssignment(before, assignment(text)[0], assignment(text)[1])
                            ? before
                            : before.with(assignment(text)[0], Numbers.parse(assignment(text)[1])));
        }
        Model set = model;
        String counts = start;
        return counts == null ? set : flag("--start", () -> set.withStart(Numbers.parseList(counts)));
    }
}
