package brink.ui.panels;

import brink.base.Numbers;
import brink.model.Definition.Parameter;
import brink.model.LotkaVolterra;
import brink.model.Model;
import brink.ui.controls.Column;
import brink.ui.controls.Controls;
import brink.ui.controls.Entry;
import brink.ui.state.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.geometry.HPos;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ContentDisplay;
import javafx.scene.control.Label;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** The left column: which model this is, and its numbers. */
public final class ModelPanel extends Column {
    /** More sliders than this start folded away. */
    private static final int SLIDERS_IN_SIGHT = 24;

    private final Workspace workspace;
    private final Button name;
    private final Label about = Controls.paragraph("", "quiet");
    private final VBox numbers = new Column();
    private final List<Consumer<Model>> followers = new ArrayList<>();
    private final BooleanProperty details = new SimpleBooleanProperty(true);
    private List<Object> structure = List.of();

    public ModelPanel(Workspace workspace, Runnable openGallery, Runnable openEditor) {
        this.workspace = workspace;
        getStyleClass().add("panel");
        name = Controls.button("gallery", "", openGallery, "model-name");
        name.setGraphic(new FontIcon(Feather.GRID));
        name.setContentDisplay(ContentDisplay.LEFT);
        name.setWrapText(true);
        name.setMinSize(0, USE_PREF_SIZE);
        name.setMaxWidth(Double.MAX_VALUE);
        Controls.explained(name, "Choose a model", "Choose another model, or a figure of the papers, from the gallery");
        HBox.setHgrow(name, Priority.ALWAYS);
        Button edit = Controls.iconButton(
                "edit-model", Feather.EDIT_2, "Edit the model's species, events and rates", openEditor);
        HBox top = new HBox(4, name, edit);
        top.setAlignment(Pos.CENTER_LEFT);
        numbers.getStyleClass().add("stack");
        getChildren().addAll(top, about, numbers);
        workspace.documentProperty().subscribe(document -> show(document.model()));
    }

    /** Shows or hides what an audience has no need of. */
    public void showDetails(boolean on) {
        details.set(on);
        show(workspace.document().model());
    }

    private void show(Model model) {
        name.setText(model.name().isEmpty() ? "Untitled model" : model.name());
        about.setText(details.get() ? model.definition().header().about() : "");
        List<Object> next = List.of(
                model.speciesNames(),
                model.name(),
                model.definition().lotkaVolterra(),
                model.parameters().stream()
                        .map(parameter -> parameter.withValue(0))
                        .toList());
        if (!next.equals(structure)) {
            structure = next;
            rebuild(model);
        }
        followers.forEach(follower -> follower.accept(model));
    }

    private void rebuild(Model model) {
        followers.clear();
        boolean family = model.definition().lotkaVolterra();
        List<Parameter> sliding = model.parameters()
                .subList(
                        family ? LotkaVolterra.PARAMETER_COUNT - LotkaVolterra.SHAPE.size() : 0,
                        model.parameters().size());
        int inSight = Math.min(sliding.size(), SLIDERS_IN_SIGHT);
        numbers.getChildren().setAll(sliders(sliding.subList(0, inSight)));
        if (inSight < sliding.size()) {
            numbers.getChildren()
                    .add(Controls.fold(
                            "More parameters", false, () -> sliders(sliding.subList(inSight, sliding.size()))));
        }
        if (family) {
            Label missing = Controls.paragraph("", "warning");
            follow(changed ->
                    missing.setText(LotkaVolterra.missingShape(changed).orElse("")));
            Node table = Controls.fold("Births λ and deaths μ", true, () -> {
                CoefficientTable coefficients = new CoefficientTable(workspace);
                follow(coefficients::show);
                return coefficients;
            });
            table.visibleProperty().bind(details);
            table.managedProperty().bind(details);
            numbers.getChildren().addAll(missing, table);
        }
        numbers.getChildren().add(Controls.fold("Starting counts", false, this::starts));
    }

    private Node sliders(List<Parameter> parameters) {
        GridPane grid = grid();
        grid.getColumnConstraints()
                .addAll(
                        new ColumnConstraints(USE_COMPUTED_SIZE, USE_COMPUTED_SIZE, USE_COMPUTED_SIZE),
                        new ColumnConstraints(60, 60, Double.MAX_VALUE, Priority.ALWAYS, HPos.LEFT, true));
        grid.getStyleClass().add("sliders");
        for (int place = 0; place < parameters.size(); place++) {
            follow(new ParameterRow(parameters.get(place), workspace, grid, place)::show);
        }
        return grid;
    }

    private Node starts() {
        GridPane grid = grid();
        grid.getColumnConstraints()
                .add(new ColumnConstraints(0, 60, Double.MAX_VALUE, Priority.ALWAYS, HPos.LEFT, true));
        Label error = Controls.paragraph("", "error");
        Model model = workspace.document().model();
        for (int i = 0; i < model.dimension(); i++) {
            int species = i;
            Entry entry = new Entry("start-" + model.speciesNames().get(i), error, text -> {
                Model current = workspace.document().model();
                double[] start = current.start();
                start[species] = Numbers.parse(text);
                workspace.edit(workspace.document().withModel(current.withStart(start)));
            });
            entry.getStyleClass().add("number");
            follow(changed -> entry.show(Numbers.significant(changed.start()[species], ParameterRow.SHOWN_DIGITS)));
            String help = "How many there are of " + model.label(i) + " at time 0";
            grid.addRow(
                    i, Controls.label(model.label(i)), Controls.explained(entry, "Start of " + model.label(i), help));
        }
        grid.add(error, 0, model.dimension(), 2, 1);
        return grid;
    }

    private void follow(Consumer<Model> follower) {
        followers.add(follower);
        follower.accept(workspace.document().model());
    }

    private static GridPane grid() {
        GridPane grid = new GridPane();
        grid.getStyleClass().add("parameters");
        return grid;
    }
}
