package brink.analysis.exit;

import brink.base.NotApplicableException;
import brink.base.Numbers;
import brink.model.Model;
import brink.model.Reduction;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import brink.model.expr.Interval;
import brink.model.expr.Kernel;
import brink.numerics.backward.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** A region in the species that remain once conserved totals are removed, with the parameters' values filled in. */
final class ExitDomain implements Shape {
    /** Outside by no side: a count is negative, or a function undefined. */
    private static final int IMPOSSIBLE = -2;

    private static final double[] NO_PARAMETERS = {};
    private static final int MOST_EVALUATIONS = 4000;

    private final Region region;
    private final Reduction reduction;
    private final List<Expr> counts;
    private final List<Condition> conditions;
    private final Kernel functions;
    private final int[] kept;
    private final boolean[] signed;

    ExitDomain(Model model, Region region) {
        this.region = region;
        reduction = Reduction.of(model);
        List<Expr.Variable> free = reduction.reduced().equations().states();
        double[] offset = reduction.lift(new double[free.size()]);
        counts = IntStream.range(0, model.dimension())
                .mapToObj(i -> free.stream()
                        .map(x -> Algebra.multiply(Algebra.number(reduction.link(i, x.index())), x))
                        .reduce(Algebra.number(offset[i]), Algebra::add))
                .toList();
        conditions = region.conditions().stream()
                .map(c -> new Condition(reduced(c.function()), c.low(), c.high()))
                .toList();
        List<Expr> all =
                new ArrayList<>(conditions.stream().map(Condition::function).toList());
        all.addAll(counts);
        functions = new Kernel(all);
        kept = reduction.kept();
        signed = new boolean[model.dimension()];
        for (int i = 0; i < signed.length; i++) {
            signed[i] = isSigned(model, i);
        }
    }

    Region region() {
        return region;
    }

    Reduction reduction() {
        return reduction;
    }

    /** The model in the remaining species. */
    Model model() {
        return reduction.reduced();
    }

    int dimension() {
        return model().dimension();
    }

    double[] start() {
        return reduction.project(reduction.full().start());
    }

    List<Condition> conditions() {
        return conditions;
    }

    /** An expression of the full model, in terms of the remaining species alone. */
    Expr reduced(Expr expression) {
        return expression.substitute(variable -> variable.kind() == Expr.Variable.Kind.STATE
                ? counts.get(variable.index())
                : Algebra.number(reduction.full().evaluate(variable)));
    }

    /** Whether one of the remaining species is a coordinate that noise can carry below zero. */
    boolean isSigned(int species) {
        return signed[kept[species]];
    }

    /** Whether a box may hold points of the region. */
    boolean meets(Interval[] box) {
        for (Condition condition : conditions) {
            Interval range = Interval.of(condition.function(), box);
            if (!(range.high() > condition.low() && range.low() < condition.high())) {
                return false;
            }
        }
        return IntStream.range(0, signed.length)
                .allMatch(i -> signed[i] || Interval.of(counts.get(i), box).high() >= 0);
    }

    /** The first side that a point lies on or beyond, or {@link #INSIDE} or {@link #IMPOSSIBLE}. */
    private int locate(double[] point) {
        int where = judge(point);
        if (where != IMPOSSIBLE) {
            return where;
        }
        // Functions such as √X have no value beyond an axis, which may itself be the side.
        int onAxis = judge(Arrays.stream(point).map(x -> Math.max(0, x)).toArray());
        return onAxis == INSIDE ? IMPOSSIBLE : onAxis;
    }

    private int judge(double[] point) {
        double[] values = new double[functions.size()];
        functions.evaluate(point, NO_PARAMETERS, 0, values);
        boolean possible = true;
        for (int i = 0; i < signed.length; i++) {
            possible &= signed[i] || values[conditions.size() + i] >= 0;
        }
        for (int k = 0; k < conditions.size(); k++) {
            if (Double.isNaN(values[k])) {
                possible = false;
            } else if (!conditions.get(k).holdsAt(values[k])) {
                return 2 * k + (values[k] <= conditions.get(k).low() ? 0 : 1);
            }
        }
        return possible ? INSIDE : IMPOSSIBLE;
    }

    static boolean isSigned(Model model, int species) {
        double[] without = model.start();
        without[species] = 0;
        return IntStream.range(0, model.eventCount())
                        .allMatch(e -> model.equations().change(e, species) == 0)
                && (model.start()[species] < 0 || model.diffusion().at(without)[species * (model.dimension() + 1)] > 0);
    }

    @Override
    public int sideCount() {
        return region.sideCount();
    }

    @Override
    public boolean contains(double[] point) {
        return locate(point) == INSIDE;
    }

    /** Finds where a step from inside to outside leaves, and throws if that is not by one of the region's sides. */
    @Override
    public Crossing cross(double[] from, double[] to) {
        double[] nearestOutside = {1};
        UnivariateFunction depth = share -> {
            double[] point = between(from, to, share);
            boolean inside = contains(point);
            nearestOutside[0] = inside ? nearestOutside[0] : Math.min(nearestOutside[0], share);
            return (inside ? 1 : -1) * gap(point);
        };
        double unused = new BrentSolver(1e-15, 1e-16, 0).solve(MOST_EVALUATIONS, depth, 0, 1);
        double[] point = between(from, to, nearestOutside[0]);
        int side = locate(point);
        if (side == IMPOSSIBLE) {
            throw openEdge(point);
        }
        return new Crossing(nearestOutside[0], side);
    }

    /** How far the nearest function is from its level. It is never zero, so that the search ends on a bracket. */
    private double gap(double[] point) {
        double[] values = new double[functions.size()];
        functions.evaluate(point, NO_PARAMETERS, 0, values);
        double gap = Double.POSITIVE_INFINITY;
        for (int k = 0; k < conditions.size(); k++) {
            gap = Math.min(
                    gap,
                    Math.min(
                            Math.abs(values[k] - conditions.get(k).low()),
                            Math.abs(values[k] - conditions.get(k).high())));
        }
        return Double.isFinite(gap) ? Math.max(gap, 1e-100) : 1;
    }

    private static double[] between(double[] from, double[] to, double share) {
        double[] point = new double[from.length];
        Arrays.setAll(point, i -> share == 1 ? to[i] : from[i] + share * (to[i] - from[i]));
        return point;
    }

    NotApplicableException openEdge(double[] point) {
        double[] state = reduction.lift(point);
        double largest = IntStream.range(0, state.length)
                .mapToDouble(i -> Math.max(state[i], reduction.full().start()[i]))
                .max()
                .orElse(0);
        for (int i = 0; i < state.length; i++) {
            state[i] = Math.abs(state[i]) < 1e-9 * largest ? 0 : state[i];
        }
        return new NotApplicableException("The region's sides do not enclose it: near " + Numbers.point(state, 3)
                + " it ends where a population is zero or a function is undefined. Add a side there.");
    }
}
