package brink.analysis.extinction;

import brink.analysis.extinction.Estimate.Kind;
import brink.analysis.extinction.Estimate.Loss;
import brink.analysis.extinction.Estimate.Risk;
import brink.base.Numbers;
import brink.base.UncertainValue;
import brink.model.Reduction;
import brink.numerics.backward.BackwardSolution;
import brink.numerics.backward.MeshSolution;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Reads an estimate off a solved backward equation.
 *
 * @param fromCap the error in ln T that the caps may leave; infinite if the mean is only a lower bound
 */
record DiffusionAnswer(
        Question question,
        Reduction reduction,
        DiffusionDomain region,
        BackwardSolution solution,
        double[] caps,
        double fromCap) {

    Estimate estimate(RiskCurve curve) {
        boolean bounded = Double.isInfinite(fromCap);
        UncertainValue logLeaving = solution.logLeaving();
        double leaving = Math.min(1, Math.exp(logLeaving.value()));
        boolean capped = !question.cap().isEmpty()
                && IntStream.range(0, region.sides())
                        .anyMatch(side -> region.cappedAt(side) != DiffusionDomain.NO_SPECIES);
        EstimateBuilder answer = new EstimateBuilder(
                        Kind.AT_LEAST,
                        CommonEstimates.atLeast(solution.logMean().low() + logLeaving.low(), curve.risks()),
                        mesh(solution) + (capped ? ", cap " + Numbers.point(caps, 4) : ""))
                .logMedian(curve.logMedian())
                .losses(
                        question.isCondition()
                                ? CommonEstimates.unattributed(question)
                                : IntStream.range(0, caps.length)
                                        .mapToObj(species -> loss(species, bounded ? 1 - leaving : 0))
                                        .toList())
                .risks(CommonEstimates.asked(question, curve.risks()))
                .note(question.model().eventCount() == 0 ? "" : "Counts are treated as continuous.")
                .note(CommonEstimates.riskNote(curve.risks()))
                .detail(question.detailed() ? detail(solution.finest(), curve.risks(), bounded) : null);
        if (bounded) {
            return answer.chanceEver(leaving > 0.95 ? UncertainValue.numerical(1, 1 - leaving) : UncertainValue.UNKNOWN)
                    .note("The risks hold, but the mean does not settle as the cap rises, and may be infinite.")
                    .build();
        }
        return answer.kind(solution.isCertain() ? Kind.MEAN : Kind.CONDITIONAL)
                .logTime(solution.logMean().widenedBy(fromCap))
                .logSpread(solution.logSpread().widenedBy(fromCap))
                .logMedian(curve.logMedian().widenedBy(fromCap))
                .chanceEver(
                        solution.isCertain()
                                ? UncertainValue.exact(1)
                                : UncertainValue.numerical(1, Math.expm1(logLeaving.error() + fromCap))
                                        .times(leaving))
                .build();
    }

    static String mesh(BackwardSolution solution) {
        int cells = solution.finest().nodes(0).length - 1;
        return cells + (solution.finest().nodes(1).length > 1 ? "² cells" : " cells");
    }

    private Loss loss(int species, double open) {
        for (int side = 0; side < region.sides(); side++) {
            if (region.lostAt(side) == species) {
                double[] point = new double[region.sides() / 2];
                int other = point.length - 1 - side / 2;
                // On a logarithmic axis the mean position is not the mean count.
                point[other] = region.stretch(other, caps[other]) == 1
                        ? solution.meanPosition(side).value()
                        : Double.NaN;
                point[side / 2] = region.position(side);
                List<Double> state = Arrays.stream(point).allMatch(Double::isFinite)
                        ? CommonEstimates.list(reduction.lift(point))
                        : List.of();
                return new Loss(
                        species,
                        open > 0.05
                                ? UncertainValue.UNKNOWN
                                : solution.chance(side).widenedBy(open),
                        state,
                        Double.NaN);
            }
        }
        return new Loss(species, UncertainValue.exact(0), List.of(), Double.NaN);
    }

    private Detail detail(MeshSolution mesh, List<Risk> curve, boolean bounded) {
        int[] kept = reduction.kept();
        List<Detail.Profile> profiles = IntStream.range(
                        0, kept.length == 2 && !question.isCondition() ? region.sides() : 0)
                .filter(side -> region.lostAt(side) != DiffusionDomain.NO_SPECIES)
                .mapToObj(side -> {
                    int other = 1 - side / 2;
                    double[] counts = counts(mesh, other);
                    double[] density = mesh.exitDensity(side);
                    Arrays.setAll(density, k -> density[k] / region.stretch(other, counts[k]));
                    return new Detail.Profile(region.lostAt(side), kept[other], counts, density);
                })
                .toList();
        boolean plane = kept.length == 2;
        return new Detail(
                curve,
                profiles,
                bounded || !region.isInCounts()
                        ? null
                        : new Detail.Surface(
                                kept[0],
                                plane ? kept[1] : -1,
                                counts(mesh, 0),
                                plane ? counts(mesh, 1) : mesh.nodes(1),
                                mesh.logTimes()));
    }

    private double[] counts(MeshSolution mesh, int axis) {
        return Arrays.stream(mesh.nodes(axis))
                .map(node -> region.count(axis, node))
                .toArray();
    }
}
