package brink.analysis.stages;

import brink.model.Equations.DriverLaw;
import brink.model.Model;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/** Exact yearly steps of some of a model's Ornstein–Uhlenbeck drivers, with their correlations. */
final class YearlyDrivers {
    private final int[] states;
    private final double[] means;
    private final double[] kept;
    private final double[][] stationary;
    private final double[][] innovations;

    /** @param chosen places in the model's list of drivers */
    YearlyDrivers(Model model, int[] chosen) {
        List<DriverLaw> laws =
                IntStream.of(chosen).mapToObj(model.equations().drivers()::get).toList();
        int n = chosen.length;
        states = laws.stream().mapToInt(DriverLaw::state).toArray();
        means = laws.stream().mapToDouble(law -> model.evaluate(law.mean())).toArray();
        kept = laws.stream()
                .mapToDouble(law -> Math.exp(-1 / model.evaluate(law.memory())))
                .toArray();
        double[][] whole = new double[n][n];
        double[][] fresh = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                whole[i][j] = (i == j ? 1 : model.equations().driverCorrelation(chosen[i], chosen[j]))
                        * model.evaluate(laws.get(i).sd())
                        * model.evaluate(laws.get(j).sd());
                fresh[i][j] = whole[i][j] * (1 - kept[i] * kept[j]);
            }
        }
        stationary = root(whole);
        innovations = root(fresh);
    }

    /** Draws the drivers from their stationary law. */
    void start(double[] state, DoubleSupplier normal) {
        move(state, normal, new double[states.length], stationary);
    }

    void step(double[] state, DoubleSupplier normal) {
        move(state, normal, kept, innovations);
    }

    private void move(double[] state, DoubleSupplier normal, double[] memory, double[][] root) {
        for (int i = 0; i < states.length; i++) {
            state[states[i]] = means[i] + memory[i] * (state[states[i]] - means[i]);
        }
        for (int j = 0; j < states.length; j++) {
            double shock = normal.getAsDouble();
            for (int i = j; i < states.length; i++) {
                state[states[i]] += root[i][j] * shock;
            }
        }
    }

    /** Cholesky's factor. The libraries refuse the singular matrices that an sd of 0 or a correlation of 1 gives. */
    private static double[][] root(double[][] covariance) {
        double[][] root = new double[covariance.length][covariance.length];
        for (int j = 0; j < root.length; j++) {
            double rest = covariance[j][j] - NonnegativeMatrices.dot(root[j], root[j]);
            if (rest > 1e-12 * covariance[j][j]) {
                for (int i = j + 1; i < root.length; i++) {
                    root[i][j] = (covariance[i][j] - NonnegativeMatrices.dot(root[i], root[j])) / Math.sqrt(rest);
                }
                root[j][j] = Math.sqrt(rest);
            }
        }
        return root;
    }
}
