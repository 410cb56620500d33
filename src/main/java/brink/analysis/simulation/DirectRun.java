package brink.analysis.simulation;

/**
 * Gillespie's direct method, for rates that do not depend on time. A waiting time that passes a stop is looked at but
 * not used up, so the path is the same wherever it is recorded.
 */
final class DirectRun extends EventRun {
    /** When the present wait began. */
    double since;

    DirectRun(Simulator simulator, RandomStream random) {
        super(simulator, random);
    }

    @Override
    void move(double limit) {
        double total = totalRate(state, time);
        double next = since + RandomStream.exponentialAt(random.counter + RandomStream.STRIDE) / total;
        if (next < limit) {
            random.counter += RandomStream.STRIDE;
            fire(random.uniform() * total);
            since = next;
            time = next;
        } else {
            time = limit;
        }
    }

    @Override
    void disturbed() {
        random.counter += 2 * RandomStream.STRIDE;
        since = time;
    }
}
