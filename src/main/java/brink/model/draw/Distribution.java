package brink.model.draw;

import brink.base.Numbers;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import brink.model.expr.MathFunction;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.jspecify.annotations.Nullable;

/** What a formula may draw from. Where a distribution has one argument, the second is ignored. */
public enum Distribution {
    BINOMIAL(new Argument("n", Range.NOT_NEGATIVE), new Argument("p", Range.PROBABILITY)),
    POISSON(new Argument("mean", Range.NOT_NEGATIVE)),
    NORMAL(new Argument("mean", Range.ANY), new Argument("sd", Range.NOT_NEGATIVE)),
    LOGNORMAL(new Argument("median", Range.NOT_NEGATIVE), new Argument("sd of the log", Range.NOT_NEGATIVE)),
    BETA(new Argument("a", Range.POSITIVE), new Argument("b", Range.POSITIVE)),
    GAMMA(new Argument("shape", Range.NOT_NEGATIVE), new Argument("scale", Range.NOT_NEGATIVE)),
    UNIFORM(new Argument("low", Range.ANY), new Argument("high", Range.ANY));

    private enum Range {
        ANY(-Double.MAX_VALUE, Double.MAX_VALUE, "a finite number"),
        NOT_NEGATIVE(0, Double.MAX_VALUE, "finite, and 0 or more"),
        POSITIVE(Double.MIN_VALUE, Double.MAX_VALUE, "finite and above 0"),
        PROBABILITY(0, 1, "a probability, from 0 to 1");

        private final double low;
        private final double high;
        private final String words;

        Range(double low, double high, String words) {
            this.low = low;
            this.high = high;
            this.words = words;
        }

        boolean holds(double value) {
            return value >= low && value <= high;
        }
    }

    private record Argument(String name, Range range) {}

    private final String firstName;
    private final Range firstRange;
    private final String secondName;
    private final Range secondRange;

    Distribution(Argument only) {
        this(only, new Argument("", Range.ANY));
    }

    Distribution(Argument first, Argument second) {
        firstName = first.name();
        firstRange = first.range();
        secondName = second.name();
        secondRange = second.range();
    }

    public static Optional<Distribution> named(String name) {
        return Arrays.stream(values()).filter(d -> d.symbol().equals(name)).findFirst();
    }

    /** The name in a formula. */
    public String symbol() {
        return name().toLowerCase(Locale.ROOT);
    }

    public List<String> argumentNames() {
        return secondName.isEmpty() ? List.of(firstName) : List.of(firstName, secondName);
    }

    /** Such as "binomial(n, p)". */
    public String usage() {
        return symbol() + "(" + String.join(", ", argumentNames()) + ")";
    }

    /** Whether it counts individuals, rather than describing their environment. */
    public boolean isCount() {
        return this == BINOMIAL || this == POISSON;
    }

    public boolean accepts(double first, double second) {
        return firstRange.holds(first) && secondRange.holds(second) && (this != UNIFORM || first <= second);
    }

    /** What is wrong with the arguments, as a sentence. One that is not yet known is null. */
    public Optional<String> objection(@Nullable Double first, @Nullable Double second) {
        if (first != null && !firstRange.holds(first)) {
            return Optional.of(mustBe(firstName, firstRange.words, first));
        }
        if (second != null && !secondRange.holds(second)) {
            return Optional.of(mustBe(secondName, secondRange.words, second));
        }
        return this == UNIFORM && first != null && second != null && first > second
                ? Optional.of(mustBe(secondName, "at least low, " + Numbers.significant(first, 6), second))
                : Optional.empty();
    }

    public Expr mean(Expr first, Expr second) {
        Expr half = Algebra.number(0.5);
        return switch (this) {
            case BINOMIAL, GAMMA -> Algebra.multiply(first, second);
            case POISSON, NORMAL -> first;
            case LOGNORMAL ->
                Algebra.multiply(
                        first,
                        Algebra.apply(MathFunction.EXP, Algebra.multiply(half, Algebra.multiply(second, second))));
            case BETA -> Algebra.divide(first, Algebra.add(first, second));
            case UNIFORM -> Algebra.multiply(half, Algebra.add(first, second));
        };
    }

    /** One draw, for arguments that it {@link #accepts}. */
    public double sample(UniformRandomProvider random, double first, double second) {
        return switch (this) {
            case BINOMIAL -> OneOffSamplers.binomial(random, first, second);
            case POISSON -> OneOffSamplers.poisson(random, first);
            case NORMAL ->
                first + second * ZigguratSampler.NormalizedGaussian.of(random).sample();
            case LOGNORMAL ->
                first
                        * Math.exp(second
                                * ZigguratSampler.NormalizedGaussian.of(random).sample());
            case BETA -> OneOffSamplers.beta(random, first, second);
            case GAMMA -> first == 0 ? 0 : second * OneOffSamplers.gamma(random, first);
            case UNIFORM -> first + (second - first) * random.nextDouble();
        };
    }

    private String mustBe(String argument, String range, double value) {
        return "In " + usage() + ", " + argument + " must be " + range + ", and it is "
                + (Double.isNaN(value)
                        ? "undefined"
                        : Double.isInfinite(value) ? "infinite" : Numbers.significant(value, 6))
                + ".";
    }
}
