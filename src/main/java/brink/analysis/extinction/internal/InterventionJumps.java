package brink.analysis.extinction.internal;

import brink.base.InputException;
import brink.base.NotApplicableException;
import brink.base.Numbers;
import brink.model.Equations.Trigger;
import brink.model.Model;
import brink.model.draw.Distribution;
import brink.model.draw.RandomDraws.Draw;
import brink.model.expr.Expr;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Where an intervention at a random time may take whole counts, and with what chances. Binomial and Poisson draws are
 * summed over; a continuous draw may set their probability or mean, or stand alone in a formula. Not thread-safe.
 */
public final class InterventionJumps {
    private static final int FIXED = -1;
    /** A continuous draw that is out of range with less than this chance is so in no simulation. */
    private static final double NEVER_DRAWN = 1e-13;
    /** The cost of one entry of a table of chances, in multiplications. */
    private static final double ENTRY_COST = 20;

    /** Receives the counts after the intervention, in an array that is used again, and their chance. */
    public interface Landing {
        void accept(int[] counts, double chance);
    }

    private final Model model;
    private final Trigger trigger;
    private final List<Draw> draws;
    private final double[] values;
    private final int species;
    private final int[] targets;
    private final Expr[] formulas;
    private final double room;
    /** The draws that count individuals and that a formula needs, in order. */
    private final int[] counted;
    /** For each draw that counts, the continuous one that it depends on, or {@link #FIXED}. */
    private final int[] sources;
    /** The continuous draw that the formulas use directly, or {@link #FIXED}. */
    private final int direct;

    private final CountChances[] chances;
    private final Map<List<Double>, DrawNodes> rules = new HashMap<>();
    /** The counts, then the value of each draw. */
    private final double[] slots;

    private final int[] next;
    private double doubt;
    private double worstDoubt;
    private double operations;

    /**
     * Throws {@link NotApplicableException} if the draws are combined in a way that cannot be summed.
     *
     * @param room the most individuals that the species it touches may number together
     */
    public InterventionJumps(Model model, Trigger trigger, double room) {
        this.model = model;
        this.trigger = trigger;
        this.room = room;
        draws = trigger.draws().all();
        values = model.values();
        species = model.dimension();
        targets = trigger.set().keySet().stream().mapToInt(i -> i).toArray();
        formulas = trigger.set().values().toArray(Expr[]::new);
        slots = new double[species + draws.size()];
        next = new int[species];
        BitSet used = drawsIn(formulas);
        int[] alone = used.stream().filter(k -> !isCount(k)).toArray();
        for (int k = draws.size() - 1; k >= 0; k--) {
            used.or(used.get(k) ? drawsIn(draws.get(k).first(), draws.get(k).second()) : new BitSet());
        }
        counted = used.stream().filter(this::isCount).toArray();
        require(alone.length == 0 || used.cardinality() == 1);
        direct = alone.length == 0 ? FIXED : alone[0];
        sources = new int[draws.size()];
        used.stream().forEach(k -> sources[k] = sourceOf(k));
        chances = draws.stream()
                .map(draw -> new CountChances(draw.distribution()))
                .toArray(CountChances[]::new);
    }

    /** How often it comes in a state. */
    public double rate(double[] state) {
        double rate = Objects.requireNonNull(trigger.rate()).evaluate(state, values, 0);
        if (!(rate >= 0 && rate < Double.POSITIVE_INFINITY)) {
            throw new InputException("The rate of " + name() + " is " + (rate < 0 ? "negative" : "not a finite number")
                    + " at " + Numbers.point(state, 6) + ".");
        }
        return rate;
    }

    public void forEachLanding(double[] state, Landing landing) {
        System.arraycopy(state, 0, slots, 0, species);
        Arrays.setAll(next, i -> (int) state[i]);
        if (direct != FIXED) {
            Draw draw = draws.get(direct);
            StepSearch.forEachStep(
                    draw.distribution(),
                    argument(draw, true),
                    argument(draw, false),
                    value -> {
                        slots[species + direct] = value;
                        operations += ENTRY_COST;
                        return land().clone();
                    },
                    landing);
            return;
        }
        doubt = 0;
        double[][] weights = new double[draws.size()][];
        Arrays.stream(counted)
                .map(k -> sources[k])
                .filter(source -> source != FIXED)
                .forEach(source -> weights[source] = nodes(source).weights());
        sum(0, 1, weights, landing);
        worstDoubt = Math.max(worstDoubt, doubt);
    }

    /** A bound on the error in the chances from any one state, from averaging over continuous draws. */
    public double error() {
        return worstDoubt;
    }

    /** The work so far, in multiplications. */
    public double operations() {
        return operations;
    }

