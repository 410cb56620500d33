package brink.ui.panels;

import brink.model.Definition.Parameter;
import brink.model.LotkaVolterra;
import brink.model.Model;
import brink.model.Patches;
import brink.ui.controls.Column;
import brink.ui.controls.Controls;
import brink.ui.panels.internal.OptionBox;
import brink.ui.state.Workspace;
import brink.view.Setting.Option;
import brink.view.internal.scenario.ChosenScenario;
import brink.view.internal.scenario.MatrixSliders;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ContentDisplay;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.stage.Screen;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** The left column: which model this is, and its numbers. */
public final class ModelPanel extends Column {
    /** More sliders than this start folded away. */
    private static final int SLIDERS_IN_SIGHT = 24;
    /** On a lower screen the table of coefficients starts folded, so that the column need not scroll. */
    private static final int TALL_SCREEN = 800;

    private final Workspace workspace;
    private final Button name;
    private final Label about = Controls.paragraph("", "quiet");
    private final VBox numbers = new Column();
    private final List<Consumer<Model>> followers = new ArrayList<>();
    private final List<Consumer<Model>> patchFollowers = new ArrayList<>();
    private final ScenarioBar scenarios;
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
        scenarios = new ScenarioBar(workspace);
        getChildren().addAll(top, about, scenarios, numbers);
        workspace.documentProperty().subscribe(document -> show(inForce()));
    }

    /** Shows or hides what an audience has no need of. */
    public void showDetails(boolean on) {
        details.set(on);
        show(inForce());
    }

    private Model inForce() {
        return ChosenScenario.modelOrWritten(workspace.document());
    }

    private void show(Model model) {
        name.setText(model.name().isEmpty() ? "Untitled model" : model.name());
        about.setText(details.get() ? model.definition().header().about() : "");
        Controls.show(scenarios.keepButton(), details.get());
        Patches patches = model.definition().patches();
        List<Object> next = List.of(
                model.definition().species().stream()
                        .map(species -> List.of(species.name(), species.label()))
                        .toList(),
                model.speciesNames(),
                model.name(),
                model.definition().lotkaVolterra(),
                List.of(
                        model.definition().events(),
                        model.definition().derived(),
                        model.definition().drift()),
                patches == null
                        ? List.of()
                        : List.of(patches.names(), patches.values().keySet()),
                model.definition().parameters().stream()
                        .map(parameter -> parameter.withValue(0))
                        .toList());
        if (!next.equals(structure)) {
            structure = next;
            rebuild(model);
        }
        followers.forEach(follower -> follower.accept(model));
        patchFollowers.forEach(follower -> follower.accept(model));
    }

    private void rebuild(Model model) {
        followers.clear();
        patchFollowers.clear();
        boolean family = model.definition().lotkaVolterra();
        Patches patches = model.definition().patches();
        List<Parameter> sliding = model.definition().parameters().stream()
                .skip(family ? LotkaVolterra.PARAMETER_COUNT : 0)
                .filter(parameter -> patches == null || !patches.values().containsKey(parameter.name()))
                .toList();
        int inSight = Math.min(sliding.size(), SLIDERS_IN_SIGHT);
        numbers.getChildren().clear();
        if (family) {
            FamilySliders shape = new FamilySliders(
                    workspace,
                    model.definition().parameters().stream()
                            .filter(parameter -> LotkaVolterra.SHAPE.contains(parameter.name()))
                            .filter(parameter ->
                                    patches == null || !patches.values().containsKey(parameter.name()))
                            .toList());
            follow(shape::show);
            numbers.getChildren().add(shape);
        }
        if (inSight > 0) {
            numbers.getChildren().add(sliders(sliding.subList(0, inSight)));
        }
        if (inSight < sliding.size()) {
            numbers.getChildren()
                    .add(Controls.fold(
                            "More parameters", false, () -> sliders(sliding.subList(inSight, sliding.size()))));
        }
        Node offer = sliderOffer();
        follow(changed -> Controls.show(offer, MatrixSliders.suits(changed)));
        numbers.getChildren().addAll(offer, scenarios.keepButton());
        if (family) {
            Node table = Controls.fold(
                    "Births λ and deaths μ", Screen.getPrimary().getBounds().getHeight() >= TALL_SCREEN, () -> {
                        CoefficientTable coefficients = new CoefficientTable(workspace);
                        follow(coefficients::show);
                        return coefficients;
                    });
            table.visibleProperty().bind(details);
            table.managedProperty().bind(details);
            numbers.getChildren().add(table);
        }
        numbers.getChildren()
                .add(
                        patches == null
                                ? Controls.fold("Starting counts", false, this::starts)
                                : Controls.fold("Patches", true, () -> onePatch(patches)));
    }

    private Node sliders(List<Parameter> parameters) {
        GridPane grid = ParameterRow.grid();
        Model model = inForce();
        List<String> changing = model.speciesNames();
        for (Parameter parameter : parameters) {
            Parameter shown = changing.contains(parameter.name())
                    ? explained(parameter, "It starts at this value, and changes during a run")
                    : parameter;
            follow(ParameterRow.of(shown, parameter.name(), model, workspace, grid)::show);
        }
        return grid;
    }

    private Node sliderOffer() {
        return new VBox(
                6,
                Controls.paragraph(
                        "This matrix is plain numbers. To try plans, give each stage's survival and births a slider.",
                        "quiet"),
                Controls.button(
                        "matrix-sliders",
                        "Add sliders",
                        () -> workspace.edit(workspace
                                .document()
                                .withModel(
                                        MatrixSliders.added(workspace.document().model()))),
                        "accent"));
    }

    private Node starts() {
        StartTable table = new StartTable(workspace, inForce(), StartTable.ALL_PATCHES);
        follow(table::show);
        return table;
    }

    /** The values and starts of one patch at a time, or of all together, so that 200 take no more room than two. */
    private Node onePatch(Patches patches) {
        VBox fields = new VBox(4);
        List<Option> options = new ArrayList<>(List.of(new Option(
                String.valueOf(StartTable.ALL_PATCHES), "All " + patches.names().size() + " patches")));
        for (int p = 0; p < patches.names().size(); p++) {
            options.add(new Option(
                    String.valueOf(p),
                    (patches.isNumbered() ? "Patch " : "") + patches.names().get(p)));
        }
        OptionBox chooser = new OptionBox("patch", chosen -> showPatch(fields, patches, Integer.parseInt(chosen)));
        chooser.show(options, "");
        chooser.setMaxWidth(Double.MAX_VALUE);
        showPatch(fields, patches, StartTable.ALL_PATCHES);
        return new VBox(
                6,
                Controls.explained(chooser, "Patch", "The patch whose values and starting counts are below"),
                fields);
    }

    private void showPatch(VBox fields, Patches patches, int patch) {
        Model model = inForce();
        boolean all = patch == StartTable.ALL_PATCHES;
        GridPane grid = ParameterRow.grid();
        patchFollowers.clear();
        for (String plain : patches.values().keySet()) {
            String local = all ? plain : patches.localName(plain, patch);
            Parameter written = model.definition().parameters().stream()
                    .filter(parameter -> parameter.name().equals(plain))
                    .findFirst()
                    .orElse(Parameter.of(plain, 0));
            Parameter shown = new Parameter(local, model.value(local), written.min(), written.max(), written.about());
            patchFollowers.add(ParameterRow.of(
                    all ? explained(shown, "This is the mean over the patches, which change in proportion") : shown,
                    plain,
                    model,
                    workspace,
                    grid)::show);
        }
        StartTable starts = new StartTable(workspace, model, patch);
        patchFollowers.add(starts::show);
        patchFollowers.forEach(follower -> follower.accept(model));
        fields.getChildren()
                .setAll(
                        Controls.paragraph(
                                all && !patches.values().isEmpty() ? "Means, which scale every patch" : "", "quiet"),
                        grid,
                        Controls.label(all ? "Starting counts in each" : "Starting counts", "quiet"),
                        starts);
    }

    private void follow(Consumer<Model> follower) {
        followers.add(follower);
        follower.accept(inForce());
    }

    private static Parameter explained(Parameter parameter, String remark) {
        String meaning =
                parameter.about().isEmpty() ? remark : parameter.about().replaceFirst("\\.$", "") + ". " + remark;
        return new Parameter(parameter.name(), parameter.value(), parameter.min(), parameter.max(), meaning);
    }
}
