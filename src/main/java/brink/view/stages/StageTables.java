package brink.view.stages;

import brink.analysis.stages.LongRunGrowth;
import brink.analysis.stages.StageDemography;
import brink.base.Numbers;
import brink.base.Table;
import brink.base.UncertainValue;
import brink.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A stage matrix's demography in sentences and tables, for the window, the report and the command line. */
public final class StageTables {
    private StageTables() {}

    public static String headline(StageDemography demography) {
        LongRunGrowth growth = demography.growth();
        double change = growth.lambda() - 1;
        String trend = Math.abs(change) < 1e-9
                ? "holds steady"
                : (change > 0 ? "grows by " : "shrinks by ") + Numbers.percent(Math.abs(change), 3) + " each step";
        String basis = demography.basis().isEmpty() ? "" : " " + demography.basis();
        return "The population " + trend + " (λ = " + Numbers.significant(growth.lambda(), 5) + basis + ")."
                + (growth.hasElasticities() ? " λ depends most on " + weightiest(demography) + "." : "");
    }

    public static Table stages(StageDemography demography) {
        LongRunGrowth growth = demography.growth();
        return new Table(
                "Stages",
                List.of("Stage", "Stable share", "Reproductive value", "Survival", "Births"),
                IntStream.range(0, demography.stages().size())
                        .mapToObj(i -> List.of(
                                demography.stages().get(i),
                                number(growth.stableStages()[i], 6),
                                number(growth.reproductiveValues()[i], 6),
                                number(
                                        Arrays.stream(demography.survival())
                                                .mapToDouble(row -> row[i])
                                                .sum(),
                                        6),
                                number(
                                        Arrays.stream(demography.births())
                                                .mapToDouble(row -> row[i])
                                                .sum(),
                                        6)))
                        .toList());
    }

    public static Table elasticities(StageDemography demography) {
        return grid(
                "Elasticities of λ, from column to row",
                demography,
                demography.growth().elasticities());
    }

    public static Table sensitivities(StageDemography demography) {
        return grid(
                "Sensitivities of λ, from column to row",
                demography,
                demography.growth().sensitivities());
    }

    /** λ for each kind of year, if there are several, and for each patch, if they differ. */
    public static List<Table> parts(StageDemography demography, Model model) {
        var matrix = model.definition().matrix();
        Table years = new Table(
                "Kinds of year",
                List.of("Year", "Chance", "λ if all were so"),
                IntStream.range(0, demography.yearLambdas().length)
                        .mapToObj(y -> List.of(
                                matrix == null || matrix.years().get(y).name().isBlank()
                                        ? String.valueOf(y + 1)
                                        : matrix.years().get(y).name(),
                                Numbers.percent(demography.yearChances()[y], 4),
                                number(demography.yearLambdas()[y], 6)))
                        .toList());
        boolean alike = Arrays.stream(demography.patchLambdas()).distinct().count() == 1;
        Table patches = new Table(
                "Patches, each on its own",
                List.of("Patch", "λ"),
                IntStream.range(0, alike ? 0 : demography.patchLambdas().length)
                        .mapToObj(p -> List.of(
                                model.patches().orElseThrow().patches().get(p),
                                number(demography.patchLambdas()[p], 6)))
                        .toList());
        return Stream.of(years, patches)
                .filter(table -> table.rows().size() > 1)
                .toList();
    }

    /** A dash stands for what the matrix does not define. */
    public static String number(double value, int digits) {
        return Double.isNaN(value) ? Numbers.NONE : Numbers.significant(value, digits);
    }

    /** A stochastic growth rate with its error. */
    public static String rate(UncertainValue rate) {
        return Double.isInfinite(rate.value())
                ? "−∞"
                : rate.error() < 1e-8
                        ? Numbers.significant(rate.value(), 6)
                        : Numbers.withError(rate.value(), rate.error());
    }

    private static Table grid(String title, StageDemography demography, double[][] values) {
        List<String> stages = demography.stages();
        return new Table(
                title,
                Stream.concat(Stream.of(""), stages.stream()).toList(),
                IntStream.range(0, stages.size())
                        .mapToObj(i -> Stream.concat(
                                        Stream.of(stages.get(i)),
                                        Arrays.stream(values[i]).mapToObj(value -> number(value, 4)))
                                .toList())
                        .toList());
    }

    private static String weightiest(StageDemography demography) {
        double[][] elasticities = demography.growth().elasticities();
        int n = elasticities.length;
        double most = Arrays.stream(elasticities)
                .flatMapToDouble(Arrays::stream)
                .max()
                .orElseThrow();
        int[] tied = IntStream.range(0, n * n)
                .filter(k -> elasticities[k / n][k % n] > most - 1e-9)
                .toArray();
        int to = tied[0] / n;
        int from = tied[0] % n;
        List<String> stages = demography.stages();
        String what = tied.length > 1
                ? tied.length + " entries equally"
                : demography.births()[to][from] > demography.survival()[to][from]
                        ? "births from " + stages.get(from) + " to " + stages.get(to)
                        : to == from
                                ? "survival within " + stages.get(to)
                                : "survival from " + stages.get(from) + " to " + stages.get(to);
        return what + " (elasticity " + Numbers.significant(most, 3) + ")";
    }
}
