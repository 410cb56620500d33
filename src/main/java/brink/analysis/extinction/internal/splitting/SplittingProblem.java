package brink.analysis.extinction.internal.splitting;

import brink.analysis.extinction.internal.LossRule;
import brink.analysis.simulation.Boundary;
import brink.analysis.simulation.Cost;
import brink.analysis.simulation.FirstPassage;
import brink.analysis.simulation.Method;
import brink.analysis.simulation.Simulator;
import brink.analysis.simulation.TimeScale;
import brink.model.Field;
import brink.model.Model;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import brink.model.expr.MathFunction;
import brink.model.expr.Operator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** One start and the places at which its runs end, with what all its ensembles share. Thread-safe. */
final class SplittingProblem {
    /** What ranking, splitting and restarting one run cost at each step, and what each further waypoint adds. */
    private static final double STEP_SECONDS = 5e-7;

    private static final double RANK_SECONDS = 1.5e-7;
    private static final double TIE_BREAK = 1e-6;

    final Model model;
    final List<Waypoint> waypoints;
    final Field margins;
    final Simulator simulator;
    final ModelCalendar calendar;
    /** The time in which the model forgets where it was. */
    final double scale;

    final long seed;
    final double secondsPerEvent;
    private final double restartSeconds;
    private final boolean stepped;

    /**
     * @param absences species whose disappearance is no loss, but may lead to one
     * @param refuges places at which runs end without being lost; their sides are assigned here
     */
    SplittingProblem(LossRule rule, Method process, long seed, List<Integer> absences, List<Waypoint> refuges) {
        model = rule.model();
        this.seed = seed;
        stepped = process != Method.EXACT;
        List<Waypoint> all = new ArrayList<>();
        List<Expr> ends = new ArrayList<>();
        if (rule.isCondition()) {
            for (Expr part : alternatives(model.loss().condition()).toList()) {
                all.add(new Waypoint(distance(part), model.dimension() + ends.size(), -1, 0));
                ends.addAll(Boundary.when(part).margins());
            }
        } else {
            for (int i : rule.watched()) {
                all.add(new Waypoint(Algebra.subtract(count(i), Algebra.number(rule.level(i))), i, i, 0));
            }
        }
        absences.forEach(i -> all.add(new Waypoint(count(i), -1, i, 0)));
        for (Waypoint refuge : refuges) {
            all.add(new Waypoint(
                    refuge.margin(), model.dimension() + ends.size(), refuge.species(), refuge.timeAfter()));
            ends.add(refuge.margin());
        }
        waypoints = List.copyOf(all);
        List<Expr> formulas = all.stream().map(Waypoint::margin).toList();
        margins = model.field(List.of(SplittingProblem.class, formulas), () -> formulas);
        simulator = new Simulator(
                model, process, new Boundary(Boundary.atOrBelow(rule.levels()).thresholds(), ends), seed);
        calendar = ModelCalendar.of(model);
        scale = TimeScale.of(model);
        secondsPerEvent = 1 / Cost.of(model, process).stepsPerSecond();
        restartSeconds = STEP_SECONDS + 4 * secondsPerEvent + 4e-9 * model.eventCount();
    }

    /** What a step of one run costs besides its events. */
    double secondsPerStep(int rankings) {
        return restartSeconds + RANK_SECONDS * (rankings - 1);
    }

    /** How far the process's own steps may bias a logarithm. The bias is in the exponent, so it grows with that. */
    double stepBias(double log) {
        return stepped ? FirstPassage.STEP_BIAS * (1 + Math.abs(log)) : 0;
    }

    /** The longest mean time that may follow the end of a run. */
    double longestAfter() {
        return waypoints.stream().mapToDouble(Waypoint::timeAfter).max().orElse(0);
    }

    private Expr count(int species) {
        return model.equations().states().get(species);
    }

    private static Stream<Expr> alternatives(Expr condition) {
        return condition instanceof Expr.Binary either && either.operator() == Operator.OR
                ? Stream.concat(alternatives(either.left()), alternatives(either.right()))
                : Stream.of(condition);
    }

    /** Unlike a boundary's margin, this falls when any one of several requirements comes nearer. */
    private Expr distance(Expr condition) {
        if (condition instanceof Expr.Binary both && both.operator() == Operator.AND) {
            return Algebra.add(
                    Algebra.apply(Operator.MAX, distance(both.left()), Algebra.ZERO),
                    Algebra.apply(Operator.MAX, distance(both.right()), Algebra.ZERO));
        }
        Expr margin = Boundary.when(condition).margins().get(0);
        if (!isStepped(margin)) {
            return margin;
        }
        // A count of occupied patches says nothing until one is empty, so the fewer individuals come first.
        Expr total = Arrays.stream(model.populations()).mapToObj(this::count).reduce(Algebra.ZERO, Algebra::add);
        return Algebra.add(margin, Algebra.multiply(Algebra.number(TIE_BREAK), total));
    }

    private static boolean isStepped(Expr formula) {
        if (formula instanceof Expr.Binary binary) {
            return binary.operator().isComparison() || isStepped(binary.left()) || isStepped(binary.right());
        }
        if (formula instanceof Expr.Unary unary) {
            return unary.function() == MathFunction.FLOOR
                    || unary.function() == MathFunction.CEIL
                    || isStepped(unary.argument());
        }
        return formula instanceof Expr.Choice;
    }
}
