package brink.view.phase;

import brink.analysis.gaussian.Gaussian;
import brink.analysis.internal.local.DrivenEquilibrium;
import brink.analysis.phase.Equilibrium;
import brink.analysis.phase.internal.HeldState;
import brink.analysis.rays.Contour;
import brink.analysis.rays.internal.solver.RaySystem;
import brink.base.BrinkException;
import brink.base.Numbers;
import brink.base.internal.Prose;
import brink.figure.Arrows;
import brink.figure.Axis;
import brink.figure.ErrorBars;
import brink.figure.Figure;
import brink.figure.Label;
import brink.figure.Layer;
import brink.figure.Line;
import brink.figure.Rule;
import brink.figure.Style;
import brink.figure.Window;
import brink.figure.internal.LayerStyles;
import brink.model.Field;
import brink.model.Model;
import brink.model.Reduction;
import brink.view.CommonSettings;
import brink.view.PhaseLayer.Drawing;
import brink.view.Plane;
import brink.view.Scene;
import brink.view.census.CensusLayer;
import brink.view.census.CensusMarks;
import brink.view.flow.Flow;
import brink.view.rays.ContourLayer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** For one free species: its mean growth, the flow along the line, and confidence intervals beneath. */
final class PhaseLinePlot {
    static final CensusLayer CENSUS = new CensusLayer();

    private static final int SAMPLES = 300;
    private static final int ARROWS = 21;
    /** The frame's height above zero, against its depth below. */
    private static final double LEAST_HEADROOM = 0.1;
    /** The share of the frame's width that an interval's label needs. */
    private static final double LABEL_ROOM = 0.09;

    private final Scene scene;
    private final Plane plane;
    private final Reduction reduction;
    private final Field drift;

    private PhaseLinePlot(Scene scene) {
        this.scene = scene;
        plane = PlaneFraming.plane(scene.document());
        reduction = PlaneFraming.reduction(scene.model());
        drift = reduction.full().drift();
    }

    static Figure figure(Scene scene) {
        return new PhaseLinePlot(scene).draw();
    }

    /** Evenly spaced coordinates across what is in view, from zero up where the species is a count. */
    static double[] samples(Model model, Plane plane, int count) {
        Window window = plane.window();
        double from = model.eventCount() > 0 ? Math.min(Math.max(0, window.x0()), window.x1()) : window.x0();
        return IntStream.range(0, count)
                .mapToDouble(k -> from + (window.x1() - from) * k / (count - 1))
                .toArray();
    }

    private Figure draw() {
        Model model = scene.model();
        double[] xs = samples(model, plane, SAMPLES);
        double[] growth = Arrays.stream(xs).map(this::growth).toArray();
        boolean counted =
                scene.get(CENSUS.toggle()) && !CensusMarks.series(scene).isEmpty();
        double rise = Arrays.stream(growth).filter(Double::isFinite).max().orElse(0);
        double fall = -Arrays.stream(growth).filter(Double::isFinite).min().orElse(0);
        // Counts may lie far beyond the equilibrium, and the curve is wanted above all where they do.
        boolean deep = counted && fall > Math.max(0, rise);
        double depth = deep ? PlaneFraming.roundUp(1.02 * fall) : reach(growth);
        double reach = deep ? PlaneFraming.roundUp(Math.max(1.1 * rise, LEAST_HEADROOM * depth)) : depth;
        double[] stations = Arrays.copyOfRange(samples(model, plane, ARROWS), 1, ARROWS - 1);
        double[] signs =
                Arrays.stream(stations).map(x -> Math.signum(growth(x))).toArray();
        String unit = model.definition().header().timeUnit();
        Figure figure = Figure.of(
                        model.name(),
                        plane.figure("", model).x(),
                        Axis.of("Mean change in " + model.symbol(plane.x()) + " per "
                                        + (unit.isEmpty() ? "unit time" : Prose.oneUnit(unit)))
                                .range(-depth, reach))
                .with(Rule.horizontal(0, LayerStyles.ZERO))
                .with(Arrows.of(
                        stations, new double[signs.length], signs, new double[signs.length], LayerStyles.LINE_FIELD))
                .with("Growth", Line.of(xs, growth, LayerStyles.GROWTH));
        if (model.equations().dependsOnTime()) {
            figure = figure.withNote("The growth is that at t = 0.");
        }
        try {
            figure = figure.with(LossLayer.onLine(scene, xs, x -> PlaneFraming.whole(model, state(x))));
            figure = withIntervals(figure, depth);
        } catch (BrinkException e) {
            figure = figure.withNote(e.getMessage());
        }
        try {
            Drawing census = scene.get(CENSUS.toggle()) ? CENSUS.draw(scene, plane) : Drawing.NOTHING;
            figure = figure.with(census.layers()).withNotes(census.notes());
        } catch (BrinkException e) {
            figure = figure.withNote(e.getMessage());
        }
        List<Equilibrium> onLine = PlaneFraming.equilibria(model).stream()
                .map(e -> new Equilibrium(
                        new double[] {e.state()[plane.x()] / plane.xUnit(), 0}, e.eigenvalues(), e.kind()))
                .toList();
        List<HeldState> held = PlaneFraming.held(model).stream()
                .map(point -> new HeldState(new double[] {plane.across(point.state()), 0}, point.stable()))
                .toList();
        Plane line = Plane.inCounts(figure.window());
        return figure.with(Flow.equilibria(onLine, line)).with(Flow.held(held, line));
    }

