package brink.analysis.phase.internal;

import brink.model.Field;
import brink.model.Model;
import brink.model.Reduction;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;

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
                        .filter(held -> model.eventCount() == 0
                                || Arrays.stream(held.state).allMatch(x -> x >= 0))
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
            Stream.of(choice.condition(), choice.whenTrue(), choice.whenFalse())
                    .forEach(part -> collect(part, thresholds));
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
        RealVector scale = new ArrayRealVector(x).map(Math::abs);
        Field slopes = model.field(
                List.of(HeldState.class, threshold), () -> model.equations().gradients(List.of(threshold)));
        double share = 0.5;
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            RealVector normal = new ArrayRealVector(slopes.at(x));
            double steepness = normal.ebeMultiply(scale).getNorm();
            RealVector across = normal.ebeMultiply(scale).ebeMultiply(scale).mapDivide(steepness);
            RealVector on =
                    new ArrayRealVector(x).combine(1, -threshold.evaluate(x, model.values(), 0) / steepness, across);
            double[] above = on.combine(1, ASIDE, across).toArray();
            double[] below = on.combine(1, -ASIDE, across).toArray();
            RealVector lower = new ArrayRealVector(model.drift().at(below));
            RealVector jump = new ArrayRealVector(model.drift().at(above)).subtract(lower);
            RealMatrix jacobian = jacobian(model, above)
                    .scalarMultiply(share)
                    .add(jacobian(model, below).scalarMultiply(1 - share));
            DMatrixRMaj bordered = new DMatrixRMaj(n + 1, n + 1);
            CommonOps_DDRM.insert(new DMatrixRMaj(jacobian.getData()), bordered, 0, 0);
            for (int i = 0; i < n; i++) {
                bordered.set(i, n, jump.getEntry(i));
                bordered.set(n, i, normal.getEntry(i));
            }
            DMatrixRMaj source =
                    new DMatrixRMaj(lower.combine(1, share, jump).append(0).toArray());
            DMatrixRMaj step = new DMatrixRMaj(n + 1, 1);
            if (!CommonOps_DDRM.solve(bordered, source, step) || MatrixFeatures_DDRM.hasUncountable(step)) {
                return Optional.empty();
            }
            share -= step.get(n);
            boolean settled = Math.abs(step.get(n)) < 1e-9;
            for (int i = 0; i < n; i++) {
                double next = on.getEntry(i) - step.get(i);
                settled &= Math.abs(next - x[i]) <= 1e-10 * (Math.abs(next) + scale.getEntry(i));
                x[i] = Math.abs(next) < 1e-10 * scale.getEntry(i) ? 0 : next;
            }
            if (settled) {
                boolean jumps = jump.getNorm() > 1e-7 * jacobian.operate(scale).getNorm();
                return jumps && share > 0 && share < 1
                        ? Optional.of(
                                new HeldState(x, normal.dotProduct(jump) < 0 && slidesBack(jacobian, jump, normal)))
                        : Optional.empty();
            }
        }
        return Optional.empty();
    }

    private static RealMatrix jacobian(Model model, double[] state) {
        int n = state.length;
        return MatrixUtils.createRealMatrix(
                new DMatrixRMaj(n, n, true, model.jacobian().at(state)).get2DData());
    }

    /** Whether the motion along the threshold is stable. Its Jacobian has one zero eigenvalue, for the way across. */
    private static boolean slidesBack(RealMatrix jacobian, RealVector jump, RealVector normal) {
        RealMatrix along =
                jacobian.subtract(jump.mapDivide(normal.dotProduct(jump)).outerProduct(jacobian.preMultiply(normal)));
        return Eigenvalues.of(new DMatrixRMaj(along.getData())).stream().skip(1).allMatch(z -> z.getReal() < 0);
    }
}
