package brink.ui.panels;

import brink.base.BrinkException;
import brink.base.Numbers;
import brink.base.Symbols;
import brink.model.Definition.Parameter;
import brink.model.Model;
import brink.model.Patches;
import brink.ui.controls.Controls;
import brink.ui.controls.Entry;
import brink.ui.controls.LayoutBoundary;
import brink.ui.state.Workspace;
import brink.view.internal.guide.ParameterMeaning;
import brink.view.internal.scenario.ChosenScenario;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.geometry.HPos;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;

/** A parameter's symbol and meaning, its slider and typed field, and any error, as three rows of a grid. */
final class ParameterRow {
    static final int SHOWN_DIGITS = 6;

    /** What stands above the slider. */
    record Caption(String symbol, String meaning) {}

    /** How the number is read from a model, and written to it. */
    record Access(String id, ToDoubleFunction<Model> get, BiFunction<Model, Double, Model> set) {}

    private final Access access;
    private final Workspace workspace;
    private final Slider slider = new Slider(0, 1, 0);
    private final Label error = Controls.paragraph("", "error");
    private final Entry entry;

    private SliderScale scale;
    private boolean following;

    ParameterRow(Parameter parameter, Caption caption, Access access, Workspace workspace, GridPane grid) {
        this.workspace = workspace;
        this.access = access;
        String name = parameter.name();
        scale = SliderScale.of(parameter);
        entry = new Entry("value-" + access.id(), error, text -> set(Numbers.parse(text), new Object()));
        entry.getStyleClass().add("number");
        slider.setId("slider-" + access.id());
        slider.setBlockIncrement(0.01);
        slider.valueProperty().subscribe(this::slid);
        slider.addEventFilter(MouseEvent.MOUSE_PRESSED, event -> workspace.endGesture());
        String help = parameter.about().isEmpty() ? "The parameter " + name : parameter.about();
        Label symbol = Controls.label(Symbols.pretty(caption.symbol()), "slider-symbol");
        symbol.setMinWidth(Region.USE_PREF_SIZE);
        Label meaning = Controls.paragraph(caption.meaning(), "quiet", "meaning");
        meaning.setId("meaning-" + access.id());
        HBox words = new HBox(
                6, Controls.explained(symbol, name, help), Controls.explained(meaning, caption.meaning(), help));
        String spoken = (name + " " + caption.meaning()).strip();
        int row = grid.getRowCount();
        grid.add(words, 0, row, 2, 1);
        grid.addRow(
                row + 1,
                new LayoutBoundary(Controls.explained(slider, spoken, help)),
                new LayoutBoundary(Controls.explained(entry, spoken, help)));
        grid.add(error, 0, row + 2, 2, 1);
    }

    /** Adds a row for one of the model's parameters. For one patch's copy, {@code plainName} is what it is a copy of. */
    static ParameterRow of(Parameter parameter, String plainName, Model model, Workspace workspace, GridPane grid) {
        String name = parameter.name();
        Parameter written = model.definition().parameters().stream()
                .filter(each -> each.name().equals(plainName))
                .findFirst()
                .orElse(parameter);
        // Each patch's multiple of the mean, remembered so that a drag through zero does not level them.
        Map<String, Double> shares = new HashMap<>();
        return new ParameterRow(
                parameter,
                new Caption(plainName, ParameterMeaning.of(model, written)),
                new Access(name, now -> now.value(name), (now, value) -> with(now, name, value, shares)),
                workspace,
                grid);
    }

    static GridPane grid() {
        GridPane grid = new GridPane();
        grid.getStyleClass().addAll("parameters", "sliders");
        grid.getColumnConstraints()
                .add(new ColumnConstraints(60, 60, Double.MAX_VALUE, Priority.ALWAYS, HPos.LEFT, true));
        return grid;
    }

    void show(Model model) {
        double value = access.get().applyAsDouble(model);
        slider.setDisable(Double.isNaN(value));
        entry.setDisable(Double.isNaN(value));
        entry.show(fitting(value));
        if (!Double.isNaN(value) && scale.value(slider.getValue()) != value) {
            scale = scale.including(value);
            following = true;
            slider.setValue(scale.position(value));
            following = false;
        }
    }

    private void slid() {
        double value = scale.value(slider.getValue());
        if (!following) {
            try {
                set(value, this);
                error.setText("");
            } catch (BrinkException e) {
                error.setText(e.getMessage());
            }
        }
    }

    private void set(double value, Object gesture) {
        workspace.edit(
                ChosenScenario.editModel(
                        workspace.document(), model -> access.set().apply(model, value)),
                gesture);
    }

    /** A parameter that differs between patches is scaled to the new mean, so that the differences stay. */
    private static Model with(Model model, String name, double value, Map<String, Double> shares) {
        Patches patches = model.definition().patches();
        if (patches == null || !patches.values().containsKey(name)) {
            return model.with(name, value);
        }
        Set<String> copies = IntStream.range(0, patches.names().size())
                .mapToObj(p -> patches.localName(name, p))
                .collect(Collectors.toSet());
        double mean = model.value(name);
        if (mean != 0) {
            model.parameters().stream()
                    .filter(copy -> copies.contains(copy.name()))
                    .forEach(copy -> shares.put(copy.name(), copy.value() / mean));
        }
        return model.withValues(model.parameters().stream()
                .mapToDouble(each ->
                        copies.contains(each.name()) ? value * shares.getOrDefault(each.name(), 1.0) : each.value())
                .toArray());
    }

    /** With fewer digits where they would not fit, since a field that hid an exponent would mislead. */
    private static String fitting(double value) {
        int digits = SHOWN_DIGITS;
        while (digits > 2 && Numbers.significant(value, digits).replace(".", "").length() > SHOWN_DIGITS) {
            digits--;
        }
        return Numbers.significant(value, digits);
    }
}
