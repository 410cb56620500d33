package brink.view.internal.fitting;

import brink.analysis.viability.internal.band.RiskBand;
import brink.figure.Axis;
import brink.figure.ErrorBars;
import brink.figure.Figure;
import brink.figure.Markers;
import brink.figure.Style;
import brink.figure.internal.LayerStyles;
import brink.view.internal.band.BandMarks;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The risk that follows from a fit, or from each of the standard models. */
final class RiskPlots {
    private RiskPlots() {}

    /** @param averaged whether the band is of several models, which have no one set of estimates */
    static Figure againstTime(RiskBand band, boolean averaged, String loss, CensusClock clock) {
        BandMarks marks = new BandMarks(band, clock::after, 100);
        double end = band.times()[band.times().length - 1];
        Figure figure = Figure.of(
                        "Risk that " + loss,
                        clock.axis().range(clock.after(0), clock.after(end)),
                        Axis.of("Risk by then (%)").range(0, Math.max(1, Math.min(102, 1.1 * marks.highest()))))
                .with(marks.layers());
        return averaged ? figure.withNote("The standard models, by their weights.") : figure.with(marks.atEstimates());
    }

    static Figure byModel(FamilyRisks risks, String by) {
        List<String> names = new ArrayList<>();
        List<RiskBand.At> each = new ArrayList<>();
        for (int m = 0; m < risks.bands().size(); m++) {
            String name = FamilyRisks.shortTitle(risks.family().members().get(m));
            risks.risk(m).ifPresent(risk -> {
                names.add(name);
                each.add(risk);
            });
        }
        if (!risks.complete()) {
            return Figure.message("Risk by model", "Computing…");
        }
        names.add(0, "Weighted average");
        RiskBand.At average = risks.average().orElseThrow().by(risks.horizon());
        double top = each.stream()
                .mapToDouble(risk -> Math.max(risk.high(), risk.mean().value()))
                .max()
                .orElse(0);
        double end = Math.max(1, 100 * top);
        Figure figure = Figure.of(
                "Risk " + by,
                Axis.of("Mean and 95% range (%)").range(-0.04 * end, 1.04 * end),
                Axis.categories("Model, best first", names));
        return with(with(figure, List.of(average), 0, LayerStyles.AVERAGE_RISK), each, 1, LayerStyles.MODEL_RISKS);
    }

    private static Figure with(Figure figure, List<RiskBand.At> risks, int firstRow, Style style) {
        double[] rows =
                IntStream.range(0, risks.size()).mapToDouble(k -> firstRow + k).toArray();
        return figure.with(
                ErrorBars.horizontal(
                        rows,
                        risks.stream().mapToDouble(risk -> 100 * risk.low()).toArray(),
                        risks.stream().mapToDouble(risk -> 100 * risk.high()).toArray(),
                        style),
                Markers.of(
                        risks.stream()
                                .mapToDouble(risk -> 100 * risk.mean().value())
                                .toArray(),
                        rows,
                        style));
    }
}
