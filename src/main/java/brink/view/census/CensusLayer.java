package brink.view.census;

import brink.figure.Layer;
import brink.figure.Line;
import brink.figure.Mark;
import brink.figure.Markers;
import brink.figure.internal.LayerStyles;
import brink.model.Model;
import brink.model.census.CensusCounts;
import brink.view.PhaseLayer;
import brink.view.Plane;
import brink.view.Scene;
import brink.view.Setting;
import brink.view.Summary;
import java.util.ArrayList;
import java.util.List;

/** Observed counts on the phase plane, joined in order of time, with the share of them inside each contour. */
public final class CensusLayer implements PhaseLayer {
    static final Setting<Boolean> TOGGLE = Setting.toggle(
            "phase.census", "Census", "Observed counts, once a table has been opened, dropped or pasted", true);
    /** Beyond this many censuses, lines between them would hide the picture. */
    private static final int MOST_JOINED = 100;

    @Override
    public Setting<Boolean> toggle() {
        return TOGGLE;
    }

    @Override
    public List<Setting<?>> settings(Model model) {
        return List.of(CensusTables.TABLE);
    }

    @Override
    public Drawing draw(Scene scene, Plane plane) {
        return CensusTables.counts(scene.document())
                .map(census -> draw(census, scene.model(), plane))
                .orElse(Drawing.NOTHING);
    }

    @Override
    public Summary summary(Scene scene, Plane plane) {
        return CensusTables.counts(scene.document())
                .map(census -> CensusShares.of(census, scene, plane))
                .orElse(Summary.EMPTY);
    }

    private static Drawing draw(CensusCounts census, Model model, Plane plane) {
        double[][] points = plane.points(census.states(plane.x(), plane.y()));
        boolean phaseLine = plane.x() == plane.y();
        if (points.length == 0) {
            String shown = model.symbol(plane.x()) + (phaseLine ? "" : " together with " + model.symbol(plane.y()));
            return new Drawing(List.of(), List.of("No census counted " + shown + "."));
        }
        boolean few = points.length <= MOST_JOINED;
        if (phaseLine) {
            for (double[] point : points) {
                point[1] = 0;
            }
        }
        List<Layer> layers = new ArrayList<>();
        if (few && !phaseLine) {
            layers.add(Layer.of(Line.through(points, LayerStyles.CENSUS_PATH)));
        }
        Mark markers = Markers.at(points, LayerStyles.CENSUS)
                .withShape(Markers.Shape.SQUARE)
                .withSize(few ? 5 : 2.5);
        layers.add(Layer.of("Census", markers));
        return Drawing.of(layers);
    }
}
