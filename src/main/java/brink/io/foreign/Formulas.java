package brink.io.foreign;

import brink.base.InputException;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import brink.model.expr.Expr.Binary;
import brink.model.expr.Expr.Choice;
import brink.model.expr.Expr.Constant;
import brink.model.expr.Expr.Unary;
import brink.model.expr.Expr.Variable;
import brink.model.expr.MathFunction;
import brink.model.expr.Operator;
import brink.model.expr.Parser;
import brink.model.expr.Printer;
import java.util.List;

/** Builds the text of formulas from trees whose variables are only names. */
public final class Formulas {
    private Formulas() {}

    /** A name of any kind but time. */
    public static Variable name(String name) {
        return new Variable(Variable.Kind.PARAMETER, 0, name);
    }

    public static String print(Expr expression) {
        return Printer.SOURCE.print(bounded(expression));
    }

    /** Refuses a tree that nested functions have blown up, before anything walks the whole of it. */
    public static Expr bounded(Expr expression) {
        if (!fits(expression)) {
            throw tooLarge();
        }
        return expression;
    }

    /** Whether the tree is within the limits of a formula. */
    public static boolean fits(Expr expression) {
        return measure(expression, 1, 0) <= Parser.MAX_SIZE;
    }

    public static InputException tooLarge() {
        return new InputException("The formula is too large once its functions are written out: the limits are "
                + Parser.MAX_SIZE + " terms and " + Parser.MAX_DEPTH + " operations one upon another.");
    }

    public static Expr log(Expr base, Expr x) {
        if (base.equals(new Constant(10))) {
            // A quotient of logarithms gives 2.9999999999999996 for 1000.
            return new Unary(MathFunction.LOG10, x);
        }
        return new Binary(Operator.DIVIDE, new Unary(MathFunction.LOG, x), new Unary(MathFunction.LOG, base));
    }

    /** {@code ifNegative} where x is below zero, and {@code otherwise} elsewhere. */
    public static Expr bySign(Expr x, Expr ifNegative, Expr otherwise) {
        return new Choice(new Binary(Operator.LESS, x, Algebra.ZERO), ifNegative, otherwise);
    }

    /** The quotient rounded towards zero. */
    public static Expr quotient(Expr a, Expr b) {
        Expr ratio = new Binary(Operator.DIVIDE, a, b);
        return bySign(ratio, new Unary(MathFunction.CEIL, ratio), new Unary(MathFunction.FLOOR, ratio));
    }

    /** The remainder with the sign of a. */
    public static Expr remainder(Expr a, Expr b) {
        return new Binary(Operator.SUBTRACT, a, new Binary(Operator.MULTIPLY, b, quotient(a, b)));
    }

    /** The operands of a node, in order. */
    public static List<Expr> parts(Expr node) {
        if (node instanceof Constant || node instanceof Variable) {
            return List.of();
        }
        if (node instanceof Choice choice) {
            return List.of(choice.condition(), choice.whenTrue(), choice.whenFalse());
        }
        return node instanceof Binary binary
                ? List.of(binary.left(), binary.right())
                : List.of(((Unary) node).argument());
    }

    private static int measure(Expr node, int depth, int before) {
        int size = depth > Parser.MAX_DEPTH ? Parser.MAX_SIZE + 1 : before + 1;
        for (Expr part : parts(node)) {
            size = size > Parser.MAX_SIZE ? size : measure(part, depth + 1, size);
        }
        return size;
    }
}
