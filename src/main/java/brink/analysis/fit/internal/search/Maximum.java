package brink.analysis.fit.internal.search;

import brink.analysis.fit.internal.search.SearchSpace.Point;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A local maximum of the likelihood, with the shape about it. */
record Maximum(Point point, Curvature shape, boolean converged) {
    /**
     * Climbs, measuring the shape afresh each time, until a climb gains less than the tolerance.
     *
     * @param measure whether to measure it before the first climb too
     */
    static Maximum climb(
            SearchSpace space, Point from, Curvature first, double tolerance, int rounds, boolean measure) {
        Point point = from;
        Curvature shape = first;
        double gain = Double.POSITIVE_INFINITY;
        for (int round = 0; round < rounds && (gain > tolerance || (round == 1 && !measure)); round++) {
            shape = round == 0 && !measure ? shape : shape.measuredAt(space, point);
            LocalClimb climb = new LocalClimb(space, point, shape, tolerance / 10);
            Point next = climb.pastObstacles();
            gain = next.log() - point.log();
            point = next;
            shape = gain > tolerance ? climb.shape() : shape;
        }
        Point folded = space.folded(point);
        double[] signs = point.x();
        double[][] directions = Arrays.stream(shape.directions())
                .map(direction -> IntStream.range(0, signs.length)
                        .mapToDouble(i -> folded.x()[i] == signs[i] ? direction[i] : -direction[i])
                        .toArray())
                .toArray(double[][]::new);
        return new Maximum(folded, new Curvature(directions), gain < Math.max(tolerance, 0.01));
    }

    double log() {
        return point.log();
    }

    /** The same maximum to the last digit that matters. */
    Maximum polished(SearchSpace space) {
        Maximum near = climb(space, point, shape, space.isCostly() ? 1e-3 : 1e-6, space.isCostly() ? 4 : 8, true);
        Point last = near.point;
        for (int round = 0; round < (space.isCostly() ? 1 : 2); round++) {
            last = last.better(newtonStep(space, last, near.shape.directions()));
        }
        return new Maximum(space.folded(last), near.shape, near.converged);
    }

    /** Along these directions the second derivatives are about 1, so Newton's step is the gradient. */
    private static Point newtonStep(SearchSpace space, Point from, double[][] directions) {
        double step = space.isCostly() ? 0.02 : 1e-3;
        double[] gradient = Arrays.stream(directions)
                .map(direction -> new double[][] {direction})
                .mapToDouble(one -> (space.at(SearchSpace.moved(from.x(), one, step)).log()
                                - space.at(SearchSpace.moved(from.x(), one, -step)).log())
                        / (2 * step))
                .toArray();
        return Arrays.stream(gradient).allMatch(Double::isFinite)
                ? space.at(SearchSpace.moved(from.x(), directions, gradient))
                : from;
    }
}
