package brink.view.exit;

import brink.analysis.exit.Exit;
import brink.figure.Axis;
import brink.figure.Bars;
import brink.figure.ErrorBars;
import brink.figure.Figure;
import brink.figure.Layer;
import brink.figure.Line;
import brink.figure.Markers;
import brink.figure.Style;
import brink.figure.internal.LayerStyles;
import brink.view.Scene;
import java.util.ArrayList;
import java.util.List;

/** The chance of each side by each method. */
final class SidesPlot {
    private static final double THICKNESS = 0.6;

    private SidesPlot() {}

    /** The colour that stands for a side in every plot. */
    static Style style(int side) {
        return LayerStyles.series(side, "side_" + (side + 1)).solid();
    }

    static Figure figure(Scene scene) {
        Exit exit = ExitView.exit(scene);
        List<Integer> sides = exit.region().sides();
        List<Layer> bars = new ArrayList<>();
        List<Layer> above = new ArrayList<>();
        for (int row = 0; row < sides.size(); row++) {
            int side = sides.get(row);
            double[] at = {row};
            exit.equation()
                    .drawable()
                    .filter(solution ->
                            solution.logChances().size() == exit.region().sideCount())
                    .map(solution -> new double[] {solution.chance(side).value()})
                    .map(chance -> Bars.horizontal(at, chance, THICKNESS, LayerStyles.BACKWARD_BARS))
                    .ifPresent(bar -> bars.add(Layer.of("Backward equation", bar)
                            .withStale(exit.equation().isStale())));
            exit.share(side)
                    .ifPresent(share -> above.add(Layer.of(
                            "Simulation (95%)",
                            ErrorBars.horizontal(
                                    at,
                                    new double[] {share.low()},
                                    new double[] {share.high()},
                                    LayerStyles.SIMULATED.thin()),
                            Markers.at(share.value(), at[0], LayerStyles.SIMULATED)
                                    .withSize(5))));
            exit.bound(side)
                    .ifPresent(bound -> above.add(Layer.of(
                            "Gard's bound", Line.segment(bound, at[0] - 0.4, bound, at[0] + 0.4, LayerStyles.BOUND))));
        }
        return Figure.of(
                        "Side of exit",
                        Axis.of("Probability").from(0),
                        Axis.categories(
                                "", sides.stream().map(exit.region()::sideName).toList()))
                .with(bars)
                .with(above);
    }
}
