package brink.view.internal.figure;

import brink.model.Document;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A figure of a workspace. A workspace holds one figure of several panels, and any plot alone is a figure too; a plot
 * has the same edits in both.
 *
 * @param plots the id of each panel's plot
 */
public record SavedFigure(Document document, List<String> plots) {
    private static final String PANELS = FigureKeys.PAGE + "panels";

    public SavedFigure {
        plots = List.copyOf(plots);
    }

    /** The workspace's figure of several panels, if it has one. */
    public static Optional<SavedFigure> in(Document document) {
        return Optional.ofNullable(document.settings().values().get(PANELS))
                .map(text -> new SavedFigure(document, FigureKeys.plots(text)));
    }

    public static SavedFigure alone(Document document, String plot) {
        return new SavedFigure(document, List.of(plot));
    }

    /** The names in a list such as "phase,risk". */
    public static List<String> parsePlots(String text) {
        return FigureKeys.plots(text);
    }

    public boolean isAlone() {
        return plots.size() == 1;
    }

    public List<PanelEdits> panels() {
        return IntStream.range(0, plots.size()).mapToObj(this::panel).toList();
    }

    public PanelEdits panel(int index) {
        String prefix = prefix(index);
        Map<String, String> edits = new TreeMap<>();
        document.settings().values().forEach((key, text) -> {
            if (key.startsWith(prefix)) {
                edits.put(key.substring(prefix.length()), text);
            }
        });
        edits.keySet().removeAll(FigureKeys.SIZES);
        if (isAlone()) {
            // A plot alone shows the scenario that the workspace has open.
            edits.remove("scenario");
        }
        return new PanelEdits(plots.get(index), edits);
    }

    /** With an edit of one panel, or an {@link InputException} if the key or the text is rejected. */
    public SavedFigure with(int panel, String key, String text) {
        return new SavedFigure(FigureKeys.set(document, prefix(panel) + key, text), plots);
    }

    /** Without an edit, or without all those of a layer or a note. */
    public SavedFigure without(int panel, String key) {
        String whole = prefix(panel) + key;
        return new SavedFigure(
                FigureKeys.without(document, each -> each.equals(whole) || each.startsWith(whole + ".")), plots);
    }

    public Optional<String> page(String key) {
        return Optional.ofNullable(document.settings().values().get(pageKey(key)));
    }

    public SavedFigure withPage(String key, String text) {
        return new SavedFigure(FigureKeys.set(document, pageKey(key), text), plots);
    }

    public SavedFigure withoutPage(String key) {
        return new SavedFigure(document.withSettings(document.settings().without(pageKey(key))), plots);
    }

    /** With other plots, which have whatever edits the workspace holds for them. The page is fitted to their number. */
    public SavedFigure withPlots(List<String> others) {
        if (others.size() == 1) {
            return new SavedFigure(
                    isAlone() ? document : FigureKeys.without(document, key -> key.startsWith(FigureKeys.PAGE)),
                    others);
        }
        SavedFigure changed = new SavedFigure(FigureKeys.set(document, PANELS, String.join(",", others)), others);
        return in(document).map(old -> old.plots.size()).orElse(0) == others.size()
                ? changed
                : FigurePage.refitted(changed.withoutPage("columns"));
    }

    /** With these panels, each taking its edits along. */
    public SavedFigure withPanels(List<PanelEdits> panels) {
        Document rest = FigureKeys.without(
                document,
                key -> !isAlone()
                        && key.startsWith(FigureKeys.STYLE)
                        && (key.contains("#") || key.endsWith(".scenario")));
        SavedFigure figure = new SavedFigure(rest, plots)
                .withPlots(panels.stream().map(PanelEdits::plot).toList());
        for (int p = 0; p < panels.size(); p++) {
            for (String key : figure.panel(p).edits().keySet()) {
                figure = figure.without(p, key);
            }
            for (Map.Entry<String, String> edit : panels.get(p).edits().entrySet()) {
                figure = figure.with(p, edit.getKey(), edit.getValue());
            }
        }
        return figure;
    }

    /** Whether it is more than one plot as the window shows it. */
    public boolean isEdited() {
        return !isAlone()
                || !panel(0).edits().isEmpty()
                || FigureKeys.SIZES.stream().anyMatch(key -> page(key).isPresent());
    }

    /** The workspace that an export carries, from which this figure and no other is drawn again. */
    public Document exported() {
        return isAlone() ? FigureKeys.without(document, key -> key.startsWith(FigureKeys.PAGE)) : document;
    }

    private String pageKey(String key) {
        return (isAlone() && FigureKeys.SIZES.contains(key) ? prefix(0) : FigureKeys.PAGE) + key;
    }

    private String prefix(int panel) {
        String plot = plots.get(panel);
        int earlier = Collections.frequency(plots.subList(0, panel), plot);
        return FigureKeys.STYLE + plot + (earlier == 0 ? "" : "#" + (earlier + 1)) + ".";
    }
}
