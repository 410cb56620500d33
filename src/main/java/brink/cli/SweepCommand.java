package brink.cli;

import brink.analysis.extinction.Effort;
import brink.analysis.extinction.Method;
import brink.analysis.internal.local.SettlingPart;
import brink.analysis.rays.Hamiltonian;
import brink.analysis.sweep.Bifurcations;
import brink.analysis.sweep.Gauge;
import brink.analysis.sweep.Measure;
import brink.analysis.sweep.Sensitivity;
import brink.analysis.sweep.Sweep;
import brink.analysis.sweep.Variation;
import brink.base.InputException;
import brink.base.Progress;
import brink.base.Suggestions;
import brink.cli.internal.CommandAnswer;
import brink.cli.internal.SweepAnswers;
import brink.model.Document;
import brink.model.Model;
import brink.view.Setting;
import brink.view.internal.LossQuestion;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code brink sweep}. */
@Command(name = "sweep", description = "Compute a measure over one or two parameters. An interrupted sweep resumes.")
final class SweepCommand extends ModelCommand {
    private static final int MAX_RUNS = 10_000_000;

    /** Enough for a lattice of about a million states, and a quick refusal of one that grows without end. */
    private static final Effort USUAL =
            Effort.FULL.withOperations(2e10).withRuns(2000).withEvents(2e8);

    @Option(
            names = "--vary",
            paramLabel = "NAME=FROM:TO:COUNT",
            description = "A parameter and its values; add :log for even ratios. Once or twice.")
    private List<String> vary = new ArrayList<>();

    @Option(
            names = "--measure",
            paramLabel = "NAME",
            description = "xi, action, log_mean_time (default), median_time, risk, first_lost, eigenvalue or variance.")
    private Measure measure = Measure.LOG_MEAN_TIME;

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description =
                    "exact, diffusion, simulation, asymptotic or splitting; for variance gaussian, exact or simulation"
                            + " (default: the first that applies, with others where it cannot reach).")
    private @Nullable Method method;

    @Option(names = "--horizon", paramLabel = "T", description = "The time for risk, and for a simulated variance.")
    private @Nullable String horizon;

    @Option(names = "--species", paramLabel = "NAME", description = "For first_lost and variance (default: the first).")
    private @Nullable String species;

    @Option(names = "--hamiltonian", paramLabel = "NAME", description = "For action: diffusion (default) or jump.")
    private Hamiltonian hamiltonian = Hamiltonian.DIFFUSION;

    @Option(names = "--runs", paramLabel = "N", description = "Simulated runs a cell (default: up to 2000).")
    private int runs = USUAL.sample().runs();

    @Option(names = "--seed", paramLabel = "N", description = "The seed of every cell (default: 1).")
    private long seed = 1;

    @Option(
            names = "--effort",
            paramLabel = "FACTOR",
            description = "Multiplies the work a cell may take (default: 1).")
    private String effort = "1";

    @Option(names = "--checkpoint", paramLabel = "FILE", description = "Keep finished cells here, and resume from it.")
    private @Nullable Path checkpoint;

    @Option(names = "--bifurcations", description = "In place of a measure, follow the equilibria along one --vary.")
    private boolean bifurcations;

    @Option(names = "--sensitivity", description = "In place of a sweep, rank all parameters by their effect on ln T.")
    private boolean sensitivity;

    @Spec
    private CommandSpec command = CommandSpec.create();

    @Override
    boolean speaksOfLoss() {
        return !bifurcations;
    }

    @Override
    boolean speciesIsLost() {
        return measure != Measure.FIRST_LOST && measure != Measure.VARIANCE;
    }

    @Override
    CommandAnswer answer(Document document, Progress progress) {
        Model model = document.model();
        List<Variation> variations = vary.stream()
                .map(text -> flag("--vary " + text, () -> variation(model, text)))
                .toList();
        if (sensitivity) {
            if (bifurcations || !variations.isEmpty() || measure != Measure.LOG_MEAN_TIME) {
                throw new InputException("--sensitivity takes no --vary, --measure or --bifurcations.");
            }
            return SweepAnswers.ranking(model, run(new Sensitivity(model, gauge(document)), progress));
        }
        if (bifurcations) {
            if (variations.size() != 1) {
                throw new InputException("--bifurcations needs exactly one --vary name=from:to:count.");
            }
            SettlingPart part = SettlingPart.of(model);
            return SweepAnswers.diagram(part.model(), run(new Bifurcations(part.model(), variations.get(0)), progress))
                    .withNotes(part.remarks());
        }
        if (variations.isEmpty()) {
            throw new InputException("Say what to vary, once or twice: --vary name=from:to:count.");
        }
        Gauge gauge = gauge(document);
        Sweep sweep = flag("--vary", () -> new Sweep(model, variations, gauge));
        return SweepAnswers.cells(
                new ResumableSweep(sweep, command.commandLine().getErr()::println).run(checkpoint, progress));
    }

    private static Variation variation(Model model, String text) {
        String[] parts = assignment(text);
        double unused = model.value(parts[0]);
        return Variation.parse(parts[0], parts[1]);
    }

    private Gauge gauge(Document document) {
        Model model = document.model();
        LossQuestion loss = LossQuestion.of(document);
        String time = horizon;
        if (time == null && loss.horizon().isEmpty() && measure == Measure.RISK) {
            throw new InputException("--measure risk needs --horizon: the time by which a loss counts.");
        }
        if (runs < 2 || runs > MAX_RUNS) {
            throw new InputException("--runs must be from 2 to " + MAX_RUNS + ".");
        }
        List<String> names = model.speciesNames();
        String name = species == null || speciesIsLost() ? names.get(0) : species;
        if (!names.contains(name)) {
            throw new InputException(
                    "--species: The model has no species \"" + name + "\"." + Suggestions.hintOrList(name, names));
        }
        double factor = flag("--effort", () -> Setting.positive(effort));
        return new Gauge(
                measure,
                Objects.requireNonNullElse(method, measure.methodFor(model)),
                loss.threshold(),
                names.indexOf(name),
                time == null ? loss.horizon().orElse(0) : flag("--horizon", () -> Setting.positive(time)),
                USUAL.withOperations(factor * USUAL.operations())
                        .withEvents(factor
                                * USUAL.sample().events()
                                * Math.max(1.0, (double) runs / USUAL.sample().runs()))
                        .withRuns(runs)
                        .withSeed(seed)
                        .withHamiltonian(hamiltonian),
                loss.watched(),
                method == null);
    }
}
