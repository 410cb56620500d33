package brink.analysis.rays.internal.solver;

import brink.base.internal.RowEchelon;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * The species that are prescribed at the end of a ray. The others end wherever is cheapest, which makes the momentum
 * vanish in their directions, as in Roozen's (4.7).
 */
public final class PrescribedSpecies {

    public final RaySystem system;
    /** Those of the wanted species that conserved totals leave independent. */
    public final int[] species;
    /** The conditions on the momentum. */
    public final List<EndCondition> freeEnd = new ArrayList<>();

    private final double[][] inverseLinks;

    public PrescribedSpecies(RaySystem system, int... wanted) {
        this.system = system;
        int n = system.n;
        List<double[]> links = new ArrayList<>();
        IntStream.Builder independent = IntStream.builder();
        for (int candidate : wanted) {
            links.add(IntStream.range(0, n)
                    .mapToDouble(i -> system.reduction.link(candidate, i))
                    .toArray());
            if (RowEchelon.of(links, n).rank() == links.size()) {
                independent.add(candidate);
            } else {
                links.remove(links.size() - 1);
            }
        }
        species = independent.build().toArray();
        inverseLinks = species.length == 0 ? new double[0][] : invertLinks();
        // The echelon form keeps exact zeros, which matter beside a momentum that grows without limit.
        for (double[] direction : RowEchelon.of(links, n).nullSpace(n)) {
            int free =
                    IntStream.range(0, n).filter(i -> direction[i] != 0).max().orElseThrow();
            double[] normal = new double[2 * n];
            for (int i = 0; i < n; i++) {
                normal[n + i] = direction[i] * system.momentumScale[free] / system.momentumScale[i];
            }
            freeEnd.add(EndCondition.plane(normal, new double[2 * n]));
        }
    }

    /** ln(N/N*) of the prescribed species at z. */
    public double[] logs(double[] z) {
        double[] unused = new double[z.length];
        double[] logs = new double[species.length];
        Arrays.setAll(logs, k -> system.logCount(species[k], z, 0, unused));
        return logs;
    }

    /** The standard deviation of ln N for the k-th prescribed species. */
    public double sigma(int k) {
        return system.gaussian.sigma(species[k]);
    }

    /** The end z of the ray to the given ln(N/N*), according to the local analysis. */
    public double[] localEnd(double[] logs) {
        int n = system.n;
        RealMatrix shares = MatrixUtils.createRealMatrix(species.length, n);
        for (int k = 0; k < species.length; k++) {
            for (int i = 0; i < n; i++) {
                shares.setEntry(k, i, system.share(species[k], i));
            }
        }
        RealMatrix covariance = MatrixUtils.createRealMatrix(system.covariance);
        RealVector momentum = shares.preMultiply(
                new SingularValueDecomposition(shares.multiply(covariance).multiply(shares.transpose()))
                        .getSolver()
                        .solve(MatrixUtils.createRealVector(logs)));
        RealVector state = covariance.operate(momentum);
        double[] z = new double[2 * n];
        for (int i = 0; i < n; i++) {
            z[i] = state.getEntry(i);
            z[n + i] = momentum.getEntry(i) * system.covariance[i][i];
        }
        return z;
    }

    /** ∂W/∂N for each prescribed species at the end z of a ray. */
    public double[] slopes(double[] z) {
        double[] slopes = new double[species.length];
        for (int k = 0; k < slopes.length; k++) {
            for (int i = 0; i < system.n; i++) {
                slopes[k] += inverseLinks[k][i] * z[system.n + i] / system.momentumScale[i];
            }
        }
        return slopes;
    }

    /** In the plane of two prescribed species: positive if a move from z leads anticlockwise round lower actions. */
    public double turning(double[] z, double[] move) {
        double[] slopes = slopes(z);
        double sum = 0;
        for (int i = 0; i < system.n; i++) {
            double across = system.reduction.link(species[0], i);
            double up = system.reduction.link(species[1], i);
            sum += (slopes[0] * up - slopes[1] * across) * system.centre[i] * Math.exp(z[i]) * move[i];
        }
        return sum;
    }

    private double[][] invertLinks() {
        double[][] links = new double[system.n][species.length];
        for (int i = 0; i < system.n; i++) {
            for (int k = 0; k < species.length; k++) {
                links[i][k] = system.reduction.link(species[k], i);
            }
        }
        return new QRDecomposition(MatrixUtils.createRealMatrix(links))
                .getSolver()
                .getInverse()
                .getData();
    }
}
