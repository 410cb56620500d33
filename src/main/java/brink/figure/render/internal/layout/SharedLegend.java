package brink.figure.render.internal.layout;

import brink.figure.FigurePanel;
import brink.figure.FigureSheet;
import brink.figure.Layer;
import brink.figure.LegendPlace;
import brink.figure.Line;
import brink.figure.Mark;
import brink.figure.Markers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Gathers the legends of several panels into one. */
final class SharedLegend {
    private record Use(LegendEntry key, List<Object> look, Set<Integer> panels) {}

    private SharedLegend() {}

    /** An entry names its panels where another panel has the same name with another look, or the reverse. */
    static List<LegendEntry> of(FigureSheet sheet) {
        Map<List<Object>, Use> uses = new LinkedHashMap<>();
        for (int p = 0; p < sheet.panels().size(); p++) {
            FigurePanel panel = sheet.panels().get(p);
            for (LegendEntry key : isShared(panel) ? LegendEntry.of(panel.figure()) : List.<LegendEntry>of()) {
                List<Object> look = look(key);
                uses.computeIfAbsent(List.of(key.name(), look), unused -> new Use(key, look, new LinkedHashSet<>()))
                        .panels()
                        .add(p);
            }
        }
        FigureSheet.Letters letters =
                sheet.letters() == FigureSheet.Letters.UPPER ? sheet.letters() : FigureSheet.Letters.LOWER;
        List<LegendEntry> keys = new ArrayList<>();
        for (Use use : uses.values()) {
            boolean ambiguous = uses.values().stream()
                    .anyMatch(other -> !other.panels().equals(use.panels())
                            && (other.key().name().equals(use.key().name())
                                    || other.look().equals(use.look())));
            String where = use.panels().stream().map(letters::of).collect(Collectors.joining(", ", " (", ")"));
            keys.add(new LegendEntry(
                    use.key().name() + (ambiguous ? where : ""),
                    use.key().samples(),
                    use.key().stale()));
        }
        return keys;
    }

    /** A panel that has been given a place for its legend keeps it. */
    static boolean isShared(FigurePanel panel) {
        return panel.legend() == LegendPlace.AUTO;
    }

    /** What a reader tells entries apart by, which for a line is neither its width nor the band around it. */
    private static List<Object> look(LegendEntry key) {
        List<Object> look = new ArrayList<>();
        List<Mark> lines = key.samples().stream().filter(Line.class::isInstance).toList();
        for (Mark mark : lines.isEmpty() ? key.samples() : lines) {
            look.add(mark instanceof Markers markers ? List.of(markers.shape(), markers.fill()) : mark.getClass());
            Layer.of(mark).style().ifPresent(style -> look.add(List.of(style.colour(), style.rgb(), style.dash())));
        }
        return look;
    }
}
