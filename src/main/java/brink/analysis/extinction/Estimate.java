package brink.analysis.extinction;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One method's answer. What a method cannot give is NaN, or an empty list.
 *
 * @param logMeanTime ln T, which is finite even where T overflows; its {@link Kind} says what it means
 * @param logDeviation the logarithm of the time's standard deviation
 * @param lossProbability of a loss ever happening
 * @param losses one for each species, in order
 * @param risks one for each of the question's times
 * @param basis what the answer rests on, in a few words, such as "2000 runs"
 * @param note its caveats in sentences, or empty
 */
public record Estimate(
        Kind kind,
        Value logMeanTime,
        Value logDeviation,
        double lossProbability,
        List<Loss> losses,
        List<Risk> risks,
        String basis,
        String note,
        @Nullable Detail detail) {
    /** What the time means. */
    public enum Kind {
        /** The mean time to the first loss. */
        MEAN,
        /** Loss is not certain, so the mean is infinite; the time is the mean over paths that do end in one. */
        CONDITIONAL,
        /** Some runs were cut off; the time is the mean with those counted at the cut, so the true mean is longer. */
        AT_LEAST,
        /** The exponent alone: ln T up to the logarithm of an unknown prefactor. */
        EXPONENT,
        /** No species can be lost. */
        NEVER,
        /** The start is at or below a threshold. */
        ALREADY_LOST
    }

    /** A number and its absolute error: a numerical estimate, or for simulation half the 95% interval. */
    public record Value(double value, double error) {
        public static final Value UNKNOWN = new Value(Double.NaN, Double.NaN);

        public boolean isKnown() {
            return !Double.isNaN(value);
        }
    }

    /**
     * The first loss being that of one species.
     *
     * @param state where all species stand then: the mean, or for an exponent the most likely point; empty if unknown
     * @param exponent the action of this loss, for the methods that give exponents
     */
    public record Loss(int species, Value probability, List<Double> state, double exponent) {}

    /** The probability of a loss by a time. */
    public record Risk(double time, Value probability) {}

    public Estimate {
        losses = List.copyOf(losses);
        risks = List.copyOf(risks);
    }

    /** The unconditional ln T, or its exponent: infinite if loss is not certain, and NaN if only a bound is known. */
    public double logMean() {
        return switch (kind) {
            case CONDITIONAL -> Double.POSITIVE_INFINITY;
            case AT_LEAST -> Double.NaN;
            default -> logMeanTime.value();
        };
    }

    /** The probability of a loss by one of the question's times, or {@link Value#UNKNOWN}. */
    public Value risk(double time) {
        return risks.stream()
                .filter(risk -> risk.time() == time)
                .map(Risk::probability)
                .findFirst()
                .orElse(Value.UNKNOWN);
    }

    /** The loss with the greatest probability or the least exponent. */
    public Optional<Loss> likeliest() {
        return kind == Kind.EXPONENT
                ? losses.stream().filter(l -> Double.isFinite(l.exponent())).min(Comparator.comparing(Loss::exponent))
                : losses.stream()
                        .filter(loss -> loss.probability().value() > 0)
                        .max(Comparator.comparing(loss -> loss.probability().value()));
    }
}
