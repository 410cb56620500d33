package brink.io.ode;

import static brink.model.expr.Algebra.ONE;
import static brink.model.expr.Algebra.ZERO;

import brink.io.foreign.Formulas;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import brink.model.expr.Expr.Binary;
import brink.model.expr.Expr.Choice;
import brink.model.expr.Expr.Constant;
import brink.model.expr.Expr.Unary;
import brink.model.expr.MathFunction;
import brink.model.expr.Operator;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** XPPAUT's own functions, in terms of Brink's. */
final class OdeBuiltins {
    private static final Map<String, String> UNSUPPORTED = Map.of(
            "delay del_shft", "Delays",
            "ran normal poisson", "Random numbers other than wiener noise",
            "sum shift ishift", "Sums and shifts over arrays",
            "besseli besselj bessely erf erfc lgamma", "Special functions");

    private OdeBuiltins() {}

    /** Refuses a construct by name before its arguments, which may have a syntax of their own, are read. */
    static void requireSupported(OdeStatement name, String following) {
        String key = OdeDeclarations.key(name.text());
        if (key.equals("int") && (following.startsWith("{") || following.startsWith("["))) {
            throw name.unsupported("Integral equations (int)");
        }
        if (following.startsWith("(")) {
            UNSUPPORTED.forEach((names, kind) -> {
                if (List.of(names.split(" ")).contains(key)) {
                    throw name.unsupported(kind + " (" + key + ")");
                }
            });
        }
    }

    static Expr call(OdeStatement name, List<Expr> arguments) {
        String key = OdeDeclarations.key(name.text());
        Expr x = arguments.get(0);
        Expr y = arguments.get(arguments.size() - 1);
        Expr result = switch (key) {
            case "exp",
                    "sqrt",
                    "abs",
                    "sin",
                    "cos",
                    "tan",
                    "asin",
                    "acos",
                    "atan",
                    "sinh",
                    "cosh",
                    "tanh",
                    "ceil",
                    "not" -> new Unary(MathFunction.valueOf(key.toUpperCase(Locale.ROOT)), x);
            case "ln", "log" -> new Unary(MathFunction.LOG, x);
            case "log10" -> Formulas.log(new Constant(10), x);
            case "flr" -> new Unary(MathFunction.FLOOR, x);
            case "heav" -> Formulas.bySign(x, ZERO, ONE);
            case "sign" -> Formulas.bySign(x, new Constant(-1), new Binary(Operator.GREATER, x, ZERO));
            case "min" -> new Binary(Operator.MIN, x, y);
            case "max" -> new Binary(Operator.MAX, x, y);
            case "mod" -> mod(x, y);
            case "atan2" -> angle(x, y);
            default -> throw name.error("\"" + name.text() + "\" is not a function.");
        };
        requireCount(name, arguments, List.of("min", "max", "mod", "atan2").contains(key) ? 2 : 1);
        return result;
    }

    static void requireCount(OdeStatement name, List<Expr> arguments, int wanted) {
        if (arguments.size() != wanted) {
            throw name.error(name.text() + " takes " + wanted + " argument" + (wanted == 1 ? "" : "s") + ", not "
                    + arguments.size() + ".");
        }
    }

    /** XPPAUT's mod adds the divisor to a negative remainder, whatever the divisor's sign. */
    private static Expr mod(Expr x, Expr divisor) {
        Expr truncated = Formulas.remainder(x, divisor);
        return Algebra.choose(
                Algebra.apply(Operator.GREATER, divisor, ZERO),
                Algebra.mod(x, divisor),
                Formulas.bySign(truncated, Algebra.add(truncated, divisor), truncated));
    }

    private static Expr angle(Expr y, Expr x) {
        Expr principal = new Unary(MathFunction.ATAN, new Binary(Operator.DIVIDE, y, x));
        Expr turn = Formulas.bySign(y, new Constant(-Math.PI), new Constant(Math.PI));
        Expr onAxis = new Choice(new Binary(Operator.EQUAL, y, ZERO), ZERO, Algebra.divide(turn, new Constant(2)));
        return Formulas.bySign(
                x, Algebra.add(principal, turn), new Choice(new Binary(Operator.EQUAL, x, ZERO), onAxis, principal));
    }
}
