package brink.ui.panels;

import brink.base.Numbers;
import brink.base.Symbols;
import brink.model.Definition.Species;
import brink.model.Model;
import brink.model.PatchLayout;
import brink.ui.controls.Controls;
import brink.ui.controls.Entry;
import brink.ui.state.Workspace;
import brink.view.internal.scenario.ChosenScenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javafx.geometry.HPos;
import javafx.scene.control.Label;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;

/** A field for each species' starting count. Drivers have none, and a parameter that changes starts at its slider. */
final class StartTable extends GridPane {
    /** Stands for every patch, or for a model with none. */
    static final int ALL_PATCHES = -1;

    private final int patch;
    private final List<Entry> entries = new ArrayList<>();

    StartTable(Workspace workspace, Model model, int patch) {
        this.patch = patch;
        getStyleClass().add("parameters");
        getColumnConstraints().add(new ColumnConstraints(0, 60, Double.MAX_VALUE, Priority.ALWAYS, HPos.LEFT, true));
        Label error = Controls.paragraph("", "error");
        for (Species one : model.definition().species()) {
            int species = entries.size();
            Entry entry = new Entry(
                    "start-" + one.name(),
                    error,
                    text -> workspace.edit(ChosenScenario.editModel(
                            workspace.document(), current -> withStart(current, species, Numbers.parse(text)))));
            entry.getStyleClass().add("number");
            entry.setPromptText("varies");
            entries.add(entry);
            String label = (one.label() + " " + Symbols.pretty(one.name())).strip();
            String help = "How many there are of " + label
                    + (model.patches().isPresent() && patch == ALL_PATCHES ? " in each patch" : "") + " at time 0";
            addRow(species, Controls.label(label), Controls.explained(entry, "Start of " + label, help));
        }
        add(error, 0, entries.size(), 2, 1);
    }

    void show(Model model) {
        double[] start = model.start();
        for (int species = 0; species < entries.size(); species++) {
            double[] counts =
                    places(model, species).mapToDouble(i -> start[i]).distinct().toArray();
            entries.get(species)
                    .show(counts.length == 1 ? Numbers.significant(counts[0], ParameterRow.SHOWN_DIGITS) : "");
        }
    }

    private Model withStart(Model model, int species, double count) {
        double[] start = Arrays.copyOf(model.start(), model.speciesCount());
        places(model, species).forEach(i -> start[i] = count);
        return model.withStart(start);
    }

    private IntStream places(Model model, int species) {
        PatchLayout layout = model.patches().orElse(null);
        if (layout == null) {
            return IntStream.of(species);
        }
        return (patch == ALL_PATCHES ? IntStream.range(0, layout.patches().size()) : IntStream.of(patch))
                .map(p -> layout.index(p, species));
    }
}
