package brink.view.extinction;

import brink.analysis.extinction.Estimate;
import brink.analysis.extinction.Estimate.Loss;
import brink.base.Numbers;
import brink.base.UncertainValue;
import brink.base.internal.Prose;
import java.util.Optional;

/** An estimate as a headline: what is lost, how soon, and the risk by the first time asked for. */
record AnswerSentence(Wording wording, Estimate estimate) {
    @Override
    public String toString() {
        LossPhrasing phrasing = wording.phrasing();
        UncertainValue log = estimate.logTime();
        String until = "The mean time until " + phrasing.loss() + " is ";
        String exponential = "not given by this method, only the barrier to the loss, "
                + Numbers.significant(log.value(), 3) + ": each unit more makes the time about e times longer.";
        Optional<Loss> first = estimate.likeliest()
                .filter(loss -> !wording.watchesOne() && wording.model().dimension() > 1);
        return switch (estimate.kind()) {
            case ALREADY_LOST -> "Already lost: " + estimate.note();
            case NEVER -> "It never happens that " + phrasing.loss() + ". " + estimate.note();
            case EXPONENT ->
                first.map(loss -> name(loss) + " is most at risk. ").orElse("") + until + exponential;
            case AT_LEAST ->
                risk("The risk that " + phrasing.loss() + " ")
                                .map(risk -> risk + " The mean time is ")
                                .orElse(until)
                        + (log.isKnown()
                                ? "more than " + withUnit(Numbers.fromLog(Wording.lowerBound(estimate), 3))
                                : "too long to find")
                        + median() + ".";
            case CONDITIONAL ->
                "The chance that " + phrasing.loss() + " is " + roughly(estimate.chanceEver())
                        + (log.isKnown() ? ", and it then takes " + mean() + " on average" : "")
                        + risk("; the risk ").orElse(".");
            case MEAN ->
                first.map(loss -> whoIsFirst(loss)
                                + "; the mean time to a loss is " + mean() + median()
                                + risk(", and the risk that " + phrasing.loss() + " ")
                                        .orElse(". " + phrasing.definition()))
                        .orElseGet(() -> until
                                + mean()
                                + median()
                                + risk(", and the risk ").orElse("."));
        };
    }

    private String whoIsFirst(Loss likeliest) {
        UncertainValue chance = likeliest.chance();
        return chance.error() < chance.value() / 2
                ? name(likeliest) + " is lost first in " + roughly(chance) + " of cases"
                : "It is not clear which is lost first";
    }

    private String name(Loss loss) {
        return wording.model().symbol(loss.species());
    }

    private String mean() {
        UncertainValue log = estimate.logTime();
        boolean vague = log.error() > Wording.ROUGH && Double.isFinite(log.error());
        return withUnit(vague ? "from " + Wording.span(log) : (log.error() > 5e-3 ? "about " : "") + rounded(log));
    }

    private String median() {
        UncertainValue log = estimate.logMedian();
        return Double.isFinite(log.value()) && log.error() <= Wording.ROUGH ? " (median " + rounded(log) + ")" : "";
    }

    private Optional<String> risk(String opening) {
        return estimate.risks().stream()
                .filter(risk -> risk.chance().isKnown())
                .findFirst()
                .map(risk -> opening + wording.phrasing().by(risk.time()) + " is " + roughly(risk.chance()) + ".");
    }

    private String withUnit(String time) {
        return Prose.duration(time, wording.phrasing().unit());
    }

    private static String rounded(UncertainValue log) {
        double time = Math.exp(log.value());
        return Double.isFinite(time)
                ? Prose.rounded(time, time * log.error())
                : Numbers.fromLog(log.value(), Wording.rightDigits(1, log.error() / 5, 3));
    }

    private static String roughly(UncertainValue probability) {
        double p = probability.value();
        if (p <= probability.error() || p < 1e-5) {
            return probability.high() > 0.9
                    ? "unknown"
                    : "under " + Numbers.percent(Math.max(1e-5, 1.05 * probability.high()), 2);
        }
        return p > 0.99 && (p < 1 || probability.error() > 0)
                ? "over 99%"
                : (probability.error() > p / 5 ? "about " : "") + Prose.rounded(100 * p, 100 * probability.error())
                        + "%";
    }
}
