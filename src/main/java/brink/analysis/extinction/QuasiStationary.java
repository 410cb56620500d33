package brink.analysis.extinction;

import brink.analysis.Analysis;
import brink.analysis.Area;
import brink.analysis.Monitor;
import brink.analysis.extinction.Detail.Surface;
import brink.analysis.phase.Equilibria;
import brink.base.FailureException;
import brink.base.NotApplicableException;
import brink.base.Progress;
import brink.model.MethodSupport;
import brink.numerics.chain.Absorption;
import brink.numerics.chain.Logs;
import java.util.Arrays;

/**
 * The law that the populations settle to while none has been lost: the leading left eigenvector of the master equation,
 * by inverse iteration.
 *
 * @param x a species to give the density over
 * @param y a second one, or −1
 */
public record QuasiStationary(Question question, Effort effort, int x, int y) implements Analysis<QuasiStationary.Law> {
    public static final MethodSupport SUPPORT = MasterEquation.SUPPORT.named("The quasi-stationary law");

    private static final int MOST_ITERATIONS = 400;

    /**
     * The quasi-stationary law.
     *
     * @param mean of every species
     * @param logLifetime ln of the mean time to a loss from this law, which is exponential
     * @param density the probability of each count, or pair of counts, of the chosen species
     */
    public record Law(double[] mean, double logLifetime, Surface density) {
        /** The probability above which the likeliest states together first hold a share. */
        public double levelHolding(double share) {
            double[] sorted = Arrays.stream(density.values()).sorted().toArray();
            int k = sorted.length - 1;
            for (double held = sorted[k]; held < share && k > 0; held += sorted[k]) {
                k--;
            }
            return k == 0 ? sorted[0] / 2 : (sorted[k] + sorted[k - 1]) / 2;
        }

        /** The probability of the states in a region of the two species' plane. */
        public double probabilityOf(Area area) {
            double sum = 0;
            double[] across = density.x();
            for (int cell = 0; cell < density.values().length; cell++) {
                double probability = density.values()[cell];
                if (probability > 1e-14
                        && area.contains(across[cell % across.length], density.y()[cell / across.length])) {
                    sum += probability;
                }
            }
            return sum;
        }
    }

    @Override
    public String title() {
        return "Finding the quasi-stationary law";
    }

    @Override
    public Law run(Monitor<Law> monitor) {
        Equilibria.prepare(question.model(), monitor);
        question.rule().requireFixed(SUPPORT);
        CommonEstimates.alreadyLost(question, CommonEstimates.wholeStart(question))
                .ifPresent(lost -> {
                    throw new NotApplicableException(lost.note());
                });
        LatticeSolution solution = MasterEquation.solve(question, effort, monitor.part(0, 0.6))
                .map(MasterEquation::solution)
                .filter(solved -> !solved.lattice.chain().hasTraps())
                .orElseThrow(() ->
                        new NotApplicableException("A loss is not certain, so there is no quasi-stationary law."));
        return iterate(solution.lattice, solution.eliminate(effort, monitor.part(0.6, 0.8)), monitor.part(0.8, 1));
    }

    private Law iterate(ReachableStates lattice, Absorption absorption, Progress progress) {
        double[] logs = Logs.unit(lattice.chain().size(), 0);
        double[] law = Logs.values(logs, 0, progress);
        double lastChange = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            progress.report(iteration / (iteration + 10.0));
            double[] next = absorption.occupy(logs, progress);
            double logLifetime = Logs.sum(next);
            double[] previous = law;
            law = Logs.values(next, logLifetime, progress);
            Arrays.setAll(logs, i -> next[i] - logLifetime);
            progress.check();
            double change = 0;
            for (int i = 0; i < law.length; i++) {
                change += Math.abs(law[i] - previous[i]);
            }
            // What is still to come is a geometric series.
            if (change < 1e-11 || change < effort.tolerance() * (1 - change / lastChange)) {
                return describe(lattice, law, logLifetime, progress);
            }
            lastChange = change;
        }
        throw new FailureException(
                "The quasi-stationary law did not converge: a loss comes before the populations settle.");
    }

    private Law describe(ReachableStates lattice, double[] law, double logLifetime, Progress progress) {
        CountGrid plane = new CountGrid(lattice, x, y, progress);
        double[] density = new double[plane.cells()];
        double[] mean = new double[question.model().dimension()];
        for (int state = 0; state < law.length; state++) {
            progress.checkAt(state);
            density[plane.cell(state)] += law[state];
            for (int i = 0; i < mean.length; i++) {
                mean[i] += law[state] * lattice.count(state, i);
            }
        }
        return new Law(mean, logLifetime, plane.surface(density));
    }
}
