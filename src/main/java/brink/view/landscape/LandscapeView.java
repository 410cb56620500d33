package brink.view.landscape;

import brink.analysis.Outcome;
import brink.analysis.landscape.Action;
import brink.analysis.landscape.Landscape;
import brink.analysis.landscape.LandscapeAnalysis;
import brink.base.Numbers;
import brink.figure.Figure;
import brink.model.Model;
import brink.view.Plot;
import brink.view.Scene;
import brink.view.SettingGroup;
import brink.view.Summary;
import brink.view.View;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/** The stability landscape of two species: its basins, and the barriers between them. */
public final class LandscapeView implements View {
    @Override
    public String id() {
        return "landscape";
    }

    @Override
    public String title() {
        return "Landscape";
    }

    @Override
    public Optional<String> obstacle(Model model) {
        return LandscapeAnalysis.obstacle(model);
    }

    @Override
    public List<SettingGroup> settings(Model model) {
        return List.of(
                SettingGroup.of("Landscape", LandscapeSettings.FROM, LandscapeSettings.PATHS, LandscapeSettings.POINT),
                SettingGroup.of("Grid", LandscapeSettings.GRID, LandscapeSettings.WINDOW));
    }

    @Override
    public List<Plot> plots(Model model) {
        String hint = "Click for the action at a point and the most likely path to it";
        return List.of(
                plot("landscape", "Landscape", LandscapeMaps::heights).onClick(hint, LandscapeSettings::clicked),
                plot("basins", "Basins", LandscapeMaps::basins).onClick(hint, LandscapeSettings::clicked),
                plot("barriers", "Barriers", BarrierProfile::figure));
    }

    @Override
    public Summary summary(Scene scene) {
        Outcome<Landscape> outcome = scene.get(LandscapeSettings.request(scene));
        return outcome.current()
                .map(landscape -> describe(scene, landscape))
                .orElseGet(() -> Summary.of(outcome.failure().orElse("Mapping the landscape…")));
    }

    private static Plot plot(String id, String title, BiFunction<Scene, Landscape, Figure> draw) {
        return Plot.of(
                id,
                title,
                scene -> Plot.show(
                        title, scene.get(LandscapeSettings.request(scene)), result -> draw.apply(scene, result)));
    }

    private static Summary describe(Scene scene, Landscape landscape) {
        Summary summary = Summary.of(LandscapeWords.headline(scene.model(), landscape))
                .with(LandscapeWords.barriers(scene.model(), landscape));
        for (int a = 0; a < landscape.potentials().size(); a++) {
            if (!landscape.passesFrom(a).isEmpty()) {
                summary = summary.with(
                        "Barrier of " + Landscape.name(a),
                        landscape.passesFrom(a).get(0).barrier().inWords(),
                        "The least action W that leads out of this basin; the mean time to leave grows as exp(W)");
            }
        }
        Optional<double[]> point = LandscapeSettings.chosen(scene, landscape);
        if (point.isPresent()) {
            Action action = LandscapeSettings.origin(scene, landscape).isPresent()
                    ? landscape.fromHome(point.get())
                    : landscape.overall(point.get());
            summary = summary.withSymbol(
                    "W at " + Numbers.point(point.get(), 3),
                    "its height",
                    action.inWords(),
                    "This state is rarer than the bottom of the landscape by a factor of about exp(W)");
        }
        summary = summary.withDetail(
                "Grid",
                landscape.gridSize() + " × " + landscape.gridSize(),
                "Errors are the differences from the grid of half this size");
        summary = summary.withNote(
                "Heights are in units of improbability: a state 1 higher is e times rarer, and a barrier 1 higher takes about e times as long to cross.");
        return landscape.notes().stream().reduce(summary, Summary::withNote, Summary::and);
    }
}
