package brink.numerics.backward;

import brink.base.Progress;
import brink.base.UncertainValue;
import brink.numerics.chain.ExitLaw;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The exit from one start, extrapolated from the finest meshes. Sides are numbered x low, x high, y low, y high.
 * If an exit is not certain, times are over the paths that do leave.
 */
public final class BackwardSolution {
    private final List<MeshSolution> meshes;

    /** The risk at each time asked for, and ln of the median. */
    public record Law(List<UncertainValue> risks, UncertainValue logMedian) {}

    BackwardSolution(List<MeshSolution> meshes) {
        this.meshes = List.copyOf(meshes);
    }

    /** ln of the mean time, so that its error is the relative error of the time. */
    public UncertainValue logMean() {
        return limit(mesh -> mesh.passage.logMean());
    }

    public UncertainValue logSquare() {
        return limit(mesh -> mesh.passage.logSquare());
    }

    public UncertainValue logSpread() {
        return limit(mesh -> mesh.passage.logDeviation());
    }

    /** The probability of leaving by a side. */
    public UncertainValue chance(int side) {
        double[] series = series(mesh -> mesh.probability(side));
        return guarded(RichardsonLimit.probability(series), series);
    }

    /** The mean of the other coordinate on leaving by a side. */
    public UncertainValue meanPosition(int side) {
        return limit(mesh -> mesh.position(side));
    }

    /** Whether the process leaves for certain. */
    public boolean isCertain() {
        return finest().passage.leaving() > 1 - 1e-12;
    }

    /** ln of the probability of ever leaving. */
    public UncertainValue logLeaving() {
        return limit(mesh -> Math.log(mesh.passage.leaving()));
    }

    /** ln of the time by which half of all paths have left, where the moments give it; otherwise unknown. */
    public UncertainValue logMedianFromMoments() {
        double[] series = series(mesh -> mesh.passage.logMedianFromMoments().value());
        return series[series.length - 1] == Double.POSITIVE_INFINITY
                ? UncertainValue.exact(Double.POSITIVE_INFINITY)
                : limit(mesh -> mesh.passage.logMedianFromMoments().value());
    }

    /** A time that is surely past the median, or 0 if there is none. */
    public double beyondMedian() {
        return Arrays.stream(series(mesh -> mesh.passage.beyondMedian())).max().orElseThrow();
    }

    /** The same from the three coarsest meshes: rougher, and much quicker for {@link #law}. */
    public BackwardSolution coarsest() {
        return upTo(0);
    }

    /** The same from the meshes with no more than so many states, and at least three. */
    public BackwardSolution upTo(int states) {
        long count = meshes.stream().filter(mesh -> mesh.chain.size() <= states).count();
        return new BackwardSolution(meshes.subList(0, (int) Math.max(3, count)));
    }

    /** For maps and exit positions. */
    public MeshSolution finest() {
        return meshes.get(meshes.size() - 1);
    }

    /** The largest error in ln T and in the probability of a side. */
    public double error() {
        return IntStream.range(0, 4)
                .mapToDouble(side -> chance(side).error())
                .reduce(logMean().error(), Math::max);
    }

    /**
     * The probability of having left by each of some ascending times, and the median if it is among them. It costs far
     * more than the moments did, and is NaN where the steps ran out.
     */
    public Law law(double[] times, ExitLaw.Limits limits, Progress progress) {
        List<ExitLaw.Values> laws = new ArrayList<>();
        double[] stages = {0, 0.05, 0.25, 1};
        for (int k = 0; k < 3; k++) {
            MeshSolution mesh = meshes.get(meshes.size() - 3 + k);
            laws.add(mesh.passage.law(times, limits, progress.part(stages[k], stages[k + 1])));
        }
        List<UncertainValue> risks = new ArrayList<>();
        double reached = 0;
        for (int t = 0; t < times.length; t++) {
            int time = t;
            UncertainValue limit = RichardsonLimit.risk(
                    laws.stream().mapToDouble(law -> law.probabilities()[time]).toArray());
            reached = Math.max(reached, limit.value());
            risks.add(UncertainValue.numerical(
                    reached, limit.error() + 2 * laws.get(2).errors()[t]));
        }
        double[] medians =
                laws.stream().mapToDouble(law -> Math.log(law.median().value())).toArray();
        return new Law(
                risks,
                RichardsonLimit.of(medians)
                        .widenedBy(2
                                * laws.get(2).median().error()
                                / laws.get(2).median().value()));
    }

    private UncertainValue limit(ToDoubleFunction<MeshSolution> measure) {
        double[] series = series(measure);
        return guarded(RichardsonLimit.of(series), series);
    }

    /** Where the error is no series in the step, only the changes from mesh to mesh say how large it is. */
    private UncertainValue guarded(UncertainValue limit, double[] series) {
        int last = series.length - 1;
        double changes = Math.abs(series[last] - series[last - 1]) + Math.abs(series[last - 1] - series[last - 2]);
        return meshes.subList(last - 2, last + 1).stream().allMatch(mesh -> mesh.smooth)
                ? limit
                : UncertainValue.numerical(limit.value(), Math.max(limit.error(), changes));
    }

    private double[] series(ToDoubleFunction<MeshSolution> measure) {
        return meshes.stream().mapToDouble(measure).toArray();
    }

    /**
     * The same with a plain error.
     *
     * @deprecated use {@link #logMean}
     */
    @Deprecated
    public Extrapolated logMeanTime() {
        return Extrapolated.of(logMean());
    }

    /**
     * The same with a plain error.
     *
     * @deprecated use {@link #logSquare}
     */
    @Deprecated
    public Extrapolated logSecondMoment() {
        return Extrapolated.of(logSquare());
    }

    /**
     * The same with a plain error.
     *
     * @deprecated use {@link #logSpread}
     */
    @Deprecated
    public Extrapolated logDeviation() {
        return Extrapolated.of(logSpread());
    }

    /**
     * The same with a plain error.
     *
     * @deprecated use {@link #chance}
     */
    @Deprecated
    public Extrapolated probability(int side) {
        return Extrapolated.of(chance(side));
    }

    /**
     * The same with a plain error.
     *
     * @deprecated use {@link #meanPosition}
     */
    @Deprecated
    public Extrapolated position(int side) {
        return Extrapolated.of(meanPosition(side));
    }

    /**
     * The same with a plain error.
     *
     * @deprecated use {@link #law}
     */
    @Deprecated
    public List<Extrapolated> leftBy(double[] times, ExitLaw.Limits limits, Progress progress) {
        return law(times, limits, progress).risks().stream()
                .map(Extrapolated::of)
                .toList();
    }
}
