package brink.analysis.fit.internal;

import brink.analysis.fit.CountSeries;
import brink.analysis.fit.FirstCount;
import brink.analysis.fit.FitQuestion;
import brink.analysis.fit.Observation;
import brink.analysis.fit.ObservationLaw;
import brink.analysis.fit.ParameterEstimate;
import brink.base.InputException;
import brink.base.Numbers;
import brink.base.Suggestions;
import brink.model.Model;
import brink.model.expr.Expr;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Names what is wrong with a fit's question, before any work is done on it. */
final class QuestionChecks {
    private static final int MOST_UNKNOWNS = 40;

    private QuestionChecks() {}

    static void beforeLayout(FitQuestion question) {
        Model model = question.model();
        if (question.series().isEmpty() || question.observations().isEmpty()) {
            throw new InputException("A fit needs a census with counts of something in the model.");
        }
        if (question.particles() < 0) {
            throw new InputException("The number of particles cannot be negative.");
        }
        List<String> species = model.speciesNames().subList(0, model.speciesCount());
        Set<String> seen = new HashSet<>();
        for (String name : question.free()) {
            if (!seen.add(name)) {
                throw new InputException(name + " is freed twice.");
            }
        }
        for (CountSeries series : question.series()) {
            if (series.size() == 0
                    || question.observations().stream()
                            .allMatch(one -> counts(series, one).isEmpty())) {
                throw new InputException(("The series " + series.name()).strip() + " has no counts.");
            }
            for (int census = 1; census < series.size(); census++) {
                if (!(series.times().get(census) >= series.times().get(census - 1))) {
                    throw new InputException("The census at " + series.place(census) + " is out of order.");
                }
            }
            series.start().forEach((name, value) -> {
                if (!species.contains(name)) {
                    throw new InputException("The model has no species \"" + name + "\" to give a start to."
                            + Suggestions.hintOrList(name, species));
                }
                if (!(value >= 0) || value.isInfinite()) {
                    throw new InputException("The start of " + name + " must be 0 or more.");
                }
            });
        }
    }

    static List<Expr> formulas(FitQuestion question) {
        return question.observations().stream()
                .map(observation -> formula(question.model(), observation))
                .toList();
    }

    private static Expr formula(Model model, Observation observation) {
        String subject = "What is counted as " + observation.name() + ", \"" + observation.formula() + "\"";
        Expr formula;
        try {
            formula = model.parse(observation.formula());
        } catch (InputException e) {
            throw new InputException(subject + ": " + e.getMessage(), e);
        }
        if (!formula.usesKind(Expr.Variable.Kind.STATE)) {
            throw new InputException(subject + ", names no species.");
        }
        return formula;
    }

    static void afterLayout(FitProblem problem) {
        FitQuestion question = problem.question();
        for (int k = 0; k < question.observations().size(); k++) {
            checkCounts(problem, k);
        }
        for (int series = 0; series < problem.seriesCount(); series++) {
            if (problem.first() == FirstCount.KNOWN && problem.time(series, problem.firstCensus(series)) < 0) {
                throw new InputException("The census at "
                        + question.series().get(series).place(problem.firstCensus(series))
                        + " comes before time 0, where the known start is. Estimate the start instead.");
            }
        }
        List<String> names = problem.unknowns().stream().map(Unknown::name).toList();
        if (names.size() > MOST_UNKNOWNS) {
            throw new InputException("There are " + names.size() + " unknowns, and a fit takes at most " + MOST_UNKNOWNS
                    + ". Free fewer, or take the first counts as given.");
        }
        if (problem.scored() == 0 || (question.search() && problem.scored() <= names.size())) {
            throw new InputException("There are too few counts: " + problem.scored() + " can be scored"
                    + (names.isEmpty()
                            ? "."
                            : ", for " + names.size() + (names.size() == 1 ? " unknown (" : " unknowns (")
                                    + String.join(", ", names) + "). A fit needs more counts than unknowns."));
        }
        if (question.search()) {
            checkVariation(problem);
            checkEffects(problem);
        }
    }

