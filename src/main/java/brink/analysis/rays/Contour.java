package brink.analysis.rays;

import java.util.List;
import java.util.Optional;

/**
 * The curve on which the action has the value that a confidence level calls for, Roozen's (3.18).
 *
 * @param level the share of the time spent inside, from 0 to 1: by the local analysis, or if calibrated by the
 *     density with its prefactor
 * @param arcs anticlockwise. A whole contour is one arc whose last point is its first. For one free species there is
 *     one arc of two points, the ends of the interval.
 * @param cuts why it stops wherever it does, as clauses such as "N₁ reaches zero"; empty for a whole contour
 * @param complete false if the solver failed somewhere, so that part of it is missing; the cuts then say why
 * @param crossed whether rays cross on it, so that loops of dearer rays were removed
 * @param error an estimate of the largest error in the action at any of its points
 * @param largestH the largest |H| on any of its rays
 * @param region what it encloses, closed along the axes or through the saddle where it is cut; empty if it is
 *     incomplete or cut in some other way
 */
public record Contour(
        double level,
        double action,
        List<Arc> arcs,
        List<String> cuts,
        boolean complete,
        boolean crossed,
        double error,
        double largestH,
        Optional<Region> region) {

    /** An unbroken part of a contour, in counts of the two species shown. */
    public record Arc(double[] x, double[] y) {}

    public Contour {
        arcs = List.copyOf(arcs);
        cuts = cuts.stream().distinct().toList();
    }

    /** Whether counts of the two species shown lie inside. False if there is no {@link #region}. */
    public boolean contains(double x, double y) {
        return region.isPresent() && region.get().contains(x, y);
    }
}
