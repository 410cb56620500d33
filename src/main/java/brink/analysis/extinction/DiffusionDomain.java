package brink.analysis.extinction;

import brink.analysis.extinction.internal.LossRule;
import brink.analysis.simulation.internal.run.RateCheck;
import brink.base.NotApplicableException;
import brink.model.Field;
import brink.model.Model;
import brink.model.Reduction;
import brink.model.expr.Expr;
import brink.numerics.backward.BackwardEquation;
import brink.numerics.backward.Coefficients;
import brink.numerics.backward.Interval;
import brink.numerics.backward.Interval.End;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The interval or rectangle of free species on which the backward equation is solved. Sides are numbered as the solver
 * numbers them; each is a threshold, a cap, or zero for a species that is not watched. A loss that is a
 * condition is a side in {@link TotalCoordinates}, or else is cut out of the rectangle.
 */
final class DiffusionDomain {
    static final int NO_SPECIES = -1;
    /** How near a side its coefficients are probed, as a share of the width. */
    private static final double NEAR = 1e-9;

    /** However wide the region, a probe stays well within one individual of its side. */
    private static final double FARTHEST = 1e-5;

    private static final int PROBES = 8;

    private final Reduction reduction;
    private final int dimension;
    private final LossRule rule;
    private final @Nullable TotalCoordinates total;
    private final double[] bounds;
    /** The species that is lost on each side. */
    private final int[] lost;
    /** The species whose cap makes each side. */
    private final int[] capped;

    /** For a logarithmic axis, the distance from its low side at which it begins to stretch; otherwise 0. */
    private final double[] knees;

    private final List<Interval> axes = new ArrayList<>();

    DiffusionDomain(Reduction reduction, double[] levels, double[] caps) {
        this(reduction, LossRule.atLevels(reduction.full(), levels), caps, 0);
    }

