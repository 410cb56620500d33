package brink.view.motion;

import brink.analysis.simulation.Path;
import brink.figure.Figure;
import brink.figure.Layer;
import brink.figure.Line;
import brink.figure.Markers;
import brink.figure.internal.LayerStyles;
import brink.model.Document;
import brink.view.Plane;
import brink.view.phase.PhaseView;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Draws one moment of a film over the phase plane. On a phase line, time runs up the page in place of a second
 * species.
 */
public record Projector(Film film, Document document, double time) implements UnaryOperator<Figure> {
    private static final int TRAIL = 90;

    @Override
    public Figure apply(Figure figure) {
        Plane plane = PhaseView.plane(document);
        Figure fixed = figure.withWindow(figure.window());
        if (film.kind() == Film.Kind.SWARM) {
            double[][] points = IntStream.range(0, film.paths().size())
                    .mapToObj(i -> point(
                            figure,
                            plane,
                            film.paths().get(i),
                            Film.indexAt(film.paths().get(i), time)))
                    .toArray(double[][]::new);
            return fixed.with(Layer.of(
                    points.length + " populations",
                    Markers.at(points, LayerStyles.ANIMATION).withSize(4.5)));
        }
        Path path = film.paths().get(0);
        int now = Film.indexAt(path, time);
        double[][] trail = IntStream.rangeClosed(film.kind() == Film.Kind.LOSS ? 0 : Math.max(0, now - TRAIL), now)
                .mapToObj(k -> point(figure, plane, path, k))
                .toArray(double[][]::new);
        return fixed.with(Layer.of(
                "Simulated path",
                Line.through(trail, LayerStyles.ANIMATION),
                Markers.at(Arrays.copyOfRange(trail, trail.length - 1, trail.length), LayerStyles.ANIMATION)
                        .withSize(11)));
    }

    private double[] point(Figure figure, Plane plane, Path path, int index) {
        double across = path.counts()[plane.x()][index] / plane.xUnit();
        if (plane.x() != plane.y()) {
            return new double[] {across, path.counts()[plane.y()][index] / plane.yUnit()};
        }
        double played = (path.times()[index] - film.start()) / (film.end() - film.start());
        return new double[] {across, figure.window().y0() + figure.window().height() * (0.03 + 0.94 * played)};
    }
}
