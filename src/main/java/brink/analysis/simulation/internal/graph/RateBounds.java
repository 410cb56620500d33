package brink.analysis.simulation.internal.graph;

import brink.analysis.simulation.internal.run.RateCheck;
import java.util.Arrays;

/**
 * A band about each count and a window of time, with bounds on every group's rate that hold within them. Only when a
 * count leaves its band are the rates that read it bounded again.
 */
final class RateBounds {
    /** A band reaches this many square roots of its count each way. Wider bands last longer but waste candidates. */
    private static final double REACH = 0.7;

    final SlotRanges slots;
    final TicketSampler upper;
    final double[] lower;

    /** The least that the watched quantity can be within the bands. */
    double watchedLow;

    private final RejectionPlan plan;
    private final FormulaGraph graph;
    /** For each condition, whether it may be either true or false within the bands. */
    private final boolean[] open;

    private int openCount;

    RateBounds(RejectionPlan plan) {
        this.plan = plan;
        graph = plan.graph;
        slots = new SlotRanges(graph, plan.constants);
        slots.set(graph.spareSlot, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        lower = new double[plan.weights.totals.length];
        upper = new TicketSampler(lower.length);
        open = new boolean[graph.results.length];
    }

    void copyFrom(RateBounds other) {
        slots.copyFrom(other.slots);
        upper.copyFrom(other.upper);
        System.arraycopy(other.lower, 0, lower, 0, lower.length);
        System.arraycopy(other.open, 0, open, 0, open.length);
        watchedLow = other.watchedLow;
        openCount = other.openCount;
    }

    /** Bounds every formula, at the start of a run. */
    void boundAll() {
        for (int formula = 0; formula < open.length; formula++) {
            bound(formula);
        }
    }

    /** Puts a new band about a slot's value. */
    void centre(int slot) {
        double count = slots.value[slot];
        if (graph.moving[slot] && count > 0 && count >= plan.floors[slot]) {
            double reach = Math.floor(REACH * Math.sqrt(count) + count / 64);
            // A band stops short of zero, where rates vanish and quotients are undefined.
            slots.set(slot, Math.max(count - reach, Math.max(1, plan.floors[slot])), count + reach);
        } else {
            slots.set(slot, count, count);
        }
    }

    void boundReaders(int slot) {
        for (int formula : graph.readers[slot]) {
            bound(formula);
        }
    }

    /** Narrows the bands of a group whose candidates keep being refused. */
    void tighten(int group) {
        narrow(group);
        bound(group);
    }

    /** A group's rate now. */
    double rate(int group) {
        double rate = plan.weights.totals[group] * slots.evaluate(group);
        return rate >= 0 && rate < Double.POSITIVE_INFINITY ? rate : excuse(group);
    }

    boolean hasOpenConditions() {
        return openCount > 0;
    }

    /** Brings each condition's last known truth up to date, and says whether any changed. */
    boolean conditionsChanged(boolean[] held) {
        boolean changed = false;
        for (int formula = lower.length; formula < open.length - 1; formula++) {
            boolean holds = slots.evaluate(formula) != 0;
            changed |= holds != held[formula];
            held[formula] = holds;
        }
        return changed;
    }

    private void bound(int formula) {
        int result = graph.results[formula];
        if (formula == open.length - 1) {
            slots.bound(formula);
            watchedLow = slots.low[result];
            return;
        }
        if (formula >= lower.length) {
            slots.bound(formula);
            double least = slots.low[result];
            double most = slots.high[result];
            boolean settled = least > 0 || most < 0 || (least == 0 && most == 0);
            openCount += (settled ? 0 : 1) - (open[formula] ? 1 : 0);
            open[formula] = !settled;
            return;
        }
        double weight = plan.weights.totals[formula];
        do {
            slots.bound(formula);
            double least = weight * (weight >= 0 ? slots.low[result] : slots.high[result]);
            double most = weight * (weight >= 0 ? slots.high[result] : slots.low[result]);
            if (most - least < Double.POSITIVE_INFINITY && (least >= 0 || graph.usesTime(formula))) {
                // A rate that may turn negative in time draws candidates too, so that it is found out.
                lower[formula] = least;
                upper.set(formula, least >= 0 ? most : Math.max(most, -least));
                return;
            }
        } while (narrow(formula));
        lower[formula] = rate(formula);
        upper.set(formula, lower[formula]);
    }

    /** Halves the bands that a formula reads, which keeps every other bound true. False if they are already points. */
    private boolean narrow(int formula) {
        boolean narrowed = false;
        for (int slot : graph.inputs[formula]) {
            double value = slots.value[slot];
            double below = value - slots.low[slot];
            double above = slots.high[slot] - value;
            if (slot == graph.timeSlot) {
                // No window is short enough to bound a 0/0 of the counts, which lasts until one of them changes.
                if (above > shortestWindow(value) && !Double.isNaN(slots.evaluate(formula))) {
                    slots.set(slot, value, value + above / 2);
                    narrowed = true;
                }
            } else if (below > 0 || above > 0) {
                slots.set(slot, value - Math.floor(below / 2), value + Math.floor(above / 2));
                narrowed = true;
            }
        }
        return narrowed;
    }

    static double shortestWindow(double time) {
        return 4 * Math.ulp(time) + 1e-100;
    }

    /** Zero if the group's rates are only awkwardly written; otherwise it throws the error that names the event. */
    private double excuse(int group) {
        double[] state = Arrays.copyOf(slots.value, graph.timeSlot);
        double time = slots.value[graph.timeSlot];
        double[] parameters = plan.model.values();
        for (int k = plan.groups.firstEvent[group]; k < plan.groups.firstEvent[group + 1]; k++) {
            int event = plan.groups.events[k];
            double rate = plan.model.equations().rates().get(event).evaluate(state, parameters, time);
            if (!(rate >= 0 && rate < Double.POSITIVE_INFINITY)) {
                RateCheck.usable(plan.model, event, state, time, rate);
            }
        }
        return 0;
    }
}