    /**
     * With {@code folds} above 0 the caps are open: each is moved out by that many e-folds, paths that reach it are never
     * lost, and its axis is logarithmic.
     */
    DiffusionDomain(Reduction reduction, LossRule rule, double[] caps, double folds) {
        double[] levels = rule.levels();
        this.rule = rule;
        total = reduction.removesSpecies() ? null : TotalCoordinates.of(rule).orElse(null);
        this.reduction = reduction;
        dimension = reduction.reduced().dimension();

        bounds = new double[2 * dimension];
        Arrays.setAll(bounds, side -> side % 2 == 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
        knees = new double[dimension];
        lost = new int[bounds.length];
        capped = new int[bounds.length];
        for (int i = 0; i < levels.length; i++) {
            bound(i, Math.max(0, levels[i]), true, levels[i] >= 0);
        }
        for (int i = 0; i < levels.length; i++) {
            bound(i, caps[i], false, false);
        }
        if (total != null) {
            System.arraycopy(new double[] {total.level(), total.point(caps)[0], 0, 1}, 0, bounds, 0, bounds.length);
            lost[0] = 0;
            capped[3] = NO_SPECIES;
        }
        for (int axis = 0; axis < dimension; axis++) {
            if (!(bounds[2 * axis] < bounds[2 * axis + 1])) {
                throw new NotApplicableException("The cap leaves the diffusion no room to move.");
            }
            End low = end(2 * axis);
            End high = end(2 * axis + 1);
            if (folds > 0 && capped[2 * axis + 1] != NO_SPECIES && !reduction.removesSpecies()) {
                double room = Math.max(start()[axis] - bounds[2 * axis], NEAR * bounds[2 * axis + 1]);
                knees[axis] = bounds[2 * axis] > NEAR * room + FARTHEST ? bounds[2 * axis] : room;
                axes.add(new Interval(0, low, coordinate(axis, bounds[2 * axis + 1]) + folds, End.ESCAPING));
            } else {
                axes.add(new Interval(bounds[2 * axis], low, bounds[2 * axis + 1], high));
            }
        }
    }

    /** For one thread. */
    BackwardEquation equation() {
        if (!rule.isCondition() || total != null) {
            return new BackwardEquation(axes, coefficients());
        }
        Expr margin = reduction.full().loss().margin();
        double[] values = reduction.full().values();
        return new BackwardEquation(
                axes,
                coefficients(),
                (x, y) -> margin.evaluate(
                        reduction.lift(
                                dimension == 1 ? new double[] {count(0, x)} : new double[] {count(0, x), count(1, y)}),
                        values,
                        0));
    }

    /** Whether the axes are counts of species, rather than a total and a share. */
    boolean isInCounts() {
        return total == null;
    }

    /** The species whose caps make a side. */
    IntStream cappedBy(int side) {
        return total == null ? IntStream.of(capped[side]) : IntStream.range(0, 2);
    }

    int sides() {
        return bounds.length;
    }

    double position(int side) {
        return bounds[side];
    }

    int lostAt(int side) {
        return lost[side];
    }

    int cappedAt(int side) {
        return capped[side];
    }

    /** The count at a coordinate of the mesh. */
    double count(int axis, double coordinate) {
        return knees[axis] == 0 ? coordinate : bounds[2 * axis] + knees[axis] * Math.expm1(coordinate);
    }

    /** The counts in a unit of the mesh's coordinate, at a count. */
    double stretch(int axis, double count) {
        return knees[axis] == 0 ? 1 : count - bounds[2 * axis] + knees[axis];
    }

    /** The start in the coordinates of the mesh. */
    double[] origin() {
        double[] start = start();
        Arrays.setAll(start, axis -> coordinate(axis, start[axis]));
        return start;
    }

    private double coordinate(int axis, double count) {
        return knees[axis] == 0 ? count : Math.log1p((count - bounds[2 * axis]) / knees[axis]);
    }

    /** The start, moved into the region if rounding has left it just outside. */
    private double[] start() {
        double[] counts = reduction.project(reduction.full().start());
        double[] start = total == null ? counts : total.point(counts);
        Arrays.setAll(start, axis -> Math.max(bounds[2 * axis], Math.min(bounds[2 * axis + 1], start[axis])));
        return start;
    }

    private Coefficients coefficients() {
        Coefficients plain = unstretched(true);
        double[] state = new double[dimension];
        return (x, y, out) -> {
            state[0] = count(0, x);
            state[dimension - 1] = count(dimension - 1, dimension == 1 ? x : y);
            plain.evaluate(state[0], state[dimension - 1], out);
            for (int axis = 0; axis < dimension; axis++) {
                if (knees[axis] > 0) {
                    // Itô's formula for the logarithm.
                    double stretch = stretch(axis, state[axis]);
                    int own = axis == 0 ? Coefficients.AXX : Coefficients.AYY;
                    out[own] /= stretch * stretch;
                    out[Coefficients.AXY] /= stretch;
                    out[axis] = out[axis] / stretch - out[own] / 2;
                }
            }
        };
    }

    /** A rate may be negative between whole counts, as N(N − 1) is, but not at them. */
    private Coefficients unstretched(boolean checked) {
        Model reduced = reduction.reduced();
        Field rates = reduced.rates();
        Field drift = reduced.drift();
        Field diffusion = reduced.diffusion();
        double[] state = new double[dimension];
        double[] values = new double[Math.max(4, rates.size())];
        return (x, y, out) -> {
            state[0] = x;
            state[dimension - 1] = dimension == 1 ? x : y;
            if (total != null) {
                total.toCounts(state);
            }
            rates.evaluate(state, 0, values);
            for (int e = 0; checked && e < rates.size(); e++) {
                if (!(values[e] >= 0 && values[e] < Double.POSITIVE_INFINITY)) {
                    requireUsable(
                            e,
                            reduction.lift(Arrays.stream(state).map(Math::rint).toArray()));
                    // A 0/0 where counts vanish has a limit.
                    Arrays.setAll(state, axis -> state[axis] == 0 ? 1e-30 : state[axis]);
                }
            }
            drift.evaluate(state, 0, out);
            diffusion.evaluate(state, 0, values);
            out[Coefficients.AXX] = values[0];
            if (dimension == 2) {
                out[Coefficients.AXY] = values[1];
                out[Coefficients.AYY] = values[3];
            }
            if (total != null) {
                total.transform(x, y, out);
            }
        };
    }

    private void requireUsable(int event, double[] counts) {
        double rate = reduction.full().rates().at(counts)[event];
        if (!(rate >= 0 && rate < Double.POSITIVE_INFINITY)
                && !RateCheck.isExcused(reduction.full(), event, counts, 0, rate)) {
            throw reduction.full().badRate(event, counts, rate);
        }
    }

    /** Keeps one species of the full model above or below a count. */
    private void bound(int species, double count, boolean above, boolean absorbs) {
        double offset = reduction.lift(new double[dimension])[species];
        int links = 0;
        for (int axis = 0; axis < dimension; axis++) {
            double link = reduction.link(species, axis);
            if (link == 0) {
                continue;
            }
            if (++links > 1) {
                throw new NotApplicableException("The diffusion method needs a rectangle of states, and the total "
                        + String.join(", ", reduction.totals()) + " cuts a corner off it.");
            }
            boolean low = above == (link > 0);
            int side = 2 * axis + (low ? 0 : 1);
            double position = (count - offset) / link;
            if (low ? position > bounds[side] : position < bounds[side]) {
                bounds[side] = position;
                lost[side] = absorbs ? species : NO_SPECIES;
                capped[side] = above ? NO_SPECIES : species;
            }
        }
    }

    /** Feller's test, from how the noise and the drift behave towards the side. */
    private End end(int side) {
        if (capped[side] != NO_SPECIES) {
            return End.REFLECTING;
        }
        int axis = side / 2;
        double width = bounds[2 * axis + 1] - bounds[2 * axis];
        double inward = side % 2 == 0 ? 1 : -1;
        double near = Math.max(Math.min(NEAR * width, FARTHEST), 1e4 * Math.ulp(bounds[side]));
        boolean attainable = false;
        boolean singular = false;
        double[] point = new double[dimension];
        double[] values = new double[5];
        int own = axis == 0 ? Coefficients.AXX : Coefficients.AYY;
        Coefficients plain = unstretched(false);
        for (int k = 0; k < (dimension == 1 ? 1 : PROBES); k++) {
            int other = dimension - 1 - axis;
            point[other] =
                    bounds[2 * other] + (bounds[2 * other + 1] - bounds[2 * other]) * Math.pow((k + 0.5) / PROBES, 3);
            point[axis] = bounds[side] + inward * near;
            plain.evaluate(point[0], point[dimension - 1], values);
            double push = inward * values[axis];
            double noise = values[own];
            point[axis] = bounds[side] + inward * 10 * near;
            plain.evaluate(point[0], point[dimension - 1], values);
            double noiseOrder = Math.log10(values[own] / noise);
            boolean carried = push < 0 && inward * values[axis] / push < 9;
            attainable |= carried || (noiseOrder < 1.95 && 2 * push * near < (1 - 1e-6) * noise);
            singular |= noiseOrder > 0.5;
        }
        if (!attainable) {
            lost[side] = NO_SPECIES;
            // On the side itself the species would be stuck.
            bounds[side] += inward * near;
        }
        if (lost[side] == NO_SPECIES) {
            return End.UNATTAINABLE;
        }
        return singular ? End.ABSORBING_SINGULAR : End.ABSORBING_LAYER;
    }
}
