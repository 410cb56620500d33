package brink.analysis.simulation;

import brink.model.Model;
import java.util.Optional;

/**
 * How a {@link LongRun} is sampled, so that its work for each dot is bounded however large the populations are.
 *
 * @param every the time between dots
 * @param timeScale the model's {@link TimeScale}
 * @param remark why the method is not the one expected, or empty
 */
public record Sampling(Method method, double every, double timeScale, String remark) {
    /** By the reckoning of {@link Cost}. */
    private static final double SECONDS_PER_DOT = 2e-5;

    private static final double DOTS_PER_SHAPE = 12;
    /** Crowding the dots closer than this many times leaves too few that are independent. */
    private static final double MOST_CROWDING = 5;

    /** By the method given, or else by the exact one where it applies and is quick enough. */
    static Sampling plan(Model model, Optional<Method> wanted) {
        double ideal = TimeScale.ofShape(model) / DOTS_PER_SHAPE / (TimeScale.isSteady(model) ? 1 : 2);
        Method method = wanted.orElse(Method.suiting(model));
        method.require(model);
        Cost cost = Cost.of(model, method);
        // A model of many patches has fewer dots, so each may take longer.
        double size = model.patches().map(layout -> layout.patches().size()).orElse(1);
        String remark = "";
        if (wanted.isEmpty()
                && method == Method.EXACT
                && cost.seconds(ideal) > MOST_CROWDING * SECONDS_PER_DOT * size) {
            Method quick = Method.quickFor(model);
            Cost other = Cost.of(model, quick);
            if (MOST_CROWDING * other.seconds(1) < cost.seconds(1)) {
                method = quick;
                cost = other;
                remark = "Events are too many to follow one by one, so the run is of the " + quick.words() + ".";
            }
        }
        double every =
                TimeScale.onBeat(model, TimeScale.round(Math.min(ideal, SECONDS_PER_DOT * size / cost.seconds(1))));
        return new Sampling(method, every, TimeScale.of(model), remark);
    }
}
