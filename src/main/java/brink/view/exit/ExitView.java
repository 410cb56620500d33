package brink.view.exit;

import brink.analysis.exit.Condition;
import brink.analysis.exit.Exit;
import brink.analysis.exit.Region;
import brink.analysis.exit.Solution;
import brink.analysis.simulation.Method;
import brink.analysis.simulation.Tallying;
import brink.base.Numbers;
import brink.model.Document;
import brink.model.Model;
import brink.model.Reduction;
import brink.view.CommonSettings;
import brink.view.Plot;
import brink.view.Scene;
import brink.view.Setting;
import brink.view.SettingGroup;
import brink.view.Summary;
import brink.view.View;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** When, and through which side, the populations first leave a region between level curves. */
public final class ExitView implements View {
    static final Setting<Boolean> SIMULATE =
            Setting.toggle("exit.simulate", "Simulation", "Follow many random paths until they leave", true);

    private static final Setting<Optional<Long>> RUNS = Setting.optional(
            "exit.runs",
            "Runs",
            "By default, up to 10,000, or as many as take a second or two",
            text -> Tallying.requireRuns(Numbers.parse(text)));

    @Override
    public String id() {
        return "exit";
    }

    @Override
    public String title() {
        return "Exit";
    }

    @Override
    public List<SettingGroup> settings(Model model) {
        List<Setting<?>> region = new ArrayList<>(conditions(model));
        Model free = Reduction.of(model).reduced();
        if (free.dimension() > 2) {
            region.addAll(List.of(CommonSettings.across(free), CommonSettings.up(free)));
        }
        return List.of(
                new SettingGroup("Region", region),
                SettingGroup.of("Simulation", SIMULATE, method(model), RUNS, CommonSettings.SEED));
    }

    @Override
    public List<Plot> plots(Model model) {
        Plot sides = Plot.of("exit-sides", "Sides", SidesPlot::figure);
        int free = Reduction.of(model).reduced().dimension();
        boolean solvable = Solution.SUPPORT.accepts(model);
        if (free == 1) {
            Plot paths = Plot.of("exit", "Region", LinePlots::paths);
            return solvable
                    ? List.of(
                            paths,
                            Plot.of("exit-chance", "Probability", LinePlots::chances),
                            Plot.of("exit-time", "Time", LinePlots::time),
                            sides)
                    : List.of(paths, sides);
        }
        Plot plane =
                Plot.of("exit", "Region", PlanePlots::region).onClick("Click to set the start", PlanePlots::started);
        Plot time =
                Plot.of("exit-time", "Time", PlanePlots::time).onClick("Click to set the start", PlanePlots::started);
        return free == 2 && solvable ? List.of(plane, sides, time) : List.of(plane, sides);
    }

    @Override
    public List<Plot> companions(Model model) {
        List<Plot> plots = plots(model);
        return plots.subList(1, plots.size());
    }

    @Override
    public Summary summary(Scene scene) {
        return ExitSummary.withReadouts(exit(scene));
    }

    /** The region that a workspace has typed, or the default box. */
    public static Region region(Document document) {
        return Region.of(
                document.model(),
                conditions(document.model()).stream()
                        .flatMap(setting -> setting.in(document).stream())
                        .toList());
    }

    static Exit exit(Scene scene) {
        Region region = region(scene.document());
        return Exit.ask(scene.model(), region, runs(scene, region), scene.results());
    }

    /** Nothing if simulation is switched off, or has nowhere to start. */
    static Optional<Tallying> runs(Scene scene, Region region) {
        Model model = scene.model();
        return scene.get(SIMULATE) && region.contains(model, model.start())
                ? Optional.of(Exit.runs(
                        model, region, scene.get(method(model)), scene.get(RUNS), scene.get(CommonSettings.SEED)))
                : Optional.empty();
    }

    private static Setting<Method> method(Model model) {
        return Setting.choice(
                "exit.method",
                "Method",
                "The theorem and the backward equation describe the Langevin equation. The exact process counts individuals, and so steps over a side; the hybrid one does so where they are few.",
                Method.suiting(model),
                method -> Character.toUpperCase(method.words().charAt(0))
                        + method.words().substring(1));
    }

    private static List<Setting<List<Condition>>> conditions(Model model) {
        String name = model.speciesNames().get(0);
        return List.of(
                condition("exit.first", "First function", "low < " + name + " < high", model),
                condition("exit.second", "Second function", "optional", model),
                condition("exit.more", "More functions", "optional; separate with ;", model));
    }

    private static Setting<List<Condition>> condition(String key, String label, String prompt, Model model) {
        return Setting.typed(
                        key,
                        label,
                        "A function of the species between two levels, as in 0.2 < X/Y < 0.8, or with one level. With"
                                + " none typed, the region is a box round the start.",
                        "",
                        text -> Arrays.stream(text.split(";"))
                                .filter(part -> !part.isBlank())
                                .map(part -> Condition.parse(part, model))
                                .toList())
                .withControl(new Setting.Control.WideField(prompt));
    }
}
