package brink.analysis.phase.internal;

import brink.model.expr.Algebra;
import java.util.ArrayList;
import java.util.Arrays;
import org.ejml.dense.row.CommonOps_DDRM;
import java.util.Comparator;
import org.ejml.data.DMatrixRMaj;
import brink.model.expr.Expr;
import brink.model.Field;
import java.util.stream.IntStream;
import java.util.List;
import brink.model.Model;
import java.util.Optional;
import brink.model.Reduction;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import java.util.LinkedHashSet;

/**
 * A state on a threshold at which the drift jumps, where the flows on the two sides cancel: a pseudo-equilibrium in the
 * sense of Filippov, <i>Differential Equations with Discontinuous Righthand Sides</i>. The drift is not zero there.
 *
 * @param state the count of every species
 * @param stable whether the flow leads to it from both sides, and along the threshold too
 */
public record HeldState(double[] state, boolean stable) {
    private static final int MAX_THRESHOLDS = 12;
    private static final int STARTS = 12;
    private static final int MAX_ITERATIONS = 40;

    /** How far to each side of a threshold its flows are taken, as a share of the state. */
    private static final double ASIDE = 1e-11;

    /** Those that Newton's method finds on each comparison in the drift. */
    public static List<HeldState> search(Reduction reduction) {
        Model model = reduction.reduced();
        Set<Expr> thresholds = new LinkedHashSet<>();
        model.equations().drift().forEach(term -> collect(term, thresholds));
        List<HeldState> found = new ArrayList<>();
        for (Expr threshold : thresholds.stream().limit(MAX_THRESHOLDS).toList()) {
            SplittableRandom random = new SplittableRandom(0);
            for (int k = 0; k < STARTS; k++) {
                double spread = 3.0 * k / STARTS;
                double[] guess = Arrays.stream(model.start())
                        .map(x -> (x == 0 ? 1 : x) * Math.exp(spread * random.nextDouble(-1, 1)))
                        .toArray();
                converge(model, threshold, guess)
                        .map(held -> new HeldState(reduction.lift(held.state), held.stable))
                        .filter(held -> model.eventCount() == 0 || Arrays.stream(held.state).allMatch(x -> x >= 0))
                        .filter(held -> found.stream().noneMatch(held::isSame))
                        .ifPresent(found::add);
            }
        }
        return found;
    }

    /** Its type, for a table or a legend. */
    public String words() {
        return stable ? "held on a threshold" : "unstable on a threshold";
    }

    private boolean isSame(HeldState other) {
        return IntStream.range(0, state.length)
                .allMatch(i -> Math.abs(state[i] - other.state[i]) <= 1e-6 * Math.abs(state[i]));
    }

    /** Adds the difference of the two sides of each comparison of the counts. */
    private static void collect(Expr term, Set<Expr> thresholds) {
        if (term instanceof Expr.Unary unary) {
            collect(unary.argument(), thresholds);
        } else if (term instanceof Expr.Choice choice) {
            Stream.of(choice.condition(), choice.whenTrue(), choice.whenFalse()).forEach(part -> collect(part, thresholds));
        } else if (term instanceof Expr.Binary binary) {
            if (binary.operator().isComparison() && binary.usesKind(Expr.Variable.Kind.STATE)) {
                thresholds.add(Algebra.subtract(binary.left(), binary.right()));
            }
            collect(binary.left(), thresholds);
            collect(binary.right(), thresholds);
        }
    }

    /** Solves for the state and for the share of the time that is spent above the threshold. */
    private static Optional<HeldState> converge(Model model, Expr threshold, double[] x) {
        int n = x.length;
        double[] scale = Arrays.stream(x).map(Math::abs).toArray();
        Field slopes = model.field(List.of(HeldState.class, threshold), () -> model.equations().gradients(List.of(threshold)));
        double share = 0.5;
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            SimpleMatrix normal = new SimpleMatrix(slopes.at(x));
            SimpleMatrix across = normal.elementMult(new SimpleMatrix(scale).elementPower(2));
            across = across.divide(across.dot(normal));
            SimpleMatrix on = new SimpleMatrix(x).plus(-threshold.evaluate(x, model.values(), 0), across);
            double aside = ASIDE * Math.sqrt(1 / across.elementDiv(new SimpleMatrix(scale)).elementPower(2).elementSum());
            double[] above = on.plus(aside, across).getDDRM().data;
            double[] below = on.plus(-aside, across).getDDRM().data;
            SimpleMatrix lower = new SimpleMatrix(model.drift().at(below));
            SimpleMatrix jump = new SimpleMatrix(model.drift().at(above)).minus(lower);
            SimpleMatrix jacobian = new SimpleMatrix(n, n, true, model.jacobian().at(above))
                    .scale(share)
                    .plus(1 - share, new SimpleMatrix(n, n, true, model.jacobian().at(below)));
            DMatrixRMaj bordered = jacobian.combine(0, n, jump).combine(n, 0, normal.transpose()).getDDRM();
            DMatrixRMaj source = lower.plus(share, jump).concatRows(new SimpleMatrix(1, 1)).getDDRM();
            DMatrixRMaj step = new DMatrixRMaj(n + 1, 1);
            if (!CommonOps_DDRM.solve(bordered, source, step) || MatrixFeatures_DDRM.hasUncountable(step)) {
                return Optional.empty();
            }
            share -= step.get(n);
            boolean settled = Math.abs(step.get(n)) < 1e-9;
            for (int i = 0; i < n; i++) {
                double next = on.get(i) - step.get(i);
                settled &= Math.abs(next - x[i]) <= 1e-10 * (Math.abs(next) + 1e-3 * scale[i]);
                x[i] = Math.abs(next) < 1e-10 * scale[i] ? 0 : next;
            }
            if (settled) {
                boolean jumps = jump.normF() > 1e-7 * jacobian.mult(new SimpleMatrix(scale)).normF();
                return jumps && share > 0 && share < 1
                        ? Optional.of(new HeldState(x, normal.dot(jump) < 0 && slidesBack(jacobian, jump, normal)))
                        : Optional.empty();
            }
        }
        return Optional.empty();
    }

    /** Whether the motion along the threshold is stable. Its Jacobian has one zero eigenvalue, for the way across. */
    private static boolean slidesBack(SimpleMatrix jacobian, SimpleMatrix jump, SimpleMatrix normal) {
        SimpleMatrix along = jacobian.minus(jump.mult(normal.transpose()).mult(jacobian).divide(normal.dot(jump)));
        return along.eig().getEigenvalues().stream()
                .sorted(Comparator.comparingDouble(z -> z.getMagnitude()))
                .skip(1)
                .allMatch(z -> z.real < 0);
    }
}
