package brink.analysis.fit.internal.particle;

import brink.analysis.fit.ParameterEstimate;
import brink.analysis.fit.Profile;
import brink.analysis.fit.internal.Unknown;
import brink.analysis.fit.internal.search.IntervalCutoffs;
import brink.base.Progress;
import brink.base.internal.SilentProgress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealVector;

/**
 * The profile of one unknown: it is stepped away from the estimate on either side, the others are refitted at each
 * station, and the likelihood there is measured with many particles.
 */
final class NoisyProfile {
    /** The wanted step in √(2·drop), which is linear in the coordinate where the likelihood is normal. */
    private static final double STRIDE = 0.8;

    private static final double PRECISE = 0.07;
    private static final int MOST_STATIONS = 14;
    /** How far a coordinate is followed before the unknown is taken to have no limit on that side. */
    private static final double REACH = 7;

    private static final double LONGEST_STEP = 1.2;
    /** A profile that falls less than this over a factor of ten or so has levelled off. */
    private static final double LEVEL = 0.2;

    private final NoisySurface surface;
    private final int unknown;
    private final Station summit;
    private final IntervalCutoffs cutoffs;
    private final List<List<Station>> sides = new ArrayList<>();

    private boolean unfinished;

    /** A place, with its log likelihood and the standard error of that. */
    record Station(double[] point, double log, double error) {}

    NoisyProfile(NoisySurface surface, int unknown, Station summit) {
        cutoffs = IntervalCutoffs.of(surface.problem, unknown, surface.values(summit.point()));
        this.surface = surface;
        this.unknown = unknown;
        this.summit = summit;
    }

    /** Walks both ways until the likelihood has clearly dropped by the cutoff. */
    NoisyProfile walk(Spread shape, Progress progress) {
        sides.add(walk(shape, new ArrayList<>(List.of(summit)), -1, progress.part(0, 0.5)));
        sides.add(walk(shape, new ArrayList<>(List.of(summit)), 1, progress.part(0.5, 1)));
        return this;
    }

    /**
     * A refit finds only the nearest ridge. So each end is tried again with the others' values from stations elsewhere, and
     * if any does clearly better than the cutoff, the walk goes on from there.
     */
    void retry(Spread shape, List<Station> elsewhere, Progress progress) {
        for (int sign = -1; sign <= 1; sign += 2) {
            List<Station> side = sides.get(sign < 0 ? 0 : 1);
            double end = end(side, cutoff(sign), Double.NaN);
            if (Double.isNaN(end)) {
                continue;
            }
            double place = surface.unknowns.get(unknown).coordinate(end);
            double level = summit.log() - cutoffs.on(sign) + 0.2;
            List<double[]> points = elsewhere.stream()
                    .filter(station -> station.log() > level)
                    .map(station -> station.point().clone())
                    .toList();
            points.forEach(point -> point[unknown] = place);
            double[] logs = surface.logs(points, 2);
            int best = IntStream.range(0, logs.length)
                    .reduce((a, b) -> logs[b] > logs[a] ? b : a)
                    .orElse(-1);
            if (best < 0 || logs[best] < level) {
                continue;
            }
            NoisySurface.Height height = surface.careful(points.get(best), 2, found -> found.log() < level);
            if (height.log() > level) {
                double reach = Math.abs(place - place(summit));
                side.removeIf(station -> !station.equals(summit)
                        && (Math.abs(place(station) - place(summit)) >= reach || station.log() < height.log()));
                side.add(new Station(points.get(best), height.log(), height.error()));
                walk(shape, side, sign, new SilentProgress(progress, 1));
            }
        }
    }

    private List<Station> walk(Spread shape, List<Station> stations, int sign, Progress progress) {
        double cutoff = cutoffs.on(sign);
        Spread others = surface.size() > 1 ? shape.holding(unknown) : null;
        RealVector ridge = shape.ridge(unknown);
        double step = STRIDE * Math.sqrt(shape.covariance().getEntry(unknown, unknown));
        Station last = stations.get(stations.size() - 1);
        double goal = Math.sqrt(2 * cutoff) + STRIDE / 2;
        for (int tried = 0; isShort(last, cutoff) && !hasEnded(stations, sign); tried++) {
            if (tried == MOST_STATIONS) {
                unfinished |= root(last) < Math.sqrt(2 * cutoff) && step < LONGEST_STEP / 2;
                break;
            }
            progress.report(Math.max(root(last) / goal, (double) tried / MOST_STATIONS));
            double move = sign < 0 && surface.isMirrored(unknown) ? -Math.min(step, place(last)) : sign * step;
            RealVector from = MatrixUtils.createRealVector(last.point());
            double[] point = from.add(ridge.mapMultiply(move)).toArray();
            Spread refitted = others == null
                    ? null
                    : new QuadraticAscent(surface, others.movedTo(point))
                            .climb(5)
                            .spread();
            point = refitted == null ? point : refitted.point();
            point[unknown] = place(last) + move;
            // Only the stations near the cutoff, and any that rival the summit, need be precise.
            NoisySurface.Height height = surface.careful(point, 3, found -> {
                double drop = summit.log() - found.log();
                return found.error() < PRECISE || (drop > 0 && Math.abs(drop - cutoff) > 1.2);
            });
            Station next = new Station(point, height.log(), height.error());
            if (Double.isNaN(next.log())) {
                break;
            }
            double rise = root(next) - root(last);
            if (rise > 3 * STRIDE && tried < MOST_STATIONS - 1) {
                // Too far to trust the refit, or to interpolate.
                step = Math.abs(move) * Math.max(0.25, STRIDE / rise);
                continue;
            }
            ridge = ridge.add(MatrixUtils.createRealVector(point).subtract(from).mapDivide(move))
                    .mapDivide(2);
            step = Math.min(LONGEST_STEP, step * Math.max(0.5, Math.min(2, STRIDE / Math.max(rise, 0.01))));
            others = refitted;
            stations.add(next);
            last = next;
        }
        return stations;
    }

