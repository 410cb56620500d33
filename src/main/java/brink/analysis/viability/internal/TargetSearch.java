package brink.analysis.viability.internal;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.analysis.viability.internal.TargetSolution.Trial;
import brink.base.InputException;
import brink.base.Numbers;
import brink.base.Progress;
import brink.base.UncertainValue;
import brink.model.Model;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * Finds the least start, or the value of a parameter, that keeps the risk by the horizon under a target. Every value
 * is tried on the same random numbers, or exactly where that fits.
 *
 * @param budget for each value that is tried
 * @param exact whether to use exact risks where they fit
 */
public record TargetSearch(RiskQuestion question, SearchRange range, double target, RunBudget budget, boolean exact)
        implements Analysis<TargetSolution> {
    private static final int SCAN = 8;
    private static final int EXPECTED_TRIALS = 24;

    public TargetSearch {
        requireTarget(target);
    }

    public static double requireTarget(double target) {
        if (!(target > 0 && target < 1)) {
            throw new InputException("The target must be a probability between 0 and 1, such as 0.05, not "
                    + Numbers.exact(target) + ".");
        }
        return target;
    }

    @Override
    public String title() {
        return "Solving for " + range.name();
    }

    @Override
    public TargetSolution run(Monitor<TargetSolution> monitor) {
        return new Search(this, monitor).solve();
    }

    private static final class Search {
        private final TargetSearch request;
        private final Progress progress;
        private final Model model;
        private final double target;
        private final boolean whole;
        private final double from;
        private final double to;
        private final TreeMap<Double, Trial> trials = new TreeMap<>();
        private int exactFailures;

        Search(TargetSearch request, Progress progress) {
            this.request = request;
            this.progress = progress;
            model = request.question().model();
            target = request.target();
            SearchRange range = request.range();
            whole = range.isWhole(model);
            from = whole ? Math.ceil(range.low()) : range.low();
            to = whole ? Math.floor(range.high()) : range.high();
            if (from > to) {
                throw new InputException("The range of " + range.name() + " holds no whole number.");
            }
        }

        TargetSolution solve() {
            boolean start = request.range().isStart(model);
            for (int k = 0; k <= SCAN; k++) {
                trial(k == SCAN ? to : rounded(from + (to - from) * k / SCAN));
            }
            Predicate<Trial> meets = trial -> trial.risk().value() < target;
            if (trials.values().stream().noneMatch(meets)) {
                throw unmet();
            }
            boolean everywhere = trials.values().stream().allMatch(meets);
            boolean least = everywhere
                    ? start || trial(from).risk().value() >= trial(to).risk().value()
                    : !meets.test(trial(from));
            double value = edge(meets, least);
            double hopeful = edge(trial -> trial.low() < target, least);
            double sure = edge(trial -> trial.high() < target, least);
            double low = Math.min(value, Math.min(hopeful, sure));
            double high = Math.max(value, Math.max(hopeful, sure));
            // The true edge may lie anywhere between the last value that meets the target and the first that does not.
            Double beyond = whole ? null : least ? trials.lowerKey(low) : trials.higherKey(high);
            return new TargetSolution(
                    request.range(),
                    start,
                    target,
                    value,
                    least,
                    beyond != null && least ? beyond : low,
                    beyond != null && !least ? beyond : high,
                    trial(value).risk(),
                    everywhere,
                    List.copyOf(trials.values()));
        }

        /** Where a test turns: the first value that passes it, or else the last before the first that fails. */
        private double edge(Predicate<Trial> passes, boolean least) {
            Trial turned = trials.values().stream()
                    .filter(trial -> passes.test(trial) == least)
                    .findFirst()
                    .orElse(null);
            Double before = turned == null ? null : trials.lowerKey(turned.value());
            if (turned == null || before == null) {
                return turned == null ? to : from;
            }
            double low = before;
            double high = turned.value();
            for (int round = 0; round < 60 && !isNarrow(low, high); round++) {
                double middle = rounded(low + (high - low) / 2);
                if (passes.test(trial(middle)) == least) {
                    high = middle;
                } else {
                    low = middle;
                }
            }
            return least ? high : low;
        }

        /** Halving stops once the risks at the two ends differ by far less than their own errors. */
        private boolean isNarrow(double low, double high) {
            UncertainValue one = trial(low).risk();
            UncertainValue other = trial(high).risk();
            double size = Math.max(Math.abs(low), Math.abs(high));
            if (whole && (high - low <= 1 || size < 1000)) {
                return high - low <= 1;
            }
            boolean sampled =
                    one.kind() == UncertainValue.Kind.SAMPLING || other.kind() == UncertainValue.Kind.SAMPLING;
            return high - low <= (sampled ? 2e-3 : 1e-5) * size
                    || high - low <= 1e-9 * (to - from)
                    || Math.abs(one.value() - other.value()) < Math.min(one.error(), other.error()) / 4;
        }

        private double rounded(double value) {
            return whole ? Math.floor(value) : new BigDecimal(value, new MathContext(12)).doubleValue();
        }

        private Trial trial(double value) {
            Trial known = trials.get(value + 0.0);
            if (known != null) {
                return known;
            }
            double share = 1 - Math.pow(0.1, (double) trials.size() / EXPECTED_TRIALS);
            progress.report(share);
            try {
                RiskCurve curve = curve(
                        RiskQuestion.of(
                                request.range().at(model, value),
                                request.question().horizon()),
                        progress.part(share, share));
                int last = curve.times().length - 1;
                Trial trial = new Trial(value, curve.by(curve.times()[last]), curve.low()[last], curve.high()[last]);
                trials.put(value + 0.0, trial);
                return trial;
            } catch (InputException e) {
                throw new InputException(
                        "At " + request.range().name() + " = " + Numbers.significant(value, 6) + ": " + e.getMessage(),
                        e);
            }
        }

        private RiskCurve curve(RiskQuestion asked, Progress part) {
            // The scan runs upward, and what is too large at one value is often so at the next; halving tries afresh.
            boolean scanning = trials.size() <= SCAN;
            if (request.exact() && exactFailures < (scanning ? 2 : 4)) {
                Optional<RiskCurve> found = new ExactRisk(asked, false).find(part);
                if (found.isPresent()) {
                    return found.get();
                }
                exactFailures++;
            }
            return new ScenarioRuns(asked, request.budget())
                    .run(Monitor.of(part))
                    .scenarios()
                    .get(0)
                    .curve();
        }

        private InputException unmet() {
            Trial best = trials.values().stream()
                    .min(Comparator.comparingDouble(trial -> trial.risk().value()))
                    .orElseThrow();
            String name = request.range().name();
            return new InputException(
                    "No value of " + name + " from " + Numbers.exact(from) + " to " + Numbers.exact(to)
                            + " keeps the risk under " + Numbers.percent(target, 3) + ". The lowest found is "
                            + Numbers.percent(best.risk().value(), 3) + ", at " + name + " = "
                            + Numbers.significant(best.value(), 6)
                            + ". Widen the range, or raise the target.");
        }
    }
}
