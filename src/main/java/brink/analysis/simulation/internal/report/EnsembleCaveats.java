package brink.analysis.simulation.internal.report;

import brink.analysis.simulation.Ensemble;
import brink.analysis.simulation.Method;
import brink.analysis.simulation.internal.run.EventTable;
import brink.base.Numbers;
import brink.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The ways in which an ensemble's mean ± error could mislead. */
public final class EnsembleCaveats {
    /** The share of a mean that steps can shift it by in a few relaxation times of a transient. */
    private static final double STEP_BIAS = 0.003;

    private static final int MOST_NAMED = 4;

    private EnsembleCaveats() {}

    /** Names the starts that the method rounds by more than the given share of themselves. */
    public static Optional<String> roundedStart(Model model, Method method, double share) {
        double[] start = model.start();
        EventTable dynamics = EventTable.of(model);
        List<String> changes = IntStream.range(0, start.length)
                .filter(i -> method != Method.LANGEVIN && dynamics.isWhole(i))
                .filter(i -> Math.abs(start[i] - Math.rint(start[i])) > Math.max(share, 1e-12) * start[i])
                .mapToObj(i -> model.symbol(i) + " = " + Numbers.significant(start[i], 8) + " became "
                        + Numbers.exact(Math.floor(start[i] + 0.5)))
                .toList();
        return changes.isEmpty()
                ? Optional.empty()
                : Optional.of("The start was rounded to whole individuals: " + listed(changes)
                        + ". The Langevin equation takes fractions.");
    }

    /** Says where a few runs carry a mean, so that runs which were not drawn may carry more. */
    public static Optional<String> heavyTail(List<RecordedQuantity> recorded, Ensemble.Result result) {
        for (int k = result.times().length - 1; k > 0; k--) {
            for (int i = 0; i < result.mean().length; i++) {
                if (!recorded.get(i).isAbundance() || recorded.get(i).kind() == RecordedQuantity.Kind.LOCAL) {
                    continue;
                }
                double kurtosis = result.fourthMoment()[i][k] / Math.pow(result.sd()[i][k], 4);
                // Runs over kurtosis is about how many runs make up the variance.
                boolean peaked = kurtosis > 8 && result.runs() < 25 * kurtosis;
                if (!peaked && !(result.runs() < 20 && result.sd()[i][k] > 1.5 * result.mean()[i][k])) {
                    continue;
                }
                double[] counts = result.sample().sorted(i, k);
                int few = Math.max(1, counts.length / 100);
                double total = Arrays.stream(counts).sum();
                double share = Arrays.stream(counts)
                                .skip(Math.max(0, counts.length - few))
                                .sum()
                        / total;
                // A rare event of no great size, such as one immigrant, has a short tail however few runs show it.
                if (counts.length >= 5
                        && counts[0] >= 0
                        && counts[counts.length - 1] != 1
                        && share > (peaked ? 0.15 : 0.6)) {
                    return Optional.of("A few runs carry the mean of "
                            + recorded.get(i).symbol() + ": at t = "
                            + Numbers.significant(result.times()[k], 6) + " the largest "
                            + (few == 1 ? "" : few + " ") + "of " + counts.length + (few == 1 ? " holds " : " hold ")
                            + Numbers.percent(share, 2) + " of the total. The true mean may lie well above its ± range,"
                            + " so go by the quantiles; the median is "
                            + Numbers.significant(result.sample().quantiles(i, k, 0.5)[0], 3) + ".");
                }
            }
        }
        return Optional.empty();
    }

    /** For a ± that is sampling error alone: says so once it is small enough for the step's bias to matter. */
    public static Optional<String> stepLeftOut(Ensemble.Result result) {
        int last = result.times().length - 1;
        boolean matters = result.runs() > 1
                && IntStream.range(0, result.mean().length)
                        .anyMatch(i -> result.sd()[i][last] > 0
                                && result.sd()[i][last] / Math.sqrt(result.runs())
                                        < STEP_BIAS * Math.abs(result.mean()[i][last]));
        if (result.method() == Method.LEAP) {
            return matters
                    ? Optional.of("The ± of tau-leaping is its sampling error alone. Leaps also bias a mean, by about"
                            + " 0.01% for each e-fold by which it changes, and a variance by a few times that.")
                    : Optional.empty();
        }
        return matters && result.method() != Method.EXACT
                ? Optional.of(
                        "The ± of the " + result.method().words() + " is its sampling error alone. It leaves out"
                                + " the bias of the time step, up to about 0.1% of a mean for each relaxation time of a transient.")
                : Optional.empty();
    }

    private static String listed(List<String> items) {
        return items.size() <= MOST_NAMED
                ? String.join(", ", items)
                : String.join(", ", items.subList(0, MOST_NAMED)) + " and so did " + (items.size() - MOST_NAMED)
                        + " more";
    }
}
