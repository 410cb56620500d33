package brink.view.catalog.internal;

import brink.analysis.Results;
import brink.base.InputException;
import brink.base.NotApplicableException;
import brink.base.Suggestions;
import brink.figure.Csv;
import brink.figure.Figure;
import brink.figure.FigurePanel;
import brink.figure.FigureSheet;
import brink.figure.TextNote;
import brink.figure.Window;
import brink.figure.internal.LayerStyles;
import brink.figure.render.Format;
import brink.figure.render.PageSize;
import brink.figure.render.SheetExport;
import brink.io.AtomicFiles;
import brink.io.toml.TomlWriter;
import brink.model.Document;
import brink.view.Plot;
import brink.view.Scene;
import brink.view.catalog.FigureFiles;
import brink.view.catalog.Views;
import brink.view.internal.figure.FigurePage;
import brink.view.internal.figure.PanelEdits;
import brink.view.internal.figure.SavedFigure;
import brink.view.internal.scenario.ChosenScenario;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A saved figure with its plots computed.
 *
 * @param plain each panel's plot before its edits, or a message that says why there is none
 */
public record DrawnFigure(SavedFigure saved, List<Figure> plain) {
    public DrawnFigure {
        plain = List.copyOf(plain);
    }

    /** Waits for whatever the results wait for. */
    public static DrawnFigure of(SavedFigure saved, Results results) {
        List<PanelEdits> panels = saved.panels();
        boolean mixed =
                panels.stream().map(panel -> scenario(saved, panel)).distinct().count() > 1;
        List<Figure> plain = new ArrayList<>();
        for (PanelEdits panel : panels) {
            Figure figure = plot(saved, panel, results);
            String scenario = scenario(saved, panel);
            // A plot that compares the scenarios names them itself.
            boolean named = mixed
                    && figure.layers().stream().noneMatch(layer -> layer.id().equals(LayerStyles.AS_WRITTEN));
            plain.add(
                    named
                            ? figure.withTitle(
                                    (figure.title() + " (" + (scenario.isEmpty() ? "as written" : scenario) + ")")
                                            .strip())
                            : figure);
        }
        return new DrawnFigure(saved, plain);
    }

    /** What exporting a workspace starts from: its figure if the open plot is in that, or else the open plot. */
    public static SavedFigure nearest(Document document) {
        String open = Views.mainPlot(document).id();
        return SavedFigure.in(document)
                .filter(figure -> figure.plots().contains(open))
                .orElseGet(() -> SavedFigure.alone(document, open));
    }

    /** The id of the plot that a name stands for, which may be a view's. */
    public static String plotId(Document document, String name) {
        return Views.mainPlot(Views.show(document, name)).id();
    }

    /** The scenario that a panel shows: its own, or else the one that is open. Empty for the model as written. */
    public static String scenario(SavedFigure saved, PanelEdits panel) {
        return panel.get("scenario").orElseGet(() -> ChosenScenario.nameIn(saved.document()));
    }

    /** Itself, unless a panel has no plot. */
    public DrawnFigure complete() {
        for (int p = 0; p < plain.size(); p++) {
            if (plain.get(p).isMessage()) {
                throw new NotApplicableException(place(p) + plain.get(p).message());
            }
        }
        return this;
    }

    /** The panels as edited. Throws if an edit does not suit its plot. */
    public FigureSheet sheet(PageSize size) {
        List<FigurePanel> panels = new ArrayList<>();
        for (int p = 0; p < plain.size(); p++) {
            try {
                panels.add(saved.panel(p).applied(plain.get(p)));
            } catch (InputException e) {
                throw new InputException(place(p) + e.getMessage(), e);
            }
        }
        return FigurePage.sheet(saved, panels, size);
    }

    public SheetExport export(PageSize size, boolean dark) {
        return SheetExport.of(sheet(size), FigurePage.theme(saved, dark), size);
    }

    /** Writes PNG, SVG, PDF or CSV, as the name says. PNG and SVG carry the workspace, with this figure. */
    public void write(Path file, PageSize size, boolean dark) {
        SheetExport export = complete().export(size, dark);
        AtomicFiles.write(
                file,
                FigureFiles.wantsNumbers(file)
                        ? Csv.bytes(export.sheet())
                        : export.withWorkspace(TomlWriter.write(carried(size))).bytes(Format.ofFile(file.toString())));
    }

    /** What the plots warn of, whether or not it is printed beneath them. */
    public List<String> remarks() {
        return IntStream.range(0, plain.size())
                .boxed()
                .flatMap(p -> plain.get(p).notes().stream().map(note -> place(p) + note))
                .toList();
    }

    /** Edits that have no effect as the model now stands. */
    public List<String> idleEdits() {
        List<String> idle = new ArrayList<>();
        for (int p = 0; p < plain.size(); p++) {
            PanelEdits panel = saved.panel(p);
            if (plain.get(p).isMessage()) {
                continue;
            }
            Set<String> absent = panel.editedLayers();
            plain.get(p).layers().forEach(layer -> absent.remove(layer.id()));
            for (String id : absent) {
                idle.add(place(p) + "The layer \"" + id + "\" has edits, but the plot has no such layer now.");
            }
            Window window = panel.applied(plain.get(p)).figure().window();
            for (TextNote note : panel.notes()) {
                if (note.hasArrow() && !window.contains(note.tipX(), note.tipY())) {
                    idle.add(place(p) + "The arrow of " + note.id() + " points outside the plot, and is left out.");
                }
            }
        }
        return idle;
    }

    /** A figure of several panels opens again on its first. */
    private Document carried(PageSize size) {
        Document document = FigurePage.withSize(saved, size).exported();
        return saved.isAlone() ? document : Views.show(document, saved.plots().get(0));
    }

    private String place(int panel) {
        return saved.isAlone()
                ? ""
                : "Panel " + FigureSheet.Letters.LOWER.of(panel) + " ("
                        + saved.plots().get(panel) + "): ";
    }

    private static Figure plot(SavedFigure saved, PanelEdits panel, Results results) {
        try {
            String scenario = scenario(saved, panel);
            List<String> known = saved.document().model().scenarioNames();
            if (!scenario.isEmpty() && !known.contains(scenario)) {
                throw new InputException(
                        "The model has no scenario \"" + scenario + "\"." + Suggestions.hintOrList(scenario, known));
            }
            Document chosen = ChosenScenario.choose(saved.document(), scenario);
            Document shown =
                    Views.mainPlot(chosen).id().equals(panel.plot()) ? chosen : Views.show(chosen, panel.plot());
            Plot plot = Views.mainPlot(shown);
            Figure figure = plot.figure(new Scene(shown, results));
            return figure.isMessage() || !panel.hasRange()
                    ? figure
                    : overRange(plot, panel, figure, new Scene(shown, results));
        } catch (InputException e) {
            return Figure.message("", e.getMessage());
        }
    }

    /** Drawn again over the user's ranges, since a plot may sample only what is in view. */
    private static Figure overRange(Plot plot, PanelEdits panel, Figure first, Scene scene) {
        Window window;
        try {
            window = panel.applied(first).figure().window();
        } catch (InputException e) {
            // Reported when the edits are applied for good.
            return first;
        }
        Figure again = plot.figure(
                new Scene(Plot.zoom(plot.id()).set(scene.written(), Plot.zoomText(window)), scene.results()));
        return again.isMessage() ? again : again.withAxes(first.x(), first.y());
    }
}
