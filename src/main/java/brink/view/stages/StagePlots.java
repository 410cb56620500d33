package brink.view.stages;

import brink.analysis.stages.StageDemography;
import brink.base.Numbers;
import brink.figure.Axis;
import brink.figure.Bars;
import brink.figure.ColourScale;
import brink.figure.Figure;
import brink.figure.HeatMap;
import brink.figure.Label;
import brink.figure.Layer;
import brink.figure.Mark;
import brink.figure.Markers;
import brink.figure.internal.LayerStyles;
import brink.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Bars for each stage, and coloured cells for each entry of the matrix. */
final class StagePlots {
    private static final int MOST_LABELLED = 12;

    private StagePlots() {}

    /** Each stage's label, or else its name. */
    static List<String> names(Model model) {
        var species = model.definition().species();
        return species.stream()
                .map(one -> one.label().isBlank() ? one.name() : one.label())
                .toList();
    }

    static Figure stableStages(StageDemography demography, Model model) {
        double[] shares = Arrays.stream(demography.growth().stableStages())
                .map(share -> 100 * share)
                .toArray();
        int first = demography.patch() * shares.length;
        double[] start = Arrays.copyOfRange(model.start(), first, first + shares.length);
        double total = Arrays.stream(start).sum();
        double most = total == 0 ? 0 : 100 * Arrays.stream(start).max().orElseThrow() / total;
        Figure bars = bars("Stable stages", "Share of the population (%)", "Stable", shares, most, demography, model);
        return bars.isMessage() || total == 0
                ? bars
                : bars.with(
                        "At the start",
                        Markers.of(
                                        Arrays.stream(start)
                                                .map(count -> 100 * count / total)
                                                .toArray(),
                                        places(shares.length),
                                        LayerStyles.START)
                                .withShape(Markers.Shape.DIAMOND)
                                .open());
    }

    static Figure reproductiveValues(StageDemography demography, Model model) {
        double[] values = demography.growth().reproductiveValues();
        int unit = IntStream.range(0, values.length)
                .filter(i -> values[i] > 0)
                .findFirst()
                .orElse(0);
        return bars(
                "Reproductive values",
                "Worth of one to future growth (" + names(model).get(unit) + " = 1)",
                "",
                values,
                0,
                demography,
                model);
    }

    static Figure elasticities(StageDemography demography, Model model) {
        return cells(
                "Elasticities: the % change in λ for 1% more of an entry",
                "Elasticity", demography.growth().elasticities(), demography, model);
    }

    static Figure sensitivities(StageDemography demography, Model model) {
        return cells(
                "Sensitivities: the change in λ for each unit more of an entry",
                "Sensitivity",
                demography.growth().sensitivities(),
                demography,
                model);
    }

    private static Figure bars(
            String title,
            String quantity,
            String legend,
            double[] values,
            double reach,
            StageDemography demography,
            Model model) {
        if (Double.isNaN(values[0])) {
            return undefined(title, demography);
        }
        List<Mark> labels = IntStream.range(0, values.length > 2 * MOST_LABELLED ? 0 : values.length)
                .<Mark>mapToObj(i -> Label.beside(values[i], i, Numbers.significant(values[i], 3))
                        .withSide(Label.Side.RIGHT))
                .toList();
        return Figure.of(
                        title,
                        Axis.of(quantity)
                                .range(
                                        0,
                                        1.14
                                                * Math.max(
                                                        reach,
                                                        Arrays.stream(values)
                                                                .max()
                                                                .orElseThrow())),
                        Axis.categories("", names(model)))
                .with(legend, Bars.horizontal(places(values.length), values, 0.66, LayerStyles.BARS))
                .with(Layer.of("", labels))
                .withNote(basis(demography));
    }

    /** Only the entries that the life cycle has are shown, since the others cannot be changed. */
    private static Figure cells(
            String title, String quantity, double[][] values, StageDemography demography, Model model) {
        if (!demography.growth().hasElasticities()) {
            return undefined(quantity, demography);
        }
        int n = values.length;
        double[][] shown = new double[n][n];
        List<Mark> labels = new ArrayList<>();
        for (int to = 0; to < n; to++) {
            for (int from = 0; from < n; from++) {
                double value = values[to][from];
                shown[from][to] = demography.entry(to, from) > 0 ? value : Double.NaN;
                if (demography.entry(to, from) > 0 && n <= MOST_LABELLED) {
                    labels.add(Label.at(from, to, Numbers.significant(value, value < 0.01 ? 2 : 3)));
                }
            }
        }
        return Figure.of(
                        title,
                        Axis.categories("From", names(model)).range(-0.5, n - 0.5),
                        Axis.categories("To", names(model)).range(-0.5, n - 0.5))
                .with(HeatMap.of(
                                places(n),
                                places(n),
                                shown,
                                ColourScale.density(quantity).range(0, Double.NaN))
                        .cellwise())
                .with(Layer.of("", labels))
                .withNote(basis(demography));
    }

    static String basis(StageDemography demography) {
        return demography.basis().isEmpty() ? "" : "Taken " + demography.basis() + ".";
    }

    private static Figure undefined(String title, StageDemography demography) {
        return Figure.message(title, String.join(" ", demography.growth().caveats()));
    }

    private static double[] places(int count) {
        return IntStream.range(0, count).asDoubleStream().toArray();
    }
}
