package brink.analysis.extinction;

import brink.analysis.extinction.Detail.Profile;
import brink.analysis.extinction.Detail.Surface;
import brink.analysis.extinction.Estimate.Kind;
import brink.analysis.extinction.Estimate.Loss;
import brink.analysis.extinction.Estimate.Risk;
import brink.base.NotApplicableException;
import brink.base.Numbers;
import brink.base.Progress;
import brink.base.UncertainValue;
import brink.numerics.chain.Chain;
import brink.numerics.chain.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The answer of the master equation. */
final class ExactMethod {
    private static final int MOST_SPECIES = 100;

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
        question.rule().requireFixed(MasterEquation.SUPPORT);
        Optional<Estimate> lost = CommonEstimates.alreadyLost(question, CommonEstimates.wholeStart(question));
        if (lost.isPresent()) {
            return lost.get();
        }
        if (question.model().dimension() > MOST_SPECIES) {
            throw new NotApplicableException("The exact method takes up to " + MOST_SPECIES
                    + " species, and this model has " + question.model().dimension() + ".");
        }
        double split = question.median() || !question.times().isEmpty() ? 0.4 : 1;
        progress.advise("Simulation gives the risk by a time much sooner, and rays the exponent of the mean time.");
        Optional<MasterEquation> solved;
        try {
            solved = MasterEquation.solve(question, effort, progress.part(0, split));
        } catch (NotApplicableException outOfReach) {
            Progress rest = progress.part(split, 1);
            return IndependentGroups.estimate(question, effort, rest.part(0, 0.5))
                    .or(() -> OpenLattice.estimate(question, effort, outOfReach.getMessage(), rest.part(0.5, 1)))
                    .orElseThrow(() -> outOfReach);
        }
        return solved.map(equation ->
                        new ExactMethod(question, equation).finish(effort, progress.part(split, 1), interim))
                .orElseGet(() -> CommonEstimates.unreachable(question));
    }

    private Estimate finish(Effort effort, Progress progress, Consumer<Estimate> interim) {
        List<Profile> profiles = question.detailed() ? profiles() : List.of();
        Surface map = question.detailed() ? map(progress) : null;
        RiskCurve curve = RiskCurve.EMPTY;
        if (question.median() || question.detailed() || !question.times().isEmpty()) {
            interim.accept(estimate(curve.risks(), new Detail(curve.risks(), profiles, map)));
            curve = RiskCurve.of(question, solution, equation.error(), effort, progress);
        }
        return EstimateBuilder.from(estimate(curve.risks(), new Detail(curve.risks(), profiles, map)))
                .logMedian(curve.logMedian())
                .build();
    }

    private Estimate estimate(List<Risk> curve, Detail detail) {
        double error = equation.error();
        List<Loss> losses = question.isCondition()
                ? CommonEstimates.unattributed(question)
                : IntStream.range(0, solution.first.length)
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

    /** Along each boundary, for every other free species. */
    private List<Profile> profiles() {
        List<Profile> profiles = new ArrayList<>();
        int[] kept = lattice.kept();
        for (int other : kept.length > 1 && !question.isCondition() ? kept : new int[0]) {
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
