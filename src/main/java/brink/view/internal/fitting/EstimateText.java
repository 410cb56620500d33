package brink.view.internal.fitting;

import brink.analysis.fit.FitResult;
import brink.analysis.fit.ParameterEstimate;
import brink.base.Numbers;
import brink.base.Symbols;
import brink.base.Table;
import brink.model.Definition.Parameter;
import brink.view.Summary;
import java.util.List;

/** A fit's estimates in words. */
final class EstimateText {
    private static final int LONGEST_LABEL = 34;

    private EstimateText() {}

    static Table table(String title, FitResult fit, boolean finished) {
        return new Table(
                title,
                List.of("Name", "Estimate", "95% interval", "Meaning"),
                fit.estimates().stream()
                        .map(estimate -> List.of(
                                symbol(estimate.name()),
                                value(estimate),
                                estimate.hasInterval() || finished ? interval(estimate) : Summary.WAITING,
                                meaning(fit, estimate)))
                        .toList());
    }

    /** Such as "σ", or "sd of N". */
    static String symbol(String name) {
        for (String prefix : List.of("sd", "dispersion", "start")) {
            if (name.startsWith(prefix + "_")) {
                return prefix + " of " + Symbols.pretty(name.substring(prefix.length() + 1));
            }
        }
        return Symbols.pretty(name);
    }

    /** For an axis. */
    static String label(FitResult fit, ParameterEstimate estimate) {
        String meaning = meaning(fit, estimate);
        return meaning.isEmpty() || meaning.length() > LONGEST_LABEL
                ? symbol(estimate.name())
                : estimate.kind() == ParameterEstimate.Kind.PARAMETER
                        ? symbol(estimate.name()) + ": " + meaning
                        : meaning;
    }

    /** One that has run to a bound of 0 is 0, and not the tiny number at which the search stopped. */
    static String value(ParameterEstimate estimate) {
        boolean vanished =
                estimate.low() == 0 && Double.isFinite(estimate.high()) && estimate.estimate() < 1e-3 * estimate.high();
        return vanished ? "0" : Numbers.significant(estimate.estimate(), digits(estimate));
    }

    static String interval(ParameterEstimate estimate) {
        if (!estimate.hasInterval()) {
            return Numbers.NONE;
        }
        String low = Numbers.significant(estimate.low(), digits(estimate));
        String high = Numbers.significant(estimate.high(), digits(estimate));
        if (Double.isInfinite(estimate.high())) {
            return Double.isInfinite(estimate.low()) ? "any value" : low + " or more";
        }
        return Double.isInfinite(estimate.low()) ? high + " or less" : low + " to " + high;
    }

    private static int digits(ParameterEstimate estimate) {
        double sharpness = Math.abs(estimate.estimate()) / (estimate.high() - estimate.low());
        return sharpness > 10 ? (int) Math.min(9, Math.log10(sharpness) + 3) : 3;
    }

    private static String meaning(FitResult fit, ParameterEstimate estimate) {
        String of = Symbols.pretty(estimate.name().substring(estimate.name().indexOf('_') + 1));
        return switch (estimate.kind()) {
            case START -> "Start of " + of;
            case ERROR -> "Counting error of " + of;
            case PARAMETER ->
                fit.question().model().parameters().stream()
                        .filter(parameter -> parameter.name().equals(estimate.name()))
                        .map(Parameter::about)
                        .findFirst()
                        .orElse("");
        };
    }
}
