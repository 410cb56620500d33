package brink.analysis.simulation.internal.graph;

import brink.model.expr.Expr;
import brink.model.expr.Interval;
import brink.model.expr.MathFunction;
import brink.model.expr.Operator;
import java.util.List;

/**
 * One run's value of each slot of a {@link FormulaGraph}, and a range about it. Arithmetic on ranges is done here
 * without allocating, and {@link Interval} does the rest.
 */
final class SlotRanges {
    /** An operation, the slot of its result, and up to three that it reads. */
    static final int INSTRUCTION_LENGTH = 5;

    private static final List<Operator> OPERATORS = List.of(Operator.values());
    private static final List<MathFunction> FUNCTIONS = List.of(MathFunction.values());
    private static final int ADD = OPERATORS.indexOf(Operator.ADD);
    private static final int MULTIPLY = OPERATORS.indexOf(Operator.MULTIPLY);
    private static final int DIVIDE = OPERATORS.indexOf(Operator.DIVIDE);
    /** Operators are numbered below this, and functions above it. */
    private static final int CHOICE = OPERATORS.size();

    private static final Expr FIRST = new Expr.Variable(Expr.Variable.Kind.STATE, 0, "a");
    private static final Expr SECOND = new Expr.Variable(Expr.Variable.Kind.STATE, 1, "b");

    final double[] value;
    final double[] low;
    final double[] high;

    private final FormulaGraph graph;

    SlotRanges(FormulaGraph graph, double[] constants) {
        this.graph = graph;
        value = constants.clone();
        low = constants.clone();
        high = constants.clone();
    }

    void copyFrom(SlotRanges other) {
        System.arraycopy(other.value, 0, value, 0, value.length);
        System.arraycopy(other.low, 0, low, 0, low.length);
        System.arraycopy(other.high, 0, high, 0, high.length);
    }

    boolean holds(int slot) {
        return value[slot] >= low[slot] && value[slot] <= high[slot];
    }

    static int[] encode(Expr node, int target, int first, int second, int third) {
        int operation = CHOICE;
        if (node instanceof Expr.Binary binary) {
            operation = OPERATORS.indexOf(binary.operator());
        } else if (node instanceof Expr.Unary unary) {
            operation = CHOICE + 1 + FUNCTIONS.indexOf(unary.function());
        }
        return new int[] {operation, target, first, second, third};
    }

    double evaluate(int formula) {
        int[] code = graph.code;
        for (int at = graph.starts[formula]; at < graph.starts[formula + 1]; at += INSTRUCTION_LENGTH) {
            int operation = code[at];
            double a = value[code[at + 2]];
            double b = value[code[at + 3]];
            double result;
            if (operation == MULTIPLY) {
                result = a * b;
            } else if (operation == ADD) {
                result = a + b;
            } else if (operation == DIVIDE) {
                result = a / b;
            } else if (operation < CHOICE) {
                result = OPERATORS.get(operation).apply(a, b);
            } else if (operation == CHOICE) {
                result = a != 0 ? b : value[code[at + 4]];
            } else {
                result = FUNCTIONS.get(operation - CHOICE - 1).apply(a);
            }
            value[code[at + 1]] = result;
        }
        return value[graph.results[formula]];
    }

    /** Leaves the range of a formula in its result's slot. An end is NaN or infinite where it is not known. */
    void bound(int formula) {
        int[] code = graph.code;
        for (int at = graph.starts[formula]; at < graph.starts[formula + 1]; at += INSTRUCTION_LENGTH) {
            int operation = code[at];
            int target = code[at + 1];
            int a = code[at + 2];
            int b = code[at + 3];
            if (operation == MULTIPLY && low[a] >= 0 && low[b] >= 0) {
                set(target, low[a] * low[b], high[a] * high[b]);
            } else if (operation == ADD) {
                set(target, low[a] + low[b], high[a] + high[b]);
            } else if (operation == DIVIDE && low[a] >= 0 && low[b] > 0) {
                set(target, low[a] / high[b], high[a] / low[b]);
            } else if (operation < CHOICE) {
                bound(OPERATORS.get(operation), target, a, b);
            } else if (operation == CHOICE) {
                int one = low[a] == 0 && high[a] == 0 ? code[at + 4] : b;
                int other = low[a] > 0 || high[a] < 0 ? b : code[at + 4];
                set(target, Math.min(low[one], low[other]), Math.max(high[one], high[other]));
            } else {
                delegate(new Expr.Unary(FUNCTIONS.get(operation - CHOICE - 1), FIRST), target, a, a);
            }
        }
    }

    void set(int slot, double least, double most) {
        low[slot] = least;
        high[slot] = most;
    }

    private void bound(Operator operator, int target, int a, int b) {
        switch (operator) {
            case SUBTRACT -> set(target, low[a] - high[b], high[a] - low[b]);
            case MIN, MAX -> set(target, operator.apply(low[a], low[b]), operator.apply(high[a], high[b]));
            case MULTIPLY -> corners(operator, target, a, b);
            case DIVIDE -> {
                if (low[b] > 0 || high[b] < 0) {
                    corners(operator, target, a, b);
                } else {
                    set(target, Double.NaN, Double.NaN);
                }
            }
            default -> delegate(new Expr.Binary(operator, FIRST, SECOND), target, a, b);
        }
    }

    private void corners(Operator operator, int target, int a, int b) {
        double p = operator.apply(low[a], low[b]);
        double q = operator.apply(low[a], high[b]);
        double r = operator.apply(high[a], low[b]);
        double s = operator.apply(high[a], high[b]);
        set(target, Math.min(Math.min(p, q), Math.min(r, s)), Math.max(Math.max(p, q), Math.max(r, s)));
    }

    private void delegate(Expr operation, int target, int a, int b) {
        Interval first = new Interval(low[a], high[a]);
        Interval second = new Interval(low[b], high[b]);
        Interval range = Interval.of(operation, variable -> variable.index() == 0 ? first : second);
        set(target, range.low(), range.high());
    }
}
