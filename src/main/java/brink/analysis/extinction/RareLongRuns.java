package brink.analysis.extinction;

import static brink.analysis.simulation.Method.HYBRID;
import static brink.analysis.simulation.Method.LANGEVIN;

import brink.analysis.extinction.Estimate.Kind;
import brink.analysis.extinction.internal.AverageRates;
import brink.analysis.extinction.internal.LossRule;
import brink.analysis.phase.Equilibria;
import brink.analysis.phase.Equilibrium;
import brink.analysis.phase.Orbit;
import brink.analysis.simulation.FirstPassage;
import brink.analysis.simulation.Passage;
import brink.analysis.simulation.TimeScale;
import brink.base.BrinkException;
import brink.base.Numbers;
import brink.base.Progress;
import brink.base.UncertainValue;
import brink.model.Model;
import brink.model.ModelFeature;
import brink.model.Reduction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Checks that a simulated mean is not carried by runs too rare to be in the sample. Below an Allee threshold, for one,
 * nearly every run ends at once, while the few that reach the upper state last so long that they decide the mean.
 */
record RareLongRuns(
        Question question, brink.analysis.simulation.Method process, Effort.Sample sample, List<Passage> runs) {
    private static final int TRIALS = 8;
    /** With more kinds of event, tracing paths would cost more than the sample. */
    private static final int MOST_EVENTS = 500;

    private static final double[] MULTIPLES = {5, 100, 1e4, 1e7};
    private static final double SETTLING_TIME_SCALES = 50;
    /** With this many long runs in the sample, its own interval allows for them. */
    private static final int ENOUGH = 20;

    Estimate review(Estimate estimate, Progress progress) {
        if (estimate.kind() != Kind.MEAN) {
            return estimate;
        }
        double mean = Math.exp(estimate.logMean());
        // A state that lasts this long would move the mean by its error if one run in the sample reached it.
        double telling = Math.max(5, runs.size() * estimate.logTime().error() / 4) * mean;
        if (runs.stream().filter(run -> run.time() > telling).count() < ENOUGH) {
            for (double[] refuge : refuges()) {
                if (outlasts(refuge, telling, progress)) {
                    return withRefuge(estimate, refuge, mean, progress);
                }
            }
        }
        double longest = runs.stream().mapToDouble(Passage::time).max().orElseThrow();
        return isHeavy(mean, longest)
                ? lowerBound(estimate)
                        .warn(
                                "A few long runs carry the mean: the longest lasted "
                                        + Numbers.significant(longest / mean, 2)
                                        + " times as long. The true mean may be far longer, or infinite; the median and the risks hold.")
                        .build()
                : estimate;
    }

    /** Whether the longest run is far beyond an exponential tail, and a handful make up the variance. */
    private boolean isHeavy(double mean, double longest) {
        double squares = runs.stream()
                .mapToDouble(run -> Math.pow(run.time() / mean - 1, 2))
                .sum();
        double fourths = runs.stream()
                .mapToDouble(run -> Math.pow(run.time() / mean - 1, 4))
                .sum();
        return longest > 4 * mean * (Math.log(runs.size()) + 3) && squares * squares < 8 * fourths;
    }

    /** Where the equations settle, clear of a loss: stable equilibria, and the ends of paths from higher counts. */
    private List<double[]> refuges() {
        Model model = question.model();
        LossRule rule = question.rule();
        List<double[]> found = new ArrayList<>();
        if (Method.GAUSSIAN.accepts(model) && model.dimension() <= Equilibria.MAX_SPECIES) {
            Equilibria.of(model).all().stream()
                    .filter(Equilibrium::isStable)
                    .map(Equilibrium::state)
                    .forEach(found::add);
        }
        if (!model.has(ModelFeature.STAGE_MATRIX)
                && model.eventCount() <= MOST_EVENTS
                && !Reduction.of(model).removesSpecies()) {
            for (double multiple : MULTIPLES) {
                double[] from = model.start();
                Arrays.stream(model.populations()).forEach(i -> from[i] = multiple * Math.max(1, from[i]));
                double span = SETTLING_TIME_SCALES * TimeScale.of(model);
                Orbit orbit = Orbit.trace(model, from, span);
                double[] end = orbit.end();
                if (orbit.complete()
                        && isNear(end, Orbit.trace(model, end, span).end(), 3)) {
                    found.add(end);
                }
            }
        }
        List<double[]> distinct = new ArrayList<>();
        for (double[] state : found) {
            double[] counts = process == LANGEVIN
                    ? state
                    : Arrays.stream(state).map(Math::rint).toArray();
            boolean allowed = IntStream.range(0, model.speciesCount())
                    .allMatch(i -> counts[i] >= 0 && counts[i] <= Math.min(1e15, question.cap(i)));
            if (allowed
                    && !rule.isLost(counts)
                    && !isNear(counts, model.start(), 1.1)
                    && distinct.stream().noneMatch(old -> isNear(old, counts, 1.3))) {
                distinct.add(counts);
            }
        }
        return distinct;
    }

    private boolean isNear(double[] one, double[] other, double factor) {
        return Arrays.stream(question.model().populations())
                .allMatch(i -> Math.abs(Math.log((one[i] + 0.1) / (other[i] + 0.1))) < Math.log(factor));
    }

    private boolean outlasts(double[] refuge, double time, Progress progress) {
        Model there = question.model()
                .withStart(Arrays.copyOf(refuge, question.model().speciesCount()));
        double events = TRIALS * time * Arrays.stream(there.rates().at(refuge)).sum();
        brink.analysis.simulation.Method affordable =
                events > sample.events() / 10 && process != LANGEVIN ? HYBRID : process;
        try {
            return new FirstPassage(there, affordable, question.rule().boundary(), time, sample.seed())
                            .run(0, TRIALS, progress).stream()
                                    .filter(Passage::censored)
                                    .count()
                    >= 2;
        } catch (BrinkException cannotStartThere) {
            return false;
        }
    }

    private Estimate withRefuge(Estimate estimate, double[] refuge, double mean, Progress progress) {
        boolean constant = !question.model().has(ModelFeature.TIME_DEPENDENCE);
        Optional<UncertainValue> solved = solvedMean(constant, mean, progress);
        double allowed = constant ? 2 * estimate.logTime().error() : Math.log(2);
        if (solved.filter(log -> log.value() < estimate.logMean() + allowed).isPresent()) {
            return estimate;
        }
        String size = solved.map(log ->
                        " " + (constant ? "Solving the equations gives" : "With the rates held at their averages it is")
                                + " about " + Numbers.fromLog(log.value(), 1) + ".")
                .orElse("");
        return lowerBound(estimate)
                .warn("Rare runs reach a state near " + Numbers.point(refuge, 3)
                        + " and last so long there that they may decide the mean." + size
                        + " The median and the risks hold.")
                .build();
    }

    private Optional<UncertainValue> solvedMean(boolean constant, double mean, Progress progress) {
        Model model = constant ? question.model() : AverageRates.of(question.model(), 1000 * mean);
        Question plain =
                question.withModel(model).withTimes(List.of()).withDetail(false).withMedian(false);
        for (Method method : List.of(Method.EXACT, Method.DIFFUSION)) {
            try {
                Estimate solved = method.estimate(plain, Effort.QUICK, progress.part(1, 1));
                return Optional.of(solved)
                        .filter(found -> found.kind() == Kind.MEAN)
                        .map(Estimate::logTime);
            } catch (BrinkException refused) {
                // The next method may take it.
            }
        }
        return Optional.empty();
    }

    private static EstimateBuilder lowerBound(Estimate estimate) {
        return EstimateBuilder.from(estimate).kind(Kind.AT_LEAST).logSpread(UncertainValue.UNKNOWN);
    }
}
