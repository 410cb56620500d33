package brink.ui.editor;

import brink.model.Place.Section;
import brink.view.editor.Column;
import brink.view.editor.Row;
import java.util.List;
import java.util.stream.Stream;

/**
 * Where the fields of a row stand.
 *
 * @param lines those that are always shown
 * @param extras further lines, which are shown once they hold something or are asked for
 * @param captioned whether each field has words beside it, in place of headings above the table
 */
record RowLayout(List<List<Column>> lines, List<List<Column>> extras, boolean captioned) {
    static RowLayout of(Section section) {
        return switch (section) {
            case INTERVENTIONS ->
                new RowLayout(
                        List.of(
                                List.of(
                                        Column.INTERVENTION_NAME,
                                        Column.TIMING,
                                        Column.AT,
                                        Column.EVERY,
                                        Column.WHEN,
                                        Column.RANDOM_RATE,
                                        Column.LOCAL_INTERVENTION),
                                List.of(Column.SET)),
                        List.of(
                                List.of(Column.DRAW),
                                List.of(Column.DELAY, Column.PRIORITY, Column.AT_START),
                                List.of(Column.VALUES_AT_TRIGGER, Column.PERSISTENT)),
                        true);
            case SCENARIOS ->
                new RowLayout(
                        List.of(
                                List.of(Column.SCENARIO_NAME, Column.SCENARIO_SET),
                                List.of(Column.SCENARIO_START, Column.WITHOUT)),
                        List.of(),
                        true);
            default -> new RowLayout(List.of(Column.of(section)), List.of(), section == Section.LOSS);
        };
    }

    List<List<Column>> allLines() {
        return Stream.concat(lines.stream(), extras.stream()).toList();
    }

    boolean hasCaption(Column column) {
        return captioned
                && switch (column) {
                    case EVERY, SET, DRAW, DELAY, PRIORITY, LOSS_WHEN, HORIZON, SCENARIO_SET, SCENARIO_START, WITHOUT ->
                        true;
                    default -> false;
                };
    }

    /** Whether a field has a bearing on a row as it stands. One that has been changed is never hidden. */
    static boolean isRelevant(Column column, Row row, boolean patches) {
        boolean changed = !row.text(column).isEmpty();
        boolean waits =
                !row.text(Column.DELAY).isBlank() || !row.text(Column.PRIORITY).isBlank();
        return switch (column) {
            case LOCAL_INTERVENTION, LOCAL_DRIVER -> changed || patches;
            case AT_START -> changed || row.uses(Column.WHEN);
            case PERSISTENT -> changed || (waits && row.uses(Column.WHEN));
            case VALUES_AT_TRIGGER -> changed || waits;
            default -> row.uses(column);
        };
    }
}
