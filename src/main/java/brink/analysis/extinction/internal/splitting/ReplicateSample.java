package brink.analysis.extinction.internal.splitting;

import brink.analysis.simulation.internal.run.SampleMeans;
import brink.base.Parallel;
import brink.base.Progress;
import brink.base.UncertainValue;
import brink.base.internal.SilentProgress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.ToDoubleFunction;

/**
 * Independent replicates, and 95% intervals for what they show. Walkers of one ensemble are kin, so the errors come
 * only from leaving out one whole replicate at a time (the jackknife).
 */
final class ReplicateSample {
    /** A logarithm with a wider interval than this is too skewed for the interval to hold. */
    static final double WIDEST = 0.6;
    /** A trend is real if it is this many times its 95% margin, */
    private static final double SIGNIFICANT = 1.6;
    /** and matters if it is larger than this. */
    private static final double SLIGHT = 0.01;

    final SplittingProblem problem;
    final SplittingPlan plan;
    final ReplicateLayout layout;
    final PooledCourse whole;

    private final List<SplittingReplicate> replicates;
    private final List<PooledCourse> others = new ArrayList<>();
    private final double student;

    /** Runs the replicates, which take the numbers from {@code first} on. */
    ReplicateSample(
            SplittingProblem problem,
            SplittingPlan plan,
            ReplicateLayout layout,
            long first,
            double[] stops,
            boolean keepPaths,
            Progress progress) {
        this.problem = problem;
        this.plan = plan;
        this.layout = layout;
        SplittingReplicate[] done = new SplittingReplicate[layout.replicates()];
        DoubleAdder passed = new DoubleAdder();
        Parallel.forEach(
                done.length,
                progress,
                k -> done[k] = SplittingReplicate.run(
                        problem,
                        plan,
                        layout,
                        first + k,
                        stops,
                        keepPaths,
                        step -> {
                            passed.add(step);
                            progress.report(Math.min(1, passed.sum() / (done.length * layout.end())));
                        },
                        new SilentProgress(progress, 1)));
        replicates = List.of(done);
        whole = new PooledCourse(problem, layout, replicates);
        for (int k = 0; k < done.length; k++) {
            List<SplittingReplicate> rest = new ArrayList<>(replicates);
            rest.remove(k);
            others.add(new PooledCourse(problem, layout, rest));
        }
        student = SampleMeans.student(done.length);
    }

    UncertainValue of(ToDoubleFunction<PooledCourse> statistic) {
        double[] values = others.stream().mapToDouble(statistic).toArray();
        double mean = Arrays.stream(values).average().orElseThrow();
        double squares = Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        return UncertainValue.sampled(
                statistic.applyAsDouble(whole), student * Math.sqrt(squares * (values.length - 1) / values.length));
    }

    UncertainValue logOf(ToDoubleFunction<PooledCourse> statistic) {
        return of(course -> Math.log(statistic.applyAsDouble(course)));
    }

    /** Unknown unless it was found well enough. Its margin is the longer side of the logarithm's interval. */
    UncertainValue risk(double time) {
        boolean beyond = time > layout.end();
        UncertainValue log = logOf(course -> course.risk(time));
        if (!(log.error() <= WIDEST) || (beyond && plan.end() == SplittingPlan.End.HORIZON)) {
            return UncertainValue.UNKNOWN;
        }
        double risk = Math.exp(log.value());
        double error = risk * Math.expm1(log.error() + problem.stepBias(log.value()));
        double periods = time / problem.calendar.period();
        if (whole.isCarriedForward(time) && Double.isFinite(periods) && Math.abs(periods - Math.rint(periods)) > 1e-9) {
            // The losses of a period need not be spread evenly over it.
            error += (1 - risk) * whole.rate() * problem.calendar.period();
        }
        // Near 1, all the replicates may agree for want of a survivor.
        return UncertainValue.sampled(risk, Math.max(error, risk > 0.5 ? 1e-6 : 0));
    }

    /** Whether the rate of loss was still changing while it was measured. */
    boolean hasTrend() {
        UncertainValue trend = logOf(PooledCourse::trend);
        return Math.abs(trend.value()) > SIGNIFICANT * trend.error() + SLIGHT;
    }

    /** One from each replicate, so that they are independent. */
    List<LossPath> paths() {
        return replicates.stream()
                .flatMap(replicate -> replicate.path().stream())
                .toList();
    }
}
