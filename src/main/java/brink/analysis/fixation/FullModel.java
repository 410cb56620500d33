package brink.analysis.fixation;

import brink.analysis.simulation.Boundary;
import brink.analysis.simulation.Method;
import brink.analysis.simulation.Tallying;
import brink.base.Numbers;
import brink.model.Model;
import brink.numerics.IntervalExit;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Simulations of both types in full, to set beside the reduced model. */
public final class FullModel {
    /** The side of a tally at which the first type has taken over, because the second is lost. */
    public static final int FIRST_FIXED = 1;

    private static final Boundary LOSS = Boundary.atOrBelow(0, 0);

    private static final double MOST_EVENTS = 1e8;

    private FullModel() {}

    /** Why runs should not be started unasked, judged by the reduced model's longest time. */
    public static Optional<String> objection(Model model, Fixation fixation) {
        double rate = Arrays.stream(
                        model.rates().at(fixation.model().neutrality().base().at(0.5)))
                .sum();
        double logEvents = Math.log(rate)
                + Arrays.stream(fixation.reduced().profile())
                        .mapToDouble(IntervalExit.Passage::logTime)
                        .max()
                        .orElseThrow();
        return logEvents > Math.log(MOST_EVENTS)
                ? Optional.of("Not simulated: one run would take about " + Numbers.fromLog(logEvents, 1)
                        + " events. Set a number of runs to try anyway.")
                : Optional.empty();
    }

    /** The whole counts nearest to a point of the manifold, with both types present. */
    public static double[] start(Model model, double fraction) {
        return Arrays.stream(Neutrality.of(model).base().at(fraction))
                .map(count -> Math.max(1, Math.rint(count)))
                .toArray();
    }

    /**
     * Runs from the {@link #start} for a fraction.
     *
     * @param stream tells apart simulations that are wanted at once, and makes them independent
     */
    public static Tallying from(Model model, double fraction, Optional<Long> runs, long seed, int stream) {
        Model placed = model.withStart(start(model, fraction));
        return new Tallying(
                placed,
                Method.suiting(model),
                LOSS,
                runs,
                seed + ((long) stream << 40),
                List.of(FullModel.class, stream));
    }

    /** One path to fixation from well below the manifold, which shows the quick collapse and the slow drift. */
    public static Tallying.Paths collapse(Model model, double fraction, long seed) {
        double[] point = Neutrality.of(model).base().at(fraction);
        double share = Neutrality.of(model).base().hasFixedTotal() ? 1 : 0.3;
        Model placed = model.withStart(Math.ceil(share * point[0]), Math.ceil(share * point[1]));
        return new Tallying.Paths(
                new Tallying(placed, Method.suiting(model), LOSS, Optional.empty(), seed, FullModel.class), 1, 12_000);
    }
}
