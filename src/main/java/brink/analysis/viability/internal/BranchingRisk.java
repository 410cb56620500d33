package brink.analysis.viability.internal;

import brink.model.LossCondition;
import brink.model.MatrixStep;
import brink.model.MatrixStep.Entry;
import brink.model.MatrixStep.Year;
import brink.model.Model;
import brink.model.expr.Expr;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * The chance that every individual is gone, for one matrix that does not depend on the counts. Each individual founds a
 * line of its own, so the chance follows from iterating the generating functions of the stages' offspring, as in Caswell's
 * <i>Matrix Population Models</i>, chapter 15.
 */
final class BranchingRisk {
    /** The median is sought this far. */
    private static final int YEARS = 10_000;

    private static final int MOST_ENTRIES = 500;

    private BranchingRisk() {}

    static Optional<RiskCurve> of(RiskQuestion question, MatrixStep step) {
        Model model = question.model();
        if (step.years().size() != 1
                || !ProjectionMatrices.formulasOf(step).allMatch(Expr::isConstant)
                || !isLossOfAll(model)) {
            return Optional.empty();
        }
        Year year = step.years().get(0);
        double[] survival = year.survival().stream()
                .mapToDouble(entry -> model.evaluate(entry.value()))
                .toArray();
        double[] births = year.births().stream()
                .mapToDouble(entry -> model.evaluate(entry.value()))
                .toArray();
        double[] start = DoubleStream.of(model.start())
                .map(count -> Math.floor(count + 0.5))
                .toArray();
        int years = Math.max((int) question.end(), survival.length + births.length > MOST_ENTRIES ? 0 : YEARS);
        // The chance that a line is still alive is iterated, since it keeps its digits as it nears zero.
        double[] alive = new double[start.length];
        Arrays.fill(alive, 1);
        double[] risk = new double[years + 1];
        double[] errors = new double[years + 1];
        for (int t = 0; t <= years; t++) {
            double log = 0;
            for (int i = 0; i < start.length; i++) {
                log += start[i] > 0 ? start[i] * Math.log1p(-alive[i]) : 0;
            }
            risk[t] = Math.exp(log);
            errors[t] = 1e-9 * risk[t];
            double[] itself = lines(year.survival(), survival, alive);
            double[] young = lines(year.births(), births, alive);
            Arrays.setAll(alive, i -> -Math.expm1(Math.log1p(-Math.min(1, itself[i])) - young[i]));
        }
        return Optional.of(RiskCurve.yearly(question.times(), risk, errors, "generating functions"));
    }

    /** For each stage, the expected number of living lines that some entries of its column lead to. */
    private static double[] lines(List<Entry> entries, double[] values, double[] alive) {
        double[] sums = new double[alive.length];
        for (int k = 0; k < values.length; k++) {
            sums[entries.get(k).from()] += values[k] * alive[entries.get(k).to()];
        }
        return sums;
    }

    /** Whether the loss grows no less likely with fewer, and holds with none but not with any one individual. */
    private static boolean isLossOfAll(Model model) {
        LossCondition loss = model.loss();
        boolean monotone = loss.linearLevels().size() == 1 || isEachAtZero(loss.condition());
        double[] state = new double[model.dimension()];
        if (!monotone || !loss.holds(state, 0)) {
            return false;
        }
        for (int i = 0; i < state.length; i++) {
            state[i] = 1;
            if (loss.holds(state, 0)) {
                return false;
            }
            state[i] = 0;
        }
        return true;
    }

    private static boolean isEachAtZero(Expr condition) {
        return condition instanceof Expr.Binary binary
                && switch (binary.operator()) {
                    case AND -> isEachAtZero(binary.left()) && isEachAtZero(binary.right());
                    case LESS, LESS_OR_EQUAL, EQUAL ->
                        binary.left() instanceof Expr.Variable variable
                                && variable.kind() == Expr.Variable.Kind.STATE
                                && binary.right().isConstant();
                    default -> false;
                };
    }
}
