package brink.analysis.fit.internal.particle;

import brink.analysis.fit.ParameterDraw;
import brink.base.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * Samples the unknowns and the last state by particle marginal Metropolis–Hastings (Andrieu, Doucet and Holenstein,
 * "Particle Markov chain Monte Carlo methods"), whose law is exact however noisy the filter is.
 *
 * <p>The prior is nearly flat in the coordinates: a wide normal about the estimate, which matters only where the counts set
 * no limit. Proposals are by turns a random walk and an independent draw, both shaped by the burn-in.
 */
final class ParticleChains {
    private static final int CHAINS = 8;
    private static final int DRAWS = 400;
    private static final double PRIOR_SPREAD = 2.5;
    /** Of the independent proposals' t distribution. */
    private static final int FREEDOM = 6;

    private final NoisySurface surface;
    private final RealVector estimate;
    private final Link[] chains = new Link[CHAINS];
    private Spread shape;
    private RealMatrix inverse;
    private int accepted;

    private record Link(double[] point, double log, double[] state) {}

    ParticleChains(NoisySurface surface, Spread summit) {
        this.surface = surface;
        estimate = summit.centre();
        shape = summit;
        inverse = inverse(summit);
        Arrays.fill(chains, new Link(summit.point(), Double.NEGATIVE_INFINITY, new double[0]));
    }

    /** Equally weighted, in random order; empty if no chain ever found a possible place. */
    List<ParameterDraw> sample(Progress progress) {
        int burnIn = 24 + 12 * surface.size();
        int length = burnIn + 100 + 30 * surface.size();
        List<Link> links = new ArrayList<>();
        for (int generation = 1; generation <= length; generation++) {
            progress.report((double) generation / length);
            advance(generation % 2 == 0);
            links.addAll(List.of(chains));
            if (generation <= burnIn && generation % (burnIn / 3) == 0) {
                reshape(links.subList(links.size() / 3, links.size()));
            }
            if (generation == burnIn) {
                links.clear();
                accepted = 0;
            }
        }
        links.removeIf(link -> link.log() == Double.NEGATIVE_INFINITY);
        Collections.shuffle(links, new Random(surface.random.nextLong()));
        List<Link> kept = links.subList(0, Math.min(DRAWS, links.size()));
        return kept.stream()
                .map(link ->
                        new ParameterDraw(1.0 / kept.size(), boxed(surface.values(link.point())), boxed(link.state())))
                .toList();
    }

    /** How many moves were made after the burn-in. */
    int accepted() {
        return accepted;
    }

    /** Part of the old shape is kept, in case the chains have barely moved. */
    private void reshape(List<Link> links) {
        Spread seen = Spread.of(links.stream().map(Link::point).toList());
        shape = Spread.about(
                seen.centre(),
                seen.covariance().scalarMultiply(0.8).add(shape.covariance().scalarMultiply(0.2)));
        inverse = inverse(shape);
    }

    private static RealMatrix inverse(Spread spread) {
        return new QRDecomposition(spread.axes()).getSolver().getInverse();
    }

    private void advance(boolean independent) {
        List<double[]> proposals =
                Arrays.stream(chains).map(link -> propose(link, independent)).toList();
        // A mirrored coordinate is kept above 0, by refusing what falls below.
        int[] tried = IntStream.range(0, CHAINS)
                .filter(c -> Arrays.equals(proposals.get(c), surface.folded(proposals.get(c))))
                .toArray();
        FilterPass[] passes =
                surface.passes(IntStream.of(tried).mapToObj(proposals::get).toList(), 1);
        for (int k = 0; k < tried.length; k++) {
            Link next = new Link(proposals.get(tried[k]), passes[k].log, passes[k].lastState);
            if (Math.log(surface.draws.uniform()) < merit(next, independent) - merit(chains[tried[k]], independent)) {
                chains[tried[k]] = next;
                accepted++;
            }
        }
    }

    private double[] propose(Link from, boolean independent) {
        RealVector along = MatrixUtils.createRealVector(normals(surface.size()).toArray());
        if (independent) {
            return shape.at(
                    along.mapDivide(Math.sqrt(normals(FREEDOM).map(z -> z * z).sum() / FREEDOM)));
        }
        double scale = (surface.draws.uniform() < 0.3 ? 0.7 : 2) / Math.sqrt(surface.size());
        return shape.movedTo(from.point()).at(along.mapMultiply(scale));
    }

    private DoubleStream normals(int count) {
        return DoubleStream.generate(surface.draws::normal).limit(count);
    }

    /** The log posterior, less the log density of an independent proposal. */
    private double merit(Link link, boolean independent) {
        RealVector point = MatrixUtils.createRealVector(link.point());
        double posterior = link.log() - Math.pow(point.getDistance(estimate) / PRIOR_SPREAD, 2) / 2;
        double squared =
                Math.pow(inverse.operate(point.subtract(shape.centre())).getNorm(), 2);
        return posterior + (independent ? (FREEDOM + surface.size()) / 2.0 * Math.log1p(squared / FREEDOM) : 0);
    }

    private static List<Double> boxed(double[] values) {
        return Arrays.stream(values).boxed().toList();
    }
}
