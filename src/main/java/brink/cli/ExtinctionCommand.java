package brink.cli;

import brink.analysis.Outcome;
import brink.analysis.extinction.Effort;
import brink.analysis.extinction.Estimate;
import brink.analysis.extinction.Method;
import brink.analysis.extinction.QuasiStationary;
import brink.analysis.extinction.Question;
import brink.analysis.rays.Hamiltonian;
import brink.base.BrinkException;
import brink.base.InputException;
import brink.base.Numbers;
import brink.base.Progress;
import brink.cli.internal.CommandAnswer;
import brink.cli.internal.ExtinctionAnswer;
import brink.model.Document;
import brink.view.Setting;
import brink.view.extinction.Comparison;
import brink.view.extinction.Wording;
import brink.view.internal.LossQuestion;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code brink extinction}. */
@Command(
        name = "extinction",
        description = "How long the populations last, which is lost first, and the risk by a time.")
final class ExtinctionCommand extends ModelCommand {
    private static final int DIGITS = 7;
    private static final int MOST_RUNS = 1_000_000;
    /** The work allowed when the number of runs is asked for: some minutes. */
    private static final double PATIENT_EVENTS = 1e11;

    /** Among all the methods, the exact one is held to some seconds, so that it does not keep the others waiting. */
    private static final double SHARED_OPERATIONS = 1e11;
    /** When splitting is needed after the others, this keeps the whole within a minute. */
    private static final double SPLITTING_EVENTS = 8e8;

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description =
                    "exact, asymptotic, splitting, simulation, diffusion, rays or gaussian (default: all that apply, and splitting if it is needed).")
    private @Nullable Method method;

    @Option(
            names = "--cap",
            paramLabel = "A,B",
            description = "Counts that cannot be exceeded (default: raised until they have no effect).")
    private String cap = "";

    @Option(
            names = "--times",
            paramLabel = "T1,T2",
            description = "Times by which to give the probability of a loss (default: the file's horizon).")
    private String times = "";

    @Option(names = "--quasi-stationary", description = "Also give the mean of the exact quasi-stationary law.")
    private boolean quasiStationary;

    @Option(
            names = "--runs",
            paramLabel = "N",
            description = "Runs to simulate (default: up to 10000, as time allows).")
    private @Nullable Integer runs;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of the simulation (default: 1).")
    private long seed = 1;

    @Option(names = "--horizon", paramLabel = "T", description = "The time at which simulated runs are censored.")
    private @Nullable String horizon;

    @Option(names = "--langevin", description = "Simulate the Langevin equation in place of the exact process.")
    private boolean langevin;

    @Option(names = "--hamiltonian", paramLabel = "NAME", description = "For rays: diffusion (default) or jump.")
    private Hamiltonian hamiltonian = Hamiltonian.DIFFUSION;

    @Override
    boolean speaksOfLoss() {
        return true;
    }

    @Override
    CommandAnswer answer(Document document, Progress progress) {

        Question question = question(LossQuestion.of(document));
        Effort effort = effort();
        List<Method> methods = method == null ? List.of(Method.usual()) : List.of(method);
        Map<Method, Outcome<Estimate>> outcomes = new EnumMap<>(Method.class);
        double share = method == null ? 0.7 : 1;
        for (Method each : methods) {
            double done = outcomes.size();
            Progress part = progress.part(share * done / methods.size(), share * (done + 1) / methods.size());
            outcomes.put(each, attempt(each, question, effort, part));
        }
        Wording wording = Wording.of(document, question, DIGITS);
        if (method == null && horizon == null && new Comparison(wording, outcomes).needsSplitting()) {
            Effort rest = effort.withEvents(Math.min(effort.sample().events(), SPLITTING_EVENTS));
            outcomes.put(Method.SPLITTING, attempt(Method.SPLITTING, question, rest, progress.part(share, 1)));
        }
        Comparison comparison = new Comparison(wording, outcomes);
        Optional<QuasiStationary.Law> law = quasiStationary
                ? Optional.of(run(new QuasiStationary(question, effort, 0, -1), progress))
                : Optional.empty();
        LossQuestion loss = LossQuestion.of(document);
        CommandAnswer answer = new ExtinctionAnswer(comparison, times(loss), law).answer(method == null);
        return BandAnswer.byTimes(answer, fitFor("", loss.asCondition()), times(loss), seed, progress.part(1, 1));
    }

    /** A method asked for by name must answer. Among all, one that cannot is a note, unless the model is at fault. */
    private Outcome<Estimate> attempt(Method each, Question question, Effort effort, Progress progress) {
        try {
            return Outcome.ready(each.estimate(question, effort, progress));
        } catch (BrinkException e) {
            if (method != null || (e instanceof InputException && each == Method.EXACT)) {
                throw e;
            }
            boolean held = each == Method.EXACT && e.getMessage().endsWith(Effort.MORE);
            return Outcome.failed(e.getMessage() + (held ? " --method exact allows more, and may take minutes." : ""));
        }
    }

    private Question question(LossQuestion loss) {
        Question question = Question.of(loss.model(), loss.threshold())
                .withWatched(loss.watched())
                .withCap(flag("--cap", () -> numbers(cap)))
                .withTimes(times(loss))
                .withMedian(true);
        question.levels();
        return question;
    }

    private List<Double> times(LossQuestion loss) {
        return times.isBlank() ? loss.horizon().stream().boxed().toList() : flag("--times", () -> numbers(times));
    }

    private Effort effort() {
        Effort effort = Effort.FULL.withSeed(seed).withLangevin(langevin).withHamiltonian(hamiltonian);
        if (method == null) {
            effort = effort.withOperations(SHARED_OPERATIONS);
        }
        String cutoff = horizon;
        if (cutoff != null) {
            effort = effort.withCutoff(flag("--horizon", () -> Setting.positive(cutoff)));
        }
        if (runs != null && (runs < 2 || runs > MOST_RUNS)) {
            throw new InputException("--runs must be from 2 to " + MOST_RUNS + ".");
        }
        return runs == null ? effort : effort.withRuns(runs).withEvents(PATIENT_EVENTS);
    }

    private static List<Double> numbers(String text) {
        return Arrays.stream(Numbers.parseList(text)).boxed().toList();
    }
}
