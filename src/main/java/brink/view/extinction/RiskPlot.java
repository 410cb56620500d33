package brink.view.extinction;

import brink.analysis.extinction.Detail;
import brink.analysis.extinction.Estimate;
import brink.analysis.extinction.Estimate.Risk;
import brink.analysis.extinction.Method;
import brink.base.Numbers;
import brink.figure.Axis;
import brink.figure.Band;
import brink.figure.Figure;
import brink.figure.Layer;
import brink.figure.Line;
import brink.figure.Rule;
import brink.figure.Style;
import brink.view.Scene;
import java.util.List;
import java.util.Optional;

/** The probability of a loss against time. */
final class RiskPlot {
    private static final String TITLE = "Risk of a loss";
    /** Linear axes end at this many mean times. */
    private static final double MEANS = 4;

    private static final double TOO_ROUGH = 0.15;

    private RiskPlot() {}

    static Figure figure(Scene scene) {
        Comparison comparison = ExtinctionSettings.compare(scene, 3, Method.EXACT, Method.DIFFUSION, Method.SIMULATION);
        boolean logarithmic = scene.get(ExtinctionSettings.LOGARITHMIC);
        double horizon = ExtinctionSettings.horizon(scene);
        Optional<Estimate> leading = comparison.outcomes().values().stream()
                .flatMap(outcome -> outcome.drawable().stream())
                .filter(estimate -> estimate.detail() != null)
                .findFirst();
        double logMean = leading.map(estimate -> estimate.logTime().value()).orElse(0.0);
        if (logMean > Detail.LONGEST_CURVE) {
            return Figure.message(
                    TITLE,
                    "The mean time T, "
                            + comparison.wording().time(leading.orElseThrow().logTime())
                            + ", is too long to plot. The risk by time t is close to t / T.");
        }
        // Beside the exact curve, a band that covers half the plot would only hide it.
        boolean swamping = comparison
                        .of(Method.EXACT)
                        .filter(exact -> !points(exact, false).isEmpty())
                        .isPresent()
                && comparison.of(Method.DIFFUSION).stream()
                        .flatMap(estimate -> points(estimate, false).stream())
                        .anyMatch(point -> point.chance().error() > TOO_ROUGH);
        List<Layer> layers = MethodStyles.layers(
                comparison.outcomes(),
                (method, estimate) ->
                        swamping && method == Method.DIFFUSION ? List.of() : curve(method, estimate, logarithmic));
        if (layers.isEmpty() || leading.isEmpty()) {
            return MethodStyles.nothing(TITLE, comparison);
        }
        Axis time = Axis.of(scene.model().timeLabel("Time t")).log(logarithmic);
        Axis risk = Axis.of("Probability of a loss by t").log(logarithmic);
        boolean cut = leading.get().kind() == Estimate.Kind.AT_LEAST;
        double end = cut ? lastTime(leading.get()) : MEANS * Math.exp(logMean);
        boolean noLoss = cut
                && points(leading.get(), false).stream()
                        .allMatch(point -> point.chance().value() == 0);
        Figure figure = logarithmic
                ? Figure.of(TITLE, time, risk)
                : Figure.of(TITLE, time.range(0, end), cut && !noLoss ? risk.from(0) : risk.range(0, 1.02));
        if (logarithmic || (horizon > end / 100 && horizon < end)) {
            figure = figure.with(
                    Rule.vertical(horizon, Style.MUTED.thin()).withLabel("t = " + Numbers.significant(horizon, 4)));
        }
        return figure.with(layers)
                .withNote(swamping ? "The diffusion's curve is left out, since its mesh is too coarse here." : "")
                .withNote(noLoss ? "No run met a loss in this time." : "");
    }

    private static double lastTime(Estimate estimate) {
        return points(estimate, false).stream().mapToDouble(Risk::time).max().orElse(1);
    }

    /** On logarithmic axes, a risk smaller than its error would be noise. */
    private static List<Risk> points(Estimate estimate, boolean logarithmic) {
        return Optional.ofNullable(estimate.detail()).stream()
                .flatMap(detail -> detail.curve().stream())
                .filter(risk -> risk.chance().isKnown())
                .filter(risk ->
                        !logarithmic || risk.chance().value() > risk.chance().error())
                .toList();
    }

    private static List<Layer> curve(Method method, Estimate estimate, boolean logarithmic) {
        List<Risk> risks = points(estimate, logarithmic);
        if (risks.isEmpty()) {
            return List.of();
        }
        double[] times = risks.stream().mapToDouble(Risk::time).toArray();
        Style style = MethodStyles.of(method);
        Line line = Line.of(times, shifted(risks, 0), style);
        boolean rough = risks.stream().anyMatch(risk -> risk.chance().error() > 0.01);
        if (method != Method.SIMULATION && !rough) {
            return List.of(Layer.of(method.label(), line));
        }
        String name = method.label() + (method == Method.SIMULATION ? ", 95% interval" : ", with its error");
        return List.of(Layer.of(name, Band.of(times, shifted(risks, -1), shifted(risks, 1), style), line));
    }

    private static double[] shifted(List<Risk> risks, int errors) {
        return risks.stream()
                .map(Risk::chance)
                .mapToDouble(p -> Math.max(0, Math.min(1, p.value() + errors * p.error())))
                .toArray();
    }
}
