package brink.ui.panels;

import brink.base.BrinkException;
import brink.base.Numbers;
import brink.base.Symbols;
import brink.model.Definition.Parameter;
import brink.model.Model;
import brink.model.Patches;
import brink.ui.controls.Controls;
import brink.ui.controls.Entry;
import brink.ui.state.Workspace;
import brink.view.internal.scenario.ChosenScenario;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.GridPane;

/** A parameter's symbol, slider and typed field, as two rows of a grid: the second is for an error. */
final class ParameterRow {
    static final int SHOWN_DIGITS = 6;

    private final String name;
    private final Workspace workspace;
    private final Slider slider = new Slider(0, 1, 0);
    private final Label error = Controls.paragraph("", "error");
    private final Entry entry;
    /** Each patch's multiple of the mean, remembered so that a drag through zero does not level them. */
    private final Map<String, Double> shares = new HashMap<>();

    private SliderScale scale;
    private boolean following;

    /** Makes a row that shows {@code symbolName}, which for one patch's parameter is its plain name. */
    ParameterRow(Parameter parameter, String symbolName, Workspace workspace, GridPane grid, int place) {
        this.workspace = workspace;
        name = parameter.name();
        scale = SliderScale.of(parameter);
        entry = new Entry("value-" + name, error, text -> set(Numbers.parse(text), new Object()));
        entry.getStyleClass().add("number");
        slider.setId("slider-" + name);
        slider.setBlockIncrement(0.01);
        slider.valueProperty().subscribe(this::slid);
        slider.addEventFilter(MouseEvent.MOUSE_PRESSED, event -> workspace.endGesture());
        String help = parameter.about().isEmpty() ? "The parameter " + name : parameter.about();
        Label symbol = Controls.explained(Controls.label(Symbols.pretty(symbolName), "symbol"), name, help);
        int row = 2 * place;
        grid.addRow(row, symbol, Controls.explained(slider, name, help), Controls.explained(entry, name, help));
        grid.add(error, 0, row + 1, 3, 1);
    }

    void show(Model model) {
        double value = model.value(name);
        slider.setDisable(Double.isNaN(value));
        entry.setDisable(Double.isNaN(value));
        entry.show(Numbers.significant(value, SHOWN_DIGITS));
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
        workspace.edit(ChosenScenario.editModel(workspace.document(), model -> with(model, value)), gesture);
    }

    /** A parameter that differs between patches is scaled to the new mean, so that the differences stay. */
    private Model with(Model model, double value) {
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
}
