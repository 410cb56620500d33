package brink.analysis.simulation.internal.graph;

import brink.analysis.simulation.internal.run.CounterRandom;
import brink.analysis.simulation.internal.run.ReplicateRun;

/**
 * Takes a run's events exactly, by the rejection method of Thanh, Priami and Zunino. Candidates come at rates that
 * bound the true ones, and each is kept with the ratio of the two. Most are settled by the bounds alone, so most events
 * work out no rate at all. The next candidate outlasts a stop, so the path is the same wherever it is recorded.
 */
public final class RejectionStepper {
    /** After this many refusals running, a group's bounds are taken to be loose. */
    private static final int PATIENCE = 10;

    private static final long TWO_VARIATES = CounterRandom.STRIDE << 1;

    private final RejectionPlan plan;
    private final FormulaGraph graph;
    private final ReplicateRun run;
    private final CounterRandom random;
    private final RateBounds bounds;
    private final SlotRanges slots;
    private final int[] refusals;
    private final boolean[] held;
    /** The slots that have left their bands. */
    private final int[] strays;

    private final boolean[] isStray;

    private int strayCount;
    private boolean begun;
    /** Whether the bounds and the candidate are still to be brought up to date, before the run moves on. */
    private boolean stale;

    private double candidate;
    private double total;
    private int turns;
    private double opened;
    private long refusedInWindow;

    public RejectionStepper(RejectionPlan plan, ReplicateRun run) {
        this.plan = plan;
        this.run = run;
        graph = plan.graph;
        random = run.random;
        bounds = new RateBounds(plan);
        slots = bounds.slots;
        refusals = new int[bounds.lower.length];
        held = new boolean[graph.results.length];
        strays = new int[graph.slotCount()];
        isStray = new boolean[strays.length];
    }

    /** Takes over all that another run's stepper has planned. */
    public void copyFrom(RejectionStepper other) {
        bounds.copyFrom(other.bounds);
        System.arraycopy(other.refusals, 0, refusals, 0, refusals.length);
        System.arraycopy(other.held, 0, held, 0, held.length);
        System.arraycopy(other.strays, 0, strays, 0, strays.length);
        System.arraycopy(other.isStray, 0, isStray, 0, isStray.length);
        strayCount = other.strayCount;
        begun = other.begun;
        stale = other.stale;
        candidate = other.candidate;
        total = other.total;
        opened = other.opened;
        refusedInWindow = other.refusedInWindow;
    }

    /** Catches up with a state or a time that has been set from outside. */
    public void synchronise() {
        double[] value = slots.value;
        System.arraycopy(plan.constants, 0, value, 0, value.length);
        for (int i = 0; i < graph.timeSlot; i++) {
            value[i] = run.state[i];
            for (int sum : graph.sums[i]) {
                value[sum] += value[i];
            }
        }
        value[graph.timeSlot] = run.time;
        for (int slot = 0; slot < value.length; slot++) {
            if (slot < graph.timeSlot || graph.moving[slot]) {
                noteIfStray(slot);
            }
        }
        if (!begun || !slots.holds(graph.timeSlot)) {
            openWindow();
            note(graph.timeSlot);
        }
        bounds.conditionsChanged(held);
        stale = true;
    }

    /** Moves on until a time, a number of candidates, a threshold or the change of a condition, whichever is first. */
    public void advance(double limit, int budget) {
        if (stale) {
            if (!begun) {
                begun = true;
                bounds.boundAll();
            }
            boundStrays();
            drawCandidate();
            stale = false;
        }
        int timeSlot = graph.timeSlot;
        for (turns = budget; turns > 0 && !stale && run.time < limit; turns--) {
            double windowEnd = slots.high[timeSlot];
            if (candidate < limit && candidate < windowEnd) {
                // Rates need not make sense where the run ends, or where an intervention is about to act.
                stale = takeCandidates(Math.min(limit, windowEnd));
            } else if (limit <= windowEnd) {
                run.time = limit;
            } else {
                run.time = windowEnd;
                slots.value[timeSlot] = windowEnd;
                openWindow();
                bounds.boundReaders(timeSlot);
                drawCandidate();
            }
        }
        System.arraycopy(slots.value, 0, run.state, 0, timeSlot);
    }

    /** Draws the next candidate. Its counter also decides which event it is. */
    private void drawCandidate() {
        total = bounds.upper.total();
        random.counter += TWO_VARIATES;
        candidate =
                total > 0 ? run.time + CounterRandom.exponentialAt(random.counter) / total : Double.POSITIVE_INFINITY;
    }

