package brink.analysis.extinction.internal.splitting;

import brink.base.Numbers;
import brink.base.UncertainValue;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Joins the replicates from one start with the answers from the refuges at which some of its runs end. */
final class MeanAssembly {
    /** The most that the waypoints which the pilot found too rare to follow are taken to have. */
    private static final double UNFOLLOWED = 1e-3;
    /** Runs enter a refuge at its edge but go on from its middle, which may shift a time by this many scales. */
    private static final double ENTRY_SCALES = 2;

    private final ReplicateSample sample;
    private final List<Waypoint> waypoints;
    private final Map<Integer, Onward> onward;

    /** What follows at a refuge, whose place is given in words such as "a state near (220)". */
    record Onward(String place, MeanLoss answer) {}

    /** The map's keys are indices of waypoints. */
    MeanAssembly(ReplicateSample sample, Map<Integer, Onward> onward) {
        this.sample = sample;
        this.onward = onward;
        waypoints = sample.problem.waypoints;
    }

    MeanLoss build() {
        UncertainValue log = sample.logOf(PooledCourse::meanTime);
        double mean = Math.exp(log.value());
        double squares = log.error() * log.error();
        double bias = 0;
        String note = "";
        List<LossPath> paths = sample.paths();
        for (Map.Entry<Integer, Onward> entry : onward.entrySet()) {
            double chance = sample.whole.chance(entry.getKey());
            MeanLoss after = entry.getValue().answer();
            double part = chance * Math.exp(after.logTime().value()) / mean;
            // Refuges may share later ones, so their errors are added in full.
            bias += part * after.logTime().error();
            paths = chance > 0.5 ? after.paths() : paths;
            if (part > 0.5) {
                note = "The mean is decided by runs that reach "
                        + entry.getValue().place() + " and last long there. A run's chance of that is "
                        + Numbers.significant(chance, 2) + ".";
            }
        }
        double entered =
                onward.keySet().stream().mapToDouble(sample.whole::chance).sum();
        double error = Math.sqrt(squares + bias * bias) + entered * ENTRY_SCALES * sample.problem.scale / mean;
        int dimension = sample.problem.model.dimension();
        return new MeanLoss(
                UncertainValue.sampled(log.value(), error + sample.problem.stepBias(log.value())),
                entered < 1e-3 ? logMedian(entered) : UncertainValue.UNKNOWN,
                IntStream.range(0, dimension).mapToObj(this::chance).toList(),
                IntStream.range(0, dimension).mapToObj(this::state).toList(),
                paths,
                sample.layout.replicates() + " ensembles of " + sample.layout.walkers() + " runs",
                note);
    }

    private UncertainValue logMedian(double entered) {
        UncertainValue log = sample.logOf(PooledCourse::median);
        double grain = Math.max(
                sample.plan.step(),
                sample.whole.isCarriedForward(Math.exp(log.value())) ? sample.problem.calendar.period() : 0);
        return Double.isFinite(log.error())
                ? log.widenedBy(grain / Math.exp(log.value()) + 2 * entered + sample.problem.stepBias(log.value()))
                : UncertainValue.UNKNOWN;
    }

    /** That a run which ends at a waypoint loses a species first. */
    private UncertainValue share(int waypoint, int species) {
        Onward later = onward.get(waypoint);
        Waypoint place = waypoints.get(waypoint);
        return later != null
                ? later.answer().chances().get(species)
                : UncertainValue.exact(place.isLoss() && place.species() == species ? 1 : 0);
    }

    private double chance(PooledCourse course, int species) {
        return IntStream.range(0, waypoints.size())
                .mapToDouble(w -> course.chance(w) * share(w, species).value())
                .sum();
    }

    private UncertainValue chance(int species) {
        List<Integer> losses = IntStream.range(0, waypoints.size())
                .filter(w -> waypoints.get(w).isLoss())
                .boxed()
                .toList();
        boolean watched = losses.stream().anyMatch(w -> waypoints.get(w).species() == species);
        if (!watched || losses.size() == 1) {
            return UncertainValue.exact(watched ? 1 : 0);
        }
        UncertainValue own = sample.of(course -> chance(course, species));
        // A rare side is known only to within a factor, which leaves more room above it than below.
        double rarer = Math.min(own.value(), 1 - own.value());
        double error = rarer > 0 ? rarer * Math.expm1(Math.min(3, own.error() / rarer)) : 0;
        if (!losses.stream()
                .allMatch(w -> sample.plan.rankings().stream().anyMatch(ranking -> ranking.waypoint() == w))) {
            error += UNFOLLOWED;
        }
        for (int w : onward.keySet()) {
            error += sample.whole.chance(w) * share(w, species).error();
        }
        return UncertainValue.sampled(Math.min(1, own.value()), Math.min(1, Math.max(error, own.error())));
    }

    private List<Double> state(int species) {
        double chance = chance(sample.whole, species);
        if (chance == 0) {
            return List.of();
        }
        double[] mean = new double[sample.problem.model.dimension()];
        for (int w = 0; w < waypoints.size(); w++) {
            double share = share(w, species).value();
            if (share > 0) {
                Onward later = onward.get(w);
                double[] sum = sample.whole.stateSum(w);
                if (later != null) {
                    double reached = sample.whole.chance(w);
                    Arrays.setAll(
                            sum,
                            i -> reached * later.answer().states().get(species).get(i));
                }
                Arrays.setAll(mean, i -> mean[i] + share * sum[i] / chance);
            }
        }
        return Arrays.stream(mean).boxed().toList();
    }
}
