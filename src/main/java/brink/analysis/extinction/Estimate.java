package brink.analysis.extinction;

import brink.base.UncertainValue;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One method's answer. What a method cannot give is NaN, or an empty list.
 *
 * @param logTime ln T, which is finite even where T overflows; its {@link Kind} says what it means
 * @param logSpread the logarithm of the time's standard deviation
 * @param logMedian ln of the time by which the risk is a half; infinite if it never is
 * @param chanceEver the probability that a loss happens at all
 * @param losses one for each species, in order
 * @param risks one for each of the question's times
 * @param basis what the answer rests on, in a few words, such as "2000 runs"
 * @param note how to read it, in sentences, or empty
 * @param warnings reasons to doubt it that its errors do not show
 * @param logCorrection for the diffusion and its rays outside their range, what whole jumps add to ln T; otherwise 0
 */
public record Estimate(
        Kind kind,
        UncertainValue logTime,
        UncertainValue logSpread,
        UncertainValue logMedian,
        UncertainValue chanceEver,
        List<Loss> losses,
        List<Risk> risks,
        String basis,
        String note,
        List<String> warnings,
        double logCorrection,
        @Nullable Detail detail) {
    /** What the time means. */
    public enum Kind {
        /** The mean time to the first loss. */
        MEAN,
        /** Loss is not certain, so the mean is infinite; the time is the mean over paths that do end in one. */
        CONDITIONAL,
        /** The mean is out of reach, and the time is only a lower bound on it. The risks still hold. */
        AT_LEAST,
        /** The exponent alone: ln T up to the logarithm of an unknown prefactor. */
        EXPONENT,
        /** No species can be lost. */
        NEVER,
        /** The start is at or below a threshold. */
        ALREADY_LOST
    }

    /**
     * A number and its absolute error.
     *
     * @deprecated {@link UncertainValue} also says what kind of error it has
     */
    @Deprecated
    public record Value(double value, double error) {
        public static final Value UNKNOWN = new Value(Double.NaN, Double.NaN);

        public boolean isKnown() {
            return !Double.isNaN(value);
        }

        private static Value of(UncertainValue number) {
            return new Value(number.value(), number.error());
        }

        private UncertainValue uncertain() {
            return UncertainValue.numerical(value, error);
        }
    }

    /**
     * The first loss being that of one species.
     *
     * @param state where all species stand then: the mean, or for an exponent the most likely point; empty if unknown,
     *     and NaN for a species that was left out because it has no bearing on the loss
     * @param exponent the action of this loss, for the methods that give exponents
     */
    public record Loss(int species, UncertainValue chance, List<Double> state, double exponent) {
        /**
         * The same with a plain error.
         *
         * @deprecated give an {@link UncertainValue}
         */
        @Deprecated
        public Loss(int species, Value probability, List<Double> state, double exponent) {
            this(species, probability.uncertain(), state, exponent);
        }

        /**
         * The same with a plain error.
         *
         * @deprecated use {@link #chance}
         */
        @Deprecated
        public Value probability() {
            return Value.of(chance);
        }
    }

    /** The probability of a loss by a time. */
    public record Risk(double time, UncertainValue chance) {
        /**
         * The same with a plain error.
         *
         * @deprecated give an {@link UncertainValue}
         */
        @Deprecated
        public Risk(double time, Value probability) {
            this(time, probability.uncertain());
        }

        /**
         * The same with a plain error.
         *
         * @deprecated use {@link #chance}
         */
        @Deprecated
        public Value probability() {
            return Value.of(chance);
        }
    }

    public Estimate {
        losses = List.copyOf(losses);
        risks = List.copyOf(risks);
        warnings = List.copyOf(warnings);
    }

    /**
     * The same with a plain error.
     *
     * @deprecated give {@link UncertainValue}s
     */
    @Deprecated
    public Estimate(
            Kind kind,
            Value logMeanTime,
            Value logDeviation,
            double lossProbability,
            List<Loss> losses,
            List<Risk> risks,
            String basis,
            String note,
            @Nullable Detail detail) {
        this(
                kind,
                logMeanTime.uncertain(),
                logDeviation.uncertain(),
                UncertainValue.UNKNOWN,
                UncertainValue.exact(lossProbability),
                losses,
                risks,
                basis,
                note,
                List.of(),
                0,
                detail);
    }

    /** The unconditional ln T, or its exponent: infinite if loss is not certain, and NaN if only a bound is known. */
    public double logMean() {
        return switch (kind) {
            case CONDITIONAL -> Double.POSITIVE_INFINITY;
            case AT_LEAST -> Double.NaN;
            default -> logTime.value();
        };
    }

    /** The probability of a loss by one of the question's times, or {@link UncertainValue#UNKNOWN}. */
    public UncertainValue riskBy(double time) {
        return risks.stream()
                .filter(risk -> risk.time() == time)
                .map(Risk::chance)
                .findFirst()
                .orElse(UncertainValue.UNKNOWN);
    }

    /** This with {@link #logCorrection} added to its times, which are then good to about a factor of e. */
    public Estimate corrected() {
        if (logCorrection == 0) {
            return this;
        }
        double doubt = kind == Kind.EXPONENT ? 0 : 1 + 0.02 * Math.abs(logCorrection);
        UnaryOperator<UncertainValue> shift = log -> UncertainValue.approximate(log.value() + logCorrection, doubt);
        // An early loss may decide the median, and the correction is not for that.
        boolean waits = Math.abs(logMedian.value() - logTime.value()) < 1;
        return EstimateBuilder.from(this)
                .logTime(shift.apply(logTime))
                .logSpread(shift.apply(logSpread))
                .logMedian(waits ? shift.apply(logMedian) : logMedian)
                .basis(basis + ", corrected for whole jumps")
                .logCorrection(0)
                .build();
    }

    /** This estimate, less whatever the exact method's answer to the same question disproves. */
    public Estimate boundBy(Estimate exact) {
        if (exact.kind == Kind.NEVER) {
            return kind == Kind.NEVER
                    ? this
                    : EstimateBuilder.from(exact).basis("by the exact method").build();
        }
        EstimateBuilder bound = EstimateBuilder.from(this);
        if (exact.kind == Kind.CONDITIONAL && kind == Kind.MEAN) {
            return bound.kind(Kind.AT_LEAST)
                    .logSpread(UncertainValue.UNKNOWN)
                    .chanceEver(UncertainValue.UNKNOWN)
                    .warn("It misses the paths that are never lost, which make the mean infinite.")
                    .build();
        }
        if (exact.kind == Kind.AT_LEAST && kind == Kind.MEAN && exact.note.contains(CapGuesses.ADVICE)) {
            return bound.kind(Kind.AT_LEAST)
                    .logSpread(UncertainValue.UNKNOWN)
                    .warn("The exact mean does not settle as its cap rises, so this one may be far too short.")
                    .build();
        }
        boolean sampled = logTime.kind() == UncertainValue.Kind.SAMPLING
                && !basis.contains("Langevin")
                && !basis.contains("hybrid");
        if (exact.kind == Kind.MEAN
                && kind == Kind.MEAN
                && sampled
                && exact.logMean() > logMean() + 3 * logTime.error() + exact.logTime.error()) {
            return bound.kind(Kind.AT_LEAST)
                    .logSpread(UncertainValue.UNKNOWN)
                    .warn("Its mean falls well short of the exact one, as it does when rare long runs decide that.")
                    .build();
        }
        return this;
    }

    /** The loss with the greatest probability or the least exponent. */
    public Optional<Loss> likeliest() {
        return kind == Kind.EXPONENT
                ? losses.stream().filter(l -> Double.isFinite(l.exponent())).min(Comparator.comparing(Loss::exponent))
                : losses.stream()
                        .filter(loss -> loss.chance().value() > 0)
                        .max(Comparator.comparing(loss -> loss.chance().value()));
    }

    /**
     * The same with a plain error.
     *
     * @deprecated use {@link #logTime}
     */
    @Deprecated
    public Value logMeanTime() {
        return Value.of(logTime);
    }

    /**
     * The same with a plain error.
     *
     * @deprecated use {@link #logSpread}
     */
    @Deprecated
    public Value logDeviation() {
        return Value.of(logSpread);
    }

    /**
     * The same with a plain error.
     *
     * @deprecated use {@link #chanceEver}
     */
    @Deprecated
    public double lossProbability() {
        return chanceEver.value();
    }

    /**
     * The same with a plain error.
     *
     * @deprecated use {@link #riskBy}
     */
    @Deprecated
    public Value risk(double time) {
        return Value.of(riskBy(time));
    }
}
