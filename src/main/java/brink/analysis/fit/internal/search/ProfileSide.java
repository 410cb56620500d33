package brink.analysis.fit.internal.search;

import brink.analysis.fit.Profile;
import brink.analysis.fit.internal.Unknown;
import brink.analysis.fit.internal.search.SearchSpace.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Follows one unknown's profile from a maximum, to one side, until it has dropped by the cutoff or levelled out. */
final class ProfileSide {
    /** A profile that has not dropped over a factor of 3000 is taken never to. */
    private static final double FARTHEST = 8;

    private final SearchSpace space;
    private final int index;
    private final int side;
    private final double top;
    private final double target;
    private final List<Point> points = new ArrayList<>();
    /** By unknown: whether the counts hardly limit it at the maximum. */
    private final boolean[] flat;

    private Curvature others;
    private int rescues;
    private double end = Double.NaN;

    /** @param top the highest log likelihood, of which {@code from} may be a lower rival */
    ProfileSide(SearchSpace space, Maximum from, double top, int index, int side, double cutoff) {
        this.space = space;
        this.index = index;
        this.side = side;
        this.top = top;
        target = Math.sqrt(2 * cutoff);
        others = from.shape().holding(index);
        flat = new boolean[space.size()];
        IntStream.range(0, flat.length).forEach(i -> flat[i] = from.shape().sd(i) > 0.7);
        points.add(from.point());
        trace(from);
    }

    /** The coordinate at the cutoff, or NaN if the profile never reaches it. */
    double end() {
        return end;
    }

    List<Point> points() {
        return points;
    }

    private void trace(Maximum from) {
        double origin = from.point().x()[index];
        double limit = side < 0
                ? Math.max(space.lowest(index), Math.min(origin, space.centre(index) + 2) - FARTHEST)
                : Math.min(space.highest(index), Math.max(origin, space.centre(index) - 2) + FARTHEST);
        double[] heading = new double[space.size()];
        Arrays.setAll(
                heading, i -> from.shape().covariance(i, index) / from.shape().covariance(index, index));
        double stride = space.isCostly() ? 1.02 * target / 2 : 0.8;
        double step = stride * from.shape().sd(index);
        Point inner = from.point();
        for (int count = 0; count < 40 && side * (limit - inner.x()[index]) > 1e-9; count++) {
            step = Math.min(step, Math.abs(limit - inner.x()[index]));
            Point next = solve(SearchSpace.moved(inner.x(), new double[][] {heading}, side * step), inner);
            if (root(next) > target) {
                close(inner, next);
                reachUsualCutoff(next, heading, step, limit);
                return;
            }
            Point before = inner;
            double taken = side * step;
            Arrays.setAll(heading, i -> (next.x()[i] - before.x()[i]) / taken);
            double wanted = Math.min(stride, 1.1 * (target - root(next)) + 0.05);
            step *= Math.min(root(next) < 0.3 ? 3 : 2, wanted / Math.max(1e-9, root(next) - root(inner)));
            inner = next;
            step = Math.min(step, 3);
        }
    }

    /** Gives the curve a point near χ²'s cutoff too, which for a standard deviation may lie beyond the interval. */
    private void reachUsualCutoff(Point outside, double[] heading, double step, double limit) {
        Point last = outside;
        for (int count = 0;
                count < 4 && top - last.log() < Profile.LARGE_SAMPLE_CUTOFF && side * (limit - last.x()[index]) > 1e-9;
                count++) {
            double length = Math.min(step, Math.abs(limit - last.x()[index]));
            last = solve(SearchSpace.moved(last.x(), new double[][] {heading}, side * length), last);
        }
        double usual = Math.sqrt(2 * Profile.LARGE_SAMPLE_CUTOFF);
        Optional<Point> inner =
                points.stream().filter(point -> root(point) <= usual).max(Comparator.comparingDouble(this::root));
        Optional<Point> outer =
                points.stream().filter(point -> root(point) > usual).min(Comparator.comparingDouble(this::root));
        if (!space.isCostly()
                && inner.isPresent()
                && outer.isPresent()
                && Math.min(usual - root(inner.get()), root(outer.get()) - usual) > 0.05) {
            solve(
                    between(
                            inner.get(),
                            outer.get(),
                            (usual - root(inner.get())) / (root(outer.get()) - root(inner.get()))),
                    inner.get());
        }
    }

    private static double[] between(Point from, Point to, double share) {
        return IntStream.range(0, from.x().length)
                .mapToDouble(i -> from.x()[i] + share * (to.x()[i] - from.x()[i]))
                .toArray();
    }

    /** The root of the drop is nearly straight in the coordinate, so false position needs a step or two. */
    private void close(Point inside, Point outside) {
        Point inner = inside;
        Point outer = outside;
        for (int count = 0; ; count++) {
            double share = Double.isFinite(outer.log()) ? (target - root(inner)) / (root(outer) - root(inner)) : 0.5;
            double nearest = Math.min(target - root(inner), root(outer) - target);
            boolean done = count == 10 || nearest < (space.isCostly() ? 0.08 : 0.01);
            double taken = done || root(outer) < 2 * target ? share : Math.max(share, 0.3);
            double[] x = between(inner, outer, taken);
            if (done) {
                end = x[index];
                return;
            }
            Point middle = solve(x, inner);
            if (root(middle) > target) {
                outer = middle;
            } else {
                inner = middle;
            }
        }
    }

    /** The best point with this unknown as in {@code predicted}. */
    private Point solve(double[] predicted, Point neighbour) {
        Point start = space.at(predicted);
        if (!(start.log() > neighbour.log() - 2)) {
            double[] beside = neighbour.x().clone();
            beside[index] = predicted[index];
            start = start.better(space.at(beside));
        }
        LocalClimb climb = new LocalClimb(space, start, others, space.isCostly() ? 0.01 : 0.002);
        Point best = climb.point();
        others = climb.shape();
        // A large gain shows that the shape has changed, and a climb that stopped short would end the interval early.
        if (!space.isCostly() && best.log() - start.log() > 0.1 && root(best) > target && root(best) < 2 * target) {
            Maximum again = Maximum.climb(space, best, others, 0.01, 4, true);
            others = again.shape();
            best = again.point();
        }
        best = space.folded(root(best) > target && !space.isCostly() && rescues++ < 3 ? offPlateau(best) : best);
        points.add(best);
        return best;
    }

    /** An unknown that has run out to where it no longer matters feels no pull back, so it is tried nearer in. */
    private Point offPlateau(Point stranded) {
        double[] x = stranded.x().clone();
        for (int i = 0; i < x.length; i++) {
            double away = x[i] - space.centre(i);
            if (i != index && space.unknown(i).range() == Unknown.Range.SPREAD) {
                x[i] = Math.abs(x[i]) < 0.1 ? 1 : x[i];
            } else if (i != index && Math.abs(away) > 1 && flat[i]) {
                x[i] = space.centre(i) + 0.5 * Math.signum(away);
            }
        }
        Point start = Arrays.equals(x, stranded.x()) ? stranded : space.at(x);
        if ((start.equals(stranded) && IntStream.range(0, x.length).noneMatch(i -> flat[i]))
                || !Double.isFinite(start.log())) {
            return stranded;
        }
        LocalClimb climb = new LocalClimb(space, start, Curvature.alongAxes(space, start, index), 0.002);
        if (climb.point().log() < stranded.log() + 0.01) {
            return stranded;
        }
        others = climb.shape();
        rescues = 0;
        return climb.point();
    }

    private double root(Point point) {
        return Math.sqrt(2 * Math.max(0, top - point.log()));
    }
}
