package brink.model.expr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import brink.model.expr.Expr.Variable;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpressionTest {
    private static final Variable X = new Variable(Variable.Kind.STATE, 0, "X");
    private static final Variable RATE = new Variable(Variable.Kind.PARAMETER, 0, "r");
    private static final Scope SCOPE = Scope.of(Map.of("X", X, "r", RATE));

    private static double value(Expr expression, double x) {
        return expression.evaluate(new double[] {x}, new double[] {0.7}, 2);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1/2|0.5",
                "-X^2|-9",
                "2^3^2|512",
                "1e-3|0.001",
                "5 − 2 × X|-1",
                "X²|9",
                "2^-1|0.5",
                "8/4/2|1",
                "t*X|6",
                "if(1 < X < 2, 1, 7)|7",
                "max(1, X, 2)|3",
                "cos(pi)|-1",
                "10 - 3 - 2|5",
                "mod(14, 12)|2",
                "mod(-1, X)|2",
                "mod(1, -X)|-2",
                "mod(7.5, 2)|1.5",
                "1 + 2*7 % 4|3",
                "7%4*2|6",
                "-1 % X|2",
                "round(2.5)|3",
                "round(-2.6)|-3",
                "round(X/7)|0",
                "floor(log10(1000))|3",
                "log10(1e-5)|-5"
            })
    void followsTheRulesOfMathematics(String text, double expected) {
        assertThat(value(Parser.parse(text, SCOPE), 3)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2 X|2|Write *",
                "r*(X|4|Expected \")\"",
                "X + x|4|Did you mean \"X\"",
                "expp(X)|0|\"exp\"",
                "0,5*X|1|point",
                "5% + X|1|5/100",
                "X*10%|4|percentage",
                "10% X|2|percentage",
                "mod(X)|0|two arguments"
            })
    void namesThePlaceAndTheCause(String text, int offset, String cause) {
        assertThatThrownBy(() -> Parser.parse(text, SCOPE))
                .isInstanceOfSatisfying(
                        ExpressionException.class, e -> assertThat(e.offset()).isEqualTo(offset))
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "r*X*(1 - X/4)",
                "X^r + r^X + X^X",
                "exp(-X)/sqrt(X) + log(X)",
                "sin(X)*cos(2*X) - tan(X)",
                "asin(X) + acos(X/2) + atan(X)",
                "sinh(X) - cosh(X)*tanh(X)",
                "abs(X - 1) + min(X, r) + max(X^2, 0.1)",
                "if(X > 0.2, X^3, 0) + floor(X)",
                "log10(X) + mod(7*X, r + 0.2) + mod(3, X) + round(X)"
            })
    void derivativesMatchDifferences(String text) {
        Expr f = Parser.parse(text, SCOPE);
        double h = 1e-5;
        assertThat(value(Derivative.of(f, X), 0.4))
                .isCloseTo((value(f, 0.4 + h) - value(f, 0.4 - h)) / (2 * h), within(1e-8));
    }

    @Test
    void remaindersAndRoundingArePrintedAsWritten() {
        String text = "2*mod(t + 1, 12)^2 - mod(X, r) + round(X/2 + 1)*log10(X)";
        assertThat(Printer.SOURCE.print(Parser.parse(text, SCOPE))).isEqualTo(text);
    }

    @Test
    void aFunctionsNameMayAlsoNameAQuantity() {
        Scope scope = Scope.of(Map.of("mod", X, "round", RATE, "log10", X));
        assertThat(value(Parser.parse("mod(mod, 2) + round(round) + log10", scope), 3))
                .isEqualTo(5);
    }

    @Test
    void compilingAndPrintingChangeNoValue() {
        SplittableRandom random = new SplittableRandom(7);
        List<Expr> expressions =
                IntStream.range(0, 400).mapToObj(i -> randomTree(random, 5)).toList();
        double[] compiled = new double[expressions.size()];
        new Kernel(expressions).compiled().evaluate(new double[] {1.3}, new double[] {0.7}, 2, compiled);
        for (int i = 0; i < compiled.length; i++) {
            String text = Printer.SOURCE.print(expressions.get(i));
            Double expected = value(expressions.get(i), 1.3);
            assertThat(Double.valueOf(compiled[i])).as(text).isEqualTo(expected);
            assertThat(Double.valueOf(value(Parser.parse(text, SCOPE), 1.3) + 0.0))
                    .as(text)
                    .isEqualTo(Double.valueOf(expected + 0.0));
        }
    }

    private static Expr randomTree(SplittableRandom random, int depth) {
        int kind = depth == 0 ? random.nextInt(3) : random.nextInt(10);
        return switch (kind) {
            case 0 -> new Expr.Constant(random.nextInt(1, 8) * (random.nextBoolean() ? 0.5 : -1));
            case 1 -> X;
            case 2 -> random.nextBoolean() ? RATE : Variable.TIME;
            case 3, 4 ->
                new Expr.Unary(
                        List.of(MathFunction.values()).get(random.nextInt(MathFunction.values().length)),
                        randomTree(random, depth - 1));
            case 5 ->
                new Expr.Choice(
                        randomTree(random, depth - 1), randomTree(random, depth - 1), randomTree(random, depth - 1));
            default ->
                new Expr.Binary(
                        List.of(Operator.values()).get(random.nextInt(kind < 9 ? 5 : Operator.values().length)),
                        randomTree(random, depth - 1),
                        randomTree(random, depth - 1));
        };
    }
}
