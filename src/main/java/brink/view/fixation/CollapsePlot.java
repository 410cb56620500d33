package brink.view.fixation;

import brink.analysis.fixation.FullModel;
import brink.analysis.fixation.Neutrality;
import brink.analysis.fixation.SlowCurve;
import brink.analysis.phase.Orbit;
import brink.analysis.simulation.Path;
import brink.figure.Figure;
import brink.figure.Layer;
import brink.figure.Line;
import brink.figure.Window;
import brink.figure.internal.LayerStyles;
import brink.model.Model;
import brink.view.CommonSettings;
import brink.view.PhaseLayer.Drawing;
import brink.view.Plane;
import brink.view.Scene;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Orbits and one random path collapsing onto the manifold, as in Constable and McKane's Figures 2 and 3. */
final class CollapsePlot {
    private static final int RAYS = 9;
    private static final double MARGIN = 1.2;
    private static final double RELAXATIONS = 12;

    private CollapsePlot() {}

    static Figure figure(Scene scene) {
        Model model = scene.model();
        Neutrality neutrality = Neutrality.of(model);
        double[][] curve = neutrality.slow().points(RAYS);
        Window window = new Window(0, MARGIN * furthest(curve, 0), 0, MARGIN * furthest(curve, 1));
        Plane plane = Plane.inCounts(window);
        Figure figure = plane.figure("Fast collapse, slow drift", model);
        if (!neutrality.slow().hasFixedTotal()) {
            figure = figure.with(orbits(neutrality.slow(), window));
        }
        if (scene.get(FixationView.SIMULATE)) {
            Drawing path = Drawing.show(
                    scene.get(FullModel.collapse(model, FixationView.fraction(scene), scene.get(CommonSettings.SEED))),
                    paths -> Drawing.of(path(paths.get(0))));
            figure = figure.with(path.layers()).withNotes(path.notes());
        }
        return figure.with(ManifoldLayer.layers(neutrality, plane, LayerStyles.COLLAPSE_MANIFOLD));
    }

    private static Layer orbits(SlowCurve slow, Window window) {
        List<Line> lines = new ArrayList<>();
        for (int k = 0; k < RAYS; k++) {
            double z = (k + 0.5) / RAYS;
            double outside = Math.min(window.x1() / z, window.y1() / (1 - z));
            for (double total : new double[] {0.08 * slow.total(z), outside}) {
                double[] from = {z * total, (1 - z) * total};
                Orbit orbit = Orbit.trace(slow.model(), from, RELAXATIONS * slow.settlingTime());
                lines.add(Line.of(orbit.counts()[0], orbit.counts()[1], LayerStyles.QUIET_ORBITS)
                        .withArrows());
            }
        }
        return Layer.of("Without noise", lines);
    }

    private static Layer path(Path path) {
        return Layer.of("One run", Line.of(path.counts()[0], path.counts()[1], LayerStyles.COLLAPSE_RUN));
    }

    private static double furthest(double[][] points, int species) {
        return Arrays.stream(points).mapToDouble(point -> point[species]).max().orElseThrow();
    }
}
