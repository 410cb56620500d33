package brink.view;

import brink.base.BrinkException;
import brink.base.InputException;
import brink.base.Numbers;
import brink.base.Symbols;
import brink.figure.Figure;
import brink.figure.Label;
import brink.figure.Layer;
import brink.figure.Line;
import brink.figure.Mark;
import brink.figure.Markers;
import brink.figure.Style;
import brink.figure.internal.LayerStyles;
import brink.model.Definition.Parameter;
import brink.model.Document;
import brink.model.LotkaVolterra;
import brink.model.Model;
import brink.view.internal.scenario.ChosenScenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Pinned parameter values, whose curves every plot then draws in grey behind its own. */
public final class Ghost {
    public static final Setting<Map<String, Double>> VALUES = Setting.typed(
            "ghost.values", "Pinned values", "Parameter values to compare with, as name=value pairs", "", Ghost::parse);

    private static final int NAMED_IN_LEGEND = 3;

    private Ghost() {}

    public static boolean isPinned(Document document) {
        return !VALUES.text(document).isEmpty();
    }

    public static Document pin(Document document) {
        return VALUES.set(
                document,
                ChosenScenario.modelOrWritten(document).parameters().stream()
                        .map(p -> p.name() + "=" + (Double.isNaN(p.value()) ? "none" : Numbers.exact(p.value())))
                        .collect(Collectors.joining(" ")));
    }

    public static Document unpin(Document document) {
        return VALUES.set(document, "");
    }

    /** The figure over its ghost, if one is pinned and differs. */
    static Figure behind(Figure figure, Scene scene, String plot, Function<Scene, Figure> builder) {
        Map<String, Double> pinned = scene.get(VALUES);
        Model model = scene.model();
        List<Parameter> parameters = model.parameters().stream()
                .map(parameter -> parameter.withValue(pinned.getOrDefault(parameter.name(), parameter.value())))
                .toList();
        if (figure.isMessage() || parameters.equals(model.parameters())) {
            return figure;
        }
        try {
            Document before = Plot.zoom(plot)
                    .set(scene.document(), Plot.zoomText(figure.window()))
                    .withModel(model.withValues(
                            parameters.stream().mapToDouble(Parameter::value).toArray()));
            return merged(figure, builder.apply(new Scene(before, scene.results())), name(model, parameters));
        } catch (BrinkException e) {
            return figure.withNote("Pinned values: " + e.getMessage());
        }
    }

    private static Figure merged(Figure figure, Figure ghost, String name) {
        if (ghost.isMessage()
                || !ghost.x().label().equals(figure.x().label())
                || !ghost.y().label().equals(figure.y().label())) {
            return figure;
        }
        List<Mark> marks = ghost.layers().stream()
                .filter(layer -> !layer.name().isEmpty() && !layer.stale())
                .flatMap(layer -> layer.marks().stream())
                .flatMap(Ghost::greyed)
                .toList();
        List<Layer> layers = new ArrayList<>(figure.layers());
        // Above any map, which would hide it, and below the curves that it is compared with.
        int place = 0;
        for (int i = 0; i < layers.size(); i++) {
            if (layers.get(i).marks().stream()
                    .anyMatch(mark -> !(mark instanceof Line || mark instanceof Markers || mark instanceof Label))) {
                place = i + 1;
            }
        }
        layers.add(place, Layer.of(marks.isEmpty() ? "" : name, marks).withId("pinned"));
        return figure.withLayers(layers);
    }

    /** Thin lines, such as rays, would only clutter. */
    private static Stream<Mark> greyed(Mark mark) {
        if (mark instanceof Line line && line.style().width() > LayerStyles.RUN.width()) {
            return Stream.of(new Line(line.x(), line.y(), grey(line.style()), line.stepped(), false, ""));
        }
        return mark instanceof Markers m
                ? Stream.of(new Markers(m.x(), m.y(), grey(m.style()), m.shape(), m.fill(), m.size()))
                : Stream.empty();
    }

    private static Style grey(Style style) {
        return LayerStyles.ghost(style);
    }

    private static String name(Model model, List<Parameter> pinned) {
        List<Parameter> changed =
                pinned.stream().filter(p -> !model.parameters().contains(p)).toList();
        List<Parameter> shape = changed.stream()
                .filter(p -> model.definition().lotkaVolterra() && LotkaVolterra.SHAPE.contains(p.name()))
                .toList();
        List<Parameter> named = shape.isEmpty() ? changed : shape;
        return named.stream()
                .limit(NAMED_IN_LEGEND)
                .map(p -> Symbols.pretty(p.name()) + " = " + Numbers.significant(p.value(), 4))
                .collect(Collectors.joining(", ", "Pinned: ", named.size() > NAMED_IN_LEGEND ? ", …" : ""));
    }

    private static Map<String, Double> parse(String text) {
        Map<String, Double> values = new LinkedHashMap<>();
        Arrays.stream(text.split("\\s+", -1)).filter(pair -> !pair.isEmpty()).forEach(pair -> {
            String[] parts = pair.split("=", 2);
            if (parts.length < 2) {
                throw new InputException("Write pinned values as name=value, with spaces between.");
            }
            values.put(parts[0], parts[1].equals("none") ? Double.NaN : Numbers.parse(parts[1]));
        });
        return values;
    }
}
