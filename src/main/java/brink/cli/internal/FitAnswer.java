package brink.cli.internal;

import brink.analysis.fit.FamilyResult;
import brink.analysis.fit.FitMethod;
import brink.analysis.fit.FitResult;
import brink.analysis.fit.FitWarning;
import brink.analysis.fit.ParameterEstimate;
import brink.analysis.fit.Profile;
import brink.base.Numbers;
import brink.base.Table;
import brink.base.UncertainValue;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A fit, or a ranking of fits, as tables and as JSON. */
public final class FitAnswer {
    private FitAnswer() {}

    public static CommandAnswer of(FitResult fit) {
        String headline = (fit.question().search() ? "Fitted" : "Evaluated") + " on " + fit.scored() + " counts by "
                + (fit.method() == FitMethod.TRAJECTORY ? "" : "the ")
                + fit.method().words() + ". " + fit.why()
                + "\nLog likelihood " + logLikelihood(fit) + ", AICc " + aicc(fit) + ".";
        return (fit.estimates().isEmpty()
                        ? CommandAnswer.of(json(fit), headline)
                        : CommandAnswer.of(json(fit), headline, estimates("", fit)))
                .withNotes(warnings(fit));
    }

    /** The ranked family, where {@code more} adds to the JSON of the member at each rank. */
    public static CommandAnswer of(FamilyResult family, BiConsumer<JsonBuilder, Integer> more) {
        FamilyResult.Member best = family.members().get(0);
        Table ranking = new Table(
                "",
                List.of("Model", "Parameters", "Log likelihood", "AICc", "Weight"),
                family.members().stream()
                        .map(member -> List.of(
                                member.title(),
                                String.valueOf(member.fit().estimates().size()),
                                logLikelihood(member.fit()),
                                aicc(member.fit()),
                                Numbers.fixed(member.weight(), 3)))
                        .toList());
        List<JsonBuilder> models = family.members().stream()
                .map(member -> describe(
                                new JsonBuilder().put("name", member.name()).put("title", member.title()), member.fit())
                        .put("weight", member.weight())
                        .put("warnings", warnings(member.fit())))
                .toList();
        IntStream.range(0, models.size()).forEach(m -> more.accept(models.get(m), m));
        JsonBuilder json = new JsonBuilder().put("models", models);
        String headline = "Best supported by these " + best.fit().scored() + " counts: " + best.title() + ", with "
                + Numbers.percent(best.weight(), 2) + " of the weight.";
        return CommandAnswer.of(
                        json,
                        headline,
                        ranking,
                        estimates(
                                best.title() + ": "
                                        + best.fit()
                                                .question()
                                                .model()
                                                .definition()
                                                .header()
                                                .about(),
                                best.fit()))
                .withNotes(family.notes())
                .withNotes(warnings(best.fit()));
    }

    public static String soFar(FitResult fit) {
        return "Best so far: log likelihood "
                + Numbers.fixed(fit.logLikelihood().value(), 2) + " at "
                + fit.estimates().stream()
                        .map(one -> one.name() + " = " + Numbers.significant(one.estimate(), 4))
                        .collect(Collectors.joining(", "))
                + ".";
    }

    private static JsonBuilder json(FitResult fit) {
        return describe(new JsonBuilder(), fit);
    }

    private static JsonBuilder describe(JsonBuilder json, FitResult fit) {
        JsonBuilder parameters = new JsonBuilder();
        for (ParameterEstimate one : fit.estimates()) {
            JsonBuilder entry = new JsonBuilder()
                    .put("estimate", one.estimate())
                    .put("low", one.low())
                    .put("high", one.high());
            fit.profiles().stream()
                    .filter(profile -> profile.name().equals(one.name()))
                    .forEach(profile -> entry.put("large_sample", largeSample(one, profile))
                            .put(
                                    "profile",
                                    new JsonBuilder()
                                            .put("values", profile.values())
                                            .put("drops", profile.drops())));
            parameters.put(one.name(), entry);
        }
        JsonBuilder last = new JsonBuilder();
        IntStream.range(0, fit.lastState().size())
                .forEach(i -> last.put(
                        fit.question().model().speciesNames().get(i),
                        fit.lastState().get(i)));
        return json.put("parameters", parameters)
                .put("log_likelihood", fit.logLikelihood().value())
                .put("log_likelihood_error", fit.logLikelihood().error())
                .put("aicc", fit.aicc())
                .put("method", fit.method().key())
                .put("why", fit.why())
                .put("counts", fit.scored())
                .put("last_state", last);
    }

    /** The usual profile interval, with no allowance for few counts. An end that is never reached stays open. */
    private static JsonBuilder largeSample(ParameterEstimate estimate, Profile profile) {
        double low = profile.end(Profile.LARGE_SAMPLE_CUTOFF, false);
        double high = profile.end(Profile.LARGE_SAMPLE_CUTOFF, true);
        return new JsonBuilder()
                .put("low", Double.isNaN(low) ? estimate.low() : low)
                .put("high", Double.isNaN(high) ? estimate.high() : high);
    }

    private static Table estimates(String title, FitResult fit) {
        return new Table(
                title,
                List.of("Parameter", "Estimate", "95% interval"),
                fit.estimates().stream()
                        .map(one -> List.of(
                                one.name(),
                                Numbers.significant(
                                        one.low() == 0
                                                        && one.estimate() < 1e-3 * one.high()
                                                        && Double.isFinite(one.high())
                                                ? 0
                                                : one.estimate(),
                                        5),
                                one.hasInterval() ? end(one.low()) + " to " + end(one.high()) : Numbers.NONE))
                        .toList());
    }

    private static String end(double value) {
        return Double.isFinite(value) ? Numbers.significant(value, 3) : "no limit";
    }

    private static String logLikelihood(FitResult fit) {
        UncertainValue log = fit.logLikelihood();
        return log.error() >= 5e-5 ? Numbers.withError(log.value(), log.error()) : Numbers.fixed(log.value(), 4);
    }

    private static String aicc(FitResult fit) {
        return Double.isFinite(fit.aicc()) ? Numbers.fixed(fit.aicc(), 2) : "undefined for so few counts";
    }

    private static List<String> warnings(FitResult fit) {
        return fit.warnings().stream().map(FitWarning::text).toList();
    }
}
