package brink.analysis.fit.internal.likelihood;

import brink.analysis.simulation.internal.run.CounterRandom;
import brink.model.Equations;
import brink.model.Model;
import brink.model.ModelFeature;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import brink.model.expr.Kernel;
import brink.model.expr.MathFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The coordinates in which a Kalman filter takes a model's state to be normal. With environmental noise, a species whose
 * every change is per head is followed by its logarithm, through Itô's formula. Others are followed as they are.
 *
 * @param logged by state variable
 * @param kernel the drift of the coordinates and then their diffusion matrix, as functions of the plain state
 */
record FilterScale(boolean[] logged, Kernel kernel) {
    static FilterScale of(Model model, boolean[] mayVanish) {
        Equations equations = model.equations();
        int n = model.dimension();
        boolean noisy = model.has(ModelFeature.NOISE) || model.has(ModelFeature.DRIVERS);
        List<Expr> drift = equations.drift();
        boolean[] logged = new boolean[n];
        for (int i = 0; i < model.speciesCount(); i++) {
            int species = i;
            Expr.Variable count = equations.states().get(i);
            logged[i] = noisy
                    && !mayVanish[i]
                    && !drift.get(i).isZero()
                    && perHead(drift.get(i), count) != null
                    && equations.effects().stream().allMatch(effect -> perHead(effect.get(species), count) != null);
        }
        List<Object> key = List.of("filter", Arrays.toString(logged));
        return new FilterScale(logged, equations.kernel(key, () -> formulas(equations, logged)));
    }

    private static List<Expr> formulas(Equations equations, boolean[] logged) {
        int n = logged.length;
        List<Expr> drift = new ArrayList<>(equations.drift());
        List<Expr> diffusion = new ArrayList<>(equations.diffusion());
        for (int i = 0; i < n; i++) {
            if (logged[i]) {
                Expr.Variable count = equations.states().get(i);
                for (int j = 0; j < n; j++) {
                    diffusion.set(i * n + j, divided(diffusion.get(i * n + j), count));
                    diffusion.set(j * n + i, divided(diffusion.get(j * n + i), count));
                }
                Expr ito = Algebra.multiply(Algebra.number(0.5), diffusion.get(i * n + i));
                drift.set(i, Algebra.subtract(divided(drift.get(i), count), ito));
            }
        }
        drift.addAll(diffusion);
        return drift;
    }

    private static Expr divided(Expr formula, Expr.Variable count) {
        Expr cancelled = perHead(formula, count);
        return cancelled == null ? Algebra.divide(formula, count) : cancelled;
    }

    /** The formula with the count cancelled from it, or null if that is no factor of it. */
    private static @Nullable Expr perHead(Expr formula, Expr.Variable count) {
        if (formula.isZero() || formula.equals(count)) {
            return formula.isZero() ? formula : Algebra.ONE;
        }
        if (formula instanceof Expr.Unary unary && unary.function() == MathFunction.NEGATE) {
            Expr inner = perHead(unary.argument(), count);
            return inner == null ? null : Algebra.negate(inner);
        }
        if (!(formula instanceof Expr.Binary binary)) {
            return null;
        }
        Expr left = perHead(binary.left(), count);
        Expr right = perHead(binary.right(), count);
        return switch (binary.operator()) {
            case ADD, SUBTRACT -> left == null || right == null ? null : Algebra.apply(binary.operator(), left, right);
            case MULTIPLY ->
                left != null
                        ? Algebra.multiply(left, binary.right())
                        : right == null ? null : Algebra.multiply(binary.left(), right);
            case DIVIDE -> left == null ? null : Algebra.divide(left, binary.right());
            case POWER ->
                left != null && binary.right() instanceof Expr.Constant power && power.value() >= 1
                        ? Algebra.multiply(left, Algebra.power(binary.left(), Algebra.number(power.value() - 1)))
                        : null;
            default -> null;
        };
    }

    /** Tries the drift for straightness, and the diffusion for constancy, along long lines at unrelated values. */
    boolean isLinear(Model model) {
        int n = size();
        CounterRandom random = new CounterRandom(0, 0);
        double[] parameters = Arrays.stream(model.values())
                .map(value -> (value == 0 ? 1 : value) * (0.8 + 0.2 * random.uniform()))
                .toArray();
        for (int line = 0; line < 6; line++) {
            double[] direction = IntStream.range(0, n)
                    .mapToDouble(i -> 0.5 + random.uniform())
                    .toArray();
            double[][] out = new double[3][n + n * n];
            for (int point = 0; point < 3; point++) {
                double along = (point + 0.01) * Math.pow(20, line - 2);
                double logAlong = 2.0 * (point + line) - 4;
                double[] state = IntStream.range(0, n)
                        .mapToDouble(i -> plain(i, direction[i] * (logged[i] ? logAlong : along)))
                        .toArray();
                kernel.evaluate(state, parameters, 0, out[point]);
            }
            for (int i = 0; i < out[0].length; i++) {
                double bend = i < n ? out[0][i] - 2 * out[1][i] + out[2][i] : out[0][i] - out[2][i];
                if (!(Math.abs(bend) <= 1e-11 * (Math.abs(out[0][i]) + Math.abs(out[2][i])) + 1e-15)) {
                    return false;
                }
            }
        }
        return !model.has(ModelFeature.TIME_DEPENDENCE);
    }

    int size() {
        return logged.length;
    }

    boolean isAnyLogged() {
        return IntStream.range(0, logged.length).anyMatch(i -> logged[i]);
    }

    double plain(int variable, double coordinate) {
        return logged[variable] ? Math.exp(coordinate) : coordinate;
    }

    double coordinate(int variable, double plain) {
        return logged[variable] ? Math.log(plain) : plain;
    }
}
