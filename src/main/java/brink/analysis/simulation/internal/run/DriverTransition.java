package brink.analysis.simulation.internal.run;

import brink.model.Equations;
import brink.model.Model;
import brink.model.ModelFeature;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The exact Ornstein–Uhlenbeck transition of a model's drivers over one interval of their grid. Between the points of
 * the grid they stand still, so that every engine sees constant rates. Each value then has its exact law, and so has
 * each pair at whole intervals apart; the variance of a long integral is too large by (interval/memory)²/12, at most
 * 0.03%. The grid depends on the drivers alone, so scenarios see the very same weather. Thread-safe.
 */
public final class DriverTransition {
    private static final double POINTS_PER_MEMORY = 16;

    final List<Equations.DriverLaw> laws;
    final double interval;
    final double[] means;
    final double[] deviations;
    /** The share of its distance from the mean that each keeps over an interval. */
    final double[] kept;
    /** Rows of lower triangular roots of the stationary correlations, and of the covariances of what is new. */
    final Row[] stationary;

    final Row[] fresh;

    /** The entries of a row that are not zero. */
    record Row(int[] columns, double[] weights) {
        double times(double[] vector) {
            double sum = 0;
            for (int k = 0; k < columns.length; k++) {
                sum += weights[k] * vector[columns[k]];
            }
            return sum;
        }
    }

    private interface Entries {
        double at(int row, int column);
    }

    DriverTransition(Model model) {
        Equations equations = model.equations();
        laws = equations.drivers();
        interval = interval(model);
        means = laws.stream().mapToDouble(law -> model.evaluate(law.mean())).toArray();
        deviations = laws.stream().mapToDouble(law -> model.evaluate(law.sd())).toArray();
        double[] decays = laws.stream()
                .mapToDouble(law -> interval / model.evaluate(law.memory()))
                .toArray();
        kept = Arrays.stream(decays).map(decay -> Math.exp(-decay)).toArray();
        Entries correlation = (i, j) -> i == j ? 1 : equations.driverCorrelation(i, j);
        stationary = root(laws.size(), correlation);
        fresh = root(laws.size(), (i, j) -> -correlation.at(i, j) * Math.expm1(-decays[i] - decays[j]));
    }

    /** A power of two, so that whole times lie on the grid; infinite if there are no drivers. */
    public static double interval(Model model) {
        Equations equations = model.equations();
        if (equations.drivers().isEmpty()) {
            return Double.POSITIVE_INFINITY;
        }
        double memory = equations.drivers().stream()
                .mapToDouble(law -> model.evaluate(law.memory()))
                .min()
                .orElseThrow();
        double fine = Math.scalb(1.0, Math.getExponent(memory / POINTS_PER_MEMORY));
        if (equations.matrix().isEmpty()) {
            return fine;
        }
        boolean onlyYearly = model.eventCount() == 0
                && !model.has(ModelFeature.DRIFT_TERMS)
                && !model.has(ModelFeature.NOISE)
                && equations.triggers().stream()
                        .noneMatch(trigger ->
                                trigger.rate() != null && !trigger.rate().isConstant());
        return onlyYearly ? 1 : Math.min(1, fine);
    }

    /** Cholesky's factor. The libraries' refuse a correlation of 1, and are dense where local drivers are not. */
    private static Row[] root(int size, Entries covariance) {
        double[][] lower = new double[size][size];
        Row[] rows = new Row[size];
        for (int i = 0; i < size; i++) {
            double[] row = lower[i];
            double left = covariance.at(i, i);
            for (int j = 0; j < i; j++) {
                row[j] = lower[j][j] > 0 ? (covariance.at(i, j) - rows[j].times(row)) / lower[j][j] : 0;
                left -= row[j] * row[j];
            }
            row[i] = left > 1e-12 * covariance.at(i, i) ? Math.sqrt(left) : 0;
            int[] columns = IntStream.rangeClosed(0, i).filter(j -> row[j] != 0).toArray();
            rows[i] = new Row(
                    columns, IntStream.of(columns).mapToDouble(j -> row[j]).toArray());
        }
        return rows;
    }
}
