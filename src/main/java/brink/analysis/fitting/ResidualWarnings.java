package brink.analysis.fitting;

import brink.analysis.fit.FitResult;
import brink.analysis.fit.FitWarning;
import brink.analysis.fit.Observation;
import brink.analysis.fit.Residual;
import brink.analysis.fit.internal.CountDensity;
import brink.base.Numbers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Looks in a fit's residuals for what the model cannot explain. Each test raises a false alarm once in 200 fits. */
final class ResidualWarnings {
    private static final double FALSE_ALARMS = 0.005;

    private ResidualWarnings() {}

    static List<FitWarning> find(FitResult fit) {
        List<String> texts = new ArrayList<>();
        List<Observation> observations = fit.question().observations();
        fit.residuals().stream()
                .max(Comparator.comparingDouble(residual -> Math.abs(residual.score())))
                .filter(worst -> Math.abs(worst.score()) > limit(fit.residuals().size()))
                .ifPresent(worst -> texts.add("The model cannot explain the count of "
                        + observations.get(worst.observation()).name() + " at "
                        + fit.question().series().get(worst.series()).place(worst.census()) + ": "
                        + Numbers.significant(worst.count(), 6) + ", where it expected "
                        + Numbers.significant(worst.low(), 3)
                        + " to " + Numbers.significant(worst.high(), 3) + "."));
        for (int k = 0; k < observations.size(); k++) {
            int observation = k;
            List<Residual> own = fit.residuals().stream()
                    .filter(residual -> residual.observation() == observation)
                    .toList();
            if (own.size() >= 6) {
                pattern(own, limit(observations.size()))
                        .ifPresent(text -> texts.add("The model cannot explain the residuals of "
                                + observations.get(observation).name() + ": " + text));
            }
        }
        return texts.stream()
                .map(text -> new FitWarning(FitWarning.Kind.RESIDUALS, text + " The intervals may be too narrow."))
                .toList();
    }

    /** The normal deviate that the largest of so many seldom passes. */
    private static double limit(int tests) {
        return -CountDensity.score(FALSE_ALARMS / 2 / tests);
    }

    private static Optional<String> pattern(List<Residual> residuals, double limit) {
        int n = residuals.size();
        double sum = 0;
        double squares = 0;
        double products = 0;
        for (int i = 0; i < n; i++) {
            double score = residuals.get(i).score();
            sum += score;
            squares += score * score;
            if (i > 0 && residuals.get(i).series() == residuals.get(i - 1).series()) {
                products += score * residuals.get(i - 1).score();
            }
        }
        double correlation = products / squares;
        if (Math.abs(sum) > limit * Math.sqrt(Math.max(n, squares))) {
            return Optional.of("the counts lie mostly " + (sum > 0 ? "above" : "below") + " what it expects.");
        }
        if (Math.abs(correlation) * Math.sqrt(n) > limit) {
            return Optional.of("they " + (correlation > 0 ? "come in runs above and below it" : "alternate in sign")
                    + " (correlation " + Numbers.fixed(correlation, 2) + " from one census to the next).");
        }
        // Wilson and Hilferty's normal form of χ².
        double deviate = (Math.cbrt(squares / n) - 1 + 2.0 / (9 * n)) / Math.sqrt(2.0 / (9 * n));
        return deviate > limit
                ? Optional.of("they scatter " + Numbers.significant(Math.sqrt(squares / n), 2)
                        + " times as widely as it allows.")
                : Optional.empty();
    }
}
