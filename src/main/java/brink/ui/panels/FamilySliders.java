package brink.ui.panels;

import brink.base.Numbers;
import brink.model.Definition.Parameter;
import brink.model.LotkaVolterra;
import brink.model.Model;
import brink.ui.controls.Chooser;
import brink.ui.controls.Column;
import brink.ui.controls.Controls;
import brink.ui.state.Workspace;
import brink.view.Setting;
import brink.view.catalog.Views;
import brink.view.internal.guide.ParameterMeaning;
import brink.view.internal.guide.TextbookForm;
import java.util.ArrayList;
import java.util.List;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;

/** A Lotka–Volterra model's sliders, in Roozen's scaled form or the textbook's, under the equation that says which. */
final class FamilySliders extends Column {
    private static final String TEXTBOOK = "textbook";
    private static final List<Setting.Option> FORMS =
            List.of(new Setting.Option("scaled", "Roozen's scaled"), new Setting.Option(TEXTBOOK, "Textbook"));

    private final Workspace workspace;
    private final List<Parameter> shape;
    private final Chooser chooser;
    private final Label equation = Controls.paragraph("", "quiet");
    private final Label missing = Controls.paragraph("", "warning");
    private final Label scaled = Controls.paragraph("", "quiet");
    private final List<ParameterRow> rows = new ArrayList<>();
    private String form = "";

    FamilySliders(Workspace workspace, List<Parameter> shape) {
        this.workspace = workspace;
        this.shape = shape;
        getStyleClass().add("stack");
        chooser = new Chooser("form-", chosen -> workspace.browse(Views.FORM.set(workspace.document(), chosen)));
        Controls.explained(
                chooser, "Form of the equations", "Two ways to write the same model. Choosing one changes no result");
        equation.setId("form-equation");
        missing.setId("form-missing");
    }

    void show(Model model) {
        String wanted = Views.FORM.in(workspace.document());
        boolean textbook = wanted.equals(TEXTBOOK);
        if (!wanted.equals(form)) {
            form = wanted;
            rebuild(model, textbook);
        }
        rows.forEach(row -> row.show(model));
        missing.setText(
                textbook
                        ? TextbookForm.obstacle(model).orElse("")
                        : LotkaVolterra.missingShape(model)
                                .map(reason -> reason
                                        + (TextbookForm.obstacle(model).isEmpty()
                                                ? " The textbook form still applies."
                                                : ""))
                                .orElse(""));
        scaled.setText(
                textbook && LotkaVolterra.missingShape(model).isEmpty()
                        ? Controls.typeset("Maps and sweeps use the scaled form: α = "
                                + Numbers.significant(model.value("alpha"), 2) + ", β = "
                                + Numbers.significant(model.value("beta"), 2) + ".")
                        : "");
    }

    private void rebuild(Model model, boolean textbook) {
        chooser.show(FORMS, form);
        equation.setText(
                textbook ? "dN₁/dt = r₁N₁(1 − (N₁ + α₁₂N₂)/K₁)" : "dx₁/dt = k₁x₁(1 + α − x₁ − αx₂),\nwhere x = N/K");
        GridPane grid = ParameterRow.grid();
        rows.clear();
        if (textbook) {
            for (TextbookForm number : TextbookForm.values()) {
                Parameter parameter = number.parameter(model);
                rows.add(new ParameterRow(
                        parameter,
                        new ParameterRow.Caption(parameter.name(), ParameterMeaning.firstClause(parameter.about())),
                        new ParameterRow.Access("textbook-" + parameter.name(), number::in, number::set),
                        workspace,
                        grid));
            }
        } else {
            shape.forEach(parameter -> rows.add(ParameterRow.of(parameter, parameter.name(), model, workspace, grid)));
        }
        // The chooser stays where it is, so that it keeps the keyboard's focus.
        if (getChildren().isEmpty()) {
            getChildren().addAll(chooser, equation, grid, missing, scaled);
        } else {
            getChildren().set(2, grid);
        }
    }
}
