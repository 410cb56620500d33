package brink.analysis.fit.internal.particle;

import brink.model.Model;
import brink.model.ModelFeature;
import brink.model.expr.Expr;
import brink.model.expr.MathFunction;
import brink.model.expr.Operator;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.jspecify.annotations.Nullable;

/**
 * A model of the form d ln N = (a + B ln N) dt + C dW, such as a trend or Gompertz's. Its step over any time is normal on
 * the log scale, so a particle crosses the gap between two censuses in one draw, with no error.
 */
final class LogLinearLaw {
    private static final int MOST_SPECIES = 12;
    /** Logarithms at which linearity is tried, from far below one individual to far above any population. */
    private static final double[] PROBES = {-23.3, -2.9, 3.7, 11.3, 41.9};

    private static final Set<ModelFeature> FEATURES = Set.of(ModelFeature.NOISE, ModelFeature.DRIFT_TERMS);
    private static final Set<MathFunction> SMOOTH =
            Set.of(MathFunction.NEGATE, MathFunction.EXP, MathFunction.LOG, MathFunction.LOG10, MathFunction.SQRT);
    private static final Set<Operator> ARITHMETIC =
            Set.of(Operator.ADD, Operator.SUBTRACT, Operator.MULTIPLY, Operator.DIVIDE, Operator.POWER);

    private final int size;
    /** B, bordered by a, so that it acts on (ln N, 1). */
    private final RealMatrix generator;

    private final RealMatrix noise;

    /** ln N becomes {@code carried}·(ln N, 1), plus a normal variate of the given covariance. */
    record Step(RealMatrix carried, RealMatrix covariance) {
        Step twice() {
            return new Step(
                    carried.multiply(carried),
                    covariance.add(carried.multiply(covariance).multiply(carried.transpose())));
        }
    }

    private LogLinearLaw(int size) {
        this.size = size;
        generator = MatrixUtils.createRealMatrix(size + 1, size + 1);
        noise = MatrixUtils.createRealMatrix(size + 1, size + 1);
    }

    /** The law of a model that has this form at its present values, or null. */
    static @Nullable LogLinearLaw of(Model model) {
        int n = model.dimension();
        if (model.eventCount() > 0
                || n > MOST_SPECIES
                || !model.has(ModelFeature.NOISE)
                || !FEATURES.containsAll(model.features())
                || !model.equations().shared(LogLinearLaw.class, Boolean.class, () -> isAnalytic(model))) {
            return null;
        }
        LogLinearLaw law = new LogLinearLaw(n);
        double[] origin = coefficients(model, new double[n]);
        for (int j = 0; j < n; j++) {
            double[] unit = new double[n];
            unit[j] = 1;
            double[] moved = coefficients(model, unit);
            law.generator.setEntry(j, n, origin[j]);
            for (int i = 0; i < n; i++) {
                law.generator.setEntry(i, j, moved[i] - origin[i]);
                law.noise.setEntry(i, j, origin[n + i * n + j]);
            }
        }
        return IntStream.range(0, PROBES.length).allMatch(probe -> law.holds(model, origin, probe)) ? law : null;
    }

    private boolean holds(Model model, double[] origin, int probe) {
        double[] logs = new double[size + 1];
        Arrays.setAll(logs, i -> i == size ? 1 : PROBES[(probe + i) % PROBES.length] + 0.1 * i);
        double[] found = coefficients(model, Arrays.copyOf(logs, size));
        double[] drift = generator.operate(logs);
        double scale = generator.getNorm() + noise.getNorm();
        return IntStream.range(0, found.length)
                .allMatch(k -> Math.abs(found[k] - (k < size ? drift[k] : origin[k])) <= 1e-11 * scale);
    }

    /** The drift of the logarithms by Itô's rule, then their diffusion matrix row by row. */
    private static double[] coefficients(Model model, double[] logs) {
        int n = logs.length;
        double[] state = Arrays.stream(logs).map(Math::exp).toArray();
        double[] drift = model.drift().at(state);
        double[] diffusion = model.diffusion().at(state);
        double[] all = new double[n + n * n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                all[n + i * n + j] = diffusion[i * n + j] / (state[i] * state[j]);
            }
            all[i] = drift[i] / state[i] - all[n + i * n + i] / 2;
        }
        return all;
    }

    /** A formula with a switch could be linear at every probe and not between them. */
    private static boolean isAnalytic(Model model) {
        return Stream.concat(model.equations().drift().stream(), model.equations().diffusion().stream())
                .allMatch(LogLinearLaw::isAnalytic);
    }

    private static boolean isAnalytic(Expr formula) {
        if (formula instanceof Expr.Variable || formula.isConstant()) {
            return true;
        }
        if (formula instanceof Expr.Unary unary) {
            return SMOOTH.contains(unary.function()) && isAnalytic(unary.argument());
        }
        return formula instanceof Expr.Binary binary
                && ARITHMETIC.contains(binary.operator())
                && isAnalytic(binary.left())
                && isAnalytic(binary.right());
    }

    int size() {
        return size;
    }

    /** Taylor's series over a short time, then doubled, which stays accurate however quickly a mode decays. */
    Step over(double time) {
        double pace = generator.getSubMatrix(0, size - 1, 0, size - 1).getNorm();
        int doublings = Math.max(0, Math.getExponent(pace * time) + 5);
        double brief = Math.scalb(time, -doublings);
        RealMatrix term = MatrixUtils.createRealIdentityMatrix(size + 1);
        RealMatrix spread = noise.scalarMultiply(brief);
        Step step = new Step(term, spread);
        for (int order = 1; order <= 9; order++) {
            term = generator.multiply(term).scalarMultiply(brief / order);
            RealMatrix half = generator.multiply(spread);
            spread = half.add(half.transpose()).scalarMultiply(brief / (order + 1));
            step = new Step(step.carried().add(term), step.covariance().add(spread));
        }
        for (int k = 0; k < doublings; k++) {
            step = step.twice();
        }
        return step;
    }

    /** A step so long that it forgets where it began, or null if there is none. */
    @Nullable
    Step forever() {
        Step step = over(1);
        for (int k = 0; k < 40; k++) {
            if (step.carried().getSubMatrix(0, size - 1, 0, size - 1).getNorm() < 1e-12) {
                return step;
            }
            step = step.twice();
            if (!Double.isFinite(step.covariance().getFrobeniusNorm())) {
                return null;
            }
        }
        return null;
    }
}
