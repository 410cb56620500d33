package brink.analysis.viability.internal.band;

import brink.model.Field;
import brink.model.Model;
import brink.model.ModelFeature;
import java.util.EnumSet;
import java.util.Optional;

/**
 * Two species whose growth per head is linear in their counts, however the model writes it.
 *
 * @param own growth per head with none about
 * @param effects on each species' growth per head, of one more of each
 */
public record LinearPair(double[] own, double[][] effects) {
    private static final double[][] PROBES = {{0.3, 2.9}, {7.1, 0.2}, {4.3, 5.7}};

    public static Optional<LinearPair> of(Model model) {
        if (model.dimension() != 2
                || !EnumSet.of(ModelFeature.NOISE, ModelFeature.DRIFT_TERMS).containsAll(model.features())) {
            return Optional.empty();
        }
        Field drift = model.drift();
        double x = Math.max(1, model.start()[0]);
        double y = Math.max(1, model.start()[1]);
        double[] here = perHead(drift, x, y);
        double[] right = perHead(drift, 2 * x, y);
        double[] up = perHead(drift, x, 2 * y);
        double[] own = new double[2];
        double[][] effects = new double[2][];
        for (int i = 0; i < 2; i++) {
            effects[i] = new double[] {(right[i] - here[i]) / x, (up[i] - here[i]) / y};
            own[i] = 3 * here[i] - right[i] - up[i];
            double size = Math.abs(here[i]) + Math.abs(right[i]) + Math.abs(up[i]);
            for (double[] probe : PROBES) {
                double line = own[i] + effects[i][0] * probe[0] * x + effects[i][1] * probe[1] * y;
                if (!(Math.abs(perHead(drift, probe[0] * x, probe[1] * y)[i] - line) <= 1e-9 * size)) {
                    return Optional.empty();
                }
            }
            for (int j = 0; j < 2; j++) {
                effects[i][j] = Math.abs(effects[i][j]) * (j == 0 ? x : y) <= 1e-12 * size ? 0 : effects[i][j];
            }
        }
        return Optional.of(new LinearPair(own, effects));
    }

    /** Whether there is an equilibrium with both present, which they do not leave. */
    public boolean coexists() {
        double[] rest = equilibrium();
        return rest[0] > 0
                && rest[1] > 0
                && determinant() > 0
                && effects[0][0] * rest[0] + effects[1][1] * rest[1] <= 0;
    }

    /** Roozen's α and β. They need an equilibrium with both present, and each species to limit itself. */
    public Optional<double[]> couplings() {
        double[] rest = equilibrium();
        double alpha = effects[0][1] * rest[1] / (effects[0][0] * rest[0]);
        double beta = effects[1][0] * rest[0] / (effects[1][1] * rest[1]);
        return rest[0] > 0 && rest[1] > 0 && limitsItself() && Double.isFinite(alpha + beta)
                ? Optional.of(new double[] {alpha, beta})
                : Optional.empty();
    }

    /**
     * What each costs the other at its own capacity, as a share of that one's growth when rare. Each can invade while its
     * cost is below 1. They need each species to persist alone.
     */
    public Optional<double[]> costs() {
        return limitsItself() && own[0] > 0 && own[1] > 0
                ? Optional.of(new double[] {
                    effects[0][1] * own[1] / (effects[1][1] * own[0]), effects[1][0] * own[0] / (effects[0][0] * own[1])
                })
                : Optional.empty();
    }

    public boolean limitsItself() {
        return effects[0][0] < 0 && effects[1][1] < 0;
    }

    private double[] equilibrium() {
        return new double[] {
            (effects[0][1] * own[1] - effects[1][1] * own[0]) / determinant(),
            (effects[1][0] * own[0] - effects[0][0] * own[1]) / determinant()
        };
    }

    private double determinant() {
        return effects[0][0] * effects[1][1] - effects[0][1] * effects[1][0];
    }

    private static double[] perHead(Field drift, double x, double y) {
        double[] growth = drift.at(x, y);
        return new double[] {growth[0] / x, growth[1] / y};
    }
}
