package brink.analysis.simulation.internal.run;

import brink.model.expr.Expr;
import brink.model.expr.Expr.Variable.Kind;
import brink.model.expr.Interval;
import brink.model.expr.MathFunction;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** The ways in which formulas depend on time, so that a step neither jumps over a switch nor spans a season. */
public final class TimeForcing {
    /** The most that the argument of a sine or an exponential may change in one step. */
    private static final double TURN = 0.2;
    /** An exponential below this argument is as good as zero. */
    private static final double DORMANT = -30;

    private static final int MAX_TRIALS = 300;

    private final Set<Expr> switches = new LinkedHashSet<>();
    private final Set<Expr.Unary> curves = new LinkedHashSet<>();
    private final double[] parameters;

    public TimeForcing(List<Expr> formulas, double[] parameters) {
        this.parameters = parameters;
        formulas.forEach(this::collect);
    }

    public boolean usesState() {
        return switches.stream().anyMatch(part -> part.usesKind(Kind.STATE));
    }

    /** The first time, up to {@code until}, at which a comparison or a floor may have changed while the state rests. */
    public double nextSwitch(double[] state, double from, double until) {
        double first = until;
        for (Expr part : switches) {
            first = nextSwitch(part, state, from, first);
        }
        return first;
    }

    /** The longest step, up to {@code step}, over which every wave and exponential of time turns only a little. */
    public double smoothStep(double[] state, double from, double step) {
        double allowed = step;
        for (Expr.Unary curve : curves) {
            while (allowed > 1e-6 * step && turnsFar(curve, during(state, from, from + allowed))) {
                allowed /= 2;
            }
        }
        return allowed;
    }

    private static boolean turnsFar(Expr.Unary curve, Function<Expr.Variable, Interval> variables) {
        Interval argument = Interval.of(curve.argument(), variables);
        boolean flat = switch (curve.function()) {
            case EXP -> argument.high() < DORMANT;
            case TANH -> argument.high() < DORMANT || argument.low() > -DORMANT;
            default -> false;
        };
        return !flat && argument.width() > TURN;
    }

    /** Marches over stretches on which the part is certainly constant, halving the stride where it may not be. */
    private double nextSwitch(Expr part, double[] state, double from, double until) {
        double value = part.evaluate(state, parameters, from);
        double reached = from;
        double stride = until - from;
        for (int trial = 0; trial < MAX_TRIALS && reached < until; trial++) {
            double end = Math.min(until, Math.max(reached + stride, Math.nextUp(reached)));
            boolean adjacent = end == Math.nextUp(reached);
            if (adjacent && part.evaluate(state, parameters, end) != value) {
                return end;
            }
            if (adjacent || Interval.of(part, during(state, reached, end)).width() == 0) {
                stride = 2 * (end - reached);
                reached = end;
            } else {
                stride /= 2;
            }
        }
        // Out of trials: a stop that proves needless does no harm, so long as time moves on.
        return Math.min(until, Math.max(reached, from + 1e-9 * Math.max(1, from)));
    }

    private Function<Expr.Variable, Interval> during(double[] state, double from, double to) {
        return variable -> variable.kind() == Kind.TIME
                ? new Interval(from, to)
                : Interval.point(variable.evaluate(state, parameters, from));
    }

    private void collect(Expr formula) {
        if (!formula.usesKind(Kind.TIME)) {
            return;
        }
        if (formula instanceof Expr.Unary unary) {
            MathFunction function = unary.function();
            switch (function) {
                case FLOOR, CEIL -> switches.add(unary);
                case SIN, COS, TAN, EXP, TANH -> curves.add(unary);
                default -> {}
            }
            collect(unary.argument());
        } else if (formula instanceof Expr.Binary binary) {
            if (binary.operator().isComparison()) {
                switches.add(binary);
            }
            collect(binary.left());
            collect(binary.right());
        } else if (formula instanceof Expr.Choice choice) {
            List.of(choice.condition(), choice.whenTrue(), choice.whenFalse()).forEach(this::collect);
        }
    }
}
