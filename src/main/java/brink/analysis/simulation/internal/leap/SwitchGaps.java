package brink.analysis.simulation.internal.leap;

import brink.analysis.simulation.internal.run.InterventionSchedule;
import brink.analysis.simulation.internal.run.RunSetup;
import brink.model.Model;
import brink.model.expr.Algebra;
import brink.model.expr.Derivative;
import brink.model.expr.Expr;
import brink.model.expr.Kernel;
import brink.model.expr.Operator;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * How far a run is from each place where its law jumps or bends, or where it ends. Leaps shorten as one nears, so that
 * single events cross a jump, and an intervention acts at the very count that sets it off.
 */
final class SwitchGaps {
    /** The share of a gap that drift may close in one leap. */
    private static final double CLOSING = 0.5;
    /** How many standard deviations of a leap must fit in a gap. */
    private static final double DEVIATIONS = 6;
    /** A bend, as in max(0, x), may be crossed by this share of an ordinary leap. */
    private static final double ACROSS_BEND = 0.02;

    /** The gaps, jumps before bends, and then the rate at which time alone changes each. */
    private record Form(int jumps, Kernel gaps, SparseSlopes slopes) {}

    private final Form form;
    private final double[] parameters;
    private final List<Double> thresholds;
    private final double[] gaps;
    private final double[] slopes;

    SwitchGaps(RunSetup setup) {
        Model model = setup.model();
        List<Expr> margins = setup.boundary().margins();
        form = model.equations().shared(List.of(SwitchGaps.class, margins), Form.class, () -> form(model, margins));
        parameters = setup.parameters();
        thresholds = setup.boundary().thresholds();
        gaps = new double[form.gaps().size()];
        slopes = new double[form.slopes().states.length];
    }

    /** The longest leap, up to {@code step}, that is sure to cross no jump. */
    double shorten(double step, double[] state, double time, LeapRates now) {
        double allowed = step;
        for (int i = 0; i < thresholds.size(); i++) {
            allowed = Math.min(allowed, within(state[i] - thresholds.get(i), now.drift[i], now.variance[i]));
        }
        int count = gaps.length / 2;
        if (count > 0) {
            form.gaps().evaluate(state, parameters, time, gaps);
            form.slopes().evaluate(state, parameters, time, slopes);
        }
        for (int g = 0; g < count; g++) {
            double drift = gaps[count + g];
            double variance = 0;
            for (int s = form.slopes().starts[g]; s < form.slopes().starts[g + 1]; s++) {
                int i = form.slopes().states[s];
                drift += slopes[s] * now.drift[i];
                variance += slopes[s] * slopes[s] * now.variance[i];
            }
            double safe = within(gaps[g], drift, variance);
            allowed = Math.min(allowed, g < form.jumps() ? safe : Math.max(safe, ACROSS_BEND * step));
        }
        return allowed;
    }

    private static double within(double gap, double drift, double variance) {
        double byDrift = gap * drift < 0 ? CLOSING * Math.abs(gap / drift) : Double.POSITIVE_INFINITY;
        double byNoise = gap * gap / (DEVIATIONS * DEVIATIONS * variance);
        return byNoise < byDrift ? byNoise : byDrift;
    }

    private static Form form(Model model, List<Expr> margins) {
        Set<Expr> jumps = new LinkedHashSet<>(margins);
        Set<Expr> bends = new LinkedHashSet<>();
        for (List<Expr> formulas :
                List.of(model.equations().rates(), InterventionSchedule.conditions(model), margins)) {
            formulas.forEach(formula -> collect(formula, jumps, bends));
        }
        List<Expr> gaps = new ArrayList<>(jumps);
        gaps.addAll(bends);
        List<Expr> values = new ArrayList<>(gaps);
        gaps.forEach(gap -> values.add(Derivative.of(gap, Expr.Variable.TIME)));
        return new Form(jumps.size(), new Kernel(values), new SparseSlopes(gaps));
    }

    private static void collect(Expr formula, Set<Expr> jumps, Set<Expr> bends) {
        if (formula instanceof Expr.Binary binary) {
            Operator operator = binary.operator();
            boolean bent = operator == Operator.MIN || operator == Operator.MAX;
            if ((bent || operator.isComparison()) && binary.usesKind(Expr.Variable.Kind.STATE)) {
                (bent ? bends : jumps).add(Algebra.subtract(binary.left(), binary.right()));
            }
        }
        SparseSlopes.operands(formula).forEach(operand -> collect(operand, jumps, bends));
    }
}
