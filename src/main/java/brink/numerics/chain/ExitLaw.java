package brink.numerics.chain;

import brink.base.Progress;
import brink.base.UncertainValue;
import java.util.Arrays;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * The probability of having left a chain by given times. Steps lengthen geometrically, and once the time still to wait
 * is exponential the rest is a formula, so a far horizon costs no more than a near one.
 */
public final class ExitLaw {

    private static final double SETTLED_GROWTH = 1e9;
    private static final int MOST_EVALUATIONS = 4000;

    private final Dissection plan;
    private final double[] exitRates;
    private final double[] logTimes;
    private final double[] times;
    private final double tolerance;
    private final double[] probabilities;
    private final double[] errors;
    private double[] distribution;
    private double now;
    private double left;
    private double error;
    private int next;
    private UncertainValue median = UncertainValue.UNKNOWN;

    /**
     * The probability at each time, with an estimate of its absolute error; NaN where the steps ran out.
     *
     * @param median when the probability reaches a half; unknown if that is after the last time
     */
    public record Values(double[] probabilities, double[] errors, UncertainValue median) {
        public Values(double[] probabilities, double[] errors) {
            this(probabilities, errors, UncertainValue.UNKNOWN);
        }
    }

    /**
     * How hard to try.
     *
     * @param steps the most eliminations; a lightly damped cycle needs one for every turn or two
     */
    public record Limits(double tolerance, int steps) {}

    private ExitLaw(Dissection plan, double[] logTimes, int start, double[] times, double tolerance) {
        this.plan = plan;
        this.logTimes = logTimes;
        this.times = times;
        this.tolerance = tolerance;
        exitRates = plan.chain.exitRates();
        distribution = new double[logTimes.length];
        distribution[start] = 1;
        probabilities = new double[times.length];
        errors = new double[times.length];
    }

    /**
     * Computes the probabilities.
     *
     * @param logTimes from {@link Absorption#logTimes}
     * @param times ascending, and not negative
     */
    static Values at(Dissection plan, double[] logTimes, int start, double[] times, Limits limits, Progress progress) {
        ExitLaw law = new ExitLaw(plan, logTimes, start, times, limits.tolerance());
        law.march(limits.steps(), progress);
        Arrays.fill(law.probabilities, law.next, times.length, Double.NaN);
        Arrays.fill(law.errors, law.next, times.length, Double.NaN);
        return new Values(law.probabilities, law.errors, law.median);
    }

    /** The memory needed beyond that of one elimination, in bytes. */
    public static double extraBytes(Chain chain) {
        return (KrylovStep.MOST_VECTORS + 4.0) * Double.BYTES * chain.size;
    }

    private void march(int steps, Progress progress) {
        while (next < times.length && times[next] == 0) {
            next++;
        }
        if (next == times.length) {
            return;
        }
        double last = times[times.length - 1];
        double logMean = logRemainingTime(progress);
        double span = Math.min(last, firstSpan(logMean));
        int exponentialSteps = 0;
        for (int step = 0; next < times.length && step < steps; step++) {
            Progress part = progress.part(step / (step + 3.0), (step + 1) / (step + 4.0));
            span = Math.min(span, last - now);
            double floor = Math.max(left, Math.max(1e-290, Math.exp(Math.log(span) - logMean)));
            KrylovStep.Goal goal = new KrylovStep.Goal(tolerance, floor, (times[next] - now) / span);
            KrylovStep.Result result = new KrylovStep(plan, distribution, exitRates, span, part)
                    .run(goal, part)
                    .orElse(null);
            if (result == null) {
                span /= 5;
                continue;
            }
            double length = result.reach() * span;
            accept(result, span, length == last - now ? last : now + length, floor);
            span = length * growth(result);
            exponentialSteps = isExponential(progress) ? exponentialSteps + 1 : 0;
            if (exponentialSteps == 2 || remaining() < 0.01 * tolerance * left) {
                finish(exponentialSteps == 2, progress);
            }
        }
    }

    /** The fewer vectors a step needed, the longer the next can be. */
    private static double growth(KrylovStep.Result step) {
        double ease = (double) KrylovStep.MOST_VECTORS / step.fine().vectors();
        return ease >= 16 ? SETTLED_GROWTH : step.reach() < 1 ? 1.5 : 1.5 * ease * ease;
    }

    /** Some hundreds of jumps, over which the distribution is still compact. */
    private double firstSpan(double logMean) {
        double pace = 0;
        for (int i = 0; i < distribution.length; i++) {
            pace += distribution[i] == 0 ? 0 : distribution[i] * plan.chain.totalRate(i);
        }
        return Math.min(Math.exp(logMean), 2000 / pace);
    }

    private void accept(KrylovStep.Result step, double span, double end, double floor) {
        double gain = Math.max(0, step.fine().left(step.reach()));
        // Two approximations can agree by chance, so their difference is not believed far below the tolerance.
        double least = 0.1 * tolerance * Math.min(1, Math.max(floor, gain));
        for (; next < times.length && times[next] <= end; next++) {
            double fraction = Math.min(1, (times[next] - now) / span);
            double value = step.fine().left(fraction);
            store(left + value, error + least + Math.abs(value - step.coarse().left(fraction)));
        }
        if (left < 0.5 && left + gain >= 0.5) {
            findMedian(step, span, error + least);
        }
        error += least + Math.abs(step.fine().left(step.reach()) - step.coarse().left(step.reach()));
        left += gain;
        now = end;
        distribution = step.end();
    }

    private void findMedian(KrylovStep.Result step, double span, double margin) {
        UnivariateFunction excess =
                fraction -> left + (fraction == 0 ? 0 : step.fine().left(fraction)) - 0.5;
        double at = new BrentSolver(1e-12, 1e-300, 0).solve(MOST_EVALUATIONS, excess, 0, step.reach());
        double slope = (excess.value(at) - excess.value(0.999 * at)) / (0.001 * at * span);
        double doubt = margin + Math.abs(step.fine().left(at) - step.coarse().left(at));
        median = UncertainValue.numerical(now + at * span, doubt / Math.abs(slope));
    }

    private double remaining() {
        return Arrays.stream(distribution).map(Math::abs).sum();
    }

    private double logRemainingTime(Progress progress) {
        double[] logs = Vectors.of(distribution.length, progress, i -> Math.log(Math.max(0, distribution[i])));
        double logTotal = Logs.sum(logs);
        progress.check();
        return Logs.dot(logs, logTimes) - logTotal;
    }

    /** Whether the present hazard is one over the mean time still to wait. */
    private boolean isExponential(Progress progress) {
        double hazard = KrylovStep.dot(distribution, exitRates) / remaining();
        return !plan.chain.canBeTrapped() && Math.abs(Math.log(hazard) + logRemainingTime(progress)) < tolerance;
    }

    private void finish(boolean exponential, Progress progress) {
        double logWait = logRemainingTime(progress);
        double remaining = remaining();
        if (exponential && left < 0.5 && left + remaining > 0.5) {
            double wait = Math.exp(logWait);
            double waits = -Math.log1p((left - 0.5) / remaining);
            median = UncertainValue.numerical(now + wait * waits, wait * (2 * error + tolerance * waits));
        }
        for (; next < times.length; next++) {
            double gain = exponential ? -remaining * Math.expm1(-Math.exp(Math.log(times[next] - now) - logWait)) : 0;
            store(left + gain, error + (exponential ? tolerance * gain : remaining));
        }
    }

    private void store(double probability, double margin) {
        probabilities[next] = Math.min(1, Math.max(next == 0 ? 0 : probabilities[next - 1], probability));
        errors[next] = margin;
    }
}
