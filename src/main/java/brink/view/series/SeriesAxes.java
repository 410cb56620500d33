package brink.view.series;

import brink.analysis.simulation.internal.report.RecordedQuantity;
import brink.figure.Axis;
import brink.figure.Figure;
import brink.figure.Layer;
import brink.figure.Style;
import brink.figure.internal.LayerStyles;
import brink.model.Model;
import brink.model.ModelFeature;
import brink.model.expr.Expr;
import brink.view.Scene;
import brink.view.Setting;
import brink.view.census.CensusMarks;
import java.util.List;

/** What the plots against time have in common. */
final class SeriesAxes {
    static final Setting<Boolean> LOGARITHMIC =
            Setting.toggle("series.logarithmic", "Logarithmic scale", "Shows rare and common species together", false);

    private SeriesAxes() {}

    static Figure figure(Scene scene, String title, double until, List<Integer> shown) {
        Model model = scene.model();
        RecordedQuantity first = SeriesSettings.quantities(model).get(shown.get(0));
        boolean counted = first.isAbundance() && countsIndividuals(model);
        String quantity = shown.size() == 1 ? first.label() : "Population";
        return Figure.of(
                title,
                Axis.of(model.timeLabel("Time")).range(0, until),
                Axis.of(quantity + (counted ? " (individuals)" : ""))
                        .log(scene.get(LOGARITHMIC) && first.isAbundance()));
    }

    /** The census of the species shown, if there is one. */
    static List<Layer> census(Scene scene, List<Integer> shown) {
        List<Expr> drawn = shown.stream()
                .map(i -> SeriesSettings.quantities(scene.model()).get(i).formula())
                .toList();
        List<String> hidden = scene.model().equations().states().stream()
                .filter(state -> !drawn.contains(state))
                .map(state -> " " + scene.model().symbol(state.index()))
                .toList();
        return CensusMarks.series(scene).stream()
                .filter(layer -> hidden.stream().noneMatch(layer.name()::endsWith))
                .toList();
    }

    /** A title that begins with the model's name, if it has one. */
    static String title(Model model, String subject) {
        return model.name().isEmpty()
                ? Character.toUpperCase(subject.charAt(0)) + subject.substring(1)
                : model.name() + ": " + subject;
    }

    static boolean countsIndividuals(Model model) {
        return model.eventCount() > 0 || model.has(ModelFeature.STAGE_MATRIX);
    }

    /** The colour of one of the {@linkplain SeriesSettings#quantities quantities}: with patches, that of its species. */
    static Style style(Model model, int place) {
        RecordedQuantity quantity = SeriesSettings.quantities(model).get(place);
        Style style = switch (quantity.kind()) {
            case SPECIES ->
                style(SeriesSettings.places(model, RecordedQuantity.Kind.SPECIES)
                        .indexOf(place));
            case WHOLE -> LayerStyles.WHOLE;
            default -> style(0);
        };
        return style.withId("count_" + quantity.key());
    }

    /** A species' colour. Dashes tell kinds of curve apart, so they mark species only once the colours run out. */
    private static Style style(int species) {
        Style style = LayerStyles.series(species, "");
        return species < 7 ? style.solid() : style;
    }
}
