package brink.analysis.viability.internal.band;

import brink.base.UncertainValue;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The chance of a loss by each of some times, over the draws of a fit. */
public final class RiskBand {
    private static final double TAIL = 0.025;

    private final double[] times;
    private final List<UncertainValue> best;
    private final double[][] draws;
    private final double[] weights;
    private final int runs;
    private final double[] bias;
    private final String basis;
    private final List<At> risks;

    /**
     * @param best at the estimates, by time
     * @param draws by time and then by draw
     * @param bias the numerical error of the mean, by time
     */
    RiskBand(
            double[] times,
            List<UncertainValue> best,
            double[][] draws,
            double[] weights,
            int runs,
            double[] bias,
            String basis) {
        this.times = times;
        this.best = best;
        this.draws = draws;
        this.weights = weights;
        this.runs = runs;
        this.bias = bias;
        this.basis = basis;
        risks = IntStream.range(0, times.length).mapToObj(this::at).toList();
    }

    /**
     * The risk by one time.
     *
     * @param mean over the parameters, with the error of computing it
     * @param low to {@code high}, the middle 95% over the parameters
     * @param least the least risk that can be told from none
     * @param fated whether the parameters alone decide the loss, as they do without noise
     */
    public record At(UncertainValue best, UncertainValue mean, double low, double high, double least, boolean fated) {}

    public double[] times() {
        return times.clone();
    }

    public int drawCount() {
        return weights.length;
    }

    /** Behind each draw's risk; 0 if that has no sampling error. */
    public int runs() {
        return runs;
    }

    /** How each draw's risk was found, to follow "by the". */
    public String basis() {
        return basis;
    }

    /** By one of the times, or else by the last before it. */
    public At by(double time) {
        int index = Arrays.binarySearch(times, time);
        return risks.get(index >= 0 ? index : Math.max(0, -index - 2));
    }

    /** By each of some times. */
    public List<At> by(double[] wanted) {
        return DoubleStream.of(wanted).mapToObj(this::by).toList();
    }

    private At at(int k) {
        WeightedValues drawn = new WeightedValues(draws[k], weights);
        double[] ends = drawn.quantiles(TAIL, 1 - TAIL);
        double unseen = runs == 0 ? 0 : 3.0 / runs / weights.length;
        return new At(
                best.get(k),
                UncertainValue.sampled(Math.min(1, drawn.mean()), Math.max(unseen, drawn.meanError()) + bias[k]),
                withoutScatter(ends[0], k),
                withoutScatter(ends[1], k),
                runs == 0 ? 0 : 1.0 / runs,
                runs == 0 && ends[0] < ends[1] && DoubleStream.of(draws[k]).allMatch(risk -> risk == 0 || risk == 1));
    }

    /** Several models' bands over the same times, as one. */
    public static RiskBand average(List<RiskBand> bands, double[] shares) {
        double total = DoubleStream.of(shares).sum();
        double[] share = DoubleStream.of(shares).map(each -> each / total).toArray();
        double[] times = bands.get(0).times;
        double[] weights = IntStream.range(0, share.length)
                .mapToObj(m -> DoubleStream.of(bands.get(m).weights).map(weight -> weight * share[m]))
                .flatMapToDouble(each -> each)
                .toArray();
        double[][] draws = new double[times.length][];
        double[] bias = new double[times.length];
        UncertainValue[] best = new UncertainValue[times.length];
        for (int k = 0; k < times.length; k++) {
            int time = k;
            draws[k] = bands.stream()
                    .flatMapToDouble(band -> DoubleStream.of(band.draws[time]))
                    .toArray();
            double value = 0;
            double error = 0;
            for (int m = 0; m < share.length; m++) {
                bias[k] += share[m] * bands.get(m).bias[k];
                value += share[m] * bands.get(m).best.get(k).value();
                error += share[m] * bands.get(m).best.get(k).error();
            }
            best[k] = new UncertainValue(value, error, bands.get(0).best.get(k).kind());
        }
        int runs = bands.stream()
                .mapToInt(RiskBand::runs)
                .filter(count -> count > 0)
                .min()
                .orElse(0);
        return new RiskBand(times, Stream.of(best).toList(), draws, weights, runs, bias, "models' own methods");
    }

    /**
     * Runs scatter the draws' risks beyond what the parameters do, so an end is drawn in until that variance is gone. On
     * the arcsine scale it is 1/(4 runs) at any risk that is not 0 or 1.
     */
    private double withoutScatter(double end, int k) {
        if (runs == 0 || end == 0 || end == 1) {
            return end;
        }
        WeightedValues angles = new WeightedValues(
                DoubleStream.of(draws[k]).map(RiskBand::angle).toArray(), weights);
        double kept = Math.sqrt(Math.max(0, 1 - 0.25 / runs / angles.variance()));
        double centre = angle(new WeightedValues(draws[k], weights).mean());
        return Math.pow(Math.sin(centre + kept * (angle(end) - centre)), 2);
    }

    private static double angle(double risk) {
        return Math.asin(Math.sqrt(Math.min(1, risk)));
    }
}
