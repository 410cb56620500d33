package brink.view.internal.viability;

import brink.analysis.viability.internal.TargetSolution;
import brink.analysis.viability.internal.TargetSolution.Trial;
import brink.base.Symbols;
import brink.figure.Axis;
import brink.figure.Band;
import brink.figure.Figure;
import brink.figure.Line;
import brink.figure.Markers;
import brink.figure.Rule;
import brink.figure.internal.LayerStyles;
import brink.view.Plot;
import brink.view.Scene;
import java.util.List;

/** The risk against the start or parameter that is solved for. */
final class TargetPlot {
    private static final String TITLE = "Meeting a target";

    private TargetPlot() {}

    static Figure figure(Scene scene) {
        ViabilityQuestion question = ViabilitySettings.question(scene);
        return ViabilitySettings.search(scene, question.risk().horizon())
                .map(search -> Plot.show(TITLE, scene.get(search), solution -> draw(solution, question)))
                .orElseGet(
                        () -> Figure.message(
                                TITLE,
                                "Choose a start or a parameter under “Solve for”, to find the value that keeps the risk under a target."));
    }

    private static Figure draw(TargetSolution solution, ViabilityQuestion question) {
        List<Trial> trials = solution.trials();
        double[] x = trials.stream().mapToDouble(Trial::value).toArray();
        double[] y =
                trials.stream().mapToDouble(trial -> 100 * trial.risk().value()).toArray();
        double[] low = trials.stream().mapToDouble(trial -> 100 * trial.low()).toArray();
        double[] high = trials.stream().mapToDouble(trial -> 100 * trial.high()).toArray();
        String name = (solution.start() ? "Start of " : "")
                + Symbols.pretty(solution.range().name());
        double risk = 100 * solution.risk().value();
        return Figure.of(
                        "Risk that " + question.loss().wordsWithHorizon(),
                        Axis.of(name),
                        Axis.of("Risk (%)").from(0))
                .with(Rule.horizontal(100 * solution.target(), LayerStyles.TARGET)
                        .withLabel("target"))
                .with(
                        "Values tried",
                        Band.of(x, low, high, LayerStyles.RISK),
                        Line.of(x, y, LayerStyles.RISK),
                        Markers.of(x, y, LayerStyles.RISK).withSize(3.5))
                .with(
                        "Solution: " + new SolutionText(solution, ViabilityView.TEXT).value(),
                        Markers.at(solution.value(), risk, LayerStyles.SOLUTION).withSize(9));
    }
}
