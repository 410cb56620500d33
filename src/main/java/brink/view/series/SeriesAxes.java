package brink.view.series;

import brink.figure.Axis;
import brink.figure.Figure;
import brink.figure.Layer;
import brink.figure.Style;
import brink.model.Model;
import brink.view.Scene;
import brink.view.Setting;
import brink.view.census.CensusMarks;
import java.util.List;
import java.util.stream.IntStream;

/** What the plots against time have in common. */
final class SeriesAxes {
    static final Setting<Boolean> LOGARITHMIC =
            Setting.toggle("series.logarithmic", "Logarithmic scale", "Shows rare and common species together", false);

    private SeriesAxes() {}

    static Figure figure(Scene scene, String title, double until, List<Integer> shown) {
        Model model = scene.model();
        boolean counted = model.eventCount() > 0;
        String quantity = shown.size() == 1 ? model.label(shown.get(0)) : "Population";
        return Figure.of(
                title,
                Axis.of(model.timeLabel("Time")).range(0, until),
                Axis.of(quantity + (counted ? " (individuals)" : "")).log(scene.get(LOGARITHMIC)));
    }

    /** The census of the species shown, if there is one. */
    static List<Layer> census(Scene scene, List<Integer> shown) {
        List<String> hidden = IntStream.range(0, scene.model().dimension())
                .filter(i -> !shown.contains(i))
                .mapToObj(i -> " " + scene.model().symbol(i))
                .toList();
        return CensusMarks.series(scene).stream()
                .filter(layer -> hidden.stream().noneMatch(layer.name()::endsWith))
                .toList();
    }

    /** A species' colour. Dashes tell kinds of curve apart, so they mark species only once the colours run out. */
    static Style style(int species) {
        Style style = Style.series(species);
        return species < 7 ? style.solid() : style;
    }
}
