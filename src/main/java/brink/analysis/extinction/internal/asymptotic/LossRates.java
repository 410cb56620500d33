package brink.analysis.extinction.internal.asymptotic;

import brink.base.UncertainValue;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * How often each loss happens, from a settled state. The rates add up to one over the mean time.
 *
 * @param lag about how long the likeliest way to a loss takes, once it has begun
 * @param exponential whether the time to a loss is exponential, but for the lag
 */
public record LossRates(List<Cause> causes, double lag, boolean exponential) {
    /** The species of a loss that is a condition. */
    public static final int NO_SPECIES = -1;

    /**
     * The loss of one species before the others.
     *
     * @param action its exponent
     * @param state the likeliest counts then, or none
     */
    public record Cause(int species, UncertainValue logRate, double action, double[] state) {
        Cause withRate(double value, double error) {
            return new Cause(species, UncertainValue.approximate(value, error), action, state);
        }
    }

    public UncertainValue logTime() {
        double sum = logSum(causes.stream().mapToDouble(cause -> cause.logRate.value()));
        return UncertainValue.approximate(
                -sum, logSum(causes.stream().mapToDouble(cause -> cause.logRate.high())) - sum);
    }

    /** The probability that a cause comes first. */
    public UncertainValue share(Cause cause) {
        double share = share(cause, 0);
        return UncertainValue.approximate(share, Math.max(share(cause, 1) - share, share - share(cause, -1)));
    }

    private double share(Cause cause, int errors) {
        return 1
                / causes.stream()
                        .mapToDouble(other -> other.species == cause.species
                                ? 1
                                : Math.exp(other.logRate.value()
                                        - cause.logRate.value()
                                        - errors * (other.logRate.error() + cause.logRate.error())))
                        .sum();
    }

    /** The exponent of the likeliest cause. */
    public double action() {
        return causes.stream()
                .reduce((a, b) -> a.logRate.value() >= b.logRate.value() ? a : b)
                .orElseThrow()
                .action;
    }

    public Optional<Cause> of(int species) {
        return causes.stream().filter(cause -> cause.species == species).findFirst();
    }

    LossRates with(List<Cause> others) {
        return new LossRates(others, lag, exponential);
    }

    /** ln Σ exp, without overflow. */
    static double logSum(DoubleStream logs) {
        double[] all = logs.toArray();
        double top = DoubleStream.of(all).max().orElse(Double.NEGATIVE_INFINITY);
        return Double.isInfinite(top)
                ? top
                : top
                        + Math.log(DoubleStream.of(all)
                                .map(log -> Math.exp(log - top))
                                .sum());
    }
}
