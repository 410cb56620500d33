package brink.ui.files.internal;

import brink.analysis.Results;
import brink.base.Progress;
import brink.compute.Ticket;
import brink.figure.Figure;
import brink.figure.FigurePanel;
import brink.figure.render.PageSize;
import brink.model.Document;
import brink.ui.controls.Errand;
import brink.ui.state.Workspace;
import brink.view.catalog.Views;
import brink.view.catalog.internal.DrawnFigure;
import brink.view.internal.figure.EditableLayer;
import brink.view.internal.figure.FigureKeys;
import brink.view.internal.figure.FigurePage;
import brink.view.internal.figure.PanelEdits;
import brink.view.internal.figure.SavedFigure;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import javafx.util.Subscription;
import org.jspecify.annotations.Nullable;

/** The figure that is being edited, and its plots as last drawn. Every edit is one of the workspace, and so is undone and saved. */
public final class FigureSession {
    private final Workspace workspace;
    private final Function<Progress, Results> results;
    private final List<Runnable> listeners = new ArrayList<>();
    private final Subscription following;
    private boolean onSaved;
    private String lonePlot;
    private PageSize loneSize;
    private int selected;
    private boolean dark;
    private @Nullable DrawnFigure drawn;
    private @Nullable Ticket drawing;
    private List<Object> beingDrawn = List.of();
    private String failure = "";

    /** Opens on a figure. A plot with no size of its own has {@code loneSize}. */
    public FigureSession(
            Workspace workspace, Function<Progress, Results> results, SavedFigure first, PageSize loneSize) {
        this.workspace = workspace;
        this.results = results;
        this.loneSize = loneSize;
        lonePlot = Views.mainPlot(workspace.document()).id();
        onSaved = !first.isAlone() || SavedFigure.in(workspace.document()).isEmpty();
        selected = Math.max(0, first.plots().indexOf(lonePlot));
        following = workspace.documentProperty().subscribe(this::refresh);
    }

    public void onChange(Runnable listener) {
        listeners.add(listener);
    }

    /** Draws it for the first time. */
    public void start() {
        refresh();
    }

    public void close() {
        following.unsubscribe();
        listeners.clear();
        if (drawing != null) {
            drawing.cancel();
            drawing = null;
        }
    }

    public SavedFigure figure() {
        Document document = workspace.document();
        return SavedFigure.in(document).filter(saved -> onSaved).orElseGet(() -> SavedFigure.alone(document, lonePlot));
    }

    public PageSize size() {
        return FigurePage.size(figure(), loneSize);
    }

    /** The size last chosen for a plot alone. */
    public PageSize loneSize() {
        return loneSize;
    }

    public void setSize(PageSize size) {
        loneSize = figure().isAlone() ? size : loneSize;
        workspace.edit(FigurePage.withSize(figure(), size).document());
        announce();
    }

    public boolean isDark() {
        return dark;
    }

    public void setDark(boolean on) {
        dark = on;
        announce();
    }

    /** The plots as last drawn, with the edits as they now are; nothing while other plots are awaited. */
    public Optional<DrawnFigure> drawn() {
        SavedFigure now = figure();
        return Optional.ofNullable(drawn)
                .filter(last -> last.saved().plots().equals(now.plots()))
                .map(last -> new DrawnFigure(now, last.plain()));
    }

    /** How far the computing has got, from 0 to 1, if the plots as last drawn are not those wanted. */
    OptionalDouble progress() {
        return drawing == null || (drawn != null && work(drawn.saved()).equals(beingDrawn))
                ? OptionalDouble.empty()
                : OptionalDouble.of(drawing.fraction());
    }

    /** Why the plots could not be drawn, or nothing. */
    public String failure() {
        return failure;
    }

    Workspace workspace() {
        return workspace;
    }

    int selected() {
        return Math.min(selected, figure().plots().size() - 1);
    }

    void select(int panel) {
        selected = panel;
        announce();
    }

    PanelEdits panel() {
        return figure().panel(selected());
    }

    /** The selected panel's plot before its edits, once there is one. */
    Optional<Figure> plain() {
        return drawn().map(found -> found.plain().get(selected())).filter(plot -> !plot.isMessage());
    }

