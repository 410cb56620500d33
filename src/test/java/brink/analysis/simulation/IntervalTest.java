package brink.analysis.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import brink.model.expr.Expr;
import brink.model.expr.Interval;
import brink.model.expr.MathFunction;
import brink.model.expr.Operator;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class IntervalTest {
    @Property(tries = 3000, seed = "1")
    void boundsHoldEveryValue(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Expr formula = formula(random, 3);
        double from = random.nextInt(-8, 8) / 2.0;
        double width = Math.scalb(1.0, random.nextInt(-4, 4));
        Interval bounds = Interval.of(formula, time -> new Interval(from, from + width));
        for (int k = 0; k <= 16; k++) {
            double time = from + width * k / 16;
            if (isDefined(formula, time)) {
                double value = valueOf(formula, time);
                double rounding = 1e-12 * Math.abs(value);
                assertThat(value >= bounds.low() - rounding && value <= bounds.high() + rounding)
                        .as("%s at %s is %s, outside %s", formula, time, value, bounds)
                        .isTrue();
            }
        }
    }

    private static double valueOf(Expr formula, double time) {
        return formula.evaluate(new double[0], new double[0], time);
    }

    private static boolean isDefined(Expr formula, double time) {
        boolean parts = true;
        if (formula instanceof Expr.Unary unary) {
            parts = isDefined(unary.argument(), time);
        } else if (formula instanceof Expr.Binary binary) {
            parts = isDefined(binary.left(), time) && isDefined(binary.right(), time);
        } else if (formula instanceof Expr.Choice choice) {
            parts = isDefined(choice.condition(), time)
                    && isDefined(valueOf(choice.condition(), time) != 0 ? choice.whenTrue() : choice.whenFalse(), time);
        }
        return parts && Math.abs(valueOf(formula, time)) < 1e9;
    }

    private static Expr formula(SplittableRandom random, int depth) {
        MathFunction[] functions = MathFunction.values();
        Operator[] operators = Operator.values();
        return switch (random.nextInt(depth == 0 ? 2 : 8)) {
            case 0 -> Expr.Variable.TIME;
            case 1 -> new Expr.Constant(random.nextInt(-4, 7) / 2.0);
            case 2, 3 -> new Expr.Unary(functions[random.nextInt(functions.length)], formula(random, depth - 1));
            case 4 ->
                new Expr.Choice(formula(random, depth - 1), formula(random, depth - 1), formula(random, depth - 1));
            default ->
                new Expr.Binary(
                        operators[random.nextInt(operators.length)],
                        formula(random, depth - 1),
                        formula(random, depth - 1));
        };
    }
}
