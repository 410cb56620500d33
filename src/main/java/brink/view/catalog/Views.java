package brink.view.catalog;

import brink.base.InputException;
import brink.base.Suggestions;
import brink.figure.Figure;
import brink.io.Presets;
import brink.model.Document;
import brink.model.Model;
import brink.view.Ghost;
import brink.view.Plot;
import brink.view.Setting;
import brink.view.View;
import brink.view.exit.ExitView;
import brink.view.extinction.ExtinctionView;
import brink.view.fixation.FixationView;
import brink.view.internal.LossSettings;
import brink.view.internal.figure.FigureKeys;
import brink.view.internal.fitted.FitSettings;
import brink.view.internal.fitting.FitView;
import brink.view.internal.scenario.ChosenScenario;
import brink.view.internal.viability.ViabilityView;
import brink.view.landscape.LandscapeView;
import brink.view.maps.MapsView;
import brink.view.phase.PhaseView;
import brink.view.series.SeriesView;
import brink.view.spectrum.SpectrumView;
import brink.view.stages.StagesView;
import brink.view.sweep.SweepView;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Every view, in the order of the tabs. */
public final class Views {
    public static final List<View> ALL = List.of(
            new SettlingView(new PhaseView()),
            new SeriesView(),
            new MapsView(),
            new ExtinctionView(),
            new ViabilityView(),
            new StagesView(),
            new SettlingView(new SpectrumView()),
            new SettlingView(new LandscapeView()),
            new SweepView(),
            new FixationView(),
            new ExitView(),
            new FitView());

    /** The view that a workspace opens on. */
    public static final Setting<String> TAB = Setting.choice(
            "window.tab",
            "View",
            "The tab that is showing",
            ALL.stream()
                    .map(view -> new Setting.Option(view.id(), view.title()))
                    .toList());

    /** The plot beside it, where the view has it, or "none". */
    public static final Setting<String> COMPANION =
            Setting.typed("window.companion", "Beside", "The plot beside it, or none", "", text -> text);

    public static final String NO_COMPANION = "none";

    /** How the sliders write a Lotka–Volterra model. */
    public static final Setting<String> FORM = Setting.choice(
            "window.form",
            "Form",
            "Whether the sliders of a Lotka–Volterra model are Roozen's scaled ones or the textbook's r, K and α",
            List.of(new Setting.Option("scaled", "Scaled"), new Setting.Option("textbook", "Textbook")));

    private static final Setting<String> SCENARIO = Setting.typed(
            ChosenScenario.KEY,
            "Scenario",
            "The scenario that is showing, or nothing for the model as written",
            "",
            text -> text);

    private Views() {}

    /** The view that a workspace has open. */
    public static View showing(Document document) {
        String id = TAB.in(document);
        return ALL.stream().filter(view -> view.id().equals(id)).findFirst().orElseThrow();
    }

    /** The main plot that a workspace has open, or one that says why its view does not apply. */
    public static Plot mainPlot(Document document) {
        View view = showing(document);
        return view.obstacle(ChosenScenario.modelOrWritten(document))
                .map(reason -> Plot.of(view.id(), view.title(), scene -> Figure.message(view.title(), reason)))
                .orElseGet(() ->
                        chosen(everyPlot(view, ChosenScenario.modelOrWritten(document)), Plot.SHOWING.in(document)));
    }

    /** The plot beside the main one, if there is one. */
    public static Optional<Plot> companion(Document document) {
        List<Plot> companions = companions(document);
        String id = COMPANION.in(document);
        return companions.isEmpty() || id.equals(NO_COMPANION) ? Optional.empty() : Optional.of(chosen(companions, id));
    }

    /** The plots that could stand beside the main one. */
    public static List<Plot> companions(Document document) {
        View view = showing(document);
        String main = mainPlot(document).id();
        return view.obstacle(ChosenScenario.modelOrWritten(document)).isPresent()
                ? List.of()
                : view.companions(ChosenScenario.modelOrWritten(document)).stream()
                        .filter(plot -> !plot.id().equals(main))
                        .toList();
    }

    /** The plots of the open view, apart from the main one. */
    public static List<Plot> otherPlots(Document document) {
        View view = showing(document);
        Set<String> seen = new HashSet<>(List.of(mainPlot(document).id()));
        return view.obstacle(ChosenScenario.modelOrWritten(document)).isPresent()
                ? List.of()
                : everyPlot(view, ChosenScenario.modelOrWritten(document)).stream()
                        .filter(plot -> seen.add(plot.id()))
                        .toList();
    }

