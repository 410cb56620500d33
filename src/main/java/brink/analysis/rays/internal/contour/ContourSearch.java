package brink.analysis.rays.internal.contour;

import brink.analysis.rays.internal.solver.ConvergedRay;
import brink.analysis.rays.internal.solver.RayLostException;
import brink.analysis.rays.internal.solver.RayMetric;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Finds all the parts of one contour: it traces one, and then looks for more in each gap that the parts leave. */
public final class ContourSearch {
    /** Away from both axes, where a contour is seldom cut. */
    private static final double FIRST_BEARING = Math.PI / 4;

    private static final double TURN = 2 * Math.PI;
    private static final int MAX_SEEDS = 9;
    /** A gap narrower than this, in radians, is not searched. */
    private static final double NARROW = 0.05;
    /** A seed this close to a traced ray, relative to its size, is on the same part. */
    private static final double SAME = 0.04;

    public final ContourTracer tracer;
    /** In anticlockwise order. */
    public final List<ContourPart> parts = new ArrayList<>();

    /** A bearing that was tried, and what stopped it if it led to no part. */
    private record Attempt(double bearing, Optional<RayLostException> miss) {}

    private final List<Attempt> attempts = new ArrayList<>();
    private Optional<ConvergedRay> firstSeed = Optional.empty();

    public ContourSearch(ContourTracer tracer, Optional<ConvergedRay> guess) {
        this.tracer = tracer;
        Optional<Double> bearing = Optional.of(FIRST_BEARING);
        while (bearing.isPresent() && attempts.size() < MAX_SEEDS) {
            try {
                add(attempts.isEmpty() ? firstSeed(guess) : tracer.seed(bearing.get()));
                attempts.add(new Attempt(bearing.get(), Optional.empty()));
            } catch (RayLostException lost) {
                attempts.add(new Attempt(bearing.get(), Optional.of(lost)));
            }
            bearing = nextBearing();
        }
    }

    /** The ray from which a search for a slightly different model can start. */
    public Optional<ConvergedRay> seed() {
        return firstSeed;
    }

    /** What ends each part, and what stopped the search wherever a part may be missing. */
    public List<RayLostException> stops() {
        List<RayLostException> stops = new ArrayList<>();
        for (int k = 0; k < parts.size() && !parts.get(k).isClosed(); k++) {
            List<RayLostException> misses = (isSealed(k) ? List.<Attempt>of() : attemptsInGap(k))
                    .stream().flatMap(attempt -> attempt.miss.stream()).toList();
            // A cusp is no failure if the cheaper paths beyond it are ones that end a contour anyway.
            Optional<RayLostException> obstacle =
                    misses.stream().filter(lost -> !lost.cause.isFailure()).findFirst();
            for (Optional<RayLostException> stop : List.of(parts.get(k).tail(), after(k).head())) {
                stops.add(ContourPart.isCusp(stop) && obstacle.isPresent() ? obstacle.get() : stop.orElseThrow());
            }
            if (obstacle.isEmpty()) {
                misses.stream()
                        .filter(lost -> lost.cause != RayLostException.Cause.NOT_CHEAPEST)
                        .forEach(stops::add);
            }
        }
        if (parts.isEmpty()) {
            attempts.forEach(attempt -> attempt.miss.ifPresent(stops::add));
        }
        return stops;
    }

    public ContourPart after(int k) {
        return parts.get((k + 1) % parts.size());
    }

    private void add(ConvergedRay seed) throws RayLostException {
        if (isKnown(seed)) {
            return;
        }
        ContourPart part = tracer.trace(seed);
        if (part.isClosed()) {
            parts.clear();
        }
        parts.add(part);
        for (int i = 0; i < parts.size(); i++) {
            for (int j = 0; j < parts.size(); j++) {
                if (i != j && i < parts.size() && join(parts.get(i), parts.get(j))) {
                    i = 0;
                    j = 0;
                }
            }
        }
        parts.sort(
                Comparator.comparingDouble(each -> tracer.bearing(each.first().end())));
    }

    private boolean join(ContourPart before, ContourPart after) {
        Optional<ContourPart> joined = ContourPart.isCusp(before.tail()) || ContourPart.isCusp(after.head())
                ? before.joinedTo(after)
                : Optional.empty();
        joined.ifPresent(both -> {
            parts.removeAll(List.of(before, after));
            parts.add(both);
        });
        return joined.isPresent();
    }

    private ConvergedRay firstSeed(Optional<ConvergedRay> guess) throws RayLostException {
        firstSeed = guess.flatMap(this::warmSeed);
        if (firstSeed.isEmpty()) {
            firstSeed = Optional.of(tracer.seed(FIRST_BEARING));
        }
        return firstSeed.get();
    }

    private Optional<ConvergedRay> warmSeed(ConvergedRay guess) {
        try {
            return Optional.of(tracer.settle(guess, FIRST_BEARING, 0.15))
                    .filter(seed -> seed.negative() == guess.negative());
        } catch (RayLostException lost) {
            return Optional.empty();
        }
    }

    private Optional<Double> nextBearing() {
        if (parts.isEmpty()) {
            // The golden angle never repeats a direction.
            return Optional.of(FIRST_BEARING + attempts.size() * Math.PI * (3 - Math.sqrt(5)));
        }
        for (int k = 0; k < parts.size() && !parts.get(k).isClosed(); k++) {
            List<Attempt> tried = attemptsInGap(k);
            // A part that ends at a cusp is crossed by another close by.
            List<Double> shares = ContourPart.isCusp(parts.get(k).tail())
                    ? List.of(0.15, 0.4, 0.7)
                    : ContourPart.isCusp(after(k).head()) ? List.of(0.85, 0.6, 0.3) : List.of(0.5);
            if (!isSealed(k) && tried.size() < shares.size() && gapWidth(k) > NARROW) {
                return Optional.of(gapStart(k) + shares.get(tried.size()) * gapWidth(k));
            }
        }
        return Optional.empty();
    }

    /** Whether a part and the next are cut by the same axis or the same saddle, so that nothing lies between. */
    private boolean isSealed(int k) {
        double[] place = parts.get(k).tail().orElseThrow().place;
        return place.length > 0 && Arrays.equals(place, after(k).head().orElseThrow().place);
    }

    private List<Attempt> attemptsInGap(int k) {
        return attempts.stream()
                .filter(attempt -> anticlockwise(gapStart(k), attempt.bearing) < gapWidth(k))
                .toList();
    }

    private double gapStart(int k) {
        return tracer.bearing(parts.get(k).last().end());
    }

    private double gapWidth(int k) {
        return anticlockwise(gapStart(k), tracer.bearing(after(k).first().end()));
    }

    private boolean isKnown(ConvergedRay seed) {
        RayMetric metric = tracer.solver.metric;
        double[] end = seed.end();
        metric.moveTo(end, 0, seed.amplitude());
        return parts.stream().flatMap(part -> part.points().stream()).anyMatch(point -> {
            double[] gap = point.end();
            Arrays.setAll(gap, c -> gap[c] - end[c]);
            return metric.size(gap, 0) < SAME;
        });
    }

    private static double anticlockwise(double from, double to) {
        return ((to - from) % TURN + TURN) % TURN;
    }
}
