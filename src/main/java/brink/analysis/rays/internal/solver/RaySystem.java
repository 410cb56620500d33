package brink.analysis.rays.internal.solver;

import brink.analysis.gaussian.Gaussian;
import brink.analysis.phase.Equilibria;
import brink.analysis.phase.Equilibrium;
import brink.base.NotApplicableException;
import brink.model.MethodSupport;
import brink.model.Model;
import brink.model.Reduction;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/**
 * A model seen from its stable equilibrium N*, with conserved totals removed. Immutable.
 *
 * <p>Solvers work in z = (u, q), where uᵢ = ln(Nᵢ/Nᵢ*) and qᵢ is the momentum pᵢ scaled to the size of uᵢ. Logarithms
 * keep counts positive, and turn the endless exponential approach to an axis into a straight line.
 */
public final class RaySystem {
    public static final MethodSupport SUPPORT = MethodSupport.constantRates("The ray method");

    private static final double STIFF = 300;

    public final Model model;
    /** Whether events enter as jumps, and not by the diffusion approximation. */
    public final boolean jumps;

    public final Reduction reduction;
    public final Equilibrium equilibrium;
    public final Gaussian gaussian;
    /** The other equilibria with every species present that repel in exactly one direction. */
    public final List<Equilibrium> saddles;
    /** The number of free species. */
    public final int n;
    /** The equilibrium of the free species. */
    public final double[] centre;
    /** The covariance of u. */
    public final double[][] covariance;
    /** qᵢ per unit of pᵢ. */
    final double[] momentumScale;

    /** Whether one mode decays far faster than the slowest changes. */
    public final boolean stiff;

    private final int[] keptIndex;

    /** Seen from the reference equilibrium, or an exception that says why rays do not apply. */
    public static RaySystem of(Model model, boolean jumps) {
        SUPPORT.require(model);
        return new RaySystem(model, jumps, Equilibria.of(model).requireReference());
    }

    public RaySystem(Model model, boolean jumps, Equilibrium equilibrium) {
        Equilibria equilibria = Equilibria.of(model);
        this.model = model;
        this.jumps = jumps;
        reduction = equilibria.reduction();
        this.equilibrium = equilibrium;
        gaussian = Gaussian.at(reduction, equilibrium);
        stiff = equilibrium.eigenvalues().stream()
                .anyMatch(z ->
                        -z.getReal() > STIFF * equilibrium.eigenvalues().get(0).abs());
        saddles = equilibria.all().stream()
                .filter(e -> e.isInterior()
                        && e.eigenvalues().stream().filter(z -> z.getReal() > 0).count() == 1)
                .toList();
        int[] kept = reduction.kept();
        n = kept.length;
        centre = reduction.project(equilibrium.state());
        keptIndex = IntStream.range(0, model.dimension())
                .map(i -> Arrays.binarySearch(kept, i))
                .toArray();
        covariance = new double[n][n];
        momentumScale = new double[n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                covariance[i][j] = gaussian.covariance()[kept[i]][kept[j]] / (centre[i] * centre[j]);
            }
            if (!(covariance[i][i] > 1e-200)) {
                throw new NotApplicableException(
                        "Rays need noise, and none reaches " + model.symbol(kept[i]) + " at the equilibrium.");
            }
            momentumScale[i] = centre[i] * covariance[i][i];
        }
    }

    /** The rate at which the slowest mode decays. */
    public double slowestDecay() {
        return -equilibrium.eigenvalues().get(0).getReal();
    }

    /** The modulus of that mode's eigenvalue, which for a spiral includes its turning. */
    public double slowestRate() {
        return equilibrium.eigenvalues().get(0).abs();
    }

    public double fastestRate() {
        return equilibrium.eigenvalues().stream()
                .mapToDouble(Complex::abs)
                .max()
                .orElseThrow();
    }

    /** The equilibrium count of any species. */
    public double rest(int species) {
        return equilibrium.state()[species];
    }

    /** The counts of every species at z. */
    public double[] state(double[] z) {
        double[] free = new double[n];
        for (int i = 0; i < n; i++) {
            free[i] = centre[i] * Math.exp(z[i]);
        }
        return reduction.removesSpecies() ? reduction.lift(free) : free;
    }

    /** ln(N/N*) for any species, which is NaN if a conserved total makes it negative. Adds its scaled gradient. */
    public double logCount(int species, double[] z, double factor, double[] gradient) {
        if (keptIndex[species] >= 0) {
            gradient[keptIndex[species]] += factor;
            return z[keptIndex[species]];
        }
        double change = 0;
        for (int i = 0; i < n; i++) {
            change += share(species, i) * Math.expm1(z[i]);
        }
        for (int i = 0; i < n; i++) {
            gradient[i] += factor * share(species, i) * Math.exp(z[i]) / (1 + change);
        }
        return Math.log1p(change);
    }

    /** The distance between two states, each species in its own standard deviations. */
    public double separation(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            double gap = a[i] == b[i] ? 0 : (a[i] - b[i]) / gaussian.deviation(i);
            sum += gap * gap;
        }
        return Math.sqrt(sum);
    }

    /** How N/N* of any species changes with that of a free one. */
    double share(int species, int free) {
        return reduction.link(species, free) * centre[free] / rest(species);
    }

    /** ∂W/∂uᵢ at z. */
    public double actionSlope(double[] z, int i) {
        return z[n + i] * Math.exp(z[i]) / covariance[i][i];
    }

    /** The change in action when the end of a ray moves from z by a small {@code change}. */
    public double actionChange(double[] z, double[] change) {
        double sum = 0;
        for (int i = 0; i < n; i++) {
            sum += actionSlope(z, i) * change[i];
        }
        return sum;
    }
}
