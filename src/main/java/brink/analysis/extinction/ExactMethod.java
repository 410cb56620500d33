package brink.analysis.extinction;

import brink.analysis.extinction.Detail.Profile;
import brink.analysis.extinction.Detail.Surface;
import brink.analysis.extinction.Estimate.Kind;
import brink.analysis.extinction.Estimate.Loss;
import brink.analysis.extinction.Estimate.Risk;
import brink.base.Numbers;
import brink.base.Progress;
import brink.base.UncertainValue;
import brink.numerics.chain.Chain;
import brink.numerics.chain.ExitLaw;
import brink.numerics.chain.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The answer of the master equation. */
final class ExactMethod {
    private final Question question;
    private final MasterEquation equation;
    private final LatticeSolution solution;
    private final ReachableStates lattice;

    private ExactMethod(Question question, MasterEquation equation) {
        this.question = question;
        this.equation = equation;
        solution = equation.solution();
        lattice = solution.lattice;
    }

    static Estimate estimate(Question question, Effort effort, Progress progress, Consumer<Estimate> interim) {
        double[] levels = question.levels();
        MasterEquation.SUPPORT.require(question.model());
        Optional<Estimate> lost = CommonEstimates.alreadyLost(question, CommonEstimates.wholeStart(question), levels);
        if (lost.isPresent()) {
            return lost.get();
        }
        double split = question.detailed() || !question.times().isEmpty() ? 0.4 : 1;
        return MasterEquation.solve(question, effort, progress.part(0, split))
                .map(equation -> new ExactMethod(question, equation).finish(effort, progress.part(split, 1), interim))
                .orElseGet(
                        () -> CommonEstimates.never(question, "No sequence of events leads from the start to a loss."));
    }

    private Estimate finish(Effort effort, Progress progress, Consumer<Estimate> interim) {
        List<Profile> profiles = question.detailed() ? profiles() : List.of();
        Surface map = question.detailed() ? map(progress) : null;
        double[] times = CommonEstimates.riskTimes(question, solution.passage.logMean());
        List<Risk> curve = List.of();
        if (times.length > 0) {
            interim.accept(estimate(curve, new Detail(curve, profiles, map)));
            curve = risks(times, effort, progress);
        }
        return estimate(curve, new Detail(curve, profiles, map));
    }

    private Estimate estimate(List<Risk> curve, Detail detail) {
        double error = equation.error();
        List<Loss> losses = IntStream.range(0, solution.first.length)
                .mapToObj(i -> new Loss(
                        i,
                        UncertainValue.numerical(solution.first[i], error),
                        solution.first[i] > 1e-280 ? CommonEstimates.list(solution.states[i]) : List.of(),
                        Double.NaN))
                .toList();
        return new EstimateBuilder(
                        lattice.chain().hasTraps() ? Kind.CONDITIONAL : Kind.MEAN,
                        UncertainValue.numerical(solution.passage.logMean(), error),
                        basis())
                .logSpread(UncertainValue.numerical(solution.passage.logDeviation(), error))
                .chanceEver(
                        lattice.chain().hasTraps()
                                ? UncertainValue.numerical(1, error).times(solution.passage.leaving())
                                : UncertainValue.exact(1))
                .losses(losses)
                .risks(CommonEstimates.asked(question, curve))
                .note(CommonEstimates.riskNote(curve))
                .detail(question.detailed() ? detail : null)
                .build();
    }

    private String basis() {
        int states = lattice.chain().size();
        return equation.caps().length == 0
                ? "all " + states + (states == 1 ? " state" : " states")
                : (lattice.edge() == ReachableStates.Edge.DIAGONAL ? "diagonal " : "")
                        + (question.cap().isEmpty() ? "cap raised to " : "cap fixed at ")
                        + Numbers.point(equation.caps(), 9);
    }

    private List<Risk> risks(double[] times, Effort effort, Progress progress) {
        // A whole curve is costly, and is for the eye.
        double tolerance = Math.max(effort.tolerance() * (question.detailed() ? 10 : 0.1), equation.error() / 10);
        ExitLaw.Values law = solution.passage.law(times, new ExitLaw.Limits(tolerance, effort.riskSteps()), progress);
        return IntStream.range(0, times.length)
                .mapToObj(k -> {
                    double risk = law.probabilities()[k];
                    return new Risk(
                            times[k], UncertainValue.numerical(risk, law.errors()[k] + equation.error() * risk));
                })
                .toList();
    }

    /** Along each boundary, for every other free species. */
    private List<Profile> profiles() {
        List<Profile> profiles = new ArrayList<>();
        int[] kept = lattice.kept();
        for (int other : kept.length > 1 ? kept : new int[0]) {
            int[] highest = {0};
            solution.forEachLoss((state, event, lost, probability) ->
                    highest[0] = Math.max(highest[0], lattice.countAfter(state, event, other)));
            double[][] mass = new double[solution.first.length][highest[0] + 1];
            solution.forEachLoss((state, event, lost, probability) ->
                    mass[lost][lattice.countAfter(state, event, other)] += probability);
            double[] counts =
                    IntStream.rangeClosed(0, highest[0]).asDoubleStream().toArray();
            for (int lost = 0; lost < mass.length; lost++) {
                if (lost != other && solution.first[lost] > 0) {
                    profiles.add(new Profile(lost, other, counts, mass[lost]));
                }
            }
        }
        return profiles;
    }

    private Surface map(Progress progress) {
        int[] kept = lattice.kept();
        Chain chain = lattice.chain();
        CountGrid plane = new CountGrid(lattice, kept[0], kept.length > 1 ? kept[1] : -1, progress);
        double[] values = Vectors.of(plane.cells(), progress, cell -> Double.NaN);
        for (int s = 0; s < chain.size(); s++) {
            progress.checkAt(s);
            boolean inSlice = !chain.isTrapped(s);
            for (int r = 2; r < kept.length; r++) {
                inSlice &= lattice.count(s, kept[r]) == lattice.count(0, kept[r]);
            }
            if (inSlice) {
                values[plane.cell(s)] = solution.passage.logMeanFrom(s);
            }
        }
        return plane.surface(values);
    }
}
