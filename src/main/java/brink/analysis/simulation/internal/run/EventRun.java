package brink.analysis.simulation.internal.run;

import brink.model.Field;
import org.jspecify.annotations.Nullable;

/** What the exact engines share: whole counts, checked rates and the choice of an event. */
public abstract class EventRun extends ReplicateRun {
    public final EventTable dynamics;
    private final Field rates;
    private final double[] cumulative;

    public EventRun(RunSetup setup, CounterRandom random) {
        super(setup, random);
        dynamics = EventTable.of(model);
        rates = model.rates();
        cumulative = new double[rates.size()];
    }

    @Override
    public void tidy(double[] counts, int species) {
        if (dynamics.isCounted(species)) {
            counts[species] =
                    Math.max(0, dynamics.isWhole(species) ? Math.floor(counts[species] + 0.5) : counts[species]);
        }
    }

    /** The total rate of the events that can fire, which {@link #fire} then chooses among. */
    public final double totalRate(double[] counts, double when) {
        return totalRate(counts, when, null);
    }

    /** The same without some events, which the caller takes in another way. */
    public final double totalRate(double[] counts, double when, boolean @Nullable [] leftOut) {
        rates.evaluate(counts, when, cumulative);
        boolean[] mayOverdraw = dynamics.mayOverdraw;
        double total = 0;
        for (int e = 0; e < cumulative.length; e++) {
            double rate = cumulative[e];
            if (!(rate >= 0 && total + rate < Double.POSITIVE_INFINITY)) {
                rate = RateCheck.usable(model, e, counts, when, rate);
            }
            if ((leftOut == null || !leftOut[e]) && (!mayOverdraw[e] || dynamics.canFire(e, counts))) {
                total += rate;
            }
            cumulative[e] = total;
        }
        return total;
    }

    /** Fires the event in whose share of the total rate {@code pick} falls, if there is one. */
    public final void fire(double pick) {
        for (int e = 0; e < cumulative.length; e++) {
            if (pick < cumulative[e]) {
                dynamics.apply(e, 1, state);
                steps++;
                return;
            }
        }
    }
}
