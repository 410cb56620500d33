package brink.ui.files.internal;

import brink.figure.FigureSheet;
import brink.model.Document;
import brink.model.Model;
import brink.ui.controls.Chooser;
import brink.ui.controls.Controls;
import brink.ui.panels.internal.OptionBox;
import brink.ui.state.Workspace;
import brink.view.Plot;
import brink.view.Setting.Option;
import brink.view.catalog.internal.DrawnFigure;
import brink.view.internal.figure.PanelEdits;
import brink.view.internal.figure.SavedFigure;
import brink.view.internal.scenario.ChosenScenario;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** Selects, adds, moves and removes panels, and sets the plot and the scenario of the one that is selected. */
public final class PanelBar extends HBox {
    private final FigureSession session;
    private final Chooser letters;
    private final MenuButton add = new MenuButton("Add panel", new FontIcon(Feather.PLUS));
    private final Button earlier =
            Controls.iconButton("panel-earlier", Feather.ARROW_LEFT, "Move the panel earlier", () -> move(-1));
    private final Button later =
            Controls.iconButton("panel-later", Feather.ARROW_RIGHT, "Move the panel later", () -> move(1));
    private final Button remove =
            Controls.iconButton("panel-remove", Feather.TRASH_2, "Remove the panel", this::remove);
    private final Button join = Controls.button("panel-join", "Add to the figure", this::join);
    private final Button other = Controls.button("panel-other", "", this::showOther, "flat");
    private final MenuButton plot = new MenuButton();
    private final Label scenarioLabel = new Label("Scenario");
    private final OptionBox scenario;
    private @Nullable Model listed;

    public PanelBar(FigureSession session) {
        this.session = session;
        getStyleClass().add("row");
        letters = new Chooser("panel-", letter -> session.select(letter.charAt(0) - 'a'));
        letters.setMinWidth(USE_PREF_SIZE);
        scenario = new OptionBox("panel-scenario", name -> session.set("scenario", name));
        scenario.setMaxWidth(Double.MAX_VALUE);
        add.setId("panel-add");
        add.setMinWidth(USE_PREF_SIZE);
        plot.setId("export-plot");
        plot.setMnemonicParsing(false);
        plot.setMaxWidth(Double.MAX_VALUE);
        Workspace workspace = session.workspace();
        Button undo = Controls.iconButton("figure-undo", Feather.CORNER_UP_LEFT, "Undo", workspace::undo);
        Button redo = Controls.iconButton("figure-redo", Feather.CORNER_UP_RIGHT, "Redo", workspace::redo);
        undo.disableProperty().bind(workspace.canUndoProperty().not());
        redo.disableProperty().bind(workspace.canRedoProperty().not());
        getChildren().addAll(letters, add, join, earlier, later, remove, Controls.spacer(), other, undo, redo);
        session.onChange(this::update);
        update();
    }

    /** The rows that say what the selected panel shows. */
    public GridPane source() {
        GridPane form = FormRows.grid();
        form.addRow(0, new Label("Plot"), Controls.explained(plot, "Plot", ""));
        form.addRow(1, scenarioLabel, Controls.explained(scenario, "Scenario", ""));
        return form;
    }

    private void update() {
        SavedFigure figure = session.figure();
        Model model = ChosenScenario.modelOrWritten(figure.document());
        if (!model.equals(listed)) {
            listed = model;
            add.getItems().setAll(PlotMenu.items(model, this::add));
            plot.getItems().setAll(PlotMenu.items(model, this::replace));
        }
        int count = figure.plots().size();
        int selected = session.selected();
        letters.show(
                IntStream.range(0, count)
                        .mapToObj(p -> new Option(
                                FigureSheet.Letters.LOWER.of(p),
                                (count > 4 ? "" : "Panel ") + FigureSheet.Letters.LOWER.of(p)))
                        .toList(),
                FigureSheet.Letters.LOWER.of(selected));
        Stream.of(letters, earlier, later, remove).forEach(node -> Controls.show(node, count > 1));
        earlier.setDisable(selected == 0);
        later.setDisable(selected == count - 1);
        int saved = SavedFigure.in(figure.document())
                .map(found -> found.plots().size())
                .orElse(0);
        boolean apart = count == 1 && saved > 0;
        Controls.show(add, !apart);
        Controls.show(join, apart);
        Stream.of(add, join).forEach(node -> node.setDisable(saved == FigureSheet.MOST_PANELS));
        Controls.show(other, saved > 0);
        other.setText(apart ? "Show the figure of " + saved + " panels" : "Show this plot alone");
        plot.setText(PlotMenu.title(model, figure.plots().get(selected)));
        showScenario(figure);
    }

