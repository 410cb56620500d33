package brink.view.internal;

import brink.analysis.phase.Threshold;
import brink.base.Numbers;
import brink.model.Document;
import brink.model.Model;
import brink.view.Setting;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;

/**
 * What counts as a loss, and by when: the one question that every view, sweep, report and command shares.
 *
 * @param watched the species whose loss counts; empty for all
 */
public record LossQuestion(Model model, Threshold threshold, List<String> watched, OptionalDouble horizon) {
    public static LossQuestion of(Document document) {
        Threshold threshold = text(document, LossSettings.VIEW_LEVELS)
                .map(Threshold::parse)
                .orElseGet(() -> LossSettings.LEVEL.in(document));
        List<String> watched = text(document, LossSettings.VIEW_SPECIES)
                .map(List::of)
                .orElseGet(() -> LossSettings.SPECIES.in(document));
        OptionalDouble horizon = text(document, LossSettings.VIEW_HORIZONS).stream()
                .mapToDouble(Setting::positive)
                .findFirst();
        return new LossQuestion(
                document.model(),
                threshold,
                watched.stream()
                        .filter(document.model().speciesNames()::contains)
                        .toList(),
                horizon);
    }

    /** A clause such as "N falls to 20 or fewer". */
    public String words() {
        String who = !watched.isEmpty()
                ? String.join(" or ", watched)
                : model.dimension() == 1 ? model.speciesNames().get(0) : "any population";
        return threshold.equals(Threshold.ZERO)
                ? who + " dies out"
                : who + " falls to "
                        + threshold.levels().stream()
                                .map(level -> Numbers.exact(level.value())
                                        + (level.percent() ? "% of its equilibrium" : " or fewer"))
                                .collect(Collectors.joining(", "));
    }

    private static Optional<String> text(Document document, List<String> keys) {
        return LossSettings.inForce(document, keys).map(document.settings().values()::get);
    }
}
