package brink.view.internal.band;

import brink.analysis.viability.internal.band.RiskBand;
import brink.figure.Band;
import brink.figure.Layer;
import brink.figure.Line;
import brink.figure.internal.LayerStyles;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** A {@link RiskBand} on a plot of risk against time. */
public final class BandMarks {
    private final double[] x;
    private final List<RiskBand.At> risks;
    private final double whole;

    /**
     * @param across the place of a time on the axis
     * @param whole what a certain loss is on the other: 1 or 100
     */
    public BandMarks(RiskBand band, DoubleUnaryOperator across, double whole) {
        x = DoubleStream.of(band.times()).map(across).toArray();
        risks = band.by(band.times());
        this.whole = whole;
    }

    /** The range and the mean, which belong behind the risk at the estimates. */
    public List<Layer> layers() {
        if (isFated()) {
            return List.of(Layer.of(
                    "Mean over the fit", Line.of(x, values(risk -> risk.mean().value()), LayerStyles.FIT_MEAN)));
        }
        return List.of(
                Layer.of(
                        "95% range over the fit",
                        Band.of(x, values(RiskBand.At::low), values(RiskBand.At::high), LayerStyles.FIT_RANGE)),
                Layer.of("Its mean", Line.of(x, values(risk -> risk.mean().value()), LayerStyles.FIT_MEAN)));
    }

    public Layer atEstimates() {
        return Layer.of(
                "At the estimates", Line.of(x, values(risk -> risk.best().value()), LayerStyles.RISK));
    }

    public double highest() {
        return DoubleStream.of(values(risk ->
                        Math.max(risk.fated() ? 0 : risk.high(), risk.mean().value())))
                .max()
                .orElse(0);
    }

    /** Without noise each draw's risk is 0 or 1, and their range says nothing. */
    private boolean isFated() {
        return risks.stream().anyMatch(RiskBand.At::fated);
    }

    private double[] values(ToDoubleFunction<RiskBand.At> part) {
        return risks.stream().mapToDouble(part).map(risk -> whole * risk).toArray();
    }
}
