package brink.analysis.gaussian;

import brink.analysis.Area;
import brink.analysis.phase.Equilibria;
import brink.analysis.phase.Equilibrium;
import brink.base.InputException;
import brink.base.NotApplicableException;
import brink.model.MethodSupport;
import brink.model.Model;
import brink.model.Reduction;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;

/**
 * The normal law that approximates fluctuations near a stable equilibrium, in counts and for every species. Conserved
 * totals make its covariance singular.
 */
public record Gaussian(double[] mean, double[][] covariance) {
    public static final MethodSupport SUPPORT = MethodSupport.constantRates("The Gaussian approximation");

    /** Closer to ±1 than this, a correlation is that of a conserved total, and the ellipse is a segment. */
    private static final double FLAT = 1e-9;

    /** The law at the model's reference equilibrium, or an exception that says why there is none. */
    public static Gaussian of(Model model) {
        SUPPORT.require(model);
        Equilibria equilibria = Equilibria.of(model);
        return at(equilibria.reduction(), equilibria.requireReference());
    }

    /** The law at any stable equilibrium. */
    public static Gaussian at(Reduction reduction, Equilibrium equilibrium) {
        if (!equilibrium.isStable()) {
            throw new NotApplicableException("Fluctuations have no covariance at an equilibrium that is not stable.");
        }
        Model reduced = reduction.reduced();
        reduction.full().checkRates(equilibrium.state());
        double[] state = reduction.project(equilibrium.state());
        double[][] inner =
                Lyapunov.solve(reduced.jacobian().at(state), reduced.diffusion().at(state));
        int n = equilibrium.state().length;
        double[][] covariance = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                for (int r = 0; r < state.length; r++) {
                    for (int s = 0; s < state.length; s++) {
                        covariance[i][j] += reduction.link(i, r) * inner[r][s] * reduction.link(j, s);
                    }
                }
            }
        }
        return new Gaussian(equilibrium.state(), covariance);
    }

    /** The action −ln(1 − level) of the contour that holds a given share in two dimensions: Roozen's (3.18). */
    public static double planarAction(double level) {
        if (!(level > 0 && level < 1)) {
            throw new InputException("A confidence level must lie between 0 and 1, and " + level + " does not.");
        }
        return -Math.log1p(-level);
    }

    public double deviation(int species) {
        return Math.sqrt(Math.max(0, covariance[species][species]));
    }

    /** The deviation as a share of the equilibrium: Roozen's σ, (5.18) and (5.19). */
    public double sigma(int species) {
        return deviation(species) / mean[species];
    }

    public double correlation(int first, int second) {
        return covariance[first][second] / (deviation(first) * deviation(second));
    }

    /** The exponent of the time for a species to fall to a count: (5.27). */
    public double exitAction(int species, double threshold) {
        double distance = Math.max(0, mean[species] - threshold);
        return distance == 0 ? 0 : distance * distance / (2 * covariance[species][species]);
    }

    /** The most likely state when a species has fallen to a count: (5.29) and (5.30). */
    public double[] exitPoint(int species, double threshold) {
        double pull = (threshold - mean[species]) / covariance[species][species];
        return IntStream.range(0, mean.length)
                .mapToDouble(i -> i == species ? threshold : mean[i] + pull * covariance[i][species])
                .toArray();
    }

    /** The species with the least {@link #exitAction}. */
    public int mostAtRisk(double[] thresholds) {
        return IntStream.range(0, mean.length)
                .boxed()
                .min(Comparator.comparingDouble(i -> exitAction(i, thresholds[i])))
                .orElseThrow();
    }

    /** The ecological stability index ξ, (5.26): the least exit action to zero. */
    public double xi() {
        return exitAction(mostAtRisk(new double[mean.length]), 0);
    }

    /** How many deviations either side of the mean hold a share of one species' law. */
    public static double deviations(double level) {
        return Math.sqrt(2) * Erf.erfInv(level);
    }

    /** The inside of an {@link #ellipse}; or, given one species twice, of the interval that holds the share. */
    public Area inside(int first, int second, double level) {
        double rho = correlation(first, second);
        double limit = first == second ? Math.pow(deviations(level), 2) : 2 * planarAction(level);
        double width = deviation(first);
        double height = deviation(second);
        return (across, up) -> {
            double u = width > 0 ? (across - mean[first]) / width : 0;
            double rest = (up - mean[second]) / height - rho * u;
            return u * u + (1 - rho * rho > FLAT ? rest * rest / (1 - rho * rho) : 0) <= limit;
        };
    }

    /** The closed ellipse that holds a share of the joint law of two species, as x and y coordinates. */
    public double[][] ellipse(int first, int second, double level, int segments) {
        double radius = Math.sqrt(2 * planarAction(level));
        double rho = deviation(first) * deviation(second) > 0 ? correlation(first, second) : 0;
        double lag = Math.acos(Math.max(-1, Math.min(1, rho)));
        double[][] points = new double[2][segments + 1];
        for (int k = 0; k <= segments; k++) {
            double angle = 2 * Math.PI * (k % segments) / segments;
            points[0][k] = mean[first] + radius * deviation(first) * Math.cos(angle);
            points[1][k] = mean[second] + radius * deviation(second) * Math.cos(angle - lag);
        }
        return points;
    }
}