    /** The workspace open on a plot, given its id or that of its view. */
    public static Document show(Document document, String id) {
        Map<String, Document> choices = new LinkedHashMap<>();
        for (View view : ALL) {
            Document opened = Plot.SHOWING.set(TAB.set(document, view.id()), "");
            choices.putIfAbsent(view.id(), opened);
            List<Plot> plots = view.plots(document.model());
            plots.forEach(plot ->
                    choices.put(plot.id(), plot.equals(plots.get(0)) ? opened : Plot.SHOWING.set(opened, plot.id())));
        }
        for (View view : ALL) {
            view.companions(document.model())
                    .forEach(plot ->
                            choices.putIfAbsent(plot.id(), Plot.SHOWING.set(TAB.set(document, view.id()), plot.id())));
        }
        Document shown = choices.get(id);
        if (shown == null) {
            throw new InputException(
                    "This model has no view \"" + id + "\"." + Suggestions.hintOrList(id, choices.keySet()));
        }
        return shown;
    }

    /** Every setting that a model's views have, by key. */
    public static Map<String, Setting<?>> settings(Model model) {
        Map<String, Setting<?>> settings = new LinkedHashMap<>();
        Stream.of(
                        TAB,
                        Plot.SHOWING,
                        COMPANION,
                        FORM,
                        SCENARIO,
                        Ghost.VALUES,
                        LossSettings.LEVEL,
                        LossSettings.species(model))
                .forEach(setting -> settings.put(setting.key(), setting));
        FitSettings.ALL.forEach(setting -> settings.put(setting.key(), setting));
        for (View view : ALL) {
            view.settings(model).stream()
                    .flatMap(group -> group.settings().stream())
                    .forEach(setting -> settings.putIfAbsent(setting.key(), setting));
            everyPlot(view, model).stream()
                    .map(plot -> Plot.zoom(plot.id()))
                    .forEach(setting -> settings.put(setting.key(), setting));
        }
        return settings;
    }

    /** The workspace with one setting changed by key, or an error that names the key. */
    public static Document set(Document document, String key, String text) {
        if (FigureKeys.owns(key)) {
            try {
                return FigureKeys.set(document, key, text);
            } catch (InputException e) {
                throw new InputException("View setting " + key + ": " + e.getMessage(), e);
            }
        }
        Map<String, Setting<?>> known = settings(document.model());
        Setting<?> setting = known.get(key);
        if (setting == null) {
            throw new InputException(
                    "This model has no view setting \"" + key + "\"." + Suggestions.hint(key, known.keySet()));
        }
        try {
            return setting.set(LossSettings.clearedFor(document, key), text);
        } catch (InputException e) {
            throw new InputException("View setting " + key + ": " + e.getMessage(), e);
        }
    }

    /**
     * Throws if a file has a view setting that is misspelt or has a bad value. One that this model merely has no use for is let be, since a
     * change of parameters can withdraw a setting that was in use.
     */
    public static void check(Document document) {
        if (document.settings().values().isEmpty()) {
            return;
        }
        Set<String> offered = settings(document.model()).keySet();
        document.settings().values().forEach((key, text) -> {
            if (offered.contains(key)
                    || FigureKeys.owns(key)
                    || Presets.names().stream()
                            .noneMatch(
                                    name -> settings(Presets.load(name).model()).containsKey(key))) {
                set(document, key, text);
            }
        });
    }

    /** The workspace without the settings that no longer fit, after its model has been edited. */
    public static Document pruned(Document document) {
        Document pruned = document;
        for (Map.Entry<String, String> entry : document.settings().values().entrySet()) {
            try {
                set(document, entry.getKey(), entry.getValue());
            } catch (InputException e) {
                pruned = pruned.withSettings(pruned.settings().without(entry.getKey()));
            }
        }
        return pruned;
    }

    private static List<Plot> everyPlot(View view, Model model) {
        return Stream.concat(view.plots(model).stream(), view.companions(model).stream())
                .toList();
    }

    private static Plot chosen(List<Plot> plots, String id) {
        return plots.stream().filter(plot -> plot.id().equals(id)).findFirst().orElse(plots.get(0));
    }
}
