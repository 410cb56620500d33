package brink.analysis.simulation.internal.leap;

import brink.model.expr.Derivative;
import brink.model.expr.Expr;
import brink.model.expr.Expr.Variable;
import brink.model.expr.Kernel;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** The derivatives of some formulas by the states that each reads. */
final class SparseSlopes {
    /** Where each formula's derivatives begin, and where the last one's end. */
    final int[] starts;
    /** For each derivative, the state that it is taken by. */
    final int[] states;

    final Kernel kernel;

    SparseSlopes(List<Expr> formulas) {
        starts = new int[formulas.size() + 1];
        List<Expr> slopes = new ArrayList<>();
        IntStream.Builder by = IntStream.builder();
        for (int f = 0; f < formulas.size(); f++) {
            Set<Variable> read = new LinkedHashSet<>();
            collect(formulas.get(f), read);
            for (Variable state : read) {
                slopes.add(Derivative.of(formulas.get(f), state));
                by.add(state.index());
            }
            starts[f + 1] = slopes.size();
        }
        states = by.build().toArray();
        kernel = new Kernel(slopes);
    }

    /** A slope with no finite value, as of √N at 0, counts as none. */
    void evaluate(double[] state, double[] parameters, double time, double[] out) {
        kernel.evaluate(state, parameters, time, out);
        for (int k = 0; k < out.length; k++) {
            out[k] = Double.isFinite(out[k]) ? out[k] : 0;
        }
    }

    /** The operands of a formula's outermost operation. */
    static List<Expr> operands(Expr formula) {
        if (formula instanceof Expr.Unary unary) {
            return List.of(unary.argument());
        }
        if (formula instanceof Expr.Binary binary) {
            return List.of(binary.left(), binary.right());
        }
        return formula instanceof Expr.Choice choice
                ? List.of(choice.condition(), choice.whenTrue(), choice.whenFalse())
                : List.of();
    }

    private static void collect(Expr formula, Set<Variable> read) {
        if (formula instanceof Variable variable && variable.kind() == Variable.Kind.STATE) {
            read.add(variable);
        }
        operands(formula).forEach(operand -> collect(operand, read));
    }
}
