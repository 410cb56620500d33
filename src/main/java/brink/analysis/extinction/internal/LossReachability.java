package brink.analysis.extinction.internal;

import brink.analysis.simulation.internal.run.RateCheck;
import brink.base.Progress;
import brink.model.Equations;
import brink.model.Field;
import brink.model.Model;
import brink.model.ModelFeature;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;

/** Whether whole events can lead to a loss at all. The approximations cannot tell, since they pass between counts. */
public final class LossReachability {
    private static final int MOST_STATES = 50_000;
    /** Larger steps are not followed count by count. */
    private static final int LARGEST_STEP = 1000;

    /**
     * What a search from the start found.
     *
     * @param highest the largest count of each species on the way to the loss; empty if none was found
     * @param exhausted whether it saw every state that can be reached
     */
    public record Search(Optional<double[]> highest, boolean exhausted) {}

    private record Visit(double distance, int state) {}

    private LossReachability() {}

    /** Whether no event can take a species across its level, whatever the other counts and the time. */
    public static boolean isBarred(LossRule rule, int species) {
        Model model = rule.model();
        Equations equations = model.equations();
        boolean eventsAlone = Set.of(ModelFeature.TIME_DEPENDENCE, ModelFeature.NOISE, ModelFeature.DRIFT_TERMS)
                        .containsAll(model.features())
                && equations.extraDrift().get(species).isZero()
                && equations.effects().stream()
                        .allMatch(effect -> effect.get(species).isZero());
        if (!eventsAlone) {
            return false;
        }
        int stride = IntStream.range(0, model.eventCount())
                .map(e -> Math.abs(equations.change(e, species)))
                .reduce(0, ArithmeticUtils::gcd);
        double start = Math.round(model.start()[species]);
        double level = Math.floor(rule.level(species));
        for (int e = 0; e < model.eventCount(); e++) {
            int fall = -equations.change(e, species);
            if (fall > LARGEST_STEP) {
                return false;
            }
            for (int above = 1; above <= fall; above++) {
                double count = level + above;
                if (count >= fall
                        && (count - start) % stride == 0
                        && !rateAt(model, e, species, count).isZero()) {
                    return false;
                }
            }
        }
        return true;
    }

    /** For a model of events at constant rates. It heads for the loss, so it is quick where there is a way. */
    public static Search search(LossRule rule, Progress progress) {
        Model model = rule.model();
        int n = model.dimension();
        double[] start = Arrays.stream(model.start()).map(Math::round).toArray();
        if (Arrays.stream(start).anyMatch(count -> count > MOST_STATES)) {
            return new Search(Optional.empty(), false);
        }
        double most = MOST_STATES / Math.max(1, n * model.eventCount() / 20.0);
        StateIndex index = new StateIndex(n, 1024, progress);
        List<Integer> parents = new ArrayList<>(List.of(0));
        PriorityQueue<Visit> open =
                new PriorityQueue<>(Comparator.comparingDouble(Visit::distance).thenComparingInt(Visit::state));
        open.add(new Visit(0, index.number(whole(start), progress)));
        Field rates = model.rates();
        int[] watched = rule.watched();
        Expr margin = model.loss().margin();
        double[] values = model.values();
        while (!open.isEmpty() && index.size() < most) {
            int from = open.remove().state();
            progress.checkAt(from);
            double[] state = counts(index, from, n);
            double[] rate = rates.at(state);
            for (int e = 0; e < rate.length; e++) {
                int event = e;
                double[] next = IntStream.range(0, n)
                        .mapToDouble(i -> state[i] + model.equations().change(event, i))
                        .toArray();
                if (rate[e] == 0 || Arrays.stream(next).anyMatch(count -> count < 0)) {
                    continue;
                }
                if (!(rate[e] > 0) && RateCheck.isExcused(model, e, state, 0, rate[e])) {
                    continue;
                }
                if (!(rate[e] > 0)) {
                    // The methods name the bad rate.
                    return new Search(Optional.empty(), false);
                }
                if (rule.isLost(next)) {
                    return new Search(Optional.of(highestOnPath(index, parents, from, start)), false);
                }
                int number = index.number(whole(next), progress);
                if (number == parents.size()) {
                    parents.add(from);
                    open.add(new Visit(
                            rule.isCondition()
                                    ? margin.evaluate(next, values, 0)
                                    : Arrays.stream(watched)
                                            .mapToDouble(i -> Math.log1p(next[i] - rule.level(i)))
                                            .sum(),
                            number));
                }
            }
        }
        return new Search(Optional.empty(), open.isEmpty());
    }

    private static double[] highestOnPath(StateIndex index, List<Integer> parents, int last, double[] start) {
        double[] highest = start.clone();
        for (int state = last; state > 0; state = parents.get(state)) {
            double[] counts = counts(index, state, start.length);
            Arrays.setAll(highest, i -> Math.max(highest[i], counts[i]));
        }
        return highest;
    }

    private static Expr rateAt(Model model, int event, int species, double count) {
        return model.equations().rates().get(event).substitute(variable -> switch (variable.kind()) {
            case PARAMETER -> Algebra.number(model.evaluate(variable));
            case STATE -> variable.index() == species ? Algebra.number(count) : variable;
            default -> variable;
        });
    }

    private static double[] counts(StateIndex index, int state, int species) {
        return IntStream.range(0, species)
                .mapToDouble(i -> index.count(state, i))
                .toArray();
    }

    private static int[] whole(double[] counts) {
        return Arrays.stream(counts).mapToInt(count -> (int) count).toArray();
    }
}
