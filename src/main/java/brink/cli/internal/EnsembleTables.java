package brink.cli.internal;

import brink.analysis.simulation.Ensemble;
import brink.analysis.simulation.Method;
import brink.analysis.simulation.internal.report.RecordedQuantity;
import brink.base.Numbers;
import brink.base.Table;
import brink.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tables that {@code brink simulate} prints. With patches they show the totals, and JSON has each patch. */
public record EnsembleTables(Model model, List<RecordedQuantity> recorded, Ensemble.Result result) {
    private static final double[] SHARES = {0.05, 0.25, 0.5, 0.75, 0.95};

    private static final int FEWEST_FOR_QUANTILES = 20;
    /** Up to so many state variables, each patch has its own columns too. */
    private static final int FEW = 4;

    public List<Table> tables(double[][] stepErrors) {
        List<String> listed = RecordedQuantity.summary(model).stream()
                .filter(each -> each.kind() != RecordedQuantity.Kind.LOCAL || model.speciesCount() <= FEW)
                .map(RecordedQuantity::key)
                .toList();
        int[] shown = IntStream.range(0, recorded.size())
                .filter(i -> listed.contains(recorded.get(i).key()))
                .toArray();
        return result.runs() < FEWEST_FOR_QUANTILES
                ? List.of(means(shown, stepErrors))
                : List.of(means(shown, stepErrors), quantiles(shown));
    }

    private Table means(int[] shown, double[][] stepErrors) {
        boolean single = result.runs() == 1;
        String error = result.method() == Method.LANGEVIN ? " ± error" : " ± s.e.";
        List<String> columns = new ArrayList<>(List.of(model.timeLabel("Time")));
        for (int i : shown) {
            String name = recorded.get(i).key();
            columns.addAll(single ? List.of(name) : List.of("Mean " + name + error, "SD " + name));
        }
        List<List<String>> rows = new ArrayList<>();
        for (int k = 0; k < result.times().length; k++) {
            List<String> row = new ArrayList<>(List.of(Numbers.significant(result.times()[k], 10)));
            for (int i : shown) {
                double mean = result.mean()[i][k];
                double sd = result.sd()[i][k];
                if (single) {
                    row.add(
                            mean == Math.rint(mean) && Math.abs(mean) < 1e15
                                    ? Numbers.exact(mean)
                                    : Numbers.significant(mean, 6));
                } else {
                    double fromStep = Double.isNaN(stepErrors[i][k]) ? 0 : stepErrors[i][k];
                    row.add(Numbers.withError(mean, Math.hypot(sd / Math.sqrt(result.runs()), fromStep)));
                    row.add(Numbers.significant(sd, 3));
                }
            }
            rows.add(row);
        }
        return new Table("", columns, rows);
    }

    private Table quantiles(int[] shown) {
        int last = result.times().length - 1;
        int size = result.sample().size();
        return new Table(
                "Quantiles at t = " + Numbers.significant(result.times()[last], 10)
                        + (size < result.runs() ? ", of the first " + size + " runs" : ""),
                List.of("Species", "5%", "25%", "Median", "75%", "95%"),
                IntStream.of(shown)
                        .mapToObj(i -> Stream.concat(
                                        Stream.of(recorded.get(i).key()),
                                        Arrays.stream(result.sample().quantiles(i, last, SHARES))
                                                .mapToObj(count -> Numbers.significant(count, 4)))
                                .toList())
                        .toList());
    }

    /** The shares at which quantiles are printed. */
    public static double[] shares() {
        return SHARES.clone();
    }
}