    private void showScenario(SavedFigure figure) {
        List<String> names = figure.document().model().scenarioNames();
        String chosen = DrawnFigure.scenario(figure, session.panel());
        List<Option> options = new ArrayList<>(List.of(new Option("", "As written")));
        names.forEach(name -> options.add(new Option(name, name)));
        if (!chosen.isEmpty() && !names.contains(chosen)) {
            options.add(new Option(chosen, chosen + " (removed)"));
        }
        scenario.show(options, chosen);
        Stream.of(scenarioLabel, scenario)
                .forEach(node -> Controls.show(node, !figure.isAlone() && options.size() > 1));
    }

    private void add(String id) {
        List<PanelEdits> panels = new ArrayList<>(
                session.figure().panels().stream().map(this::pinned).toList());
        panels.add(newPanel(id, panels));
        session.arrange(panels, panels.size() - 1);
    }

    private void join() {
        List<PanelEdits> panels = new ArrayList<>(
                SavedFigure.in(session.figure().document()).orElseThrow().panels());
        panels.add(pinned(session.panel()));
        session.arrange(panels, panels.size() - 1);
    }

    private void replace(String id) {
        if (session.figure().isAlone()) {
            session.showAlone(id);
        } else if (!id.equals(session.panel().plot())) {
            List<PanelEdits> panels = new ArrayList<>(session.figure().panels());
            panels.set(session.selected(), newPanel(id, panels));
            session.arrange(panels, session.selected());
        }
    }

    /** With the edits that its plot has, and in the scenario of the selected panel. A repeat starts with no notes. */
    private PanelEdits newPanel(String id, List<PanelEdits> others) {
        Map<String, String> edits = new HashMap<>(
                SavedFigure.alone(session.figure().document(), id).panel(0).edits());
        if (others.stream().anyMatch(panel -> panel.plot().equals(id))) {
            edits.keySet().removeIf(key -> key.equals("title") || key.matches("note[0-9]+\\..*"));
        }
        session.panel().get("scenario").ifPresent(name -> edits.put("scenario", name));
        return pinned(new PanelEdits(id, edits));
    }

    /** With the scenario and the zoom that it now has, which it would otherwise lose as the user browses. */
    private PanelEdits pinned(PanelEdits panel) {
        Document document = session.figure().document();
        Map<String, String> edits = new HashMap<>(panel.edits());
        if (!document.model().scenarioNames().isEmpty()) {
            edits.putIfAbsent("scenario", ChosenScenario.nameIn(document));
        }
        Plot.zoom(panel.plot())
                .in(document)
                .filter(window -> !panel.hasRange())
                .ifPresent(window -> edits.putAll(Map.of(
                        "x_min",
                        NoteList.rounded(window.x0(), step(window.x0(), window.width())),
                        "x_max",
                        NoteList.rounded(window.x1(), step(window.x1(), window.width())),
                        "y_min",
                        NoteList.rounded(window.y0(), step(window.y0(), window.height())),
                        "y_max",
                        NoteList.rounded(window.y1(), step(window.y1(), window.height())))));
        return new PanelEdits(panel.plot(), edits);
    }

    /** Fine enough for the end of a logarithmic axis too. */
    private static double step(double end, double length) {
        return Math.min(Math.abs(end), length) / 1000;
    }

    private void move(int by) {
        List<PanelEdits> panels = new ArrayList<>(session.figure().panels());
        int to = session.selected() + by;
        Collections.swap(panels, session.selected(), to);
        session.arrange(panels, to);
    }

    private void remove() {
        List<PanelEdits> panels = new ArrayList<>(session.figure().panels());
        panels.remove(session.selected());
        session.arrange(panels, Math.max(0, session.selected() - 1));
    }

    private void showOther() {
        if (session.figure().isAlone()) {
            session.showSaved();
        } else {
            session.showAlone(session.panel().plot());
        }
    }
}
