package brink.view.catalog;

import brink.base.InputException;
import brink.base.Suggestions;
import brink.model.Document;
import brink.model.Model;
import brink.view.Plot;
import brink.view.Setting;
import brink.view.View;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Every view, in the order of the tabs. */
public final class Views {
    public static final List<View> ALL = available(
            "phase.PhaseView",
            "series.SeriesView",
            "maps.MapsView",
            "extinction.ExtinctionView",
            "spectrum.SpectrumView",
            "landscape.LandscapeView",
            "sweep.SweepView",
            "fixation.FixationView",
            "exit.ExitView");

    /** The view that a workspace opens on. */
    public static final Setting<String> TAB = Setting.choice(
            "window.tab",
            "View",
            "The tab that is showing",
            ALL.isEmpty()
                    ? List.of(new Setting.Option("phase", ""))
                    : ALL.stream()
                            .map(view -> new Setting.Option(view.id(), view.title()))
                            .toList());

    /** The plot that is showing, where the view has it. */
    public static final Setting<String> PLOT = Setting.typed("window.plot", "Plot", "", "", text -> text);

    /** The plot beside it, where the view has it, or "none". */
    public static final Setting<String> COMPANION = Setting.typed("window.companion", "Beside", "", "", text -> text);

    private Views() {}

    private static List<View> available(String... names) {
        List<View> views = new ArrayList<>();
        for (String name : names) {
            try {
                views.add(Class.forName("brink.view." + name)
                        .asSubclass(View.class)
                        .getConstructor()
                        .newInstance());
            } catch (ReflectiveOperationException e) {
                continue;
            }
        }
        return views;
    }

    /** The view that a workspace has open. */
    public static View showing(Document document) {
        String id = TAB.in(document);
        return ALL.stream().filter(view -> view.id().equals(id)).findFirst().orElseThrow();
    }

    /** A plot by its id, or a view's main plot by the view's id. */
    public static Plot plot(Model model, String id) {
        Map<String, Plot> plots = new LinkedHashMap<>();
        for (View view : ALL) {
            view.plots(model).forEach(plot -> plots.put(plot.id(), guarded(view, plot)));
        }
        for (View view : ALL) {
            view.plots(model).stream().findFirst().ifPresent(plot -> plots.putIfAbsent(view.id(), guarded(view, plot)));
        }
        Plot plot = plots.get(id);
        if (plot == null) {
            throw new InputException(
                    "This model has no view \"" + id + "\"." + Suggestions.hintOrList(id, plots.keySet()));
        }
        return plot;
    }

    /** Every setting that a model's views have, by key. */
    public static Map<String, Setting<?>> settings(Model model) {
        Map<String, Setting<?>> settings = new LinkedHashMap<>();
        Stream.of(TAB, PLOT, COMPANION).forEach(setting -> settings.put(setting.key(), setting));
        for (View view : ALL) {
            view.settings(model).stream()
                    .flatMap(group -> group.settings().stream())
                    .forEach(setting -> settings.putIfAbsent(setting.key(), setting));
            view.plots(model).stream()
                    .map(plot -> Plot.zoom(plot.id()))
                    .forEach(setting -> settings.put(setting.key(), setting));
        }
        return settings;
    }

    /** The workspace with one setting changed by key, or an error that names the key. */
    public static Document set(Document document, String key, String text) {
        Map<String, Setting<?>> known = settings(document.model());
        Setting<?> setting = known.get(key);
        if (setting == null) {
            throw new InputException(
                    "This model has no view setting \"" + key + "\"." + Suggestions.hint(key, known.keySet()));
        }
        try {
            return setting.set(document, text);
        } catch (InputException e) {
            throw new InputException("View setting " + key + ": " + e.getMessage(), e);
        }
    }

    /** Throws if a file has a view setting that is misspelt or has a bad value. */
    public static void check(Document document) {
        document.settings().values().forEach((key, text) -> set(document, key, text));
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

    private static Plot guarded(View view, Plot plot) {
        return new Plot(
                plot.id(),
                plot.title(),
                scene -> view.obstacle(scene.model())
                        .map(reason -> brink.figure.Figure.message(view.title(), reason))
                        .orElseGet(() -> plot.builder().apply(scene)),
                plot.pointer());
    }
}
