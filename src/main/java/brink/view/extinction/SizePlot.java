package brink.view.extinction;

import brink.analysis.Outcome;
import brink.analysis.extinction.Effort;
import brink.analysis.extinction.Estimate;
import brink.analysis.extinction.Estimate.Kind;
import brink.analysis.extinction.Method;
import brink.analysis.extinction.Question;
import brink.analysis.extinction.SizeSeries;
import brink.analysis.extinction.SizeSeries.Point;
import brink.analysis.phase.Equilibria;
import brink.analysis.phase.Threshold;
import brink.base.Numbers;
import brink.base.Symbols;
import brink.base.Table;
import brink.figure.Axis;
import brink.figure.ErrorBars;
import brink.figure.Figure;
import brink.figure.Layer;
import brink.figure.Line;
import brink.figure.Markers;
import brink.figure.Style;
import brink.model.Model;
import brink.view.Scene;
import brink.view.Summary;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** ln T against system size, as in Roozen's Figure 7, with his Table 2. */
final class SizePlot {
    static final String ID = "size";
    private static final String TITLE = "Mean time against size";
    /** At K = 50 these are the sizes of Table 2. */
    private static final List<Double> MULTIPLES = List.of(0.2, 0.4, 0.8, 1.2, 1.6);

    private final Model model;
    private final String parameter;
    private final List<Double> sizes;
    private final Map<Method, Outcome<List<Point>>> outcomes = new EnumMap<>(Method.class);

    private SizePlot(Scene scene) {
        model = scene.model();
        parameter = model.systemSize().orElseThrow();
        sizes = scene.get(ExtinctionSettings.SIZES)
                .orElseGet(() -> MULTIPLES.stream()
                        .map(multiple -> Numbers.parse(Numbers.significant(multiple * model.value(parameter), 2)))
                        .toList());
        Question question = ExtinctionSettings.plainQuestion(scene);
        Effort effort = ExtinctionSettings.effort(scene);
        Effort shared = effort.withEvents(effort.sample().events() / 2);
        for (Method method : Method.usual()) {
            outcomes.put(method, scene.get(new SizeSeries(method, question, shared, sizes)));
        }
        List<Double> open = IntStream.range(0, sizes.size())
                .filter(k -> at(k).needsSplitting())
                .mapToObj(sizes::get)
                .toList();
        if (!open.isEmpty()
                && Stream.of(Method.usual()).allMatch(method -> points(method).size() == sizes.size())) {
            outcomes.put(Method.SPLITTING, scene.get(new SizeSeries(Method.SPLITTING, question, shared, open)));
        }
    }

    static Figure figure(Scene scene) {
        SizePlot plot = new SizePlot(scene);
        List<Layer> layers = MethodStyles.layers(plot.outcomes, SizePlot::layers);
        if (layers.isEmpty()) {
            boolean done = Stream.of(Method.usual())
                    .allMatch(method -> plot.points(method).size() == plot.sizes.size());
            return Figure.message(TITLE, done ? "No method gives a finite mean time at these sizes." : "Computing…");
        }
        Axis size = Axis.of("System size " + Symbols.pretty(plot.parameter)).from(0);
        return LossPhrasing.of(scene.document())
                .note(Figure.of(TITLE, size, Axis.of("ln T")).with(layers));
    }

    static Summary summary(Scene scene) {
        SizePlot plot = new SizePlot(scene);
        Summary summary = Summary.EMPTY.with(plot.table());
        for (Method method : plot.outcomes.keySet()) {
            Optional<Point> failed = plot.points(method).stream()
                    .filter(point -> point.estimate().isEmpty())
                    .findFirst();
            if (failed.isPresent()) {
                summary = summary.withNote(method.label() + " at " + Symbols.pretty(plot.parameter) + " = "
                        + Numbers.exact(failed.get().size()) + ": "
                        + failed.get().failure());
            }
        }
        boolean overridden = scene.get(ExtinctionSettings.START).isPresent()
                || scene.get(ExtinctionSettings.CAP).isPresent();
        return summary.withNote(
                        "An exponent leaves out the factor of T, so only its slope can be compared with the others.")
                .withNote(overridden ? "This plot uses the model's own start, and no fixed cap." : "");
    }

