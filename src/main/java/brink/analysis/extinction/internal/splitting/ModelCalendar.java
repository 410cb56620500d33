package brink.analysis.extinction.internal.splitting;

import brink.model.Equations;
import brink.model.MatrixStep;
import brink.model.Model;
import brink.model.draw.RandomDraws;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import brink.model.expr.Expr.Variable.Kind;
import brink.model.expr.MathFunction;
import brink.model.expr.Operator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Whether, from when and how often a model's law repeats itself. Only then can a rate of loss be carried forward. */
final class ModelCalendar {
    private static final int MOST_MULTIPLES = 400;

    private final Model model;
    private final List<Double> periods = new ArrayList<>();
    private double lastChange;
    private boolean repeats = true;
    private double period;

    private ModelCalendar(Model model) {
        this.model = model;
    }

    static ModelCalendar of(Model model) {
        ModelCalendar calendar = new ModelCalendar(model);
        Equations equations = model.equations();
        equations.rates().forEach(calendar::read);
        equations.extraDrift().forEach(calendar::read);
        equations.effects().forEach(effect -> effect.forEach(calendar::read));
        equations.triggers().forEach(calendar::read);
        equations.matrix().ifPresent(calendar::read);
        calendar.read(model.loss().condition());
        calendar.combine();
        return calendar;
    }

    boolean repeats() {
        return repeats;
    }

    /** The time after which the law repeats, or 0 if it is constant or never does. */
    double period() {
        return period;
    }

    /** The last time at which something happens once. */
    double lastChange() {
        return lastChange;
    }

    private void read(MatrixStep matrix) {
        periods.add(1.0);
        for (MatrixStep.Year year : matrix.years()) {
            read(year.weight());
            Stream.concat(year.survival().stream(), year.births().stream()).forEach(entry -> read(entry.value()));
        }
        read(matrix.draws());
    }

    private void read(Equations.Trigger trigger) {
        if (trigger.at() != null) {
            lastChange = Math.max(lastChange, model.evaluate(trigger.at()));
        }
        if (trigger.every() != null) {
            periods.add(model.evaluate(trigger.every()));
        }
        Stream.of(trigger.when(), trigger.rate(), trigger.delay())
                .filter(Objects::nonNull)
                .forEach(this::read);
        trigger.set().values().forEach(this::read);
        read(trigger.draws());
    }

    private void read(RandomDraws draws) {
        for (RandomDraws.Draw draw : draws.all()) {
            read(draw.first());
            read(draw.second());
        }
    }

    private void read(Expr formula) {
        if (!formula.usesKind(Kind.TIME)) {
            return;
        }
        if (formula instanceof Expr.Unary unary) {
            boolean wave = List.of(MathFunction.SIN, MathFunction.COS, MathFunction.TAN)
                    .contains(unary.function());
            if (!wave || !addCycle(2 * Math.PI, unary.argument())) {
                read(unary.argument());
            }
        } else if (formula instanceof Expr.Binary binary) {
            if (!readRemainder(binary) && !readSwitch(binary)) {
                read(binary.left());
                read(binary.right());
            }
        } else if (formula instanceof Expr.Choice choice) {
            List.of(choice.condition(), choice.whenTrue(), choice.whenFalse()).forEach(this::read);
        } else {
            repeats = false;
        }
    }

    /** Takes mod(a, b) and a − floor(a). */
    private boolean readRemainder(Expr.Binary binary) {
        if (Algebra.isMod(binary)) {
            Expr divisor = ((Expr.Binary) binary.right()).left();
            return divisor.isConstant() && addCycle(model.evaluate(divisor), binary.left());
        }
        return binary.operator() == Operator.SUBTRACT
                && binary.right().equals(new Expr.Unary(MathFunction.FLOOR, binary.left()))
                && addCycle(1, binary.left());
    }

    /** Takes what changes its course once, such as t > 50 and min(t, 50). */
    private boolean readSwitch(Expr.Binary binary) {
        Expr gap = Algebra.subtract(binary.left(), binary.right());
        double slope = slope(gap, new ArrayList<>());
        if (!Double.isFinite(slope) || slope == 0) {
            return false;
        }
        Expr finallyLess = slope > 0 ? binary.right() : binary.left();
        Expr finallyMore = slope > 0 ? binary.left() : binary.right();
        if (binary.operator().isComparison()
                || (binary.operator() == Operator.MIN && finallyLess.isConstant())
                || (binary.operator() == Operator.MAX && finallyMore.isConstant())) {
            lastChange = Math.max(lastChange, -gap.evaluate(model.start(), model.values(), 0) / slope);
            return true;
        }
        return false;
    }

    private boolean addCycle(double length, Expr angle) {
        List<Double> steps = new ArrayList<>();
        double cycle = Math.abs(length / slope(angle, steps));
        if (!Double.isFinite(cycle) || cycle == 0) {
            return false;
        }
        periods.add(cycle);
        periods.addAll(steps);
        return true;
    }

    /** The mean slope in time of a line or of a staircase, whose steps' lengths it adds; NaN for anything else. */
    private double slope(Expr formula, List<Double> steps) {
        if (formula.isConstant()) {
            return 0;
        }
        if (formula instanceof Expr.Variable variable) {
            return variable.kind() == Kind.TIME ? 1 : Double.NaN;
        }
        if (formula instanceof Expr.Unary unary) {
            double inner = slope(unary.argument(), steps);
            if (unary.function() == MathFunction.FLOOR || unary.function() == MathFunction.CEIL) {
                steps.add(Math.abs(1 / inner));
                return inner;
            }
            return unary.function() == MathFunction.NEGATE ? -inner : Double.NaN;
        }
        if (!(formula instanceof Expr.Binary binary)) {
            return Double.NaN;
        }
        Expr a = binary.left();
        Expr b = binary.right();
        return switch (binary.operator()) {
            case ADD -> slope(a, steps) + slope(b, steps);
            case SUBTRACT -> slope(a, steps) - slope(b, steps);
            case MULTIPLY ->
                a.isConstant()
                        ? model.evaluate(a) * slope(b, steps)
                        : b.isConstant() ? model.evaluate(b) * slope(a, steps) : Double.NaN;
            case DIVIDE -> b.isConstant() ? slope(a, steps) / model.evaluate(b) : Double.NaN;
            default -> Double.NaN;
        };
    }

    private void combine() {
        if (periods.isEmpty() || !repeats) {
            return;
        }
        double longest = Collections.max(periods);
        for (int multiple = 1; multiple <= MOST_MULTIPLES; multiple++) {
            double span = multiple * longest;
            if (periods.stream().allMatch(each -> Math.abs(span / each - Math.rint(span / each)) < 1e-6)) {
                period = span;
                return;
            }
        }
        repeats = false;
    }
}
