package brink.ui.files.internal;

import brink.base.Numbers;
import brink.figure.Axis;
import brink.figure.Figure;
import brink.figure.TextNote;
import brink.figure.Window;
import brink.ui.controls.Controls;
import brink.ui.controls.Entry;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import javafx.application.Platform;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** Adds and edits the text notes of the selected panel. */
public final class NoteList extends VBox {
    private final FigureSession session;
    private final Label error = Controls.paragraph("", "error");
    private final VBox notes = new VBox(12);
    private final List<Runnable> updates = new ArrayList<>();
    private final Map<String, Entry> texts = new HashMap<>();
    private List<Object> listed = List.of();

    public NoteList(FigureSession session) {
        super(8);
        this.session = session;
        error.setId("notes-error");
        Button add = Controls.button("note-add", "Add note", () -> FormRows.attempt(error, this::add));
        add.setGraphic(new FontIcon(Feather.PLUS));
        getChildren()
                .addAll(
                        FormRows.row(
                                add,
                                Controls.paragraph("Drag a note or the tip of its arrow in the preview.", "quiet")),
                        error,
                        notes);
        session.onChange(this::update);
        update();
    }

    /** A number with no more digits than tell it from one a step away. */
    static String rounded(double value, double step) {
        double digits = Math.ceil(Math.log10(Math.abs(value / step))) + 1;
        return digits >= 1
                ? Numbers.exact(new BigDecimal(value)
                        .round(new MathContext((int) Math.min(15, digits)))
                        .doubleValue())
                : Numbers.exact(value);
    }

    private void update() {
        setDisable(session.plain().isEmpty());
        List<String> ids = ids();
        List<Object> now = List.of(session.selected(), ids);
        if (!now.equals(listed)) {
            listed = now;
            updates.clear();
            texts.clear();
            notes.getChildren().setAll(ids.stream().map(this::form).toList());
        }
        List.copyOf(updates).forEach(Runnable::run);
    }

    private List<String> ids() {
        return session.panel().notes().stream().map(TextNote::id).toList();
    }

    private void add() {
        List<String> ids = ids();
        String id = IntStream.rangeClosed(1, ids.size() + 1)
                .mapToObj(k -> "note" + k)
                .filter(each -> !ids.contains(each))
                .findFirst()
                .orElseThrow();
        double up = 0.88 - 0.12 * (ids.size() % 6);
        int panel = session.selected();
        session.edit(figure -> figure.with(panel, id + ".text", "Note")
                .with(panel, id + ".at", point(0.7, up))
                .with(panel, id + ".arrow", point(0.5, up - 0.22)));
        Optional.ofNullable(texts.get(id))
                .ifPresent(text -> Platform.runLater(() -> {
                    text.requestFocus();
                    text.selectAll();
                }));
    }

    /** The point at these shares of the frame's width and height. */
    private String point(double across, double up) {
        Figure figure = session.panel().applied(session.plain().orElseThrow()).figure();
        Window window = figure.window();
        return along(figure.x(), window.x0(), window.x1(), across) + ", "
                + along(figure.y(), window.y0(), window.y1(), up);
    }

    private static String along(Axis axis, double from, double to, double share) {
        double value =
                axis.logarithmic() ? Math.pow(from, 1 - share) * Math.pow(to, share) : from + share * (to - from);
        return rounded(value, (axis.logarithmic() ? Math.min(value, to - from) : to - from) / 20);
    }

    private VBox form(String id) {
        Entry text = entry(id, "text", "Text");
        Entry at = entry(id, "at", "Place of the text, as x, y");
        Entry tip = entry(id, "arrow", "Tip of the arrow, as x, y");
        texts.put(id, text);
        CheckBox arrow = new CheckBox("Arrow to");
        arrow.setId(id + "-has-arrow");
        arrow.setMinWidth(USE_PREF_SIZE);
        arrow.setOnAction(event -> FormRows.attempt(
                error, () -> session.set(id + ".arrow", arrow.isSelected() ? point(0.5, 0.5) : "", "")));
        updates.add(() -> {
            arrow.setSelected(session.panel().get(id + ".arrow").isPresent());
            tip.setDisable(!arrow.isSelected());
        });
        Label place = new Label("At");
        place.setMinWidth(USE_PREF_SIZE);
        return new VBox(
                4,
                FormRows.row(
                        text,
                        Controls.iconButton(
                                id + "-remove",
                                Feather.TRASH_2,
                                "Remove the note",
                                () -> FormRows.attempt(error, () -> session.unset(id)))),
                FormRows.row(place, at, arrow, tip));
    }

    private Entry entry(String id, String key, String name) {
        Entry entry = new Entry(id + "-" + key, error, typed -> session.set(id + "." + key, typed, ""));
        entry.setPrefColumnCount(6);
        HBox.setHgrow(entry, Priority.ALWAYS);
        updates.add(() -> entry.show(session.panel().get(id + "." + key).orElse("")));
        return Controls.explained(entry, name, "");
    }
}
