package brink.analysis.rays;

import brink.analysis.rays.internal.solver.ConvergedRay;
import brink.base.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** Confidence contours in the plane of two species, and the rays to the outermost. Immutable. */
public final class ContourSet {
    private final RayContours request;
    private final List<Contour> contours;
    private final List<Ray> rays;
    private final List<Optional<ConvergedRay>> seeds;
    private final OptionalDouble shareError;

    ContourSet(RayContours request, List<Contour> contours, List<Ray> rays, List<Optional<ConvergedRay>> seeds) {
        this(request, contours, rays, seeds, OptionalDouble.empty());
    }

    private ContourSet(
            RayContours request,
            List<Contour> contours,
            List<Ray> rays,
            List<Optional<ConvergedRay>> seeds,
            OptionalDouble shareError) {
        this.shareError = shareError;
        this.request = request;
        this.contours = List.copyOf(contours);
        this.rays = List.copyOf(rays);
        this.seeds = List.copyOf(seeds);
    }

    /** What this answers. */
    public RayContours request() {
        return request;
    }

    /** One for each level, in the order asked for. */
    public List<Contour> contours() {
        return contours;
    }

    /** Evenly spaced along the outermost contour, and along inner ones where it is cut. */
    public List<Ray> rays() {
        return rays;
    }

    /** For calibrated contours, an estimate of the most by which the share inside one misses its level. */
    public OptionalDouble shareError() {
        return shareError;
    }

    ContourSet withShareError(double error) {
        return new ContourSet(request, contours, rays, seeds, OptionalDouble.of(error));
    }

    /** A sentence for each way in which contours are cut or have corners, and one on how well they are calibrated. */
    public List<String> remarks() {
        Map<String, List<Contour>> byRemark = new LinkedHashMap<>();
        for (Contour contour : contours) {
            if (contour.complete() && !contour.cuts().isEmpty()) {
                String remark = "cut where " + String.join(" and where ", contour.cuts());
                byRemark.computeIfAbsent(remark, unused -> new ArrayList<>()).add(contour);
            }
            if (contour.crossed()) {
                byRemark.computeIfAbsent(
                                "cornered where rays cross; only the cheaper rays count", unused -> new ArrayList<>())
                        .add(contour);
            }
        }
        return Stream.concat(
                        shareError.stream().mapToObj(ContourSet::calibration),
                        byRemark.entrySet().stream().map(entry -> subject(entry.getValue()) + entry.getKey() + "."))
                .toList();
    }

    private static String calibration(double error) {
        return "Each contour holds its share of the time spent around this equilibrium, to within about "
                + Numbers.fixed(Math.ceil(1000 * error) / 10, 1) + " percentage points.";
    }

    /** A sentence for each contour that is missing in whole or in part. */
    public List<String> failures() {
        return contours.stream()
                .filter(contour -> !contour.complete())
                .map(contour -> subject(List.of(contour)) + (contour.arcs().isEmpty() ? "missing: " : "incomplete: ")
                        + String.join("; ", contour.cuts()) + ".")
                .toList();
    }

    /** A ray from which another request's contour can start, if it is for the same level in the same plane. */
    Optional<ConvergedRay> seedFor(RayContours other, double level, int freeSpecies) {
        int index = request.levels().indexOf(level);
        return index < 0 || request.x() != other.x() || request.y() != other.y()
                ? Optional.empty()
                : seeds.get(index).filter(seed -> seed.curve().dimension() == 2 * freeSpecies);
    }

    private static String subject(List<Contour> some) {
        List<String> levels = some.stream()
                .map(contour -> Numbers.percent(contour.level(), 6))
                .toList();
        int last = levels.size() - 1;
        return last == 0
                ? "The " + levels.get(0) + " contour is "
                : "The " + String.join(", ", levels.subList(0, last)) + " and " + levels.get(last) + " contours are ";
    }
}
