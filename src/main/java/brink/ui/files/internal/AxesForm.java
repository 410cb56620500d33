package brink.ui.files.internal;

import brink.figure.Axis;
import brink.figure.Figure;
import brink.ui.controls.Controls;
import brink.ui.controls.Entry;
import brink.ui.panels.internal.OptionBox;
import brink.view.Setting.Option;
import brink.view.internal.figure.SavedFigure;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;

/** Edits the selected panel's titles, axes and legend. */
public final class AxesForm extends VBox {
    private static final List<Option> PLACES = FormRows.options(
            "auto",
            "Automatic",
            "below",
            "Below",
            "right",
            "To the right",
            "top-left",
            "Inside, top left",
            "top-right",
            "Inside, top right",
            "bottom-left",
            "Inside, bottom left",
            "bottom-right",
            "Inside, bottom right",
            "none",
            "None");

    private final FigureSession session;
    private final Label error = Controls.paragraph("", "error");
    private final List<Consumer<Figure>> updates = new ArrayList<>();

    public AxesForm(FigureSession session) {
        super(8);
        this.session = session;
        error.setId("axes-error");
        GridPane form = FormRows.grid();
        form.addRow(0, new Label("Title"), title("title", "Title", Figure::title));
        addAxis(form, "x", Figure::x);
        addAxis(form, "y", Figure::y);
        OptionBox legend = new OptionBox(
                "panel-legend", place -> FormRows.attempt(error, () -> session.set("legend", place, "auto")));
        legend.setMaxWidth(Double.MAX_VALUE);
        form.addRow(
                form.getRowCount(),
                new Label("Legend"),
                Controls.explained(legend, "Legend", "One that is too tall for its place stands below"));
        CheckBox remarks = new CheckBox("Print the plot's remarks beneath it");
        remarks.setId("panel-remarks");
        remarks.setOnAction(event ->
                FormRows.attempt(error, () -> session.set("remarks", String.valueOf(remarks.isSelected()), "true")));
        form.add(remarks, 1, form.getRowCount());
        updates.add(plain -> {
            legend.show(PLACES, session.panel().get("legend").orElse("auto").replace('_', '-'));
            remarks.setSelected(
                    session.panel().get("remarks").map(Boolean::parseBoolean).orElse(true));
            Controls.show(remarks, !plain.notes().isEmpty());
        });
        Button reset = Controls.button("panel-reset", "Reset titles and axes", this::reset, "flat");
        getChildren().addAll(form, error, FormRows.row(Controls.spacer(), reset));
        session.onChange(this::update);
        update();
    }

    private void update() {
        Optional<Figure> plain = session.plain();
        setDisable(plain.isEmpty());
        plain.ifPresent(figure -> updates.forEach(update -> update.accept(figure)));
    }

    private void reset() {
        List<String> keys = session.panel().edits().keySet().stream()
                .filter(key -> !key.contains(".") && !key.equals("scenario"))
                .toList();
        session.edit(original -> {
            SavedFigure figure = original;
            for (String key : keys) {
                figure = figure.without(session.selected(), key);
            }
            return figure;
        });
    }

    private Entry title(String key, String name, Function<Figure, String> usual) {
        Entry entry = new Entry(
                "panel-" + key.replace('_', '-'),
                error,
                text -> session.plain().ifPresent(plain -> session.set(key, text, usual.apply(plain))));
        entry.setPromptText("none");
        updates.add(plain -> entry.show(session.panel().get(key).orElse(usual.apply(plain))));
        return Controls.explained(entry, name, "Leave it empty for none");
    }

    private void addAxis(GridPane form, String name, Function<Figure, Axis> axis) {
        CheckBox log = new CheckBox("Log");
        log.setId("panel-" + name + "-log");
        log.setMinWidth(USE_PREF_SIZE);
        log.setOnAction(event -> {
            FormRows.attempt(
                    error,
                    () -> session.plain()
                            .ifPresent(plain -> session.set(
                                    name + "_log",
                                    String.valueOf(log.isSelected()),
                                    String.valueOf(axis.apply(plain).logarithmic()))));
            update();
        });
        HBox range = FormRows.row(
                end(name, true),
                new Label("to"),
                end(name, false),
                Controls.explained(log, "Logarithmic " + name + " axis", ""));
        form.addRow(
                form.getRowCount(),
                new Label(name + " title"),
                title(
                        name + "_title",
                        name + " title",
                        plain -> axis.apply(plain).label()));
        form.addRow(form.getRowCount(), new Label(name + " range"), range);
        updates.add(plain -> {
            log.setSelected(session.panel()
                    .get(name + "_log")
                    .map(Boolean::parseBoolean)
                    .orElse(axis.apply(plain).logarithmic()));
            range.setDisable(!axis.apply(plain).categories().isEmpty());
        });
    }

    private Entry end(String axis, boolean low) {
        String key = axis + (low ? "_min" : "_max");
        Entry entry = new Entry("panel-" + key.replace('_', '-'), error, text -> session.set(key, text, ""));
        entry.setPromptText("auto");
        entry.setPrefColumnCount(4);
        HBox.setHgrow(entry, Priority.ALWAYS);
        updates.add(plain -> entry.show(session.panel().get(key).orElse("")));
        return Controls.explained(entry, (low ? "Lowest " : "Highest ") + axis, "");
    }
}