    private static void checkCounts(FitProblem problem, int k) {
        Observation observation = problem.question().observations().get(k);
        Double error = observation.error();
        if (error != null && (!observation.law().hasErrorParameter() || !(error > 0) || error.isInfinite())) {
            throw new InputException(
                    observation.law().hasErrorParameter()
                            ? observation.errorName()
                                    + " must be above 0. For counts with no error, observe them as exact."
                            : "The " + observation.law().key() + " law has no error to set.");
        }
        if (problem.errorIndex(k) >= 0 && problem.scored(k) == 0) {
            throw new InputException(
                    "No count of " + observation.name() + " is scored, so its error cannot be fitted.");
        }
        for (int series = 0; series < problem.seriesCount(); series++) {
            int from = problem.first() == FirstCount.KNOWN ? problem.firstScored(series) : 0;
            for (int census = from; census < problem.censusCount(series); census++) {
                double count = problem.count(series, census, k);
                String objection = Double.isNaN(count) ? "" : objection(observation.law(), count);
                if (!objection.isEmpty()) {
                    throw new InputException("The count of " + observation.name() + " at "
                            + problem.question().series().get(series).place(census) + " is "
                            + (Double.isFinite(count) ? Numbers.exact(count) : "infinite") + ", " + objection);
                }
            }
        }
    }

    private static String objection(ObservationLaw law, double count) {
        if (Double.isInfinite(count) || (count < 0 && law != ObservationLaw.NORMAL && law != ObservationLaw.EXACT)) {
            return "which no count can be.";
        }
        if (count == 0 && law == ObservationLaw.LOGNORMAL) {
            return "and lognormal errors never give a zero. Use Poisson or negative-binomial errors, which do.";
        }
        return law.needsWholeCounts() && count != Math.rint(count)
                ? "a fraction, and " + (law == ObservationLaw.POISSON ? "Poisson" : law.key())
                        + " errors give only whole numbers. Use lognormal or normal errors, or the raw counts."
                : "";
    }

    private static void checkVariation(FitProblem problem) {
        List<Observation> observations = problem.question().observations();
        boolean allConstant = !problem.unknowns().isEmpty();
        String message = "";
        for (int k = 0; k < observations.size(); k++) {
            Observation observation = observations.get(k);
            List<Double> counts = problem.question().series().stream()
                    .flatMap(series -> counts(series, observation).stream())
                    .toList();
            boolean constant = counts.size() > 2 && counts.stream().distinct().count() == 1;
            allConstant &= constant;
            if (constant) {
                message = "The series is constant: every count of " + observation.name() + " is "
                        + Numbers.exact(counts.get(0)) + ". Counts that never change say nothing of rates or noise.";
                if (problem.errorIndex(k) >= 0 && !observation.law().needsWholeCounts()) {
                    throw new InputException(message);
                }
            }
        }
        if (allConstant) {
            throw new InputException(message);
        }
    }

    private static void checkEffects(FitProblem problem) {
        Model model = problem.question().model();
        ParameterRanges ranges = new ParameterRanges(model, problem.observed());
        double[] guess = problem.guess();
        for (int i = 0; i < guess.length; i++) {
            Unknown unknown = problem.unknowns().get(i);
            if (unknown.kind() == ParameterEstimate.Kind.PARAMETER && !ranges.isUsed(unknown.name())) {
                double[] moved = guess.clone();
                moved[i] = unknown.value(unknown.coordinate(guess[i]) + 0.01);
                if (IntStream.range(0, problem.seriesCount())
                        .allMatch(series -> Arrays.equals(
                                problem.start(problem.values(guess), guess, series),
                                problem.start(problem.values(moved), moved, series)))) {
                    throw new Unknown.NoEffectException(unknown);
                }
            }
        }
    }

    private static List<Double> counts(CountSeries series, Observation observation) {
        return series.counts().getOrDefault(observation.name(), List.of()).stream()
                .filter(count -> !count.isNaN())
                .toList();
    }
}
