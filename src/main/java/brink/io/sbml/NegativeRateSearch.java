package brink.io.sbml;

import brink.io.foreign.SignedVariables;
import brink.model.Equations.Trigger;
import brink.model.Model;
import brink.model.expr.Expr;
import brink.model.expr.Expr.Binary;
import brink.model.expr.Operator;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;

/**
 * Walks at random over the states that a model can reach, to find the rates that turn negative there. The form of a law
 * cannot tell: N·(1 − N/K) does so above K, but β·I·(N − I) never does, since it stops I at N.
 */
final class NegativeRateSearch {
    private static final int WALKS = 60;
    private static final int STEPS = 80;
    private static final double LONGEST_RUN = 1e7;
    private static final double ROUNDING = 1e-9;

    private final Model model;
    private final List<Expr> rates;
    private final double[] values;
    private final Set<Integer> suspects;
    private final Set<Integer> found = new TreeSet<>();
    private final SplittableRandom random = new SplittableRandom(1);
    private double[] state;
    private double time;

    private NegativeRateSearch(Model model, Set<Integer> suspects) {
        this.model = model;
        this.suspects = suspects;
        rates = model.equations().rates();
        values = model.values();
        state = model.start();
    }

    /** Those of the suspected events whose rates were seen to be negative. */
    static Set<Integer> among(Set<Integer> suspects, Model model) {
        NegativeRateSearch search = new NegativeRateSearch(model, suspects);
        double[] start = IntStream.range(0, model.dimension())
                .mapToDouble(i -> SignedVariables.isCounted(model, i) ? Math.rint(model.start()[i]) : model.start()[i])
                .toArray();
        for (int walk = 0; walk < WALKS && search.found.size() < suspects.size(); walk++) {
            search.walk(start);
        }
        return search.found;
    }

    private void walk(double[] start) {
        state = start.clone();
        time = 0;
        List<Trigger> triggers = model.equations().triggers();
        for (int step = 0; step < STEPS; step++) {
            suspects.stream().filter(event -> sign(event, state) < 0).forEach(found::add);
            time += random.nextDouble() * Math.pow(1.1, step) / 10;
            repeat(random.nextInt(rates.size()));
            drift(random.nextInt(state.length));
            if (!triggers.isEmpty() && random.nextInt(4) == 0) {
                intervene(triggers.get(random.nextInt(triggers.size())));
            }
        }
    }

    /** Fires an event many times over, in the direction of its rate, but no further than the rate keeps its sign. */
    private void repeat(int event) {
        int direction = sign(event, state);
        if (direction == 0) {
            return;
        }
        long most = (long) Math.pow(LONGEST_RUN, random.nextDouble());
        for (int i = 0; i < state.length; i++) {
            long loss = -(long) direction * model.equations().change(event, i);
            most = loss > 0 ? Math.min(most, (long) (state[i] / loss)) : most;
        }
        long count = firstFailure(most, n -> sign(event, after(event, direction * n)) == direction);
        state = after(event, direction * count);
    }

    /** A count at which a test that holds at 0 stops holding, or else {@code most}. */
    private static long firstFailure(long most, LongPredicate test) {
        long holds = 0;
        long fails = Math.max(0, most);
        if (test.test(fails)) {
            return fails;
        }
        while (fails - holds > 1) {
            long middle = (holds + fails) / 2;
            if (test.test(middle)) {
                holds = middle;
            } else {
                fails = middle;
            }
        }
        return fails;
    }

    private double[] after(int event, long count) {
        double[] next = state.clone();
        for (int i = 0; i < next.length; i++) {
            next[i] += (double) count * model.equations().change(event, i);
        }
        return next;
    }

    private void drift(int species) {
        Expr drift = model.equations().extraDrift().get(species);
        double direction = Math.signum(drift.evaluate(state, values, time));
        double[] next = state.clone();
        next[species] += direction * random.nextDouble() * (state[species] == 0 ? 1 : Math.abs(state[species]) * 1.5);
        if (direction * drift.evaluate(next, values, time) > 0) {
            state = next;
        }
    }

    private void intervene(Trigger trigger) {
        Expr when = trigger.when();
        if (when == null || when.evaluate(state, values, time) != 0) {
            double[] before = state.clone();
            trigger.set().forEach((species, formula) -> {
                double value = trigger.draws().atMeans(formula).evaluate(before, values, time);
                state[species] = SignedVariables.isCounted(model, species) ? Math.max(0, Math.rint(value)) : value;
            });
        }
    }

    private int sign(int event, double[] at) {
        double rate = rates.get(event).evaluate(at, values, time);
        return Double.isFinite(rate) && Math.abs(rate) > ROUNDING * size(rates.get(event), at)
                ? (int) Math.signum(rate)
                : 0;
    }

    /** What a formula would come to if nothing in it cancelled, which sets the scale of its rounding error. */
    private double size(Expr node, double[] at) {
        if (node instanceof Binary binary) {
            Operator operator = binary.operator();
            if (operator == Operator.ADD || operator == Operator.SUBTRACT) {
                return size(binary.left(), at) + size(binary.right(), at);
            }
            if (operator == Operator.MULTIPLY) {
                return size(binary.left(), at) * size(binary.right(), at);
            }
            if (operator == Operator.DIVIDE) {
                return size(binary.left(), at) / Math.abs(binary.right().evaluate(at, values, time));
            }
        }
        return Math.abs(node.evaluate(at, values, time));
    }
}
