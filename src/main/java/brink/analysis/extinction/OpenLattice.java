package brink.analysis.extinction;

import brink.analysis.extinction.Estimate.Kind;
import brink.analysis.extinction.Estimate.Loss;
import brink.analysis.extinction.Estimate.Risk;
import brink.analysis.extinction.internal.GrowthPath;
import brink.analysis.phase.Orbit;
import brink.base.NotApplicableException;
import brink.base.Numbers;
import brink.base.Progress;
import brink.base.UncertainValue;
import brink.model.Model;
import brink.model.Reduction;
import brink.numerics.chain.Passage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The risk by given times where the mean is infinite or its lattice too large. Paths that pass a cap count as not yet
 * lost, and the cap rises until the risks stop changing, which happens long before the mean would.
 */
final class OpenLattice {
    private static final double RISE = 1.7;
    private static final double DEVIATIONS = 6;
    private static final int MOST_ROUNDS = 30;
    /** Up to this many states the cap goes on rising, to close in on the chance of a loss ever. */
    private static final int CHEAP_STATES = 20_000;

    private static final double CHEAP_OPERATIONS = 1e8;
    /** When no higher cap fits, risks this close to the last are still given, with their errors. */
    private static final double USABLE = 2e-3;
    /** Plain elimination loses the digits of a smaller probability to underflow. */
    static final double RAREST = 1e-250;

    private record Round(LatticeSolution solution, RiskCurve curve, double[] caps) {}

    private OpenLattice() {}

    /** Gives nothing if no time was asked for, or if the risks do not settle either. */
    static Optional<Estimate> estimate(Question question, Effort effort, String whyNoMean, Progress progress) {
        if (!question.cap().isEmpty()) {
            return Optional.empty();
        }
        Optional<GrowthPath> growth = UnlimitedGrowth.path(question.rule());
        if (isOutOfReach(question)) {
            return Optional.of(outgrown(question));
        }
        double[] caps = firstCaps(question);
        double states = Arrays.stream(Reduction.of(question.model()).kept())
                .mapToDouble(i -> RISE * caps[i])
                .reduce(1, (a, b) -> a * b);
        if (question.times().isEmpty() || states > LatticeBudget.states(effort)) {
            return Optional.empty();
        }
        List<Round> rounds = new ArrayList<>();
        try {
            while (rounds.size() < MOST_ROUNDS && !isSettled(rounds, effort)) {
                Progress part = progress.part(1 - Math.pow(0.7, rounds.size()), 1 - Math.pow(0.7, rounds.size() + 1));
                ReachableStates lattice =
                        new ReachableStates(question, caps, ReachableStates.Edge.OPEN, effort, part.part(0, 0.1));
                if (lattice.chain().isTrapped(0)) {
                    return Optional.empty();
                }
                LatticeSolution solution = new LatticeSolution(lattice, caps.length, effort, part.part(0.1, 0.3));
                if (!(solution.passage.leaving() > RAREST)) {
                    return Optional.empty();
                }
                rounds.add(new Round(
                        solution,
                        RiskCurve.of(question.withDetail(false), solution, 0, effort, part.part(0.3, 1)),
                        caps.clone()));
                Arrays.setAll(caps, i -> Math.ceil(RISE * caps[i]) + MasterEquation.largestGain(question.model(), i));
            }
        } catch (NotApplicableException tooLarge) {
            // The rounds so far may do.
        }
        return riskChange(rounds) <= USABLE
                ? Optional.of(describe(question, effort, rounds, growth.isPresent(), whyNoMean, progress.part(1, 1)))
                : Optional.empty();
    }

    /** Whether the populations start so high, and grow so surely, that the chance of a loss underflows. */
    private static boolean isOutOfReach(Question question) {
        return GrowthPath.from(question.rule(), question.model().start())
                .filter(path -> path.isUnlimited() && path.logChanceOnTheWay() < Math.log(1e-100))
                .isPresent();
    }

    private static Estimate outgrown(Question question) {
        UncertainValue tiny = UncertainValue.numerical(0, 1e-100);
        return new EstimateBuilder(Kind.CONDITIONAL, UncertainValue.UNKNOWN, "growth without limit")
                .logMedian(UncertainValue.exact(Double.POSITIVE_INFINITY))
                .chanceEver(tiny)
                .losses(IntStream.range(0, question.model().dimension())
                        .mapToObj(i -> new Loss(i, tiny, List.of(), Double.NaN))
                        .toList())
                .risks(question.times().stream()
                        .map(time -> new Risk(time, tiny))
                        .toList())
                .build();
    }

