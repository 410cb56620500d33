package brink.analysis.rays;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Finds all the parts of one contour: it traces one, and then looks for more in each gap that the parts leave. */
final class ContourSearch {
    /** Away from both axes, where a contour is seldom cut. */
    private static final double FIRST_BEARING = Math.PI / 4;

    private static final double TURN = 2 * Math.PI;
    private static final int MAX_SEEDS = 7;
    /** A gap narrower than this, in radians, is not searched. */
    private static final double NARROW = 0.1;

    final ContourTracer tracer;
    /** In anticlockwise order. */
    final List<Trace> traces = new ArrayList<>();
    /** What stopped the seeds that led to no part. */
    final List<LostRay> misses = new ArrayList<>();

    private final List<Double> tried = new ArrayList<>();
    private Optional<Solution> firstSeed = Optional.empty();

    ContourSearch(ContourTracer tracer, Optional<Solution> guess) {
        this.tracer = tracer;
        for (Optional<Double> bearing = Optional.of(FIRST_BEARING);
                bearing.isPresent() && tried.size() < MAX_SEEDS;
                bearing = nextBearing()) {
            try {
                Solution seed = tried.isEmpty() ? firstSeed(guess) : tracer.seed(bearing.get());
                Trace trace =
                        isKnown(seed) ? new Trace(List.of(), Optional.empty(), Optional.empty()) : tracer.trace(seed);
                if (trace.segments().isEmpty()) {
                    trace.tail().ifPresent(misses::add);
                } else if (trace.isClosed()) {
                    traces.clear();
                    misses.clear();
                    traces.add(trace);
                    return;
                } else {
                    traces.add(trace);
                    traces.sort(Comparator.comparingDouble(
                            part -> tracer.bearing(part.first().end())));
                }
            } catch (LostRay lost) {
                misses.add(lost);
            }
            tried.add(bearing.get());
        }
    }

    /** The ray from which a search for a slightly different model can start. */
    Optional<Solution> seed() {
        return firstSeed;
    }

    /** Whether two parts are cut by the same axis or the same saddle, so that nothing lies between them. */
    static boolean meet(Trace before, Trace after) {
        double[] place = before.tail().orElseThrow().place;
        return place.length > 0 && Arrays.equals(place, after.head().orElseThrow().place);
    }

    private Solution firstSeed(Optional<Solution> guess) throws LostRay {
        firstSeed = guess.flatMap(this::warmSeed);
        if (firstSeed.isEmpty()) {
            firstSeed = Optional.of(tracer.seed(FIRST_BEARING));
        }
        return firstSeed.get();
    }

    private Optional<Solution> warmSeed(Solution guess) {
        try {
            return Optional.of(tracer.settle(guess, FIRST_BEARING, 0.15))
                    .filter(seed -> seed.negative() == guess.negative());
        } catch (LostRay lost) {
            return Optional.empty();
        }
    }

    private Optional<Double> nextBearing() {
        if (traces.isEmpty()) {
            // The golden angle never repeats a direction.
            return Optional.of(FIRST_BEARING + tried.size() * Math.PI * (3 - Math.sqrt(5)));
        }
        for (int k = 0; k < traces.size(); k++) {
            Trace before = traces.get(k);
            Trace after = traces.get((k + 1) % traces.size());
            double from = tracer.bearing(before.last().end());
            double width = anticlockwise(from, tracer.bearing(after.first().end()));
            boolean searched = tried.stream().anyMatch(bearing -> anticlockwise(from, bearing) < width);
            if (!searched && width > NARROW && !meet(before, after)) {
                return Optional.of(from + width / 2);
            }
        }
        return Optional.empty();
    }

    /** Whether a ray ends within a step of one already traced. */
    private boolean isKnown(Solution seed) {
        RayMetric metric = tracer.solver.metric;
        double[] end = seed.end();
        metric.moveTo(end, 0, seed.amplitude());
        return traces.stream().flatMap(trace -> trace.segments().stream()).anyMatch(segment -> {
            for (int k = 0; k <= Segment.POINTS; k++) {
                double[] gap = segment.point(k);
                Arrays.setAll(gap, c -> gap[c] - end[c]);
                if (metric.size(gap, 0) < 0.04) {
                    return true;
                }
            }
            return false;
        });
    }

    private static double anticlockwise(double from, double to) {
        return ((to - from) % TURN + TURN) % TURN;
    }
}
