package brink.analysis.extinction.internal.splitting;

import brink.analysis.extinction.internal.splitting.ArrivalRecord.Entry;
import java.util.Arrays;
import java.util.List;

/**
 * The mean course of some replicates, and what follows from it. Beyond the window in which the steady rate was
 * measured, each further window is taken to repeat it on the runs that are left.
 */
final class PooledCourse {
    /** With more than this share lost, the replicates' own count is as good as the steady rate. */
    private static final double COMMON = 0.05;

    private final List<SplittingReplicate> replicates;
    private final List<Waypoint> waypoints;
    private final double[] times;
    private final double[] lostBy;
    private final double settled;
    private final double window;
    /** By part: before the window, its first half and its second. */
    private final double[] exposure = new double[3];

    private final double[] ended = new double[3];
    private final double[][] arrived;
    private double weightAtSettling = 1;
    private double weightAtEnd;
    private double lostAtSettling;

    PooledCourse(SplittingProblem problem, ReplicateLayout layout, List<SplittingReplicate> replicates) {
        this.replicates = replicates;
        waypoints = problem.waypoints;
        settled = layout.settled();
        window = layout.end() - settled;
        times = replicates.get(0).record.entries().stream()
                .mapToDouble(Entry::time)
                .toArray();
        lostBy = new double[times.length];
        arrived = new double[3][waypoints.size()];
        double lost = 0;
        for (int k = 0; k < times.length; k++) {
            double time = times[k] * (1 - 1e-12);
            int part = time <= settled ? 0 : time <= settled + window / 2 ? 1 : 2;
            weightAtEnd = 0;
            for (SplittingReplicate replicate : replicates) {
                lost += add(replicate.record.entries().get(k), part);
            }
            lostBy[k] = lost;
            if (part == 0) {
                weightAtSettling = weightAtEnd;
                lostAtSettling = lost;
            }
        }
    }

    /** Returns what was lost in the step. */
    private double add(Entry entry, int part) {
        int count = replicates.size();
        exposure[part] += entry.exposure() / count;
        weightAtEnd += entry.weight() / count;
        double lost = 0;
        for (int w = 0; w < waypoints.size(); w++) {
            double weight = entry.arrivals()[w] / count;
            arrived[part][w] += weight;
            ended[part] += waypoints.get(w).side() >= 0 ? weight : 0;
            lost += waypoints.get(w).isLoss() ? weight : 0;
        }
        return lost;
    }

    /** The latest time, up to the given one, by which the {@link #risk} can be told. */
    double lastKnownBy(double time) {
        int place = stepsBy(time);
        return isCarriedForward(time) || time > settled + window ? time : place == 0 ? 0 : times[place - 1];
    }

    /** How many windows' worth all later time holds. */
    private double stretch() {
        return window > 0 && weightAtSettling > 0 ? weightAtSettling / (ended[1] + ended[2]) : 0;
    }

    /** The mean time to a loss, with the times that follow the other ends. */
    double meanTime() {
        return timeIn(0) + stretch() * (timeIn(1) + timeIn(2));
    }

    /** That a run ends at a waypoint. */
    double chance(int waypoint) {
        return arrived[0][waypoint] + stretch() * (arrived[1][waypoint] + arrived[2][waypoint]);
    }

    /** The mean state of the runs that end there, times that chance. */
    double[] stateSum(int waypoint) {
        double[] sum = new double[replicates.get(0).states[0][waypoint].length];
        for (SplittingReplicate replicate : replicates) {
            double[] early = replicate.states[0][waypoint];
            double[] late = replicate.states[1][waypoint];
            Arrays.setAll(sum, i -> sum[i] + (early[i] + stretch() * late[i]) / replicates.size());
        }
        return sum;
    }

    /** The mean time that the window's second half implies over the first's, or 1 if so late a rate does not matter. */
    double trend() {
        double implied = (timeIn(1) + timeIn(2)) / (ended[1] + ended[2]);
        return window > 0 && weightAtEnd * implied > 1e-3 * meanTime()
                ? timeIn(2) / ended[2] / (timeIn(1) / ended[1])
                : 1;
    }

    /** The time lived in one part, and after the ends that came in it. */
    private double timeIn(int part) {
        double time = exposure[part];
        for (int w = 0; w < waypoints.size(); w++) {
            time += arrived[part][w] * waypoints.get(w).timeAfter();
        }
        return time;
    }

    /** The steady rate of ending, or 0 if none was measured. */
    double rate() {
        if (window == 0 || weightAtSettling == 0) {
            return 0;
        }
        double share = (ended[1] + ended[2]) / weightAtSettling;
        return (share < 0.5 ? -Math.log1p(-share) : Math.log(weightAtSettling / weightAtEnd)) / window;
    }

    /** Whether the {@link #risk} by a time comes from the steady rate. */
    boolean isCarriedForward(double time) {
        return window > 0 && time > settled && (time > settled + window || counted(time) < COMMON);
    }

    /** By the end of a step, or by any time in or beyond the window. */
    double risk(double time) {
        if (!isCarriedForward(time)) {
            return counted(time);
        }
        return Math.min(1, lostAtSettling - weightAtSettling * Math.expm1(-rate() * (time - settled)));
    }

    /** The time by which half the runs are lost, or NaN. */
    double median() {
        for (int k = 0; k < times.length; k++) {
            if (lostBy[k] >= 0.5) {
                double from = k == 0 ? 0 : times[k - 1];
                double before = k == 0 ? 0 : lostBy[k - 1];
                return from + (times[k] - from) * (0.5 - before) / (lostBy[k] - before);
            }
        }
        return window > 0 ? settled + Math.log(2 * weightAtSettling) / rate() : Double.NaN;
    }

    private double counted(double time) {
        int steps = stepsBy(time);
        return steps == 0 ? 0 : Math.min(1, lostBy[steps - 1]);
    }

    private int stepsBy(double time) {
        return Math.abs(Arrays.binarySearch(times, time) + 1);
    }
}
