package brink.view.extinction;

import brink.analysis.Outcome;
import brink.analysis.extinction.Detail;
import brink.analysis.extinction.Estimate;
import brink.analysis.extinction.Estimate.Risk;
import brink.analysis.extinction.Method;
import brink.base.Numbers;
import brink.base.UncertainValue;
import brink.figure.Axis;
import brink.figure.Band;
import brink.figure.Figure;
import brink.figure.Layer;
import brink.figure.Line;
import brink.figure.Rule;
import brink.figure.Style;
import brink.figure.internal.LayerStyles;
import brink.view.Scene;
import brink.view.internal.LossQuestion;
import brink.view.internal.band.BandMarks;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The probability of a loss against time: up to the horizon if one is set, and otherwise over a few mean times. */
final class RiskPlot {
    private static final String TITLE = "Risk of a loss";
    private static final double MEANS = 4;
    private static final double TOO_ROUGH = 0.15;
    /** Simulation is left out where its interval is this many times the highest risk shown. */
    private static final double BLIND = 3;

    private final Comparison comparison;
    private final LossPhrasing phrasing;
    private final boolean logarithmic;

    private RiskPlot(Scene scene) {
        comparison = ExtinctionSettings.compareAll(scene, 3);
        phrasing = comparison.wording().phrasing();
        logarithmic = scene.get(ExtinctionSettings.LOGARITHMIC);
    }

    static Figure figure(Scene scene) {
        RiskPlot plot = new RiskPlot(scene);
        return Stream.concat(
                        plot.comparison.best().flatMap(plot.comparison::of).stream(),
                        plot.comparison.outcomes().values().stream().flatMap(outcome -> outcome.drawable().stream()))
                .filter(estimate -> estimate.detail() != null)
                .min(Comparator.comparing(estimate -> points(estimate).isEmpty() && !isTooLong(estimate)))
                .map(leading -> plot.draw(scene, leading))
                .orElseGet(() -> MethodStyles.nothing(TITLE, plot.comparison));
    }

    private static boolean isTooLong(Estimate estimate) {
        return estimate.logTime().value() > Detail.LONGEST_CURVE;
    }

    private Figure draw(Scene scene, Estimate leading) {
        if (isTooLong(leading)) {
            return Figure.message(
                    TITLE,
                    "The mean time T, "
                            + comparison.wording().time(leading.corrected().logTime())
                            + ", is too long to plot. The risk by time t is close to t / T.");
        }
        double horizon = ExtinctionSettings.horizon(scene);
        boolean follows = LossQuestion.of(scene.document()).horizon().isPresent();
        boolean cut =
                leading.kind() == Estimate.Kind.AT_LEAST || !leading.logTime().isKnown();
        double end = follows
                ? horizon
                : cut
                        ? points(leading).stream().mapToDouble(Risk::time).max().orElse(horizon)
                        : MEANS * Math.exp(leading.logTime().value());
        double last = logarithmic && !follows ? Double.POSITIVE_INFINITY : end;
        double highest = upTo(leading, end)
                .mapToDouble(risk -> risk.chance().high())
                .max()
                .orElse(0);
        // Beside a sharper curve, a band that covers half the plot would only hide it.
        boolean exact = comparison
                .of(Method.EXACT)
                .filter(estimate -> !points(estimate).isEmpty())
                .isPresent();
        boolean swamping = exact && widest(Method.DIFFUSION, last) > TOO_ROUGH * Math.min(1, 2 * highest);
        boolean blind = !logarithmic && widest(Method.SIMULATION, end) > BLIND * highest;
        List<Layer> layers = MethodStyles.layers(
                comparison.outcomes(),
                (method, estimate) -> (swamping && method == Method.DIFFUSION)
                                || (blind && method == Method.SIMULATION)
                                || (exact && method == Method.ASYMPTOTIC)
                        ? List.of()
                        : curve(method, estimate, last));
        if (layers.isEmpty()) {
            return MethodStyles.nothing(TITLE, comparison);
        }
        Optional<BandMarks> band = ExtinctionSettings.fit(scene)
                .ask(scene, horizon)
                .flatMap(Outcome::current)
                .map(found -> new BandMarks(found, this::across, 1));
        boolean noLoss = upTo(leading, end).allMatch(risk -> risk.chance().value() == 0)
                && leading.logTime().kind() == UncertainValue.Kind.SAMPLING;
        Axis time = Axis.of(isCalendar() ? "Year" : scene.model().timeLabel("Time t"))
                .log(logarithmic);
        Axis risk = Axis.of(isCalendar() ? "Probability by then" : "Probability of a loss by t")
                .log(logarithmic);
        Figure figure = logarithmic
                ? Figure.of(TITLE, time, risk)
                : Figure.of(
                        TITLE,
                        time.range(across(0), across(end)),
                        Math.max(highest, band.map(BandMarks::highest).orElse(0.0)) < 0.7 && !noLoss
                                ? risk.from(0)
                                : risk.range(0, 1.02));
        if (!follows && (logarithmic || (horizon > end / 100 && horizon < end))) {
            figure = figure.with(Rule.vertical(across(horizon), LayerStyles.HORIZON)
                    .withLabel((isCalendar() ? "" : "t = ") + Numbers.significant(across(horizon), 4)));
        }
        return phrasing.state(figure, "Risk that")
                .with(band.stream()
                        .flatMap(marks -> marks.layers().stream())
                        .map(layer -> logarithmic ? layer.unfitted() : layer)
                        .toList())
                .with(layers)
                .withNote(swamping ? "The diffusion's curve is left out, since its error is too large here." : "")
                .withNote(blind ? "The simulation is left out, since these risks are too small for it to see." : "")
                .withNote(noLoss ? "No run met a loss in this time." : "");
    }