    /** Edits the selected panel, or throws with the reason. */
    void set(String key, String text) {
        edit(figure -> figure.with(selected(), key, text));
    }

    void unset(String key) {
        edit(figure -> figure.without(selected(), key));
    }

    /** An edit that says what the plot says anyway is dropped, so that the plot may go on changing it. */
    void set(String key, String text, String usual) {
        if (text.strip().equals(usual)) {
            unset(key);
        } else {
            set(key, text);
        }
    }

    /** Edits a layer or, given no text, takes the edit back. Layers that share an entry of one legend change together. */
    void setLayer(String id, String key, Optional<String> text) {
        List<Integer> panels = IntStream.range(0, figure().plots().size())
                .filter(p -> p == selected() || (!key.equals("visible") && sharesEntry(p, id)))
                .boxed()
                .toList();
        String path = key.isEmpty() ? id : id + "." + key;
        edit(original -> {
            SavedFigure figure = original;
            for (int panel : panels) {
                figure = text.isPresent() ? figure.with(panel, path, text.get()) : figure.without(panel, path);
            }
            return figure;
        });
    }

    private boolean sharesEntry(int panel, String id) {
        return figure().page("legend").equals(Optional.of("shared"))
                && legendName(panel, id).isPresent()
                && legendName(panel, id).equals(legendName(selected(), id));
    }

    private Optional<String> legendName(int panel, String id) {
        return drawn().stream()
                .flatMap(found -> EditableLayer.of(found.plain().get(panel)).stream())
                .filter(layer -> layer.id().equals(id) && !layer.name().isEmpty())
                .map(EditableLayer::name)
                .findFirst();
    }

    void edit(UnaryOperator<SavedFigure> change) {
        edit(change, new Object());
    }

    /** Edits from one source, such as a drag, are undone together. */
    void edit(UnaryOperator<SavedFigure> change, Object source) {
        SavedFigure changed = change.apply(figure());
        PageSize size = FigurePage.size(changed, loneSize);
        Optional<Figure> plain = plain();
        if (plain.isPresent() && changed.plots().equals(figure().plots())) {
            FigurePanel unused = changed.panel(selected()).applied(plain.get());
        }
        workspace.edit((changed.isAlone() ? FigurePage.withSize(changed, size) : changed).document(), source);
    }

    /** Makes these the panels, and selects one. */
    void arrange(List<PanelEdits> panels, int chosen) {
        SavedFigure from = SavedFigure.in(workspace.document()).orElseGet(this::figure);
        onSaved = true;
        selected = chosen;
        lonePlot = panels.size() == 1 ? panels.get(0).plot() : lonePlot;
        workspace.edit(from.withPanels(panels).document());
        refresh();
    }

    void showAlone(String plot) {
        lonePlot = plot;
        onSaved = SavedFigure.in(workspace.document()).isEmpty();
        refresh();
    }

    void showSaved() {
        onSaved = true;
        refresh();
    }

    private void refresh() {
        if (drawing != null && !work(figure()).equals(beingDrawn)) {
            drawing.cancel();
            drawing = null;
        }
        if (drawing == null) {
            draw();
        }
        announce();
    }

    /** What is computed depends on. An edit of anything else lets the work that is under way finish. */
    private static List<Object> work(SavedFigure figure) {
        return List.of(
                figure.plots(),
                FigureKeys.cleared(figure.document()),
                figure.panels().stream().map(panel -> panel.get("scenario")).toList());
    }

    private void draw() {
        SavedFigure figure = figure();
        Ticket ticket = new Ticket("Preview");
        drawing = ticket;
        beingDrawn = work(figure);
        Errand.run(
                () -> DrawnFigure.of(figure, results.apply(ticket)),
                found -> finish(ticket, figure, found, ""),
                reason -> finish(ticket, figure, null, reason));
    }

    private void finish(Ticket ticket, SavedFigure asked, @Nullable DrawnFigure found, String reason) {
        if (ticket.equals(drawing)) {
            drawing = null;
            drawn = found;
            failure = reason;
            if (!asked.equals(figure())) {
                draw();
            }
            announce();
        }
    }

    private void announce() {
        List.copyOf(listeners).forEach(Runnable::run);
    }
}
