package brink.analysis.extinction;

import brink.analysis.extinction.internal.InterventionJumps;
import brink.analysis.extinction.internal.LossRule;
import brink.analysis.extinction.internal.StateIndex;
import brink.analysis.simulation.internal.run.RateCheck;
import brink.base.NotApplicableException;
import brink.base.Progress;
import brink.model.Field;
import brink.model.Model;
import brink.model.ModelFeature;
import brink.model.Reduction;
import brink.numerics.chain.Chain;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The states that can be reached from the start before any loss, up to a cap, as a chain whose exits are the events
 * and interventions that cause a loss. State 0 is the start. An event that would make a count negative, or exceed the cap, cannot fire.
 */
final class ReachableStates {
    /** Room is made at first for no more states than this, since few points of a large box may be reachable. */
    private static final int FIRST_ROOM = 1 << 18;

    private static final int NO_EVENT = -1;
    private static final double OFTEN = 0.1;

    private final Model model;
    private final LossRule rule;
    private final double[] levels;
    /** Room to ask the rule about a state. */
    private final double[] counts;

    private final double[] caps;
    private final int[] kept;
    private final int[][] changes;
    private final int species;
    private final Edge edge;
    /** For each species, the states from which its cap blocks an event. */
    private final BitSet[] blocked;

    private double fastestBlocked;
    private final Chain chain;
    private final StateIndex index;
    private final List<InterventionJumps> interventions;
    /** Where interventions end in a loss. Exit number {@code events + k} leads to the k-th of these. */
    private final StateIndex landings;
    /** The chance that the intervention being connected passes a cap. */
    private double chanceBeyond;

    private boolean blocksInterventions;

    /** What the caps mean. */
    enum Edge {
        /** No count may exceed its cap. */
        BOX,
        /** The counts, as shares of their caps, may not add up to more than one. */
        DIAGONAL,
        /** A count may exceed its cap, and then no loss can follow. */
        OPEN
    }

    ReachableStates(Question question, double[] caps, Edge edge, Effort effort, Progress progress) {
        double[] start = CommonEstimates.wholeStart(question);
        model = question.model();
        rule = question.rule();
        levels = rule.levels();
        counts = new double[model.dimension()];
        this.edge = edge;
        this.caps = caps;
        species = model.dimension();
        kept = Reduction.of(model).kept();
        changes = new int[model.eventCount()][species];
        for (int e = 0; e < changes.length; e++) {
            int event = e;
            Arrays.setAll(changes[e], i -> model.equations().change(event, i));
        }
        blocked = new BitSet[species];
        Arrays.setAll(blocked, i -> new BitSet());
        if (Arrays.stream(start).anyMatch(count -> count > 1e8)) {
            throw new NotApplicableException("The exact method takes counts of up to 1e8.");
        }
        interventions = model.equations().triggers().stream()
                .map(trigger -> new InterventionJumps(
                        model,
                        trigger,
                        trigger.set().keySet().stream()
                                .mapToDouble(i -> caps[i])
                                .sum()))
                .toList();
        landings = new StateIndex(species, 0, progress);
        if (model.has(ModelFeature.RANDOM_DRAWS)) {
            LatticeBudget.checkDense(
                    volume(), question.median() || !question.times().isEmpty(), effort);
        }
        int expected = (int) Math.min(volume(), FIRST_ROOM);
        index = new StateIndex(species, expected, progress);
        index.number(Arrays.stream(start).mapToInt(count -> (int) count).toArray(), progress);
        chain = explore(new Chain.Builder(kept.length), effort, progress);
    }

    /** Whether random draws link distant states. */
    boolean isDense() {
        return model.has(ModelFeature.RANDOM_DRAWS);
    }

    Edge edge() {
        return edge;
    }

    Chain chain() {
        return chain;
    }

    /** The species that vary freely; conserved totals fix the others. */
    int[] kept() {
        return kept.clone();
    }

    int count(int state, int of) {
        return index.count(state, of);
    }

    /** A species' count after an event, or after any of the chain's exits. */
    int countAfter(int state, int exit, int of) {
        return exit < changes.length ? count(state, of) + changes[exit][of] : landings.count(exit - changes.length, of);
    }

    /** The relative error that averaging over continuous draws may leave in a time. */
    double errorOfDraws() {
        return interventions.stream().mapToDouble(InterventionJumps::error).sum();
    }

    boolean loses(int state, int event, int of) {
        return countAfter(state, event, of) <= levels[of];
    }

