package brink.analysis.fit.internal.particle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Newton's method for a noisy log likelihood: each round fits a quadratic to passes scattered about the present place,
 * and takes from it a step and a better shape. Commons Math's optimisers interpolate, and would chase the noise.
 */
final class QuadraticAscent {
    /** The longest step, along the axes. */
    private static final double TRUST = 2;
    /** A round whose step gains less than this has arrived. */
    private static final double GAIN = 0.15;

    private final NoisySurface surface;
    private Spread spread;
    private boolean arrived;
    /** What the last step should have gained. */
    private double gain = Double.POSITIVE_INFINITY;

    QuadraticAscent(NoisySurface surface, Spread from) {
        this.surface = surface;
        spread = from.reshaped(from.axes());
    }

    Spread spread() {
        return spread;
    }

    QuadraticAscent climb(int rounds) {
        arrived = false;
        for (int round = 0; round < rounds && !arrived; round++) {
            round(1.1, 1);
        }
        return this;
    }

    /** Rounds nearer in, where the likelihood's skew matters less, with more particles to make up for it. */
    QuadraticAscent polish() {
        arrived = false;
        for (int round = 0; round < 4 && !arrived; round++) {
            round(0.6, 4 + 4 * Math.min(round, 1));
            arrived = round > 0 && gain < GAIN / 10;
        }
        return this;
    }

    private void round(double radius, int multiple) {
        int rank = spread.rank();
        int terms = (rank + 1) * (rank + 2) / 2;
        List<RealVector> design = new ArrayList<>();
        // In opposite pairs, so that the slope is free of the curvature. Each pair tells one thing of the even terms.
        while (design.size() < 2 * (terms + rank + 4)) {
            RealVector along = MatrixUtils.createRealVector(
                    DoubleStream.generate(surface.draws::normal).limit(rank).toArray());
            double length = radius * Math.sqrt(rank) * (0.3 + 1.2 * surface.draws.uniform());
            design.add(along.mapMultiply(length / along.getNorm()));
            design.add(along.mapMultiply(-length / along.getNorm()));
        }
        double[] logs = surface.logs(design.stream().map(spread::at).toList(), multiple);
        double top = StatUtils.max(logs);
        double[] drops = Arrays.stream(logs).map(log -> top - log).toArray();
        double usual = Arrays.stream(drops).sorted().toArray()[drops.length / 2];
        if (!Double.isFinite(usual)) {
            int best = IntStream.range(0, logs.length)
                    .filter(i -> logs[i] == top)
                    .findFirst()
                    .orElse(0);
            spread = top > Double.NEGATIVE_INFINITY ? spread.movedTo(spread.at(design.get(best))) : spread;
            spread = spread.reshaped(spread.axes().scalarMultiply(0.5));
            return;
        }
        step(fit(design, drops, 2 * Math.max(2, usual), terms), rank, multiple > 1 ? 0.3 : 0.6);
    }

    /** Least squares, in which points far down a cliff count for little. */
    private static RealVector fit(List<RealVector> design, double[] drops, double scale, int terms) {
        RealMatrix rows = MatrixUtils.createRealMatrix(drops.length, terms);
        double[] targets = new double[drops.length];
        for (int p = 0; p < drops.length; p++) {
            double drop = Math.min(drops[p], 3 * scale);
            double weight = 1 / (1 + Math.pow(drop / scale, 2));
            double[] z = design.get(p).toArray();
            int column = 0;
            rows.setEntry(p, column++, weight);
            for (int i = 0; i < z.length; i++) {
                rows.setEntry(p, column++, weight * z[i]);
                for (int j = 0; j <= i; j++) {
                    rows.setEntry(p, column++, weight * z[i] * z[j] * (i == j ? 0.5 : 1));
                }
            }
            targets[p] = weight * drop;
        }
        return new QRDecomposition(rows).getSolver().solve(MatrixUtils.createRealVector(targets));
    }

    /** A curvature below {@code leastBend} is within the noise, and does not lengthen the step. */
    private void step(RealVector coefficients, int rank, double leastBend) {
        RealVector slope = MatrixUtils.createRealVector(new double[rank]);
        RealMatrix curvature = MatrixUtils.createRealMatrix(rank, rank);
        int column = 1;
        for (int i = 0; i < rank; i++) {
            slope.setEntry(i, -coefficients.getEntry(column++));
            for (int j = 0; j <= i; j++) {
                curvature.setEntry(i, j, coefficients.getEntry(column));
                curvature.setEntry(j, i, coefficients.getEntry(column++));
            }
        }
        EigenDecomposition eigen = new EigenDecomposition(curvature);
        RealVector step = MatrixUtils.createRealVector(new double[rank]);
        RealMatrix stretch = MatrixUtils.createRealMatrix(rank, rank);
        for (int k = 0; k < rank; k++) {
            RealVector direction = eigen.getEigenvector(k);
            double bend = eigen.getRealEigenvalue(k);
            step = step.add(direction.mapMultiply(direction.dotProduct(slope) / Math.max(bend, leastBend)));
            // The full correction is the power −½. Less of it keeps the noise from shaking the shape.
            stretch.setColumnVector(k, direction.mapMultiply(Math.pow(Math.max(0.25, Math.min(100, bend)), -0.35)));
        }
        gain = step.dotProduct(slope) / 2;
        arrived = gain < GAIN && eigen.getRealEigenvalue(0) < 5;
        step = step.mapMultiply(Math.min(1, TRUST / step.getNorm()));
        spread = spread.movedTo(spread.at(step)).reshaped(spread.axes().multiply(stretch));
    }
}
