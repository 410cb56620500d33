package brink.ui.editor;

import brink.model.Place.Section;
import brink.view.editor.Column;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;

/**
 * The words and widths of a table.
 *
 * @param noun what one row is
 */
record TableStyle(String title, String noun, String meaning) {
    static final double NAME_WIDTH = 116;

    static TableStyle of(Section section) {
        return switch (section) {
            case HEADER -> new TableStyle("Note and units", "model", "");
            case LOSS -> new TableStyle("Loss and horizon", "loss", "What counts as a loss, and by when");
            case ENVIRONMENT -> new TableStyle("Drivers", "driver", "Weather and the like, for use in any formula");
            case MATRIX -> new TableStyle("Stage matrix", "year", "What becomes of each stage in a year");
            case PATCHES -> new TableStyle("Patches", "patch", "Places in which the model is repeated");
            case SCENARIOS -> new TableStyle("Scenarios", "scenario", "Plans to compare with the model as written");
            case SPECIES -> new TableStyle("Species", "species", "What is counted: populations, stages or types");
            case EVENTS -> new TableStyle("Events", "event", "What happens to individuals, and how often");
            case PARAMETERS -> new TableStyle("Parameters", "parameter", "Each gets a slider");
            case DERIVED ->
                new TableStyle("Derived quantities", "quantity", "Names for formulas that you use more than once");
            case DRIFT -> new TableStyle("Drift", "drift", "Smooth change that brings no noise");
            case NOISE ->
                new TableStyle("Environmental noise", "noise", "Chance that strikes a whole population at once");
            case INTERVENTIONS ->
                new TableStyle("Interventions", "intervention", "Culls, restockings and catastrophes");
        };
    }

    /** Gives a heading or a field the width of its column. */
    static <R extends Region> R sized(R region, Column column) {
        double width = switch (column) {
            case AT_START, PERSISTENT, VALUES_AT_TRIGGER, LOCAL_INTERVENTION -> Region.USE_COMPUTED_SIZE;
            case LOCAL_DRIVER -> 36;
            case INTERVENTION_NAME, SCENARIO_NAME -> NAME_WIDTH;
            case TIMING -> 140;
            case EVERY, DELAY, PRIORITY, HORIZON -> 86;
            case MEAN, SD, MEMORY -> 78;
            case MIN, MAX -> 72;
            case VALUE -> 84;
            case PARAMETER_NAME, SPECIES_NAME, DERIVED_NAME, DRIFT_SPECIES, DRIVER_NAME -> 96;
            case EVENT_NAME -> 130;
            case CHANGE -> 150;
            case LABEL, NOISE_NAME -> 184;
            default -> 0;
        };
        region.setMinWidth(width < 0 ? Region.USE_PREF_SIZE : width);
        region.setPrefWidth(width);
        region.setMaxWidth(width != 0 ? width : Double.MAX_VALUE);
        HBox.setHgrow(region, width != 0 ? Priority.NEVER : Priority.ALWAYS);
        return region;
    }
}
