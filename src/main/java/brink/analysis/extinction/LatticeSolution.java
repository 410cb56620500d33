package brink.analysis.extinction;

import brink.base.Progress;
import brink.numerics.chain.Absorption;
import brink.numerics.chain.Chain;
import brink.numerics.chain.Dissection;
import brink.numerics.chain.ExitLaw;
import brink.numerics.chain.Passage;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The master equation solved on one lattice. */
final class LatticeSolution {
    /** Beyond this ln T, the time spent at a cap may have underflowed. */
    private static final double LONGEST_LOG = 200;

    final ReachableStates lattice;
    private final Dissection plan;
    final Passage passage;
    /** For each species, the probability that it is lost first. */
    final double[] first;
    /** For each species, the mean state when it is lost first. */
    final double[][] states;

    /** Receives each way of losing a species, with the probability that the process ends so. */
    interface LossVisitor {
        void visit(int state, int event, int lost, double probability);
    }

    LatticeSolution(ReachableStates lattice, int species, Effort effort, Progress progress) {
        this.lattice = lattice;
        plan = new Dissection(lattice.chain(), progress);
        passage = new Passage(lattice.chain(), eliminate(effort, progress), 0, progress);
        progress.check();
        first = new double[species];
        states = new double[species][species];
        forEachLoss((state, event, lost, probability) -> {
            first[lost] += probability;
            for (int i = 0; i < species; i++) {
                states[lost][i] += probability * lattice.countAfter(state, event, i);
            }
        });
        for (int lost = 0; lost < species; lost++) {
            for (int i = 0; i < species; i++) {
                states[lost][i] /= first[lost];
            }
            first[lost] = Math.min(1, first[lost]);
        }
    }

    /** Factorises, within the budget. The factors are by far the largest thing, so they are not kept. */
    Absorption eliminate(Effort effort, Progress progress) {
        int size = lattice.chain().size();
        double extra = ExitLaw.extraBytes(lattice.chain());
        LatticeBudget.check(plan, size, extra, 1, effort);
        return Absorption.plain(plan, progress).orElseGet(() -> {
            LatticeBudget.check(plan, size, extra, Absorption.LOGARITHMIC_COST, effort);
            return Absorption.logarithmic(plan, progress);
        });
    }

    /** The multiplications in one elimination. */
    double operations() {
        return plan.operations();
    }

    /** The share of the time spent where a species' cap blocks an event. */
    double shareAtCap(int species) {
        return Arrays.stream(lattice.blockedStates(species))
                .mapToDouble(passage::share)
                .sum();
    }

    /**
     * A generous estimate of the relative error from the cap, which can save solving again with a higher one. A path
     * differs from the uncapped one only after a blocked event, so the expected number of those bounds the error in
     * any probability. Such a path is then allowed ten times the longest mean time on the lattice.
     */
    double effectOfCap() {
        if (lattice.chain().hasTraps() || lattice.blocksInterventions()) {
            return Double.POSITIVE_INFINITY;
        }
        double blocked = IntStream.range(0, first.length)
                .flatMap(species -> Arrays.stream(lattice.blockedStates(species)))
                .mapToDouble(state -> passage.endsBy(state, lattice.fastestBlocked()))
                .sum();
        double longest = Double.NEGATIVE_INFINITY;
        for (int state = 0; state < lattice.chain().size(); state++) {
            longest = Math.max(longest, passage.logMeanFrom(state));
        }
        // The deviation depends on the square of the time.
        double ratio = 10 * Math.exp(longest - Math.min(passage.logMean(), passage.logDeviation()));
        return passage.logMean() < LONGEST_LOG && Double.isFinite(ratio)
                ? blocked * ratio * ratio
                : Double.POSITIVE_INFINITY;
    }

    /** Species that one event loses together share its probability equally. */
    void forEachLoss(LossVisitor visitor) {
        lattice.chain().forEachExit((state, event, rate) -> {
            int together = 0;
            for (int i = 0; event != Chain.NEVER && i < first.length; i++) {
                together += lattice.loses(state, event, i) ? 1 : 0;
            }
            for (int i = 0; together > 0 && i < first.length; i++) {
                if (lattice.loses(state, event, i)) {
                    visitor.visit(state, event, i, passage.endsBy(state, rate) / together);
                }
            }
        });
    }

    /** The largest change, from another cap, in ln T, in ln of the deviation and in any probability. */
    double difference(LatticeSolution other) {
        double change = Math.max(
                Math.abs(passage.logMean() - other.passage.logMean()),
                Math.abs(passage.logDeviation() - other.passage.logDeviation()));
        for (int i = 0; i < first.length; i++) {
            change = Math.max(change, Math.abs(first[i] - other.first[i]));
        }
        return change;
    }
}
