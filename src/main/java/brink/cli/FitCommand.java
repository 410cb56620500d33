package brink.cli;

import brink.analysis.Monitor;
import brink.analysis.fit.FamilyResult;
import brink.analysis.fit.FirstCount;
import brink.analysis.fit.FitMethod;
import brink.analysis.fit.FitQuestion;
import brink.analysis.fit.FitResult;
import brink.analysis.fit.Observation;
import brink.analysis.fit.ObservationLaw;
import brink.analysis.fitting.FamilyAnalysis;
import brink.analysis.fitting.FitAnalysis;
import brink.base.InputException;
import brink.base.Numbers;
import brink.base.Progress;
import brink.base.Suggestions;
import brink.cli.internal.CommandAnswer;
import brink.cli.internal.FitAnswer;
import brink.io.ModelFiles;
import brink.io.census.CensusReader;
import brink.io.text.InputFiles;
import brink.model.Document;
import brink.model.Model;
import brink.view.Setting;
import brink.view.internal.LossEdits;
import brink.view.internal.fitted.FitSettings;
import brink.view.internal.fitted.FitTables;
import brink.view.internal.fitted.FittedDocuments;
import brink.view.internal.fitting.StandardWorkspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IDefaultValueProvider;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Option;

/** {@code brink fit}. */
@Command(
        name = "fit",
        description = "Fit a model to counts, or with no model rank the standard ones.",
        customSynopsis = "brink fit [MODEL] [--census=FILE] [OPTIONS]",
        defaultValueProvider = FitCommand.OptionalModel.class)
final class FitCommand extends ModelCommand {
    private static final long NANOS_BETWEEN_NEWS = 5_000_000_000L;

    @Option(
            names = "--free",
            paramLabel = "A,B",
            description = "The parameters to fit, or none; a species' name frees its start (default: all).")
    private List<String> free = new ArrayList<>();

    @Option(
            names = "--observe",
            paramLabel = "LAW",
            description =
                    "exact, lognormal, normal, poisson or negative-binomial; or NAME=LAW for one species. Its error,"
                            + " sd_NAME or dispersion_NAME, is fitted unless --set gives it. Repeatable.")
    private List<String> laws = new ArrayList<>();

    @Option(
            names = "--counted",
            paramLabel = "NAME=FORMULA",
            description = "What a column counts, if it is a sum or a share: total=J+A, or N=p*N. Repeatable.")
    private List<String> counted = new ArrayList<>();

    @Option(
            names = "--first",
            paramLabel = "HOW",
            description =
                    "How a series begins: known (the model's start at time 0), estimate, stationary, or given (the"
                            + " first census is not scored).")
    private @Nullable String first;

    @Option(
            names = "--method",
            paramLabel = "METHOD",
            description = "trajectory, gaussian, exact or particle (default: Brink chooses).")
    private @Nullable String method;

    @Option(names = "--particles", paramLabel = "N", description = "For the particle filter (default: Brink chooses).")
    private @Nullable String particles;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of the search and the sample (default: 1).")
    private @Nullable String seed;

    @Option(names = "--evaluate", description = "Give the likelihood at the model's values, with no search.")
    private boolean evaluate;

    @Mixin
    private FitSeriesOptions series = new FitSeriesOptions();

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Write the fitted model, with its census and uncertainty.")
    private @Nullable Path out;

    @Option(
            names = "--horizon",
            paramLabel = "T",
            description =
                    "Give the risk by this long after the last census (default: the file's; with no model, 50 years).")
    private @Nullable String horizon;

    private final Map<String, Double> errors = new LinkedHashMap<>();
    private FitTables.@Nullable Counts withoutModel;

    /** Lets MODEL be left out. */
    static final class OptionalModel implements IDefaultValueProvider {
        @Override
        public @Nullable String defaultValue(ArgSpec argument) {
            return argument.isPositional() ? "" : null;
        }
    }

    @Override
    boolean speaksOfLoss() {
        return true;
    }

    @Override
    boolean readsCensus() {
        return true;
    }

    @Override
    boolean takesAssignment(Model model, String name, String value) {
        boolean own = name.matches("(sd|dispersion)_.+")
                && model.parameters().stream()
                        .noneMatch(parameter -> parameter.name().equals(name));
        if (own) {
            errors.put(name, Numbers.parse(value));
        } else if (withoutModel != null) {
            throw new InputException("With no model there are no parameters to set. Name a model, such as gompertz.");
        }
        return own;
    }

    @Override
    ModelFiles.Opened read(String model, OptionalDouble systemSize) {
        if (!model.isEmpty()) {
            return super.read(model, systemSize);
        }
        Path file = census().file()
                .orElseThrow(() ->
                        new InputException("There is nothing to fit. Give a table of counts with --census FILE."));
        FitTables.Counts counts = flag(
                file.toString(),
                () -> FitTables.withoutModel(
                        InputFiles.read(file, CensusReader.MAX_MEGABYTES), census()::choices, census()::advice));
        withoutModel = counts;
        return new ModelFiles.Opened(StandardWorkspace.of(counts), counts.notes(), false);
    }