    /** Takes candidates until the bounds change or time is up. True if the run must look at the last event. */
    private boolean takeCandidates(double end) {
        TicketSampler upper = bounds.upper;
        GroupWeights weights = plan.weights;
        double[] lower = bounds.lower;
        double[] value = slots.value;
        int timeSlot = graph.timeSlot;
        boolean watchful = plan.stepwise || bounds.hasOpenConditions();
        boolean mayDip = plan.watches && !(bounds.watchedLow >= run.lowest);
        double rate = total;
        double now = candidate;
        long counter = random.counter;
        int left = turns;
        int fired = 0;
        int loose = -1;
        while (true) {
            int group = upper.find(CounterRandom.promptCompanionAt(counter) * rate);
            value[timeSlot] = now;
            if (group >= 0 && (upper.height() < lower[group] || upper.height() < bounds.rate(group))) {
                refusals[group] = 0;
                fire(weights.choose(group, CounterRandom.bitsAt(counter - CounterRandom.STRIDE)));
                fired++;
                if (mayDip || (plan.watches && strayCount > 0)) {
                    double watched = slots.evaluate(held.length - 1);
                    run.lowest = watched < run.lowest ? watched : run.lowest;
                }
                if (strayCount > 0 || watchful) {
                    break;
                }
            } else {
                refusedInWindow++;
                if (group >= 0 && ++refusals[group] == PATIENCE) {
                    loose = group;
                    break;
                }
            }
            counter += TWO_VARIATES;
            double next = now + CounterRandom.exponentialAt(counter) / rate;
            if (next >= end || --left <= 0) {
                settle(now, counter, fired, left);
                candidate = next;
                return false;
            }
            now = next;
        }
        settle(now, counter, fired, left);
        if (loose >= 0) {
            refusals[loose] = 0;
            bounds.tighten(loose);
        } else if (isNoteworthy()) {
            return true;
        }
        boundStrays();
        drawCandidate();
        return false;
    }

    private void settle(double now, long counter, int fired, int left) {
        run.time = now;
        run.steps += fired;
        random.counter = counter;
        turns = left;
    }

    private boolean isNoteworthy() {
        boolean ended = plan.stepwise;
        for (int k = 0; k < strayCount; k++) {
            ended |= slots.value[strays[k]] < plan.floors[strays[k]];
        }
        return (held.length > refusals.length + 1 && bounds.conditionsChanged(held)) || ended;
    }

    private void fire(long change) {
        if (PackedChange.isPacked(change)) {
            addQuickly(PackedChange.firstSpecies(change), PackedChange.firstAmount(change));
            addQuickly(PackedChange.secondSpecies(change), PackedChange.secondAmount(change));
            return;
        }
        int event = PackedChange.event(change);
        for (int k = 0; k < plan.table.touched[event].length; k++) {
            int species = plan.table.touched[event][k];
            add(species, plan.table.changes[event][k]);
            for (int sum : graph.sums[species]) {
                add(sum, plan.table.changes[event][k]);
            }
        }
    }

    private void addQuickly(int species, double amount) {
        add(species, amount);
        if (graph.hasSums) {
            add(graph.leadingSums[2 * species], amount);
            add(graph.leadingSums[2 * species + 1], amount);
        }
    }

    private void add(int slot, double amount) {
        slots.value[slot] += amount;
        noteIfStray(slot);
    }

    private void noteIfStray(int slot) {
        if (!slots.holds(slot)) {
            bounds.centre(slot);
            note(slot);
        }
    }

    private void note(int slot) {
        if (!isStray[slot]) {
            isStray[slot] = true;
            strays[strayCount++] = slot;
        }
    }

    private void boundStrays() {
        while (strayCount > 0) {
            int slot = strays[--strayCount];
            isStray[slot] = false;
            bounds.boundReaders(slot);
        }
    }

    /** A window is as long as balances the candidates that it wastes against the work of opening it. */
    private void openWindow() {
        int readers = graph.readers[graph.timeSlot].length;
        double now = run.time;
        double scale = refusedInWindow < 4L + readers ? 2 : refusedInWindow > 4 * (4L + readers) ? 0.5 : 1;
        double last = slots.high[graph.timeSlot] - opened;
        double window = Math.max(RateBounds.shortestWindow(now), Math.min(last > 0 ? scale * last : 1, 1 + now));
        slots.set(graph.timeSlot, now, readers == 0 ? Double.POSITIVE_INFINITY : now + window);
        opened = now;
        refusedInWindow = 0;
    }
}
