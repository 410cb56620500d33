package brink.analysis.extinction;

import brink.analysis.extinction.Detail.Surface;
import brink.analysis.extinction.internal.totals.MarkovTotals;
import brink.base.Progress;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A question put to totals of the species, where those are a Markov chain of their own. The answer is the same. */
record TotalsQuestion(Question whole, MarkovTotals totals) {
    private static final int MAP_POINTS = 200;

    static Optional<TotalsQuestion> of(Question question, Progress progress) {
        return question.cap().isEmpty()
                ? MarkovTotals.of(question.rule(), progress).map(totals -> new TotalsQuestion(question, totals))
                : Optional.empty();
    }

    Question question() {
        return whole.withModel(totals.model(CommonEstimates.wholeStart(whole)));
    }

    /** An answer about the totals, as one to the whole question. */
    Estimate lift(Estimate answer) {
        Detail detail = answer.detail();
        return EstimateBuilder.from(answer)
                .losses(CommonEstimates.unattributed(whole))
                .basis("totals; " + answer.basis())
                .note(
                        "Only totals are followed, since the loss and the rates at which they change depend on nothing else.")
                .detail(detail == null ? null : new Detail(detail.curve(), List.of(), lift(detail.logTimes())))
                .build();
    }

    /** The map over a single total, as one over its first two species. */
    private @Nullable Surface lift(@Nullable Surface line) {
        double[] start = CommonEstimates.wholeStart(whole);
        if (line == null || totals.totals(start).length > 1) {
            return null;
        }
        double others = totals.totals(start)[0] - start[0] - start[1];
        double room = line.x()[line.x().length - 1] - others;
        double step = Math.ceil(room / MAP_POINTS);
        double[] counts = IntStream.rangeClosed(0, (int) (room / step))
                .mapToDouble(k -> k * step)
                .toArray();
        double[] values = new double[counts.length * counts.length];
        Arrays.setAll(values, cell -> {
            int found =
                    Arrays.binarySearch(line.x(), others + counts[cell % counts.length] + counts[cell / counts.length]);
            return found < 0 ? Double.NaN : line.values()[found];
        });
        return counts.length < 2 ? null : new Surface(0, 1, counts, counts, values);
    }
}
