package brink.analysis.extinction.internal.splitting;

import java.util.ArrayList;
import java.util.List;

/** The course of one ensemble: its weight, and what had arrived at each waypoint, at the end of every step. */
final class ArrivalRecord {
    /** One step. Its exposure and arrivals are those of the step alone, since sums would swamp later ones. */
    record Entry(double time, double weight, double exposure, double[] arrivals) {}

    private final List<Entry> entries = new ArrayList<>();
    private double[] arriving;

    ArrivalRecord(int waypoints) {
        arriving = new double[waypoints];
    }

    void add(int waypoint, double weight) {
        arriving[waypoint] += weight;
    }

    /** Ends a step. */
    void close(WeightedEnsemble ensemble) {
        entries.add(new Entry(ensemble.time(), ensemble.weight(), ensemble.exposure(), arriving));
        arriving = new double[arriving.length];
    }

    List<Entry> entries() {
        return entries;
    }
}
