package brink.view.extinction;

import brink.analysis.extinction.Estimate.Kind;
import brink.base.Table;
import brink.view.Summary;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What the window says of a comparison: the best method's few numbers, and each refusal once. */
final class LeadingResults {
    /** A note such as "Exact: The exact method does not take a model with …", without any advice that follows. */
    private static final Pattern REFUSAL =
            Pattern.compile("([^:]+): [^.]*? (?:does not take a model with |needs constant rates, and )([^.]+)\\..*");

    private LeadingResults() {}

    static Summary of(Comparison comparison, double horizon) {
        Wording wording = comparison.wording();
        return comparison
                .leading()
                .filter(estimate -> estimate.kind() != Kind.EXPONENT)
                .map(estimate -> Summary.EMPTY
                        .with(
                                wording.model().timeLabel("Mean time"),
                                wording.meanTime(estimate),
                                "The mean time until " + wording.phrasing().loss() + ", by the best method here")
                        .with(
                                "Risk " + wording.phrasing().by(horizon),
                                estimate.risks().isEmpty() && comparison.isBusy()
                                        ? Summary.WAITING
                                        : wording.percent(estimate.riskBy(horizon)),
                                "The chance that " + wording.phrasing().loss() + " by then")
                        .withDetail(
                                "ln T\u2002log of the mean time",
                                wording.logMeanTime(estimate),
                                "The natural logarithm of the mean time, by the best method here"))
                .orElse(Summary.EMPTY);
    }

    /** The methods side by side. To fit a small window it leaves out ln T, unless an exponent is all that there is. */
    static Table table(Comparison comparison, double horizon) {
        Table full = comparison.table(Optional.of(horizon));
        int column = full.columns().indexOf("ln T");
        return comparison
                        .leading()
                        .filter(estimate -> estimate.kind() == Kind.EXPONENT)
                        .isPresent()
                ? full
                : new Table(
                        full.title(),
                        without(full.columns(), column),
                        full.rows().stream().map(row -> without(row, column)).toList());
    }

    private static List<String> without(List<String> cells, int column) {
        return IntStream.range(0, cells.size())
                .filter(i -> i != column)
                .mapToObj(cells::get)
                .toList();
    }

    /** The notes, with those of methods that refuse the model for the same feature made into one. */
    static List<String> merged(List<String> notes) {
        Map<String, List<String>> byReason = new LinkedHashMap<>();
        for (String note : notes) {
            Matcher refusal = REFUSAL.matcher(note);
            byReason.computeIfAbsent(refusal.matches() ? refusal.group(2) : note, unused -> new ArrayList<>())
                    .add(note);
        }
        return byReason.entrySet().stream()
                .map(same -> same.getValue().stream().distinct().count() == 1
                        ? same.getValue().get(0)
                        : String.join(
                                        ", ",
                                        same.getValue().stream()
                                                .map(note -> note.split(":", 2)[0])
                                                .toList())
                                + ": These do not apply, since "
                                + (same.getKey().startsWith("this model") ? "" : "this model has ") + same.getKey()
                                + ".")
                .toList();
    }
}
