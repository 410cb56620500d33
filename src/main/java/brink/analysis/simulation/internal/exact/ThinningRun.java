package brink.analysis.simulation.internal.exact;

import brink.analysis.simulation.internal.run.CounterRandom;
import brink.analysis.simulation.internal.run.EventRun;
import brink.analysis.simulation.internal.run.RateCheck;
import brink.analysis.simulation.internal.run.ReplicateRun;
import brink.analysis.simulation.internal.run.RunSetup;
import brink.model.expr.Expr;
import brink.model.expr.Interval;

/**
 * The exact process for rates that depend on time, by Lewis and Shedler's thinning: candidates come at a rate that
 * bounds the true one, and each is kept with the ratio of the two. The bound holds over a window of time and a box of
 * states, so it is seldom renewed.
 */
final class ThinningRun extends EventRun {
    private static final double BOX = 0.1;
    /** A window is short enough once it wastes no more candidates than this, plus half of its events. */
    private static final double WASTE = 8;

    private final double[] parameters;
    private final Interval[] box;
    private double window = 1;
    private double windowEnd;
    private double bound;
    private double candidate;

    ThinningRun(RunSetup setup, CounterRandom random) {
        super(setup, random);
        parameters = model.values();
        box = new Interval[state.length];
    }

    @Override
    public void move(double limit) {
        if (time >= windowEnd) {
            openWindow();
        }
        time = Math.min(limit, Math.min(candidate, windowEnd));
        if (time == candidate) {
            totalRate(state, time);
            fire(random.uniform() * bound);
            candidate = time + random.exponential() / bound;
            for (int i = 0; i < state.length; i++) {
                if (state[i] < box[i].low() || state[i] > box[i].high()) {
                    disturbed();
                }
            }
        }
    }

    @Override
    public void disturbed() {
        windowEnd = time;
    }

    private void openWindow() {
        double now = totalRate(state, time);
        double shortest = 4 * Math.ulp(time) + 1e-100;
        window = Math.max(shortest, Math.min(2 * window, 1 + time));
        bound = boundOver(BOX);
        while (!((bound - 1.5 * now) * window <= WASTE) && window > shortest) {
            window /= 2;
            bound = boundOver(Double.isFinite(bound) ? BOX : 0);
        }
        if (!Double.isFinite(bound)) {
            bound = 2 * Math.max(now, totalRate(state, time + window));
        }
        windowEnd = time + window;
        candidate = bound > 0 ? time + random.exponential() / bound : Double.POSITIVE_INFINITY;
    }

    private double boundOver(double share) {
        for (int i = 0; i < state.length; i++) {
            double reach = dynamics.isCounted(i) ? Math.floor(share * state[i]) : 0;
            box[i] = new Interval(state[i] - reach, state[i] + reach);
        }
        Interval times = new Interval(time, time + window);
        double[] top = new double[state.length];
        for (int i = 0; i < top.length; i++) {
            top[i] = box[i].high();
        }
        double total = 0;
        for (int e = 0; e < model.eventCount(); e++) {
            Expr rate = model.equations().rates().get(e);
            Interval range = Interval.of(rate, variable -> switch (variable.kind()) {
                case STATE -> box[variable.index()];
                case PARAMETER -> Interval.point(parameters[variable.index()]);
                case TIME -> times;
            });
            if (!Double.isFinite(range.magnitude()) && isIdle(e)) {
                continue;
            }
            // A rate that may be negative draws candidates too, so that it is found out.
            total += dynamics.canFire(e, top) ? Math.max(range.high(), -range.low()) : 0;
        }
        return total;
    }

    /** Whether a rate is an excused 0/0. It stays one within the box, where a count of zero has no room to move. */
    private boolean isIdle(int event) {
        double rate = model.equations().rates().get(event).evaluate(state, parameters, time);
        return Double.isNaN(rate) && RateCheck.isExcused(model, event, state, time, rate);
    }

    @Override
    protected ReplicateRun blank(CounterRandom stream) {
        return new ThinningRun(setup, stream);
    }

    @Override
    protected void copyPlanFrom(ReplicateRun original) {
        ThinningRun other = (ThinningRun) original;
        System.arraycopy(other.box, 0, box, 0, box.length);
        window = other.window;
        windowEnd = other.windowEnd;
        bound = other.bound;
        candidate = other.candidate;
    }
}