    /** The states from which a species' cap blocks an event. */
    int[] blockedStates(int of) {
        return blocked[of].stream().toArray();
    }

    /** Whether a cap blocks any outcome of an intervention, which {@link #blockedStates} may not show. */
    boolean blocksInterventions() {
        return blocksInterventions;
    }

    /** At least the total rate of the events that a cap blocks in any one state. */
    double fastestBlocked() {
        return fastestBlocked;
    }

    private double volume() {
        double volume = 1;
        for (int i : kept) {
            volume *= Math.floor(caps[i]) - Math.floor(Math.max(-1, levels[i]));
        }
        return edge == Edge.DIAGONAL ? volume / 2 : volume;
    }

    private Chain explore(Chain.Builder builder, Effort effort, Progress progress) {
        int limit = LatticeBudget.states(effort);
        double most = Math.max(1, Math.min(limit, volume()));
        Field field = model.rates();
        double[] state = new double[species];
        double[] rates = new double[changes.length];
        int[] point = new int[kept.length];
        int[] next = new int[species];
        for (int s = 0; s < index.size(); s++) {
            if (s % 64 == 0 || !interventions.isEmpty()) {
                progress.report(Math.min(1, s / most));
                if (index.size() > limit
                        || builder.jumps() > 8L * limit
                        || interventions.stream()
                                        .mapToDouble(InterventionJumps::operations)
                                        .sum()
                                > effort.operations()) {
                    throw LatticeBudget.tooMany(volume(), effort);
                }
            }
            for (int i = 0; i < species; i++) {
                state[i] = count(s, i);
            }
            for (int r = 0; r < kept.length; r++) {
                point[r] = count(s, kept[r]);
            }
            builder.state(point);

            field.evaluate(state, 0, rates);
            for (int e = 0; e < rates.length && !(edge == Edge.OPEN && isBeyondCap(s)); e++) {
                if (rates[e] != 0 && canFire(s, e, next)) {
                    if (rates[e] > 0 && rates[e] < Double.POSITIVE_INFINITY) {
                        connect(s, e, rates[e], next, builder, progress);
                    } else if (!RateCheck.isExcused(model, e, state, 0, rates[e])) {
                        throw model.badRate(e, state, rates[e]);
                    }
                }
            }
            if (!(edge == Edge.OPEN && isBeyondCap(s))) {
                intervene(s, state, builder, progress);
            }
        }
        return builder.build(progress);
    }

    private void intervene(int number, double[] state, Chain.Builder builder, Progress progress) {
        for (InterventionJumps intervention : interventions) {
            double rate = intervention.rate(state);
            chanceBeyond = 0;
            if (rate > 0) {
                intervention.forEachLanding(state, (next, chance) -> {
                    chanceBeyond += isBeyondCap(next) ? chance : 0;
                    connect(number, NO_EVENT, rate * chance, next, builder, progress);
                });
            }
        }
    }

    private boolean isBeyondCap(int state) {
        for (int i = 0; i < species; i++) {
            if (count(state, i) > caps[i]) {
                return true;
            }
        }
        return false;
    }

    private boolean isBeyondCap(int[] counts) {
        for (int i = 0; i < species; i++) {
            if (counts[i] > caps[i]) {
                return true;
            }
        }
        return false;
    }

    private boolean canFire(int state, int event, int[] next) {
        for (int i = 0; i < species; i++) {
            next[i] = countAfter(state, event, i);
            if (next[i] < 0) {
                return false;
            }
        }
        return true;
    }

    private void connect(int state, int event, double rate, int[] next, Chain.Builder builder, Progress progress) {

        boolean capped = false;
        boolean outside = edge == Edge.DIAGONAL && next[0] / caps[0] + next[1] / caps[1] > 1;
        for (int i = 0; i < species; i++) {
            counts[i] = next[i];
            if (next[i] > caps[i] || (outside && next[i] > count(state, i))) {
                // A draw with a long tail passes any cap from any state, which is no sign of crowding.
                if (event != NO_EVENT || chanceBeyond > OFTEN) {
                    blocked[i].set(state);
                }

                capped = true;
            }
        }
        if (capped) {
            blocksInterventions |= event == NO_EVENT;
            fastestBlocked = Math.max(fastestBlocked, rate * changes.length);
        }
        if (capped && edge != Edge.OPEN) {
            return;
        }
        if (rule.isLost(counts)) {
            builder.exit(event == NO_EVENT ? changes.length + landings.number(next, progress) : event, rate);
            return;
        }
        builder.jump(index.number(next, progress), rate);
    }
}