    private Figure withIntervals(Figure plain, double depth) {
        List<Double> levels = scene.get(CommonSettings.LEVELS);
        double spacing = -depth * Math.min(0.16, 0.7 / levels.size());
        Figure figure = plain;
        if (scene.get(EllipseLayer.TOGGLE) && DrivenEquilibrium.SUPPORT.accepts(scene.model())) {
            Gaussian law = DrivenEquilibrium.law(scene.model());
            for (int k = 0; k < levels.size(); k++) {
                double half = Gaussian.deviations(levels.get(k)) * law.deviation(plane.x());
                double mean = law.mean()[plane.x()];
                boolean roomLeft =
                        (mean - half) / plane.xUnit() - plane.window().x0()
                                > LABEL_ROOM * plane.window().width();
                figure = figure.with(interval(
                                "Gaussian",
                                spacing * (k + 1.35),
                                mean - half,
                                mean + half,
                                LayerStyles.GAUSSIAN_INTERVAL))
                        .with(Label.beside(
                                        (roomLeft ? mean - half : mean + half) / plane.xUnit(),
                                        spacing * (k + (roomLeft ? 1.2 : 1.35)),
                                        Numbers.percent(levels.get(k), 6))
                                .withSide(roomLeft ? Label.Side.LEFT : Label.Side.RIGHT));
            }
        }
        if (scene.get(ContourLayer.TOGGLE) && RaySystem.SUPPORT.accepts(scene.model())) {
            Drawing rays = Drawing.show(scene.get(ContourLayer.request(scene, plane)), set -> {
                List<Layer> layers = new ArrayList<>();
                for (int k = 0; k < set.contours().size(); k++) {
                    for (Contour.Arc arc : set.contours().get(k).arcs()) {
                        layers.add(interval(
                                "Ray method",
                                spacing * (k + 1),
                                arc.x()[0],
                                arc.x()[arc.x().length - 1],
                                LayerStyles.RAY_METHOD));
                    }
                }
                return new Drawing(layers, set.failures());
            });
            figure = figure.with(rays.layers()).withNotes(rays.notes());
        }
        return figure;
    }

    private Layer interval(String name, double height, double from, double to, Style style) {
        return Layer.of(
                name,
                ErrorBars.horizontal(
                        new double[] {height}, plane.xs(new double[] {from}), plane.xs(new double[] {to}), style));
    }

    private double[] state(double x) {
        int shown = plane.x();
        double free = (x * plane.xUnit() - reduction.lift(new double[] {0})[shown]) / reduction.link(shown, 0);
        return reduction.lift(new double[] {free});
    }

    /** NaN where a conserved total would make another count negative. */
    private double growth(double x) {
        double[] state = state(x);
        boolean possible =
                scene.model().eventCount() == 0 || Arrays.stream(state).allMatch(count -> count > -1e-9);
        return possible ? drift.at(state)[plane.x()] / plane.xUnit() : Double.NaN;
    }

    /** Fitted to what lies before the last equilibrium, since growth plunges beyond it. */
    private static double reach(double[] growth) {
        int last = IntStream.range(1, growth.length)
                .filter(k -> growth[k - 1] * growth[k] < 0)
                .max()
                .orElse(0);
        double between = Arrays.stream(growth, 0, last)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
        double rise = Arrays.stream(growth).filter(Double::isFinite).max().orElse(0);
        double fall = -Arrays.stream(growth).filter(Double::isFinite).min().orElse(0);
        double larger = Math.max(rise, fall);
        double smaller = Math.min(rise, fall);
        return larger <= 0
                ? 1
                : PlaneFraming.roundUp(Math.max(1.1 * between, smaller > 0.01 * larger ? 1.5 * smaller : 1.1 * larger));
    }
}
