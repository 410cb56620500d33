package brink.analysis.simulation;

/**
 * Gillespie's direct method, for rates that do not depend on time. A waiting time that passes a stop is looked at but
 * not used up, so the path is the same wherever it is recorded. {@link #move} is the plain method; a {@link
 * DirectLoop} may take any stretch of ordinary events in its place without changing a bit.
 */
final class DirectRun extends EventRun {
    private static final int RATES_BETWEEN_CHECKS = 1 << 18;

    final Lane lane;

    DirectRun(Simulator simulator, RandomStream random) {
        super(simulator, random);
        lane = new Lane(state);
    }

    @Override
    void move(double limit) {
        double total = totalRate(state, time);
        double next = lane.since + RandomStream.exponentialAt(random.counter + RandomStream.STRIDE) / total;
        if (next < limit) {
            random.counter += RandomStream.STRIDE;
            fire(RandomStream.companionAt(random.counter) * total);
            lane.since = next;
            time = next;
        } else {
            time = limit;
        }
    }

    @Override
    void disturbed() {
        random.counter += RandomStream.STRIDE;
        lane.since = time;
    }

    @Override
    void proceed(double until) {
        DirectLoop loop = simulator.loop();
        if (loop == null) {
            super.proceed(until);
            return;
        }
        enterLane(until);
        loop.run(lane, budget(), simulator.parameters(), sides.thresholds);
        leaveLane(until);
    }

    /** Events between checks for cancellation. */
    int budget() {
        return RATES_BETWEEN_CHECKS / Math.max(4, model.eventCount());
    }

    void enterLane(double until) {
        lane.limit = nextStop(until);
        lane.counter = random.counter;
    }

    /** Catches up with what the loop did, and takes the next step by the plain method. */
    void leaveLane(double until) {
        steps += RandomStream.distance(random.counter, lane.counter);
        random.counter = lane.counter;
        time = Math.max(time, lane.since);
        side = sides.met(state, time);
        if (isShortOf(until)) {
            step(until);
        }
    }
}
