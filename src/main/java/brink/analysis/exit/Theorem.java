package brink.analysis.exit;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.base.Numbers;
import brink.base.Progress;
import brink.model.MethodSupport;
import brink.model.Model;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import brink.model.expr.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Gard's Theorem 1 for each function of a region. If LV ≥ c &gt; 0 throughout, V tends to rise, which bounds the chance
 * of leaving by its low level; if LV ≤ −c, by its high level.
 *
 * @param verdicts one for each condition
 */
public record Theorem(List<Verdict> verdicts) {
    static final MethodSupport SUPPORT = MethodSupport.constantRates("Gard's theorem");

    private static final double TOLERANCE = 1e-6;
    private static final double ROUGH = 1e-3;

    /**
     * The chance of a side is at most (|far − V| − c·Eτ)/range.
     *
     * @param c proved to hold throughout the region
     * @param far the end of V's range that is opposite the side
     * @param start V at the model's start
     */
    public record Bound(int side, double c, double far, double range, double start) {
        /** Any time that does not exceed the mean exit time gives a true bound. */
        public double given(double value, double meanTime) {
            return Math.max(0, (Math.abs(far - value) - c * meanTime) / range);
        }
    }

    /** What the theorem says about one function, and why, as a clause. */
    public record Verdict(Optional<Bound> bound, String reason) {
        private static Verdict none(String reason) {
            return new Verdict(Optional.empty(), reason);
        }
    }

    /** Asks for the theorem's verdicts. */
    public record Request(Model model, Region region) implements Analysis<Theorem> {
        @Override
        public String title() {
            return "Finding Gard's constant c";
        }

        @Override
        public Theorem run(Monitor<Theorem> monitor) {
            region.requireStartInside(model);
            SUPPORT.require(model);
            ExitDomain domain = new ExitDomain(model, region);
            Interval[] box = BoundingBox.of(domain, monitor);
            List<Verdict> verdicts = new ArrayList<>();
            for (int k = 0; k < region.conditions().size(); k++) {
                monitor.report((double) k / region.conditions().size());
                verdicts.add(judge(domain, box, k, monitor));
            }
            return new Theorem(List.copyOf(verdicts));
        }
    }

    /** The bound on one side's chance, if there is one, given a time that does not exceed the mean exit time. */
    public OptionalDouble bound(int side, double meanTime) {
        return verdicts.get(side / 2).bound.filter(bound -> bound.side == side).stream()
                .mapToDouble(bound -> bound.given(bound.start, meanTime))
                .findFirst();
    }

    private static Verdict judge(ExitDomain domain, Interval[] box, int k, Progress progress) {
        String name = domain.region().name(k);
        if (!GlobalMinimum.isSmooth(domain.conditions().get(k).function())) {
            return Verdict.none(name + " has a kink or a step, and the theorem needs two derivatives");
        }
        Expr written = Generator.apply(
                domain.reduction().full().equations(),
                domain.region().conditions().get(k).function());
        // Simplifying the formula tightens its bounds, but is valid only for positive counts.
        Expr rate = IntStream.range(0, box.length).allMatch(i -> box[i].low() >= 0)
                ? ExpandedSum.of(domain.reduced(written)).factored()
                : domain.reduced(written);
        if (rate.isZero()) {
            return Verdict.none("L" + name + " is zero, so there is no c > 0");
        }
        GlobalMinimum least = leastRate(rate, domain, box, progress);
        if (least.proved() > 0) {
            return bounded(domain, box, 2 * k, least.proved(), progress);
        }
        GlobalMinimum most = leastRate(Algebra.negate(rate), domain, box, progress);
        if (most.proved() > 0) {
            return bounded(domain, box, 2 * k + 1, most.proved(), progress);
        }
        if (least.found() < 0 && most.found() < 0) {
            boolean settled = least.found() - least.proved() <= -2 * ROUGH * least.found()
                    && most.found() - most.proved() <= -2 * ROUGH * most.found();
            return Verdict.none("L" + name + " changes sign"
                    + (settled
                            ? ", from −" + Numbers.significant(-least.found(), 2) + " to "
                                    + Numbers.significant(-most.found(), 2)
                            : " in the region"));
        }
        return Verdict.none("L" + name + " could not be shown to stay clear of zero");
    }

    /** Once a value of the wrong sign is met there is no c, and two digits are enough. */
    private static GlobalMinimum leastRate(Expr rate, ExitDomain domain, Interval[] box, Progress progress) {
        return GlobalMinimum.search(
                rate,
                domain,
                box,
                (proved, found) -> found == Double.NEGATIVE_INFINITY
                        || found - proved <= (found > 0 ? TOLERANCE : ROUGH) * Math.abs(found),
                progress);
    }

    private static Verdict bounded(ExitDomain domain, Interval[] box, int side, double c, Progress progress) {
        Condition condition = domain.conditions().get(side / 2);
        Expr function = condition.function();
        double low = BoundingBox.reach(domain, box, side & ~1, progress);
        double high = BoundingBox.reach(domain, box, side | 1, progress);
        boolean rising = side % 2 == 0;
        String name = domain.region().name(side / 2);
        String fact = "L" + name + (rising ? " ≥ c" : " ≤ −c") + " with c = " + Numbers.significant(c, 4);
        if (rising ? low != condition.low() : high != condition.high()) {
            return Verdict.none(fact + ", but the region has no " + (rising ? "low" : "high") + " side of " + name);
        }
        if (Double.isInfinite(high - low)) {
            return Verdict.none(fact + ", but " + name + " has no limit in the region");
        }
        double start = function.evaluate(domain.start(), new double[0], 0);
        return new Verdict(Optional.of(new Bound(side, c, rising ? high : low, high - low, start)), fact);
    }
}
