package brink.ui.panels;

import brink.base.Numbers;
import brink.base.Symbols;
import brink.model.Definition.Parameter;
import brink.model.LotkaVolterra;
import brink.model.Model;
import brink.ui.controls.Controls;
import brink.ui.controls.Entry;
import brink.ui.controls.LayoutBoundary;
import brink.ui.state.Workspace;
import brink.view.internal.scenario.ChosenScenario;
import java.util.LinkedHashMap;
import java.util.Map;
import javafx.geometry.HPos;
import javafx.scene.control.Label;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;

/** Roozen's λ and μ: births and deaths per head, term by term. */
final class CoefficientTable extends GridPane {
    private final Map<String, Entry> entries = new LinkedHashMap<>();

    CoefficientTable(Workspace workspace) {
        getStyleClass().add("coefficients");
        Model model = workspace.document().model();
        Label error = Controls.paragraph("", "error");
        getColumnConstraints().add(new ColumnConstraints(USE_PREF_SIZE, USE_COMPUTED_SIZE, USE_PREF_SIZE));
        for (int term = 0; term < 3; term++) {
            add(Controls.label(term == 0 ? "constant" : "× " + model.symbol(term - 1), "quiet"), term + 1, 0);
            getColumnConstraints()
                    .add(new ColumnConstraints(0, 40, Double.MAX_VALUE, Priority.ALWAYS, HPos.CENTER, true));
        }
        for (int row = 0; row < 4; row++) {
            boolean birth = row < 2;
            String symbol = Symbols.pretty((birth ? "lambda" : "mu") + (row % 2 + 1));
            String help = (birth ? "Births" : "Deaths") + " per head of " + model.label(row % 2);
            add(Controls.explained(Controls.label(symbol, "symbol"), symbol, help), 0, row + 1);
            for (int term = 0; term < 3; term++) {
                String name = LotkaVolterra.coefficient(birth, row % 2, term);
                Entry entry = new Entry(
                        "value-" + name,
                        error,
                        text -> workspace.edit(ChosenScenario.editModel(
                                workspace.document(), current -> current.with(name, Numbers.parse(text)))));
                entries.put(name, Controls.explained(entry, name, Symbols.pretty(name) + ": " + about(model, name)));
                add(new LayoutBoundary(entry), term + 1, row + 1);
            }
        }
        add(error, 0, 5, 4, 1);
        show(model);
    }

    void show(Model model) {
        entries.forEach((name, entry) -> entry.show(Numbers.significant(model.value(name), 4)));
    }

    private static String about(Model model, String name) {
        return model.parameters().stream()
                .filter(parameter -> parameter.name().equals(name))
                .map(Parameter::about)
                .findFirst()
                .orElse("");
    }
}