    @Override
    CommandAnswer answer(Document opened, Progress progress) {
        Path file = out;
        if (file != null && !file.toString().toLowerCase(Locale.ROOT).endsWith(".toml")) {
            throw new InputException("--out: A fitted model is a .toml file; no other kind can hold its uncertainty.");
        }
        String by = horizon;
        Document document = asking(by == null ? opened : flag("--horizon", () -> LossEdits.withHorizon(opened, by)));
        FitTables.Counts counts = withoutModel;
        if (counts != null) {
            FamilyResult family = run(family(document, counts), progress.part(0, 0.8));
            FamilyResult.Member best = family.members().get(0);
            return saved(
                    FitRisks.of(family, document, progress.part(0.8, 1)),
                    StandardWorkspace.choosing(document, best),
                    best.fit());
        }
        document = series.attach(document, census(), this::warn);
        if (FitSettings.series(document).isEmpty()) {
            throw new InputException("There are no counts to fit. Give a table with --census FILE.");
        }
        FitQuestion question = withErrorsSet(FitSettings.question(document)).withSearch(!evaluate);
        FitResult fit = new FitAnalysis(question).run(tellingBestSoFar(progress));
        return saved(FitRisks.of(fit, document, progress.part(1, 1)), document, fit);
    }

    private Document asking(Document opened) {
        Document document = set(opened, "--free", FitSettings.FREE, free.isEmpty() ? null : String.join(",", free));
        document = set(document, "--observe", FitSettings.OBSERVE, laws.isEmpty() ? null : String.join(",", laws));
        document =
                set(document, "--counted", FitSettings.COUNTED, counted.isEmpty() ? null : String.join(";", counted));
        document = set(document, "--first", FitSettings.FIRST, first);
        document = set(document, "--method", FitSettings.METHOD, method);
        document = set(document, "--particles", FitSettings.PARTICLES, particles);
        return set(document, "--seed", FitSettings.SEED, seed);
    }

    private static Document set(Document document, String flag, Setting<?> setting, @Nullable String text) {
        return text == null ? document : flag(flag, () -> setting.set(document, text));
    }

    private FitQuestion withErrorsSet(FitQuestion question) {
        List<String> known = question.observations().stream()
                .filter(observation -> observation.law().hasErrorParameter())
                .map(Observation::errorName)
                .toList();
        for (String name : errors.keySet()) {
            if (!known.contains(name)) {
                throw new InputException("--set " + name + ": Neither the model nor the counting has that parameter."
                        + (known.isEmpty() ? "" : Suggestions.hintOrList(name, known)));
            }
        }
        return question.withObservations(question.observations().stream()
                .map(one -> errors.containsKey(one.errorName()) ? one.withError(errors.get(one.errorName())) : one)
                .toList());
    }

    private FamilyAnalysis family(Document document, FitTables.Counts counts) {
        Map<String, FitSettings.Counting> asked = FitSettings.OBSERVE.in(document);
        boolean plainLaw = asked.size() <= 1 && asked.values().stream().allMatch(one -> one.error() == null);
        FitMethod chosen = FitSettings.METHOD.in(document);
        if (!free.isEmpty()
                || !counted.isEmpty()
                || evaluate
                || series.isUsed()
                || !errors.isEmpty()
                || !plainLaw
                || !(chosen == FitMethod.AUTO || chosen == FitMethod.GAUSSIAN)
                || particles != null) {
            throw new InputException(
                    "With no model, the standard ones are fitted whole by the Kalman filter, and only --observe"
                            + " LAW, --first and --seed change how. Name a model, such as gompertz, to use the other flags.");
        }
        FirstCount begins = FitSettings.FIRST.in(document).orElse(FirstCount.GIVEN);
        if (begins == FirstCount.KNOWN) {
            throw new InputException("--first known needs a model, whose start is the one known.");
        }
        // Exact counts never score the first, so they could not be ranked beside fits that do.
        List<ObservationLaw> tried = !asked.isEmpty()
                ? asked.values().stream().map(FitSettings.Counting::law).toList()
                : begins == FirstCount.GIVEN
                        ? List.of()
                        : List.of(FitSettings.question(document)
                                .observations()
                                .get(0)
                                .law());
        return new FamilyAnalysis(
                counts.series(), counts.counted(), counts.timeUnit(), tried, begins, FitSettings.SEED.in(document));
    }

    private CommandAnswer saved(CommandAnswer answer, Document document, FitResult fit) {
        Path file = out;
        if (file != null) {
            flag("--out", () -> ModelFiles.save(FittedDocuments.apply(document, fit), file));
            answer.json().put("file", file.toString());
        }
        return answer;
    }

    private static Monitor<FitResult> tellingBestSoFar(Progress progress) {
        long[] last = {System.nanoTime()};
        return Monitor.of(progress, interim -> {
            if (System.nanoTime() - last[0] > NANOS_BETWEEN_NEWS && progress instanceof ConsoleProgress console) {
                last[0] = System.nanoTime();
                console.say(FitAnswer.soFar(interim));
            }
        });
    }
}
