package brink.view.maps;

import brink.analysis.gaussian.Interaction;
import brink.figure.Figure;
import brink.figure.Label;
import brink.figure.Line;
import brink.figure.Polygon;
import brink.figure.Rule;
import brink.figure.Style;
import brink.figure.Window;
import brink.figure.internal.LayerStyles;
import brink.model.Model;
import brink.view.Scene;

/** Roozen's Figures 1 and 2. */
final class RegionMaps {
    static final String INTERACTION = "interaction";
    static final String STABILITY = "stability";

    private RegionMaps() {}

    static Figure interaction(Scene scene) {
        Model model = scene.model();
        Window window = CouplingPlane.window(scene, INTERACTION);
        double far = 2 * CouplingPlane.reach(window);
        Figure map = CouplingPlane.axes("Type of interaction", window);
        for (int across : new int[] {-1, 1}) {
            for (int up : new int[] {-1, 1}) {
                Interaction kind = Interaction.of(across, up);
                Style tint = across != up
                        ? LayerStyles.PREDATION
                        : across > 0 ? LayerStyles.COMPETITION : LayerStyles.MUTUALISM;
                String words = kind.words(model.symbol(0), model.symbol(1));
                map = map.with(
                        Polygon.rectangle(0, across * far, 0, up * far, tint),
                        Label.at(
                                (across > 0 ? window.x1() : window.x0()) / 2,
                                (up > 0 ? window.y1() : window.y0()) * 0.6,
                                across != up ? "predation:\n" + words : words));
            }
        }
        return CouplingPlane.withModel(withAxesThroughZero(map), scene);
    }

    static Figure stability(Scene scene) {
        Window window = CouplingPlane.window(scene, STABILITY);
        double[][] upper = CouplingPlane.boundary(window, 1);
        double[][] lower = CouplingPlane.boundary(window, -1);
        Figure map = CouplingPlane.axes("Deterministic stability", window)
                .with("Stable: αβ < 1", CouplingPlane.stableRegion(window, LayerStyles.STABLE_REGION))
                .with(
                        Line.of(upper[0], upper[1], LayerStyles.REGION_EDGE),
                        Line.of(lower[0], lower[1], LayerStyles.REGION_EDGE))
                .with(CouplingPlane.unstableLabels(window));
        return CouplingPlane.withModel(withAxesThroughZero(map), scene);
    }

    private static Figure withAxesThroughZero(Figure map) {
        return map.with(Rule.horizontal(0, LayerStyles.FIRM_ZERO), Rule.vertical(0, LayerStyles.FIRM_ZERO));
    }
}