    /** Goes through the values of the counting draws from one on, carrying each continuous draw's weights. */
    private void sum(int depth, double chance, double[][] weights, Landing landing) {
        if (depth == counted.length) {
            finish(chance, weights, landing);
            return;
        }
        int k = counted[depth];
        int source = sources[k];
        double[][] table = table(k);
        double[] before = source == FIXED ? null : weights[source];
        double[] after = new double[before == null ? 0 : before.length];
        for (int count = 0; count < table.length; count++) {
            slots[species + k] = count;
            if (before != null) {
                for (int node = 0; node < after.length; node++) {
                    after[node] = before[node] * table[count][node];
                }
                weights[source] = after;
                sum(depth + 1, chance, weights, landing);
                weights[source] = before;
            } else if (chance * table[count][0] > 0) {
                sum(depth + 1, chance * table[count][0], weights, landing);
            }
        }
    }

    private void finish(double chance, double[][] weights, Landing landing) {
        double fine = chance;
        double coarse = chance;
        for (double[] nodes : weights) {
            if (nodes != null) {
                double even = nodes[0];
                double odd = 0;
                for (int node = 1; node < nodes.length; node += 2) {
                    odd += nodes[node];
                    even += nodes[node + 1];
                }
                fine *= even + odd;
                coarse *= 2 * even;
                operations += nodes.length;
            }
        }
        operations += ENTRY_COST;
        doubt += Math.abs(fine - coarse);
        if (fine > 0) {
            landing.accept(land(), fine);
        }
    }

    private double[][] table(int k) {
        Draw draw = draws.get(k);
        boolean binomial = draw.distribution() == Distribution.BINOMIAL;
        DrawNodes nodes = sources[k] == FIXED ? new DrawNodes(new double[1], new double[] {1}) : nodes(sources[k]);
        double[] at = new double[nodes.values().length];
        for (int node = 0; node < at.length; node++) {
            if (sources[k] != FIXED) {
                slots[species + sources[k]] = nodes.values()[node];
            }
            boolean rare = nodes.weights()[node] < NEVER_DRAWN;
            double argument = rare
                    ? (binomial ? draw.second() : draw.first()).evaluate(slots, values, 0)
                    : argument(draw, !binomial);
            at[node] = argument > 0 ? Math.min(binomial ? 1 : 1e15, argument) : 0;
        }
        double n = binomial ? draw.first().evaluate(slots, values, 0) : 2 * room + 20;
        require(n < 1e7);
        operations += ENTRY_COST * n * at.length / Math.max(1, counted[0] == k ? 1 : n);
        return chances[k].table(n, at);
    }

    private DrawNodes nodes(int k) {
        Draw draw = draws.get(k);
        return rules.computeIfAbsent(
                List.of((double) k, argument(draw, true), argument(draw, false)),
                key -> DrawNodes.of(draw.distribution(), key.get(1), key.get(2), room));
    }

    private double argument(Draw draw, boolean isFirst) {
        double first = draw.first().evaluate(slots, values, 0);
        double second = draw.second().evaluate(slots, values, 0);
        if (!draw.distribution().accepts(first, second)) {
            throw new InputException("A draw of " + name() + " cannot be made at "
                    + Numbers.point(Arrays.copyOf(slots, species), 6) + ". "
                    + draw.distribution().objection(first, second).orElseThrow());
        }
        return isFirst ? first : second;
    }

    /** The counts for the present values of the draws: whole and not negative, as in simulation. All that pass the caps are alike. */
    private int[] land() {
        for (int t = 0; t < targets.length; t++) {
            double count = formulas[t].evaluate(slots, values, 0);
            if (Double.isNaN(count)) {
                throw new InputException("The new value of " + model.symbol(targets[t]) + " in " + name()
                        + " is undefined at " + Numbers.point(Arrays.copyOf(slots, species), 6) + ".");
            }
            next[targets[t]] = (int) Math.max(0, Math.min(room + 1, Math.floor(count + 0.5)));
        }
        return next;
    }

    private int sourceOf(int k) {
        Draw draw = draws.get(k);
        int[] continuous = drawsIn(draw.first(), draw.second()).stream()
                .filter(other -> !isCount(k) || !isCount(other))
                .toArray();
        boolean inTrials = draw.distribution() == Distribution.BINOMIAL
                && drawsIn(draw.first()).stream().anyMatch(other -> !isCount(other));
        require(continuous.length <= (isCount(k) ? 1 : 0) && !inTrials);
        return continuous.length == 0 ? FIXED : continuous[0];
    }

    private BitSet drawsIn(Expr... expressions) {
        BitSet all = new BitSet();
        Arrays.stream(expressions).forEach(formula -> formula.forEachState(all::set));
        return all.get(species, species + draws.size());
    }

    private boolean isCount(int draw) {
        return draws.get(draw).distribution().isCount();
    }

    private void require(boolean summable) {
        if (!summable) {
            throw new NotApplicableException("The exact method cannot sum over the draws of " + name()
                    + ". It takes binomial and Poisson draws whose"
                    + " probability or mean uses one continuous draw at most, or one continuous draw alone.");
        }
    }

    private String name() {
        return trigger.name().isEmpty() ? "an intervention" : "intervention \"" + trigger.name() + "\"";
    }
}
