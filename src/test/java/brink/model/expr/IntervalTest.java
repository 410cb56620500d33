package brink.model.expr;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class IntervalTest {
    private static final Scope SCOPE = Scope.of(Map.of(
            "x", new Expr.Variable(Expr.Variable.Kind.STATE, 0, "x"),
            "y", new Expr.Variable(Expr.Variable.Kind.STATE, 1, "y")));

    @Test
    void everyOperationEnclosesItsValues() {
        SplittableRandom random = new SplittableRandom(1);
        List<String> operators = List.of(
                "x+y",
                "x-y",
                "x*y",
                "x/y",
                "-x",
                "x^2",
                "x^3",
                "x^-1",
                "x^-2",
                "x^0.5",
                "x^-1.5",
                "x^y",
                "mod(x,y)",
                "round(x)",
                "x<y",
                "x>=y",
                "x==y",
                "x!=y",
                "min(x,y)",
                "max(x,y)",
                "and(x>0,y>0)",
                "or(x>0,y>0)",
                "if(x>y,x,1/y)");
        for (MathFunction function : MathFunction.values()) {
            check(new Expr.Unary(function, Parser.parse("x", SCOPE)), random);
        }
        operators.forEach(text -> check(Parser.parse(text, SCOPE), random));
    }

    @Test
    void aPoleAtOneEndLeavesTheOtherEndFinite() {
        Interval[] box = {new Interval(0, 4), Interval.point(0)};
        assertThat(Interval.of(Parser.parse("x^-0.5 + 1/x", SCOPE), box))
                .isEqualTo(new Interval(0.75, Double.POSITIVE_INFINITY));
        assertThat(Interval.of(Parser.parse("log(x - 5)", SCOPE), box).isEmpty())
                .isTrue();
    }

    @Test
    void aRemainderStaysWithinItsDivisor() {
        Interval[] box = {new Interval(0, 1000), new Interval(13, 14)};
        assertThat(Interval.of(Parser.parse("x % 12", SCOPE), box)).isEqualTo(new Interval(0, 12));
        assertThat(Interval.of(Parser.parse("y % 12", SCOPE), box)).isEqualTo(new Interval(1, 2));
    }

    @Test
    void equalPointsAreKnownToBeEqual() {
        Interval[] box = {Interval.point(2), Interval.point(2)};
        assertThat(Interval.of(Parser.parse("x == y", SCOPE), box)).isEqualTo(Interval.point(1));
    }

    private static void check(Expr expression, SplittableRandom random) {
        for (int trial = 0; trial < 300; trial++) {
            Interval[] box = new Interval[2];
            double[] point = new double[2];
            for (int i = 0; i < 2; i++) {
                double low = random.nextInt(-8, 8) / 2.0;
                box[i] = new Interval(low, low + random.nextInt(1, 9) / 2.0);
                point[i] = random.nextDouble(box[i].low(), box[i].high());
            }
            double value = expression.evaluate(point, new double[0], 0);
            if (!Double.isNaN(value)) {
                Interval range = Interval.of(expression, box);
                assertThat(value >= range.low() && value <= range.high())
                        .as("%s = %s over %s", expression, value, List.of(box))
                        .isTrue();
            }
        }
    }
}
