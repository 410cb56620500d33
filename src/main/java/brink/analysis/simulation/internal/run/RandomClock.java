package brink.analysis.simulation.internal.run;

import brink.base.InputException;
import brink.base.Numbers;
import brink.model.Model;
import brink.model.expr.Expr;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;

/**
 * The times of an intervention that comes at a rate: it is due when the integral of the rate reaches an exponential
 * variate. With one variate for each occasion, scenarios whose rates are equal see the same times.
 */
final class RandomClock {
    /** How far Simpson's rule may differ from the trapezoid's over a window; its own error is then far less. */
    private static final double ROUGHNESS = 1e-3;

    private final ReplicateRun run;
    private final Expr rate;
    private final String name;
    private final double[] values;
    private final int[] used;
    private final boolean watchesCounts;
    private final @Nullable TimeForcing forcing;
    /** The variables in {@link #used} when the clock was last wound; the other entries are idle. */
    private final double[] wound;

    private final double[] between;
    private double woundAt;
    private double remaining;
    private double wake;
    private boolean ringsAtWake;
    private double window = 1;

    RandomClock(ReplicateRun run, Expr rate, String name) {
        this.run = run;
        this.rate = rate;
        this.name = name;
        values = run.setup.parameters();
        IntStream.Builder states = IntStream.builder();
        rate.forEachState(states);
        used = states.build().distinct().toArray();
        watchesCounts = watchesCounts(run.model, rate);
        forcing = rate.usesKind(Expr.Variable.Kind.TIME) ? new TimeForcing(List.of(rate), values) : null;
        wound = new double[used.length == 0 ? 0 : run.state.length];
        between = new double[wound.length];
    }

    /** Whether a rate may change with any event, rather than only with time and the drivers. */
    static boolean watchesCounts(Model model, Expr rate) {
        return StateUses.any(rate, i -> !StateUses.isDriver(model, i));
    }

    boolean watchesCounts() {
        return watchesCounts;
    }

    /** When it must next be looked at. */
    double wake() {
        return wake;
    }

    /** Starts the wait for the next occasion. */
    void reset(double variate) {
        remaining = variate;
        woundAt = run.time;
        wake = Double.POSITIVE_INFINITY;
        ringsAtWake = false;
    }

    boolean rings() {
        return remaining <= 0;
    }

    /** Counts the time since it was wound. Call it before anything but the run's own move has changed the state. */
    void catchUp() {
        double span = run.time - woundAt;
        boolean flowed = false;
        for (int i : used) {
            flowed |= run.flows(i) && run.state[i] != wound[i];
        }
        if (ringsAtWake && run.time >= wake && !flowed) {
            remaining = 0;
        } else if (span > 0) {
            remaining -= forcing == null && !flowed ? span * at(wound, woundAt) : simpson(span, flowed);
            remaining = remaining < 1e-9 && run.time >= wake ? 0 : remaining;
        }
        woundAt = run.time;
    }

    /** Works out when it would ring if the state stayed as it is. */
    void wind() {
        woundAt = run.time;
        for (int i : used) {
            wound[i] = run.state[i];
        }
        if (forcing == null) {
            wake = woundAt + remaining / at(wound, woundAt);
            ringsAtWake = true;
            return;
        }
        double shortest = 4 * Math.ulp(woundAt) + 1e-100;
        window = Math.max(shortest, forcing.smoothStep(wound, woundAt, Math.min(2 * window, 1 + woundAt)));
        wake = forcing.nextSwitch(wound, woundAt, woundAt + window);
        double span = wake - woundAt;
        while (span > shortest && isRough(span)) {
            span /= 2;
            window = span;
            wake = woundAt + span;
        }
        ringsAtWake = simpson(span, false) >= remaining;
        if (ringsAtWake) {
            double whole = span;
            wake = woundAt
                    + whole
                            * new BrentSolver(1e-12)
                                    .solve(200, share -> simpson(share * whole, false) - remaining, 0, 1);
        }
    }

    void copyFrom(RandomClock other) {
        System.arraycopy(other.wound, 0, wound, 0, wound.length);
        woundAt = other.woundAt;
        remaining = other.remaining;
        wake = other.wake;
        ringsAtWake = other.ringsAtWake;
        window = other.window;
    }

    private boolean isRough(double span) {
        double trapezoid = span * (at(wound, woundAt) + at(wound, lastInstant(span))) / 2;
        return Math.abs(simpson(span, false) - trapezoid) > ROUGHNESS;
    }

    /** With {@code flowed}, what flows is taken to have moved evenly to where it now is. */
    private double simpson(double span, boolean flowed) {
        return span
                * (at(wound, woundAt)
                        + 4 * at(flowed ? partWay(0.5) : wound, woundAt + span / 2)
                        + at(flowed ? partWay(1) : wound, lastInstant(span)))
                / 6;
    }

    /** A formula may switch at the very end of a span, and that belongs to the next. */
    private double lastInstant(double span) {
        return Math.max(woundAt, Math.nextDown(Math.nextDown(woundAt + span)));
    }

    private double[] partWay(double share) {
        for (int i : used) {
            between[i] = run.flows(i) ? wound[i] + share * (run.state[i] - wound[i]) : wound[i];
        }
        return between;
    }

    private double at(double[] state, double time) {
        double value = rate.evaluate(state, values, time);
        if (value >= 0 && value < Double.POSITIVE_INFINITY) {
            return value + 0.0;
        }
        if (RateCheck.standsForZero(rate, state, values, time, value)) {
            return 0;
        }
        throw new InputException("The rate of intervention " + name + " is "
                + (value < 0 ? "negative (" + Numbers.significant(value, 4) + ")" : "not a finite number") + " at t = "
                + Numbers.significant(time, 6) + ". Guard its formula, for example with max(0, …).");
    }
}
