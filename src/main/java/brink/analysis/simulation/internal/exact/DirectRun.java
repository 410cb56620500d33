package brink.analysis.simulation.internal.exact;

import brink.analysis.simulation.internal.run.CounterRandom;
import brink.analysis.simulation.internal.run.EventRun;
import brink.analysis.simulation.internal.run.ReplicateRun;
import brink.analysis.simulation.internal.run.RunSetup;
import org.jspecify.annotations.Nullable;

/**
 * Gillespie's direct method, for rates that do not depend on time. A waiting time that passes a stop is looked at but
 * not used up, so the path is the same wherever it is recorded. {@link #move} is the plain method; a {@link
 * EventLoop} may take any stretch of ordinary events in its place without changing a bit.
 */
public final class DirectRun extends EventRun {
    private static final int RATES_BETWEEN_CHECKS = 1 << 18;

    public final LoopLane lane;

    private final @Nullable EventLoop loop;

    DirectRun(RunSetup setup, CounterRandom random, @Nullable EventLoop loop) {
        super(setup, random);
        this.loop = loop;
        lane = new LoopLane(state);
    }

    @Override
    public void move(double limit) {
        double total = totalRate(state, time);
        double next = lane.since + CounterRandom.exponentialAt(random.counter + CounterRandom.STRIDE) / total;
        if (next < limit) {
            random.counter += CounterRandom.STRIDE;
            fire(CounterRandom.companionAt(random.counter) * total);
            lane.since = next;
            time = next;
        } else {
            time = limit;
        }
    }

    @Override
    public void disturbed() {
        random.counter += CounterRandom.STRIDE;
        lane.since = time;
    }

    @Override
    public void proceed(double until) {
        if (loop == null) {
            super.proceed(until);
            return;
        }
        enterLane(until);
        loop.run(lane, budget(), setup.parameters(), sides.thresholds);
        leaveLane(until);
    }

    /** Events between checks for cancellation. */
    public int budget() {
        return RATES_BETWEEN_CHECKS / Math.max(4, model.eventCount());
    }

    public void enterLane(double until) {
        lane.limit = nextStop(until);
        lane.counter = random.counter;
        lane.lowest = lowest;
    }

    /** Catches up with what the loop did, and takes the next step by the plain method. */
    public void leaveLane(double until) {
        steps += CounterRandom.distance(random.counter, lane.counter);
        random.counter = lane.counter;
        time = Math.max(time, lane.since);
        side = sides.met(state, time);
        lowest = lane.lowest;
        noteLowest();
        if (isShortOf(until)) {
            step(until);
        }
    }

    @Override
    protected ReplicateRun blank(CounterRandom stream) {
        return new DirectRun(setup, stream, loop);
    }

    @Override
    protected void copyPlanFrom(ReplicateRun original) {
        lane.since = ((DirectRun) original).lane.since;
    }
}