    private static List<Layer> layers(Method method, List<Point> points) {
        List<Point> known = points.stream()
                .filter(point -> point.estimate()
                        .filter(e -> Double.isFinite(e.logMean()))
                        .isPresent())
                .toList();
        if (known.isEmpty()) {
            return List.of();
        }
        double[] x = known.stream().mapToDouble(Point::size).toArray();
        double[] y = shifted(known, 0);
        Style style = MethodStyles.of(method);
        return List.of(
                switch (method) {
                    case EXACT -> Layer.of(method.label(), Line.of(x, y, style), Markers.of(x, y, style));
                    case DIFFUSION, ASYMPTOTIC -> Layer.of(method.label(), Line.of(x, y, style));
                    case SIMULATION, SPLITTING ->
                        Layer.of(
                                method.label() + ", 95% interval",
                                ErrorBars.vertical(x, shifted(known, -1), shifted(known, 1), style),
                                Markers.of(x, y, style).withShape(Markers.Shape.CROSS));
                    case RAYS, GAUSSIAN -> Layer.of(method.label() + ", exponent", Line.of(x, y, style));
                });
    }

    private static double[] shifted(List<Point> points, int errors) {
        return points.stream()
                .map(point -> point.estimate().orElseThrow().logTime())
                .mapToDouble(log -> log.value() + errors * log.error())
                .toArray();
    }

    private List<Point> points(Method method) {
        return Optional.ofNullable(outcomes.get(method))
                .flatMap(Outcome::current)
                .orElse(List.of());
    }

    /** The methods side by side at one of the sizes. */
    private Comparison at(int index) {
        Map<Method, Outcome<Estimate>> known = new EnumMap<>(Method.class);
        outcomes.keySet()
                .forEach(method -> points(method).stream()
                        .filter(point -> point.size() == sizes.get(index))
                        .forEach(point -> known.put(
                                method,
                                point.estimate()
                                        .map(Outcome::ready)
                                        .orElseGet(() -> Outcome.failed(point.failure())))));
        return new Comparison(new Wording(model, 5), known);
    }

    private Table table() {
        List<String> columns = new ArrayList<>(List.of(Symbols.pretty(parameter), "ln T", "Method", "ln T, simulated"));
        boolean pair =
                model.dimension() == 2 && !Question.of(model, Threshold.ZERO).isCondition();
        for (int lost = 0; pair && lost < 2; lost++) {
            columns.add(model.symbol(lost) + " first");
            columns.add(model.symbol(1 - lost) + (isScaled() ? " / eq. then" : " then"));
        }
        List<List<String>> rows = new ArrayList<>();
        for (int k = 0; k < sizes.size(); k++) {
            double size = sizes.get(k);
            Comparison here = at(k);
            Wording wording = here.wording();
            Optional<Estimate> best = here.leading().filter(estimate -> estimate.kind() != Kind.EXPONENT);
            String missing = here.outcomes().size() < Method.usual().length ? Summary.WAITING : Numbers.NONE;
            List<String> row = new ArrayList<>(List.of(
                    Numbers.exact(size),
                    best.map(wording::logMeanTime).orElse(missing),
                    best.flatMap(unused -> here.best()).map(Method::label).orElse(missing),
                    here.of(Method.SIMULATION).map(wording::logMeanTime).orElse(missing)));
            int digits = here.of(Method.EXACT).isPresent() ? 5 : 2;
            for (int species = 0; pair && species < 2; species++) {
                int lost = species;
                row.add(best.map(estimate ->
                                wording.percent(estimate.losses().get(lost).chance()))
                        .orElse(missing));
                row.add(best.map(estimate -> Numbers.significant(survivor(estimate, lost, size), digits))
                        .orElse(missing));
            }
            rows.add(row);
        }
        return new Table("", columns, rows);
    }

    /** The other species' mean count when one is lost. */
    private double survivor(Estimate estimate, int lost, double size) {
        List<Double> state = estimate.losses().get(lost).state();
        if (state.isEmpty() || estimate.kind() == Kind.AT_LEAST) {
            return Double.NaN;
        }
        if (!isScaled()) {
            return state.get(1 - lost);
        }
        return Equilibria.of(model.with(parameter, size))
                .interior()
                .map(equilibrium -> state.get(1 - lost) / equilibrium.state()[1 - lost])
                .orElse(Double.NaN);
    }

    private boolean isScaled() {
        return Method.GAUSSIAN.accepts(model)
                && Equilibria.of(model).reference().isPresent();
    }
}
