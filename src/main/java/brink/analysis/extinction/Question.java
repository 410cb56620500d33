package brink.analysis.extinction;

import brink.analysis.extinction.internal.LossRule;
import brink.analysis.phase.Threshold;
import brink.base.InputException;
import brink.base.Numbers;
import brink.base.Suggestions;
import brink.model.Model;
import brink.model.StateRole;
import java.util.Arrays;
import java.util.List;

/**
 * When is a species first lost, from the model's start? If the model has a written loss, that is the question, unless
 * a threshold or species are given here.
 *
 * @param watched the species whose loss counts; empty for every population
 * @param cap a count that cannot be exceeded, for all species or one each; empty to let it grow until it has no effect
 * @param times by which the probability of a loss is wanted; kept ascending
 * @param detailed whether the plots' data is wanted too: the whole risk curve, the map and the exit positions
 * @param median whether the median time is wanted, which costs as much as a risk
 */
public record Question(
        Model model,
        Threshold threshold,
        List<String> watched,
        List<Double> cap,
        List<Double> times,
        boolean detailed,
        boolean median) {
    public Question {
        watched = List.copyOf(watched);
        cap = List.copyOf(cap);
        times = times.stream().map(time -> time + 0.0).distinct().sorted().toList();
    }

    /** Without the median, unless it is detailed. */
    public Question(
            Model model,
            Threshold threshold,
            List<String> watched,
            List<Double> cap,
            List<Double> times,
            boolean detailed) {
        this(model, threshold, watched, cap, times, detailed, detailed);
    }

    /** The cheapest question: the mean time, its deviation, and who is first. */
    public static Question of(Model model, Threshold threshold) {
        return new Question(model, threshold, List.of(), List.of(), List.of(), false);
    }

    /** The cheapest question about a rule. */
    static Question of(LossRule rule) {
        return of(rule.model(), Threshold.ZERO).narrowed(rule, new int[0]);
    }

    public Question withModel(Model value) {
        return new Question(value, threshold, watched, cap, times, detailed, median);
    }

    public Question withWatched(List<String> value) {
        return new Question(model, threshold, value, cap, times, detailed, median);
    }

    public Question withCap(List<Double> value) {
        return new Question(model, threshold, watched, value, times, detailed, median);
    }

    public Question withTimes(List<Double> value) {
        return new Question(model, threshold, watched, cap, value, detailed, median);
    }

    public Question withDetail(boolean value) {
        return new Question(model, threshold, watched, cap, times, value, value || median);
    }

    public Question withMedian(boolean value) {
        return new Question(model, threshold, watched, cap, times, detailed, value);
    }

    /**
     * The count at or below which each species is lost, or −∞ if it is not watched or the loss is a condition on several.
     * Checks the whole question.
     */
    public double[] levels() {
        return rule().levels();
    }

    /** Whether the loss is a condition, such as one on a total, so that no species is lost first. */
    public boolean isCondition() {
        return rule().isCondition();
    }

    LossRule rule() {
        check();
        if (!model.loss().isDefault() && threshold.equals(Threshold.ZERO) && watched.isEmpty()) {
            return LossRule.written(model);
        }
        double[] levels = threshold.counts(model);
        for (int i = 0; i < levels.length; i++) {
            if (watched.isEmpty()
                    ? model.roles().get(i) != StateRole.POPULATION
                    : !watched.contains(model.speciesNames().get(i))) {
                levels[i] = Double.NEGATIVE_INFINITY;
            }
        }
        return LossRule.atLevels(model, levels);
    }

    /** The same question of some of the species, whose model the rule is for. */
    Question narrowed(LossRule part, int[] species) {
        Threshold counts = inCounts(part.levels());
        List<String> names = Arrays.stream(part.watched())
                .mapToObj(part.model().speciesNames()::get)
                .toList();
        List<Double> caps =
                cap.isEmpty() ? cap : Arrays.stream(species).mapToObj(this::cap).toList();
        return part.isCondition()
                ? new Question(part.model(), Threshold.ZERO, List.of(), caps, times, detailed, median)
                : new Question(part.model(), counts, names, caps, times, detailed, median);
    }

    /** A species that is not watched gets 0. */
    static Threshold inCounts(double[] levels) {
        return new Threshold(Arrays.stream(levels)
                .mapToObj(level -> new Threshold.Level(Math.max(0, level), false))
                .toList());
    }

    /** A species' fixed cap, or infinity. */
    public double cap(int species) {
        return cap.isEmpty() ? Double.POSITIVE_INFINITY : cap.get(cap.size() == 1 ? 0 : species);
    }

    private void check() {
        List<String> names = model.speciesNames();
        for (String name : watched) {
            if (!names.contains(name)) {
                throw new InputException(
                        "The model has no species \"" + name + "\"." + Suggestions.hintOrList(name, names));
            }
        }
        if (cap.size() > 1 && cap.size() != names.size()) {
            throw new InputException("The cap needs one value, or one for each of " + String.join(", ", names)
                    + "; it has " + cap.size() + ".");
        }
        double[] start = model.start();
        for (int i = 0; i < start.length; i++) {
            // A start computed as an equilibrium may exceed a round number by rounding.
            if (!(cap(i) >= start[i] * (1 - 1e-12))) {
                throw new InputException("The cap of " + names.get(i) + ", " + Numbers.significant(cap(i), 9)
                        + ", is below its start, " + Numbers.significant(start[i], 9) + ".");
            }
        }
        for (double time : times) {
            if (!(time >= 0 && time <= 1e300)) {
                throw new InputException(
                        "A time must lie between 0 and 1e300, and " + Numbers.significant(time, 6) + " does not.");
            }
        }
    }
}