    /** Room round the start, and round any boom that the equations follow with a fall in the time asked about. */
    private static double[] firstCaps(Question question) {
        Model model = question.model();
        double[][] counts = Orbit.trace(model, model.start(), Math.max(CommonEstimates.lastTime(question), 1e-9))
                .counts();
        boolean falls = Arrays.stream(question.rule().watched()).anyMatch(i -> {
            double peak = 0;
            for (double count : counts[i]) {
                peak = Math.max(peak, count);
                if (count < peak / 2) {
                    return true;
                }
            }
            return false;
        });
        return Arrays.stream(counts)
                .mapToDouble(series -> falls ? Arrays.stream(series).max().orElseThrow() : series[0])
                .map(count -> Math.ceil(count + DEVIATIONS * Math.sqrt(count) + 10))
                .toArray();
    }

    private static boolean isSettled(List<Round> rounds, Effort effort) {
        if (rounds.size() < 2) {
            return false;
        }
        LatticeSolution solution = last(rounds, 0).solution;
        boolean costly = solution.lattice.chain().size() > CHEAP_STATES || solution.operations() > CHEAP_OPERATIONS;
        // Catastrophes bring a population back from any height, so its risks settle only as a power of the cap.
        double tolerance = costly && solution.lattice.isDense() ? USABLE : effort.tolerance();
        return riskChange(rounds) <= tolerance && (costly || chanceChange(rounds) <= tolerance);
    }

    private static double riskChange(List<Round> rounds) {
        if (rounds.size() < 2) {
            return Double.POSITIVE_INFINITY;
        }
        double change = 0;
        for (int k = 0; k < last(rounds, 0).curve.risks().size(); k++) {
            UncertainValue now = last(rounds, 0).curve.risks().get(k).chance();
            UncertainValue before = last(rounds, 1).curve.risks().get(k).chance();
            change = Math.max(
                    change,
                    (Math.abs(now.value() - before.value()) - now.error() - before.error())
                            / Math.max(RAREST, now.value()));
        }
        return change;
    }

    private static double chanceChange(List<Round> rounds) {
        return Math.abs(1
                - last(rounds, 1).solution.passage.leaving()
                        / last(rounds, 0).solution.passage.leaving());
    }

    private static Estimate describe(
            Question question, Effort effort, List<Round> rounds, boolean grows, String whyNoMean, Progress progress) {
        Round best = last(rounds, 0);
        Passage passage = best.solution.passage;
        // Where the changes shrink slowly, those still to come add up to a few times the last.
        double error = 3 * riskChange(rounds) + 1e-11 + best.solution.lattice.errorOfDraws();
        double open = 1 - passage.leaving();
        boolean settled = grows && chanceChange(rounds) <= USABLE;
        double doubt = settled ? 3 * chanceChange(rounds) * passage.leaving() + 1e-11 : open;
        List<Risk> curve = question.detailed()
                ? RiskCurve.of(question, best.solution, error, effort, progress).risks().stream()
                        .filter(risk -> risk.time() <= CommonEstimates.lastTime(question))
                        .toList()
                : best.curve.risks().stream()
                        .map(risk -> new Risk(
                                risk.time(),
                                risk.chance().widenedBy(error * risk.chance().value())))
                        .toList();
        UncertainValue median = best.curve.logMedian();
        double shift =
                Math.abs(median.value() - last(rounds, 1).curve.logMedian().value());
        UncertainValue logTime = settled
                ? UncertainValue.numerical(
                        passage.logMean(), 3 * best.solution.difference(last(rounds, 1).solution) + 1e-11)
                : CommonEstimates.atLeast(passage.logMean() + Math.log(passage.leaving()), curve);
        return new EstimateBuilder(
                        settled ? Kind.CONDITIONAL : Kind.AT_LEAST,
                        logTime,
                        "open cap at " + Numbers.point(best.caps, 9))
                .logMedian(
                        shift < USABLE
                                ? median.widenedBy(3 * shift)
                                : settled && Double.isInfinite(median.value()) ? median : UncertainValue.UNKNOWN)
                .chanceEver(
                        settled
                                ? UncertainValue.numerical(passage.leaving(), doubt)
                                : open < 0.05 ? UncertainValue.numerical(1, open) : UncertainValue.UNKNOWN)
                .losses(IntStream.range(0, best.caps.length)
                        .mapToObj(i -> new Loss(
                                i,
                                doubt < 0.05 && !question.isCondition()
                                        ? UncertainValue.numerical(best.solution.first[i], doubt)
                                        : UncertainValue.UNKNOWN,
                                List.of(),
                                Double.NaN))
                        .toList())
                .risks(CommonEstimates.asked(question, curve))
                .note(settled ? "" : "The risks hold, but the mean is only bounded from below. " + whyNoMean)
                .detail(question.detailed() ? new Detail(curve, List.of(), null) : null)
                .build();
    }

    private static Round last(List<Round> rounds, int back) {
        return rounds.get(rounds.size() - 1 - back);
    }
}
