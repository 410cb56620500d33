package brink.view.maps;

import brink.analysis.viability.internal.band.CoexistenceAnalysis;
import brink.analysis.viability.internal.band.LinearPair;
import brink.figure.Axis;
import brink.figure.Figure;
import brink.figure.Label;
import brink.figure.Layer;
import brink.figure.Markers;
import brink.figure.Polygon;
import brink.figure.Style;
import brink.figure.Window;
import brink.figure.internal.LayerStyles;
import brink.model.LotkaVolterra;
import brink.model.Model;
import brink.view.Plot;
import brink.view.Scene;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the maps share: the axes, the curve αβ = 1, and the marker of the current model. */
final class CouplingPlane {
    private static final int CURVE_POINTS = 200;

    private CouplingPlane() {}

    static Window window(Scene scene, String plot) {
        Model model = scene.model();
        double furthest = place(model)
                .map(at -> Math.max(Math.abs(at[0]), Math.abs(at[1])))
                .orElse(0.0);
        double reach = furthest > 2 ? Math.ceil(furthest * 1.05) : 2;
        return scene.get(Plot.zoom(plot)).orElse(new Window(-reach, reach, -reach, reach));
    }

    static Figure axes(String title, Window window) {
        return Figure.of(title, Axis.of("α"), Axis.of("β")).withWindow(window).withEqualAspect();
    }

    /** The model's α and β, if it has them, in whatever form it is written. */
    static Optional<double[]> place(Model model) {
        return model.definition().lotkaVolterra()
                ? Optional.of(new double[] {model.value("alpha"), model.value("beta")})
                        .filter(at -> !Double.isNaN(at[0]))
                : LinearPair.of(model).flatMap(LinearPair::couplings);
    }

    static Figure withModel(Figure plain, Scene scene) {
        Model model = scene.model();
        Figure map = FittedPair.withRegion(plain, scene, CoexistenceAnalysis.Result::couplings);
        return place(model)
                .map(at -> map.with(Markers.at(at[0], at[1], LayerStyles.THIS_MODEL_HALO)
                                .withSize(14))
                        .with(Layer.of(
                                "This model",
                                Markers.at(at[0], at[1], LayerStyles.THIS_MODEL).withSize(10))))
                .orElseGet(() -> map.withNote(
                        model.definition().lotkaVolterra()
                                ? LotkaVolterra.missingShape(model).orElse("")
                                : "This model has no equilibrium that holds both."));
    }

    /** One branch of αβ = 1 as {α, β}, reaching beyond the window. */
    static double[][] boundary(Window window, int sign) {
        double far = 2 * reach(window);
        double[] alpha = IntStream.rangeClosed(0, CURVE_POINTS)
                .mapToDouble(k -> sign * Math.pow(far, 2.0 * k / CURVE_POINTS - 1))
                .toArray();
        return new double[][] {
            alpha,
            IntStream.range(0, alpha.length).mapToDouble(k -> 1 / alpha[k]).toArray()
        };
    }

    static Polygon stableRegion(Window window, Style style) {
        double[][] upper = boundary(window, 1);
        double[][] lower = boundary(window, -1);
        double far = 2 * reach(window);
        return Polygon.of(ring(upper[0], far, lower[0]), ring(upper[1], -far, lower[1]), style);
    }

    /** One coordinate of the outline: along a branch, round a corner, along the other, and round the opposite one. */
    private static double[] ring(double[] upper, double corner, double[] lower) {
        return DoubleStream.concat(
                        DoubleStream.concat(Arrays.stream(upper), DoubleStream.of(corner)),
                        DoubleStream.concat(Arrays.stream(lower), DoubleStream.of(-corner)))
                .toArray();
    }

    /** A distance from the origin that covers the window. */
    static double reach(Window window) {
        return Math.max(2, Math.max(Math.max(-window.x0(), window.x1()), Math.max(-window.y0(), window.y1())));
    }

    /** Names the corners of the window that lie beyond αβ = 1. */
    static Layer unstableLabels(Window window) {
        double across = window.width() / 8;
        double up = window.height() / 8;
        return Layer.of(
                "",
                Stream.of(
                                Label.at(window.x1() - across, window.y1() - up, "unstable"),
                                Label.at(window.x0() + across, window.y0() + up, "unstable"))
                        .filter(label -> label.x() * label.y() > 1)
                        .toList());
    }
}
