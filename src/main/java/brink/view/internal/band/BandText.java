package brink.view.internal.band;

import brink.analysis.viability.internal.band.RiskBand;
import brink.base.Numbers;
import brink.base.Table;
import brink.base.UncertainValue;
import brink.base.internal.Prose;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** A {@link RiskBand} in words. */
public final class BandText {
    /** A fit cannot speak for its own tails beyond this. */
    private static final double SMALLEST = 1e-4;

    private BandText() {}

    /** To follow a sentence on the estimates. The subject is such as "it" or "the risk within 50 years". */
    public static String sentence(String subject, RiskBand.At risk) {
        return "Allowing for the fit's uncertainty, " + subject + " is " + meanAndRange(risk) + ".";
    }

    /** Such as "about 3%, with a 95% range from under 0.01% to 22%". */
    public static String meanAndRange(RiskBand.At risk) {
        String low = percent(risk.low(), risk.least());
        String mean = mean(risk);
        boolean bound = mean.startsWith("under") || mean.startsWith("over");
        if (risk.fated()) {
            return "about " + mean + ", all of it from doubt about the parameters";
        }
        return low.equals(percent(risk.high(), risk.least()))
                ? low + " throughout its 95% range"
                : (bound ? "" : "about ") + mean + ", with a 95% range from " + range(risk);
    }

    /** To the digits that the draws can tell. */
    public static String mean(RiskBand.At risk) {
        return chance(risk.mean());
    }

    public static String chance(UncertainValue mean) {
        return mean.value() < SMALLEST || mean.value() > 0.99
                ? percent(mean.value(), mean.value() == 0 || mean.value() == 1 ? mean.error() : 0)
                : Numbers.significant(Numbers.parse(Prose.rounded(100 * mean.value(), 100 * mean.error())), 2) + "%";
    }

    public static String range(RiskBand.At risk) {
        if (risk.fated()) {
            return "none or certain";
        }
        String low = percent(risk.low(), risk.least());
        String high = percent(risk.high(), risk.least());
        return low.equals(high) ? low : low + " to " + high;
    }

    /** For a narrow column. */
    static String shortRange(RiskBand.At risk) {
        return range(risk).replace("under ", "<").replace("over ", ">");
    }

    public static String atEstimates(RiskBand.At risk) {
        UncertainValue best = risk.best();
        return percent(best.value(), best.kind() == UncertainValue.Kind.SAMPLING ? best.error() / 2 : 0);
    }

    /** One row for each of some scenarios or times. */
    public static Table table(String heading, List<String> names, List<RiskBand.At> risks) {
        return new Table(
                "Risk over the fitted parameters",
                List.of(heading, "Mean", "95% range"),
                IntStream.range(0, names.size())
                        .mapToObj(i -> List.of(names.get(i), withError(risks.get(i)), range(risks.get(i))))
                        .toList());
    }

    /** What the band rests on, and which of its numbers is which kind of uncertainty. */
    public static String basis(RiskBand band) {
        return "The 95% range is what the counts leave open about the parameters, if the model is right; only more counts"
                + " can narrow it. It is from " + String.format(Locale.ROOT, "%,d", band.drawCount())
                + " draws of the fit, each "
                + (band.runs() > 0
                        ? "with " + String.format(Locale.ROOT, "%,d", band.runs()) + " runs of the "
                        : "solved by the ")
                + band.basis() + ". A ± is only the error of computing.";
    }

    /** Two digits, or a bound where the risk is too near 0 or 1 to tell. */
    public static String percent(double risk, double least) {
        double floor = Math.max(SMALLEST, least);
        if (risk < floor) {
            return "under " + Numbers.percent(floor, 1);
        }
        double ceiling = Math.max(0.01, least);
        return risk > 1 - ceiling ? "over " + Numbers.percent(1 - ceiling, 2) : Numbers.percent(risk, 2);
    }

    private static String withError(RiskBand.At risk) {
        UncertainValue mean = risk.mean();
        return mean.value() < SMALLEST || mean.value() > 1 - SMALLEST
                ? mean(risk)
                : Numbers.withError(100 * mean.value(), 100 * mean.error()) + "%";
    }
}
