package brink.analysis.fitting;

import brink.analysis.fit.FitQuestion;
import brink.analysis.fit.FitResult;
import brink.analysis.fit.FitWarning;
import brink.analysis.fit.ParameterEstimate;
import brink.analysis.fit.ParameterEstimate.Kind;
import brink.analysis.fit.internal.Evaluation;
import brink.analysis.fit.internal.FitProblem;
import brink.analysis.fit.internal.ParameterSearch;
import brink.analysis.fit.internal.search.ProfileSearch;
import brink.base.Progress;
import brink.base.UncertainValue;
import brink.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One fit on its way from a question to a result. */
final class FitRun {
    private static final long NANOS_BETWEEN_NEWS = 400_000_000;
    private static final int FEW_DRAWS = 128;

    private final FitQuestion question;
    private final FitProblem problem;
    private final FitMethods.Choice choice;
    private final Consumer<FitResult> audience;
    private volatile double bestLog = Double.NEGATIVE_INFINITY;
    private double[] best;
    private boolean unsaid;
    private double[] evaluatedAt = new double[0];
    private @Nullable Evaluation evaluated;
    private volatile long lastNews = System.nanoTime();

    FitRun(
            FitQuestion question,
            List<double[]> hints,
            Map<String, Double> ceilings,
            Consumer<FitResult> audience,
            Progress progress) {
        this.question = question;
        this.audience = audience;
        problem = FitProblem.of(question.search() ? question : withNothingFreed(question), ceilings);
        best = problem.guess();
        choice = new FitMethods(problem, hints, progress).choose();
    }

    /** What has no value in the model, an error of counting or an estimated start, is fitted even without a search. */
    private static FitQuestion withNothingFreed(FitQuestion asked) {
        asked.free().stream()
                .filter(name -> !asked.model().speciesNames().contains(name))
                .forEach(asked.model()::value);
        return new FitQuestion(
                asked.model(),
                asked.series(),
                asked.observations(),
                List.of(),
                asked.first(),
                asked.method(),
                asked.particles(),
                asked.seed(),
                false);
    }

    /** The best values alone, where the method can find them apart from their intervals. */
    FitResult maximise(Progress progress) {
        if (problem.unknowns().isEmpty()) {
            return result(bare(problem.guess()), progress);
        }
        return result(
                choice.search() instanceof ProfileSearch search
                        ? bare(search.maximise(progress, this::offer))
                        : choice.search().search(progress, this::offer),
                progress);
    }

    FitResult finish(Progress progress) {
        return question.search() && !problem.unknowns().isEmpty()
                ? result(choice.search().search(progress.part(0, 0.97), this::offer), progress.part(0.97, 1))
                : maximise(progress);
    }

    /** The same with a smaller sample, for a fit that will count for little. */
    FitResult finishBriefly(Progress progress) {
        return choice.search() instanceof ProfileSearch search
                ? result(search.search(FEW_DRAWS, progress, this::offer), progress)
                : finish(progress);
    }

    private ParameterSearch.Found bare(double[] theta) {
        return new ParameterSearch.Found(
                IntStream.range(0, theta.length)
                        .mapToObj(i -> new ParameterEstimate(
                                problem.unknowns().get(i).name(),
                                problem.unknowns().get(i).kind(),
                                theta[i],
                                Double.NaN,
                                Double.NaN))
                        .toList(),
                List.of(),
                List.of(),
                List.of());
    }

    private FitResult result(ParameterSearch.Found found, Progress progress) {
        double[] theta = found.estimates().stream()
                .mapToDouble(ParameterEstimate::estimate)
                .toArray();
        Evaluation known = evaluated;
        Evaluation evaluation = known != null && Arrays.equals(theta, evaluatedAt)
                ? known
                : choice.likelihood().evaluate(theta, progress);
        evaluated = evaluation;
        evaluatedAt = theta;
        FitResult plain = assemble(found, evaluation, List.of());
        List<FitWarning> warnings = new ArrayList<>(found.warnings());
        warnings.addAll(new IntervalWarnings(plain, problem.unknowns()).find());
        warnings.addAll(ResidualWarnings.find(plain));
        warnings.addAll(evaluation.warnings());
        return assemble(found, evaluation, warnings);
    }

    private FitResult assemble(ParameterSearch.Found found, Evaluation evaluation, List<FitWarning> warnings) {
        Model model = question.model();
        Stream<ParameterEstimate> held = question.free().stream()
                .filter(name -> !question.search() && !model.speciesNames().contains(name))
                .map(name -> new ParameterEstimate(name, Kind.PARAMETER, model.value(name), Double.NaN, Double.NaN));
        return new FitResult(
                question,
                choice.method(),
                choice.why(),
                Stream.concat(held, found.estimates().stream()).toList(),
                evaluation.logLikelihood(),
                problem.scored(),
                question.search() ? found.profiles() : List.of(),
                evaluation.residuals(),
                evaluation.band(),
                evaluation.lastState(),
                question.search() ? found.sample() : List.of(),
                warnings);
    }

    private void offer(double[] theta, double log) {
        if (log > bestLog || System.nanoTime() - lastNews > NANOS_BETWEEN_NEWS) {
            tell(theta, log);
        }
    }

    private synchronized void tell(double[] theta, double log) {
        if (log > bestLog) {
            bestLog = log;
            best = theta.clone();
            unsaid = true;
        }
        if (System.nanoTime() - lastNews > NANOS_BETWEEN_NEWS) {
            lastNews = System.nanoTime();
            if (unsaid) {
                unsaid = false;
                Evaluation sofar = new Evaluation(
                        UncertainValue.numerical(bestLog, Double.NaN), List.of(), List.of(), List.of(), List.of());
                audience.accept(assemble(bare(best), sofar, List.of()));
            }
        }
    }
}
