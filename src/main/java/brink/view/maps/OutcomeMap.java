package brink.view.maps;

import brink.analysis.viability.internal.band.CoexistenceAnalysis;
import brink.analysis.viability.internal.band.LinearPair;
import brink.figure.Axis;
import brink.figure.Figure;
import brink.figure.Label;
import brink.figure.Markers;
import brink.figure.Polygon;
import brink.figure.Rule;
import brink.figure.Window;
import brink.figure.internal.LayerStyles;
import brink.model.Model;
import brink.view.Scene;
import java.util.Optional;

/** Who wins a competition, by whether each can invade the other. Unlike α and β, it places a pair that cannot coexist. */
final class OutcomeMap {
    static final String ID = "outcome";

    private static final String TITLE = "Who wins?";

    private OutcomeMap() {}

    /** The model's place, if its species harm each other and each persists alone. */
    static Optional<double[]> place(Model model) {
        return LinearPair.of(model).flatMap(LinearPair::costs).filter(at -> at[0] >= 0 && at[1] >= 0);
    }

    static Figure figure(Scene scene) {
        Model model = scene.model();
        double[] at = place(model).orElse(null);
        if (at == null) {
            return Figure.message(TITLE, "This map is for two competitors that each persist alone.");
        }
        double right = Math.max(2, Math.ceil(1.3 * at[0]));
        double top = Math.max(2, Math.ceil(1.3 * at[1]));
        String first = model.symbol(0);
        String second = model.symbol(1);
        Figure map = Figure.of(
                        TITLE,
                        Axis.of("Cost to " + first + " of " + second + " at capacity"),
                        Axis.of("Cost to " + second + " of " + first + " at capacity"))
                .withWindow(new Window(0, right, 0, top))
                .with(Polygon.rectangle(0, 1, 0, 1, LayerStyles.STABLE_REGION))
                .with(Rule.horizontal(1, LayerStyles.REGION_EDGE), Rule.vertical(1, LayerStyles.REGION_EDGE))
                .with(
                        Label.at(0.5, 0.15, "coexist"),
                        Label.at(0.5, top - 0.15, first + " wins"),
                        Label.at((1 + right) / 2, 0.15, second + " wins"),
                        Label.at((1 + right) / 2, top - 0.15, "either wins"));
        return FittedPair.withRegion(map, scene, CoexistenceAnalysis.Result::costs)
                .with(Markers.at(at[0], at[1], LayerStyles.THIS_MODEL_HALO).withSize(14))
                .with(
                        "This model",
                        Markers.at(at[0], at[1], LayerStyles.THIS_MODEL).withSize(10))
                .withNote("A cost of 1 cancels all growth when rare.");
    }
}
