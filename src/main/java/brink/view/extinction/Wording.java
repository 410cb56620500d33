package brink.view.extinction;

import brink.analysis.extinction.Estimate;
import brink.analysis.extinction.Question;
import brink.base.Numbers;
import brink.base.UncertainValue;
import brink.model.Document;
import brink.model.Model;
import java.util.Arrays;

/**
 * Writes estimates with the digits that are right, and with their error where it shows.
 *
 * @param digits the most significant digits to write
 * @param watchesOne whether only one species' loss counts, or a condition, so that none is "first"
 */
public record Wording(Model model, int digits, boolean watchesOne, LossPhrasing phrasing) {
    private static final double LARGEST_LOG = 690;
    /** Beyond this relative error, "value ± error" would mislead. */
    static final double ROUGH = 0.5;

    public Wording(Model model, int digits, boolean watchesOne) {
        this(model, digits, watchesOne, LossPhrasing.of(model));
    }

    /** For a question that a document asks. */
    public static Wording of(Document document, Question question, int digits) {
        long watched =
                Arrays.stream(question.levels()).filter(level -> level >= 0).count();
        return new Wording(question.model(), digits, watched <= 1, LossPhrasing.of(document));
    }

    public Wording(Model model, int digits) {
        this(model, digits, false);
    }

    public String meanTime(Estimate estimate) {
        return switch (estimate.kind()) {
            case MEAN -> time(estimate.logTime());
            case CONDITIONAL -> estimate.logTime().isKnown() ? time(estimate.logTime()) + " if lost" : "∞";
            case AT_LEAST ->
                estimate.logTime().isKnown() ? "> " + Numbers.fromLog(lowerBound(estimate), 3) : Numbers.NONE;
            case EXPONENT -> Numbers.NONE;
            case NEVER -> "∞";
            case ALREADY_LOST -> "0";
        };
    }

    public String logMeanTime(Estimate estimate) {
        return switch (estimate.kind()) {
            case MEAN -> new Wording(model, digits + 1, watchesOne, phrasing).number(estimate.logTime());
            case AT_LEAST ->
                estimate.logTime().isKnown() ? "> " + Numbers.significant(lowerBound(estimate), 3) : Numbers.NONE;
            case EXPONENT -> Numbers.significant(estimate.logMean(), Math.min(5, digits)) + " + ?";
            case CONDITIONAL, NEVER, ALREADY_LOST -> Numbers.significant(estimate.logMean(), 1);
        };
    }

    /** A time, from its logarithm. */
    public String time(UncertainValue log) {
        if (!Double.isFinite(log.value()) || isSharp(1, log.error())) {
            return Numbers.fromLog(log.value(), digits);
        }
        if (log.error() > ROUGH && Double.isFinite(log.error())) {
            return span(log);
        }
        if (log.error() > ROUGH || Math.abs(log.value()) > LARGEST_LOG) {
            return "≈ " + Numbers.fromLog(log.value(), rightDigits(1, log.error(), digits));
        }
        return Numbers.withError(Math.exp(log.value()), Math.exp(log.value()) * log.error());
    }

    /** A probability as a percentage. */
    public String percent(UncertainValue probability) {
        if (!probability.isKnown()) {
            return Numbers.NONE;
        }
        if (probability.value() < probability.error()) {
            return "< " + Numbers.percent(Math.min(1, 1.05 * (probability.value() + probability.error())), 2);
        }
        if (probability.error() > 1e-3 && probability.value() == 1) {
            return "> " + Numbers.fixed(Math.floor(1000 * (1 - probability.error())) / 10, 1) + "%";
        }
        UncertainValue scaled = UncertainValue.numerical(100 * probability.value(), 100 * probability.error());
        return new Wording(model, digits - 1, watchesOne, phrasing).number(scaled) + "%";
    }

    /** The species likeliest to be lost first, with its probability if the method gives one. */
    public String first(Estimate estimate) {
        return estimate.likeliest()
                .map(loss ->
                        model.symbol(loss.species()) + (loss.chance().isKnown() ? " " + percent(loss.chance()) : ""))
                .orElse(Numbers.NONE);
    }

    /** The answer in plain words, which state the loss. */
    public String sentence(Estimate estimate) {
        return new AnswerSentence(this, estimate).toString();
    }

    /** Where not even the first digit is known, the ends of the range. */
    static String span(UncertainValue log) {
        return Numbers.fromLog(log.value() - log.error(), 1) + " to " + Numbers.fromLog(log.value() + log.error(), 1);
    }

    private String number(UncertainValue value) {
        return isSharp(value.value(), value.error())
                ? Numbers.significant(value.value(), digits)
                : Numbers.withError(value.value(), value.error());
    }

    /** Whether the error is less than half a unit in the last digit. */
    private boolean isSharp(double value, double error) {
        return error <= 0.5 * Math.abs(value) * Math.pow(10, -digits);
    }

    static int rightDigits(double value, double error, int most) {
        return (int) Math.max(1, Math.min(most, Math.floor(Math.log10(value / error))));
    }

    /** The lower end of the interval for the mean with censored runs cut off. */
    static double lowerBound(Estimate estimate) {
        return estimate.logTime().value()
                + Math.log1p(-Math.min(0.9, estimate.logTime().error()));
    }

    /**
     * The same with a plain error.
     *
     * @deprecated give an {@link UncertainValue}
     */
    @Deprecated
    public String time(Estimate.Value log) {
        return time(UncertainValue.numerical(log.value(), log.error()));
    }

    /**
     * The same with a plain error.
     *
     * @deprecated give an {@link UncertainValue}
     */
    @Deprecated
    public String percent(Estimate.Value probability) {
        return percent(UncertainValue.numerical(probability.value(), probability.error()));
    }
}
