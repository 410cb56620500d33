package brink.view.landscape;

import brink.analysis.landscape.Basins;
import brink.analysis.landscape.Landscape;
import brink.analysis.landscape.Pass;
import brink.analysis.landscape.QuasiPotential;
import brink.analysis.landscape.Region;
import brink.figure.Axis;
import brink.figure.Figure;
import brink.figure.Line;
import brink.figure.Markers;
import brink.figure.internal.LayerStyles;
import brink.view.Scene;
import java.util.Arrays;
import java.util.List;

/** The landscape seen from the side: the climb along each escape path. */
final class BarrierProfile {
    private static final String TITLE = "The climb out of each basin";

    private BarrierProfile() {}

    static Figure figure(Scene scene, Landscape landscape) {
        List<Pass> passes =
                landscape.passes().stream().filter(p -> p.barrier().isKnown()).toList();
        if (passes.isEmpty()) {
            return Figure.message(TITLE, "No path within the window leads over a saddle.");
        }
        Figure figure = Figure.of(
                TITLE,
                Axis.of("Share of the escape path travelled").from(0),
                Axis.of("Action W").from(0));
        for (int k = 0; k < passes.size(); k++) {
            Pass pass = passes.get(k);
            QuasiPotential potential = landscape.potentials().get(pass.from());
            double[] heights = pass.path().stream()
                    .mapToDouble(state -> potential.at(state).value())
                    .toArray();
            String name = Landscape.name(pass.from())
                    + (pass.to() == Basins.NONE ? ": " : " to ")
                    + LandscapeWords.destination(scene.model(), pass);
            figure = figure.with(
                    name,
                    Line.of(
                            travelled(pass.path(), landscape.region()),
                            heights,
                            LayerStyles.series(k, "path_" + (k + 1)).thick()),
                    Markers.at(1, pass.barrier().value(), LayerStyles.series(k, "path_" + (k + 1))));
        }
        return figure;
    }

    /** The length along a path as it appears on the map, as a share of the whole. */
    private static double[] travelled(List<double[]> path, Region region) {
        double[] lengths = new double[path.size()];
        for (int k = 1; k < lengths.length; k++) {
            lengths[k] = lengths[k - 1]
                    + Math.hypot(
                            (path.get(k)[0] - path.get(k - 1)[0]) / (region.x1() - region.x0()),
                            (path.get(k)[1] - path.get(k - 1)[1]) / (region.y1() - region.y0()));
        }
        return Arrays.stream(lengths)
                .map(length -> length / lengths[lengths.length - 1])
                .toArray();
    }
}