    /** With room for the error that will be added to the cutoff. */
    private boolean isShort(Station station, double cutoff) {
        double noise = Math.max(station.error(), summit.error());
        return summit.log() - station.log() < cutoff + 0.4 + 2 * (Double.isNaN(noise) ? 0 : noise);
    }

    private boolean hasEnded(List<Station> stations, int sign) {
        Station last = stations.get(stations.size() - 1);
        double gone = Math.abs(place(last) - place(summit));
        if (sign < 0 && surface.isMirrored(unknown)) {
            return place(last) <= 0;
        }
        if (gone > REACH || stations.size() < 4) {
            return gone > REACH;
        }
        // A coordinate that is linear near 0 may be level there, and fall beyond.
        boolean mayResume = surface.unknowns.get(unknown).range() == Unknown.Range.ANY
                || (place(summit) < 2 && surface.isMirrored(unknown));
        Station earlier = stations.get(stations.size() - 3);
        return !mayResume
                && gone > 3
                && Math.abs(place(last) - place(earlier)) > 2
                && earlier.log() - last.log() < LEVEL;
    }

    private double place(Station station) {
        return station.point()[unknown];
    }

    private double root(Station station) {
        return Math.sqrt(2 * Math.max(0, summit.log() - station.log()));
    }

    Stream<Station> stations() {
        return sides.stream().flatMap(side -> side.stream().skip(1));
    }

    /** Whether a walk ran out of stations near the estimate, so that its open end means nothing. */
    boolean isUnfinished() {
        return unfinished;
    }

    /** The standard error of a drop, from the summit's and from those of the stations about the cutoff. */
    double error() {
        double squares = stations()
                .filter(station -> root(station) > 1 && root(station) < 3)
                .mapToDouble(station -> station.error() * station.error())
                .average()
                .orElse(0);
        // An end lies between two stations, which leaves on average two thirds of the variance of one.
        return Math.sqrt(summit.error() * summit.error() + squares * 2 / 3);
    }

    /** The cutoff on one side, raised so that 19 times in 20 the Monte Carlo error does not shorten the interval. */
    private double cutoff(int sign) {
        return cutoffs.on(sign) + 1.645 * error();
    }

    ParameterEstimate estimate() {
        Unknown sought = surface.unknowns.get(unknown);
        return new ParameterEstimate(
                sought.name(),
                sought.kind(),
                sought.value(place(summit)),
                end(sides.get(0), cutoff(-1), sought.lowest()),
                end(sides.get(1), cutoff(1), sought.highest()));
    }

    /** The outermost crossing of the cutoff, or the bound if the last station is short of it. */
    private double end(List<Station> side, double cutoff, double bound) {
        double wanted = Math.sqrt(2 * cutoff);
        int inside = side.size() - 1;
        while (root(side.get(inside)) >= wanted) {
            inside--;
        }
        if (inside == side.size() - 1) {
            // A walk that stopped just short of a cutoff that was then raised is carried on in a line.
            boolean falling = inside > 0
                    && root(side.get(inside)) > 0.9 * wanted
                    && root(side.get(inside)) - root(side.get(inside - 1)) > STRIDE / 2;
            if (!falling || (surface.isMirrored(unknown) && place(side.get(inside)) <= 0)) {
                return bound;
            }
            inside--;
        }
        Station near = side.get(inside);
        Station far = side.get(inside + 1);
        double share = Double.isFinite(far.log()) ? (wanted - root(near)) / (root(far) - root(near)) : 1;
        return surface.unknowns.get(unknown).value(place(near) + share * (place(far) - place(near)));
    }

    Profile profile() {
        Unknown sought = surface.unknowns.get(unknown);
        List<Station> all = Stream.concat(Stream.of(summit), stations())
                .filter(station -> Double.isFinite(station.log()))
                .sorted(Comparator.comparingDouble(this::place))
                .toList();
        return new Profile(
                sought.name(),
                all.stream().map(station -> sought.value(place(station))).toList(),
                all.stream()
                        .map(station -> Math.max(0, summit.log() - station.log()))
                        .toList(),
                cutoff(-1),
                cutoff(1));
    }
}
