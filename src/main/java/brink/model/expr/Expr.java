package brink.model.expr;

import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Predicate;

/** An immutable expression tree whose names are resolved. A condition is 1 when true and 0 when false. */
public sealed interface Expr {
    /** Interprets the tree. For repeated use a {@link Kernel} is faster, and gives the same bits. */
    double evaluate(double[] state, double[] parameters, double time);

    /** Whether any variable in the tree passes the test. */
    default boolean uses(Predicate<Variable> test) {
        if (this instanceof Unary unary) {
            return unary.argument().uses(test);
        }
        if (this instanceof Binary binary) {
            return binary.left().uses(test) || binary.right().uses(test);
        }
        if (this instanceof Choice choice) {
            return choice.condition().uses(test)
                    || choice.whenTrue().uses(test)
                    || choice.whenFalse().uses(test);
        }
        return this instanceof Variable variable && test.test(variable);
    }

    default boolean usesKind(Variable.Kind kind) {
        return uses(variable -> variable.kind() == kind);
    }

    /** Whether it uses nothing but numbers and parameters. */
    default boolean isConstant() {
        return !uses(variable -> variable.kind() != Variable.Kind.PARAMETER);
    }

    /** Gives the index of each state variable in the tree, as often as it occurs. */
    default void forEachState(IntConsumer action) {
        uses(variable -> {
            if (variable.kind() == Variable.Kind.STATE) {
                action.accept(variable.index());
            }
            return false;
        });
    }

    default boolean isZero() {
        return this instanceof Constant constant && constant.value() == 0;
    }

    /** The tree with each variable replaced, and {@linkplain Algebra simplified}. */
    default Expr substitute(Function<Variable, Expr> replacement) {
        if (this instanceof Unary unary) {
            return Algebra.apply(unary.function(), unary.argument().substitute(replacement));
        }
        if (this instanceof Binary binary) {
            return Algebra.apply(
                    binary.operator(),
                    binary.left().substitute(replacement),
                    binary.right().substitute(replacement));
        }
        if (this instanceof Choice choice) {
            return Algebra.choose(
                    choice.condition().substitute(replacement),
                    choice.whenTrue().substitute(replacement),
                    choice.whenFalse().substitute(replacement));
        }
        return this instanceof Variable variable ? replacement.apply(variable) : this;
    }

    /** A number. */
    record Constant(double value) implements Expr {
        @Override
        public double evaluate(double[] state, double[] parameters, double time) {
            return value;
        }
    }

    /** A species, a parameter or time. The name is for display only. */
    record Variable(Kind kind, int index, String name) implements Expr {
        public static final Variable TIME = new Variable(Kind.TIME, 0, "t");

        /** Where a variable's value comes from. */
        public enum Kind {
            STATE,
            PARAMETER,
            TIME
        }

        @Override
        public double evaluate(double[] state, double[] parameters, double time) {
            return switch (kind) {
                case STATE -> state[index];
                case PARAMETER -> parameters[index];
                case TIME -> time;
            };
        }
    }

    /** A function of one argument. */
    record Unary(MathFunction function, Expr argument) implements Expr {
        @Override
        public double evaluate(double[] state, double[] parameters, double time) {
            return function.apply(argument.evaluate(state, parameters, time));
        }
    }

    /** An operator, or a function of two arguments. */
    record Binary(Operator operator, Expr left, Expr right) implements Expr {
        @Override
        public double evaluate(double[] state, double[] parameters, double time) {
            return operator.apply(left.evaluate(state, parameters, time), right.evaluate(state, parameters, time));
        }
    }

    /** {@code if(condition, whenTrue, whenFalse)}. */
    record Choice(Expr condition, Expr whenTrue, Expr whenFalse) implements Expr {
        @Override
        public double evaluate(double[] state, double[] parameters, double time) {
            Expr branch = condition.evaluate(state, parameters, time) != 0 ? whenTrue : whenFalse;
            return branch.evaluate(state, parameters, time);
        }
    }
}
