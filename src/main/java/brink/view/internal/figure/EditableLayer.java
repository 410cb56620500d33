package brink.view.internal.figure;

import brink.figure.Figure;
import brink.figure.HeatMap;
import brink.figure.Layer;
import brink.figure.Line;
import brink.figure.Mark;
import brink.figure.Rule;
import brink.figure.Style;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The layers of a plot that share an id, as an editor lists them.
 *
 * @param name in the legend or on the colour bar; may be empty
 * @param style none for a map
 * @param stroked whether it has lines, and so a dash and a width
 */
public record EditableLayer(String id, String name, Optional<Style> style, boolean stroked) {
    /** From the back to the front. */
    public static List<EditableLayer> of(Figure figure) {
        Map<String, List<Layer>> byId = new LinkedHashMap<>();
        figure.layers().stream()
                .filter(layer -> !layer.marks().isEmpty())
                .forEach(layer -> byId.computeIfAbsent(layer.id(), unused -> new ArrayList<>())
                        .add(layer));
        return byId.entrySet().stream()
                .map(entry -> of(entry.getKey(), entry.getValue()))
                .toList();
    }

    private static EditableLayer of(String id, List<Layer> layers) {
        List<Mark> marks =
                layers.stream().flatMap(layer -> layer.marks().stream()).toList();
        Optional<Mark> line = marks.stream()
                .filter(mark -> mark instanceof Line || mark instanceof Rule)
                .findFirst();
        String name = Stream.concat(
                        layers.stream().map(Layer::name),
                        marks.stream()
                                .map(mark -> mark instanceof HeatMap map
                                        ? map.scale().label()
                                        : ""))
                .filter(text -> !text.isBlank())
                .findFirst()
                .orElse("");
        return new EditableLayer(id, name, Layer.of(line.orElse(marks.get(0))).style(), line.isPresent());
    }
}
