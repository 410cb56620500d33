package brink.ui.panels;

import brink.base.BrinkException;
import brink.model.Definition.Scenario;
import brink.model.Document;
import brink.model.Model;
import brink.ui.controls.Controls;
import brink.ui.panels.internal.OptionBox;
import brink.ui.state.Workspace;
import brink.view.Setting.Option;
import brink.view.internal.scenario.ChosenScenario;
import brink.view.internal.scenario.ScenarioList;
import java.util.stream.Stream;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** Above the sliders: which scenario they belong to, and a way to keep them as a new one. */
final class ScenarioBar extends VBox {
    private final Workspace workspace;
    private final OptionBox chooser = new OptionBox("scenario", this::choose);
    private final Button rename =
            Controls.iconButton("scenario-rename", Feather.TYPE, "Rename this scenario", this::rename);
    private final Button remove =
            Controls.iconButton("scenario-remove", Feather.TRASH_2, "Remove this scenario", this::remove);
    private final HBox row = new HBox(2, chooser, rename, remove);
    private final Label about = Controls.paragraph("", "quiet");
    private final Label error = Controls.paragraph("", "error");
    private final Button keep = Controls.button("scenario-keep", "Keep as scenario…", this::keep, "small", "flat");
    /** The workspace when its equations or its scenario last changed, which the sliders have been moved from. */
    private Document landmark;

    ScenarioBar(Workspace workspace) {
        this.workspace = workspace;
        landmark = workspace.document();
        getStyleClass().add("stack");
        row.setAlignment(Pos.CENTER_LEFT);
        chooser.setMinWidth(0);
        chooser.setPrefWidth(0);
        chooser.setMaxWidth(Double.MAX_VALUE);
        HBox.setHgrow(chooser, Priority.ALWAYS);
        about.setId("scenario-about");
        keep.setGraphic(new FontIcon(Feather.BOOKMARK));
        Controls.explained(
                chooser, "Scenario", "Every view shows the scenario that is chosen, and the sliders change it");
        Controls.explained(
                keep,
                "Keep as scenario",
                "Gives these values a name, so that they can be compared with the model as it was");
        getChildren().addAll(row, about, error);
        managedProperty().bind(visibleProperty());
        workspace.documentProperty().subscribe(this::show);
        workspace.originProperty().addListener((property, was, now) -> landmark = workspace.document());
    }

    /** It goes beneath the sliders. */
    Button keepButton() {
        return keep;
    }

    private void show(Document document) {
        Model model = document.model();
        String name = ChosenScenario.nameIn(document);
        if (!isComparable(landmark, document)) {
            landmark = document;
        }
        setVisible(!model.scenarioNames().isEmpty());
        chooser.show(
                Stream.concat(
                                Stream.of(new Option("", "As written")),
                                model.scenarioNames().stream().map(each -> new Option(each, each)))
                        .toList(),
                name);
        rename.setDisable(name.isEmpty());
        remove.setDisable(name.isEmpty());
        about.setText(ChosenScenario.in(document).map(ScenarioDialog::brief).orElse(""));
        try {
            Model unused = ChosenScenario.model(document);
            error.setText("");
        } catch (BrinkException e) {
            error.setText(e.getMessage());
        }
    }

    private static boolean isComparable(Document earlier, Document later) {
        return earlier.model().equations().equals(later.model().equations())
                && ChosenScenario.nameIn(earlier).equals(ChosenScenario.nameIn(later));
    }

    /** The model as written goes back to what its file holds, where it can. */
    private Document baseline() {
        Document saved = ChosenScenario.choose(workspace.origin().saved(), "");
        return isComparable(saved, workspace.document()) ? saved : landmark;
    }

    private void choose(String name) {
        workspace.edit(ChosenScenario.choose(workspace.document(), name));
    }

    private void keep() {
        Document baseline = baseline();
        try {
            Scenario proposal = ScenarioList.proposal(workspace.document(), baseline);
            new ScenarioDialog(getScene().getWindow(), "Keep as scenario", "Keep", "")
                    .offering(proposal, workspace.document())
                    .or(
                            "Keep, and start another",
                            kept -> workspace.edit(
                                    ChosenScenario.choose(ScenarioList.keep(workspace.document(), baseline, kept), "")))
                    .show(kept -> workspace.edit(ScenarioList.keep(workspace.document(), baseline, kept)));
        } catch (BrinkException e) {
            error.setText(e.getMessage());
            setVisible(true);
        }
    }

    private void rename() {
        String name = ChosenScenario.nameIn(workspace.document());
        new ScenarioDialog(getScene().getWindow(), "Rename the scenario", "Rename", name)
                .show(typed -> workspace.edit(ScenarioList.rename(workspace.document(), name, typed.name())));
    }

    private void remove() {
        workspace.edit(ScenarioList.remove(workspace.document(), ChosenScenario.nameIn(workspace.document())));
    }
}
