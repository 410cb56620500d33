package brink.analysis.fitting;

import brink.analysis.fit.FitResult;
import brink.analysis.fit.FitWarning;
import brink.analysis.fit.ParameterEstimate;
import brink.analysis.fit.ParameterEstimate.Kind;
import brink.analysis.fit.internal.Unknown;
import brink.base.Numbers;
import brink.model.ModelFeature;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Reads a fit's intervals and sample for what the counts leave open. */
record IntervalWarnings(FitResult fit, List<Unknown> unknowns) {
    private static final double CLOSELY_TIED = 0.99;
    /** A profile that has dropped less than this at its end is level there. */
    private static final double LEVEL = 0.003;
    /** A spread whose whole interval is below this share of its first guess is only rounding. */
    private static final double NO_SCATTER = 1e-6;

    List<FitWarning> find() {
        List<FitWarning> warnings = new ArrayList<>();
        if (!fit.question().search() || !fit.estimates().stream().allMatch(ParameterEstimate::hasInterval)) {
            return warnings;
        }
        boolean noiseless = IntStream.range(0, unknowns.size())
                .anyMatch(i -> unknowns.get(i).range() == Unknown.Range.SPREAD
                        && fit.estimates().get(i).high()
                                < NO_SCATTER * unknowns.get(i).guess());
        if (noiseless) {
            return List.of(
                    new FitWarning(
                            FitWarning.Kind.NOT_CONVERGED,
                            "The counts lie exactly on the model's curve, so the likelihood has no maximum, and the intervals mean nothing. Are they calculated rather than counted?"));
        }
        List<String> noise = reachingZero(Kind.PARAMETER);
        List<String> errors = reachingZero(Kind.ERROR);
        if (!noise.isEmpty() && !errors.isEmpty() && fit.question().model().has(ModelFeature.NOISE)) {
            warnings.add(confounded("The counts cannot tell process noise (" + String.join(", ", noise)
                    + ") apart from counting error (" + String.join(", ", errors) + "): the interval of each reaches 0."
                    + " Only the noise brings a risk, so set the counting error if you know it."));
        }
        List<String> tied = new ArrayList<>();
        List<String> open = new ArrayList<>();
        for (int i = 0; i < unknowns.size(); i++) {
            for (int j = i + 1; j < unknowns.size(); j++) {
                double correlation = Math.abs(fit.correlation(i, j));
                boolean vague = isVague(i) && isVague(j);
                if (correlation > (vague ? 0.85 : CLOSELY_TIED)) {
                    tied.add(unknowns.get(i).name() + " from " + unknowns.get(j).name());
                }
            }
            limits(i, warnings, open);
        }
        if (!tied.isEmpty()) {
            warnings.add(confounded("The counts can hardly tell " + String.join(", or ", tied)
                    + ": a change in one is made up for by the other."));
        }
        if (!open.isEmpty()) {
            warnings.add(confounded("The counts set " + String.join(", and ", open) + "."));
        }
        return warnings;
    }

    private void limits(int index, List<FitWarning> warnings, List<String> open) {
        ParameterEstimate estimate = fit.estimates().get(index);
        Unknown unknown = unknowns.get(index);
        boolean below = estimate.low() <= unknown.lowest();
        boolean above = estimate.high() >= unknown.highest();
        boolean atLow = below && !above && isLevelAtEnd(estimate.name(), false);
        boolean atHigh = above && !below && isLevelAtEnd(estimate.name(), true);
        if (estimate.estimate() >= 0.99 * unknown.ceiling()) {
            warnings.add(new FitWarning(
                    FitWarning.Kind.AT_BOUND,
                    "The estimate of " + estimate.name() + " is at its bound of " + Numbers.exact(unknown.ceiling())
                            + ", the largest that was tried."));
        } else if (atLow || atHigh) {
            double bound = atLow ? unknown.lowest() : unknown.highest();
            warnings.add(new FitWarning(
                    FitWarning.Kind.AT_BOUND,
                    Double.isFinite(bound)
                            ? "The estimate of " + estimate.name() + " is at its bound of " + Numbers.exact(bound)
                                    + ", so read its interval as a limit on one side."
                            : "The estimate of " + estimate.name() + " has no bound: the counts fit as well however "
                                    + (atLow ? "low" : "large")
                                    + " it is, so read its interval as a limit on one side."));
        } else if (above || (below && unknown.range() != Unknown.Range.SPREAD)) {
            open.add("no " + (below && above ? "" : above ? "upper " : "lower ") + "limit to " + estimate.name());
        }
    }

    private boolean isLevelAtEnd(String name, boolean upper) {
        return fit.profiles().stream()
                .filter(profile ->
                        profile.name().equals(name) && !profile.drops().isEmpty())
                .anyMatch(profile -> profile.drops().get(upper ? profile.drops().size() - 1 : 0) < LEVEL);
    }

    /** Whether the interval is wider than the estimate is large. */
    private boolean isVague(int index) {
        ParameterEstimate estimate = fit.estimates().get(index);
        return estimate.high() - estimate.low() > Math.abs(estimate.estimate())
                || estimate.high() >= unknowns.get(index).highest();
    }

    private List<String> reachingZero(Kind kind) {
        return IntStream.range(0, unknowns.size())
                .filter(i -> unknowns.get(i).kind() == kind && unknowns.get(i).range() == Unknown.Range.SPREAD)
                .filter(i -> fit.estimates().get(i).low() <= 0)
                .mapToObj(i -> unknowns.get(i).name())
                .toList();
    }

    private static FitWarning confounded(String text) {
        return new FitWarning(FitWarning.Kind.CONFOUNDED, text);
    }
}
