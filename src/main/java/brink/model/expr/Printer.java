package brink.model.expr;

import brink.base.Numbers;
import brink.base.Symbols;
import brink.model.expr.Expr.Binary;
import brink.model.expr.Expr.Choice;
import brink.model.expr.Expr.Constant;
import brink.model.expr.Expr.Unary;
import brink.model.expr.Expr.Variable;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Writes an expression with only the brackets it needs. */
public enum Printer {
    /** Text that the {@link Parser} reads back to the same value. */
    SOURCE,
    /** For reading: Greek letters, subscripts, true signs and six digits. */
    PRETTY;

    private enum Binding {
        COMPARISON,
        SUM,
        PRODUCT,
        SIGN,
        POWER,
        ATOM
    }

    public String print(Expr expression) {
        if (expression instanceof Variable variable) {
            return this == PRETTY ? Symbols.pretty(variable.name()) : variable.name();
        }
        Remainder remainder = Remainder.in(expression);
        if (remainder != null) {
            return call("mod", remainder.dividend(), remainder.divisor());
        }
        if (expression instanceof Unary unary) {
            if (unary.argument() instanceof Binary sum && unary.equals(Algebra.round(sum.left()))) {
                return call("round", sum.left());
            }
            return unary.function() == MathFunction.NEGATE
                    ? spell("-") + operand(unary.argument(), Binding.PRODUCT)
                    : call(unary.function().symbol(), unary.argument());
        }
        if (expression instanceof Binary binary) {
            return infix(binary);
        }
        if (expression instanceof Choice choice) {
            return call("if", choice.condition(), choice.whenTrue(), choice.whenFalse());
        }
        double value = ((Constant) expression).value();
        if (this == SOURCE) {
            return Double.isFinite(value) ? Numbers.exact(value) : "(" + (int) Math.signum(value) + "/0)";
        }
        return value == Math.PI ? "π" : spell(Numbers.significant(value, 6));
    }

    private String infix(Binary binary) {
        Expr a = binary.left();
        Expr b = binary.right();
        String symbol = spell(binary.operator().symbol());
        return switch (binding(binary)) {
            case COMPARISON -> operand(a, Binding.SUM) + " " + symbol + " " + operand(b, Binding.SUM);
            case SUM -> operand(a, Binding.SUM) + " " + symbol + " " + operand(b, Binding.PRODUCT);
            case PRODUCT -> {
                boolean regroup = this == PRETTY && binary.operator() == Operator.MULTIPLY;
                yield operand(a, Binding.PRODUCT) + symbol + operand(b, regroup ? Binding.PRODUCT : Binding.POWER);
            }
            case POWER -> operand(a, Binding.ATOM) + exponent(b);
            case SIGN, ATOM -> call(symbol, a, b);
        };
    }

    private String exponent(Expr exponent) {
        if (this == PRETTY && exponent instanceof Constant c && (c.value() == 2 || c.value() == 3)) {
            return c.value() == 2 ? "²" : "³";
        }
        return "^" + operand(exponent, Binding.POWER);
    }

    private String call(String name, Expr... arguments) {
        return Arrays.stream(arguments).map(this::print).collect(Collectors.joining(", ", name + "(", ")"));
    }

    private String operand(Expr expression, Binding weakest) {
        String text = print(expression);
        return binding(expression).compareTo(weakest) < 0 ? "(" + text + ")" : text;
    }

    private String spell(String text) {
        return this == SOURCE
                ? text
                : text.replace('-', '−').replace('*', '·').replace("<=", "≤").replace(">=", "≥");
    }

    private static Binding binding(Expr expression) {
        if (expression instanceof Binary binary && !Algebra.isMod(binary)) {
            return switch (binary.operator()) {
                case ADD, SUBTRACT -> Binding.SUM;
                case MULTIPLY, DIVIDE -> Binding.PRODUCT;
                case POWER -> Binding.POWER;
                default -> binary.operator().isCall() ? Binding.ATOM : Binding.COMPARISON;
            };
        }
        boolean signed = (expression instanceof Unary unary && unary.function() == MathFunction.NEGATE)
                || (expression instanceof Constant constant && constant.value() < 0);
        return signed ? Binding.SIGN : Binding.ATOM;
    }
}
