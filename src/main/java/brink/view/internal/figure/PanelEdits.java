package brink.view.internal.figure;

import brink.base.InputException;
import brink.base.Numbers;
import brink.figure.Axis;
import brink.figure.ColourScale;
import brink.figure.Dash;
import brink.figure.Figure;
import brink.figure.FigurePanel;
import brink.figure.HeatMap;
import brink.figure.Layer;
import brink.figure.LegendPlace;
import brink.figure.Mark;
import brink.figure.Style;
import brink.figure.TextNote;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One panel of a figure: a plot, and what the user has changed in it.
 *
 * @param edits by keys such as "title" and "contours.colour"
 */
public record PanelEdits(String plot, Map<String, String> edits) {
    /** Widths are typed in printer's points, and drawn in units of 1/96 inch. */
    public static final double UNITS_PER_POINT = 96.0 / 72;

    public PanelEdits {
        edits = Collections.unmodifiableMap(new TreeMap<>(edits));
    }

    public Optional<String> get(String key) {
        return Optional.ofNullable(edits.get(key));
    }

    /** The layers that it has edits for, drawn or not. */
    public Set<String> editedLayers() {
        return owners().filter(FigureKeys.NOTE.asMatchPredicate().negate())
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** In the order of their numbers. */
    public List<TextNote> notes() {
        return owners().filter(FigureKeys.NOTE.asMatchPredicate())
                .sorted(Comparator.comparing(String::length))
                .map(id -> {
                    double[] at = point(id + ".at");
                    double[] tip = point(id + ".arrow");
                    return new TextNote(id, get(id + ".text").orElse(""), at[0], at[1], tip[0], tip[1]);
                })
                .toList();
    }

    public boolean hasRange() {
        return Stream.of("x_min", "x_max", "y_min", "y_max").anyMatch(edits::containsKey);
    }

    /** The plot as edited. Edits of a layer that it does not have at present wait for it. */
    public FigurePanel applied(Figure plain) {
        if (plain.isMessage()) {
            return FigurePanel.of(plain);
        }
        List<String> remarks = get("remarks").map(Boolean::parseBoolean).orElse(true) ? plain.notes() : List.of();
        Figure figure = new Figure(
                get("title").orElse(plain.title()),
                axis("x", plain.x()),
                axis("y", plain.y()),
                layers(plain.layers()),
                remarks,
                plain.equalAspect(),
                "");
        return new FigurePanel(
                figure,
                get("legend")
                        .map(text -> FigureKeys.constant(text, LegendPlace.values()))
                        .orElse(LegendPlace.AUTO),
                notes());
    }

    private Axis axis(String name, Axis plain) {
        boolean log = get(name + "_log").map(Boolean::parseBoolean).orElse(plain.logarithmic());
        double min = get(name + "_min").map(Numbers::parse).orElse(Double.NaN);
        double max = get(name + "_max").map(Numbers::parse).orElse(Double.NaN);
        if (log && !plain.categories().isEmpty()) {
            throw new InputException("The " + name + " axis has no numbers, so it cannot be logarithmic.");
        }
        if (log && (min <= 0 || max <= 0)) {
            throw new InputException("The " + name + " axis is logarithmic, so its range must be above zero.");
        }
        if (min >= max) {
            throw new InputException("The " + name + " axis must end above its start, but runs from "
                    + Numbers.exact(min) + " to " + Numbers.exact(max) + ".");
        }
        // An end that the plot fixed gives way if the user's other end has passed it.
        return plain.withLabel(get(name + "_title").orElse(plain.label()))
                .log(log)
                .range(
                        Double.isNaN(min) && !(plain.min() >= max) ? plain.min() : min,
                        Double.isNaN(max) && !(plain.max() <= min) ? plain.max() : max);
    }

    private List<Layer> layers(List<Layer> plain) {
        Set<String> edited = editedLayers();
        Set<String> named = plain.stream()
                .filter(layer -> !layer.name().isBlank())
                .map(Layer::id)
                .collect(Collectors.toSet());
        List<Layer> layers = new ArrayList<>();
        for (Layer layer : plain) {
            String id = layer.id();
            if (!edited.contains(id)) {
                layers.add(layer);
            } else if (get(id + ".visible").map(Boolean::parseBoolean).orElse(true)) {
                Layer styled = layer.restyled(style -> style(id, style));
                boolean inLegend = !layer.name().isBlank() || !named.contains(id);
                layers.add(get(id + ".name")
                        .filter(name -> inLegend)
                        .map(name -> renamed(styled, name))
                        .orElse(styled));
            }
        }
        return layers;
    }

    /** The style of a layer's mark, as edited. */
    public Style style(String layer, Style plain) {
        Style coloured = get(layer + ".colour")
                .map(text -> ColourText.applied(plain, text))
                .orElse(plain);
        return coloured.withDash(get(layer + ".line")
                        .map(text -> FigureKeys.constant(text, Dash.values()))
                        .orElse(plain.dash()))
                .withWidth(get(layer + ".width")
                        .map(text -> Numbers.parse(text) * UNITS_PER_POINT)
                        .orElse(plain.width()));
    }

    /** A map's name is the title of its colour bar. */
    private static Layer renamed(Layer layer, String name) {
        List<Mark> marks = layer.marks().stream()
                .map(mark -> mark instanceof HeatMap map && map.scale() instanceof ColourScale.Continuous scale
                        ? new HeatMap(
                                map.x(),
                                map.y(),
                                map.values(),
                                new ColourScale.Continuous(
                                        name, scale.map(), scale.min(), scale.max(), scale.logarithmic()),
                                map.smooth(),
                                map.notes())
                        : mark)
                .toList();
        return new Layer(name, marks, layer.stale(), layer.fitted(), layer.id());
    }

    private Stream<String> owners() {
        return edits.keySet().stream()
                .filter(key -> key.contains("."))
                .map(key -> key.substring(0, key.indexOf('.')))
                .distinct();
    }

    private double[] point(String key) {
        return get(key).map(FigureKeys::point).orElseGet(() -> new double[] {Double.NaN, Double.NaN});
    }
}