    private double widest(Method method, double end) {
        return comparison.of(method).stream()
                .flatMap(estimate -> upTo(estimate, end))
                .mapToDouble(risk -> risk.chance().error())
                .max()
                .orElse(0);
    }

    private boolean isCalendar() {
        return phrasing.hasCalendar() && !logarithmic;
    }

    private double across(double time) {
        return isCalendar() ? phrasing.year(time) : time;
    }

    private static List<Risk> points(Estimate estimate) {
        return Optional.ofNullable(estimate.detail()).stream()
                .flatMap(detail -> detail.curve().stream())
                .filter(risk -> risk.chance().isKnown())
                .toList();
    }

    /** With the first point at or past the end, so that a line reaches it. */
    private static Stream<Risk> upTo(Estimate estimate, double end) {
        List<Risk> all = points(estimate);
        return all.stream().limit(all.stream().filter(risk -> risk.time() < end).count() + 1);
    }

    private List<Layer> curve(Method method, Estimate estimate, double end) {
        // On logarithmic axes, a risk smaller than its error would be noise.
        List<Risk> risks = upTo(estimate, end)
                .filter(risk -> !logarithmic || risk.chance().low() > 0)
                .toList();
        if (risks.isEmpty()) {
            return List.of();
        }
        double[] times = risks.stream().mapToDouble(risk -> across(risk.time())).toArray();
        Style style = MethodStyles.of(method);
        Line line = Line.of(times, shifted(risks, 0), style);
        boolean rough = risks.stream().anyMatch(risk -> risk.chance().error() > 0.01);
        boolean sampled = method == Method.SIMULATION || method == Method.SPLITTING;
        if (!sampled && method != Method.ASYMPTOTIC && !rough) {
            return List.of(Layer.of(method.label(), line));
        }
        String name = method.label() + (sampled ? ", 95% interval" : ", with its error");
        return List.of(Layer.of(name, Band.of(times, shifted(risks, -1), shifted(risks, 1), style), line));
    }

    private static double[] shifted(List<Risk> risks, int errors) {
        return risks.stream()
                .map(Risk::chance)
                .mapToDouble(p -> Math.max(0, Math.min(1, p.value() + errors * p.error())))
                .toArray();
    }
}
