package brink.figure.render.internal.layout;

import brink.figure.Arrows;
import brink.figure.Band;
import brink.figure.Bars;
import brink.figure.ColourScale;
import brink.figure.Dots;
import brink.figure.ErrorBars;
import brink.figure.Figure;
import brink.figure.HeatMap;
import brink.figure.Label;
import brink.figure.Layer;
import brink.figure.Line;
import brink.figure.Mark;
import brink.figure.Markers;
import brink.figure.Polygon;
import brink.figure.Rule;
import brink.figure.Style;
import brink.figure.render.internal.drawing.DrawingSurface;
import brink.figure.render.internal.drawing.LayerColours;
import brink.figure.render.internal.drawing.MarkerShapes;
import brink.figure.render.internal.drawing.PageBox;
import brink.figure.render.internal.drawing.StrokeStyle;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One entry of a legend: a name, and a sample of each kind of mark that goes by it. */
record LegendEntry(String name, List<Mark> samples, boolean stale) {
    private static final double[] SCATTER = {-0.3, 0.2, -0.16, -0.26, -0.02, 0.04, 0.12, 0.3, 0.18, -0.22, 0.32, 0.06};

    static List<LegendEntry> of(Figure figure) {
        Map<String, LegendEntry> keys = new LinkedHashMap<>();
        for (Layer layer : figure.layers()) {
            for (Mark mark : layer.marks()) {
                if (mark instanceof HeatMap map && map.scale() instanceof ColourScale.Categories scale) {
                    for (ColourScale.Category kind : occurring(map, scale.categories())) {
                        add(keys, kind.name(), Polygon.rectangle(0, 1, 0, 1, kind.style()), layer.stale());
                    }
                } else if (!(mark instanceof Label || mark instanceof HeatMap)) {
                    add(keys, layer.name(), mark, layer.stale());
                }
            }
        }
        return List.copyOf(keys.values());
    }

    private static void add(Map<String, LegendEntry> keys, String name, Mark mark, boolean stale) {
        if (!name.isBlank()) {
            List<Mark> samples = keys.computeIfAbsent(name, unused -> new LegendEntry(name, new ArrayList<>(), stale))
                    .samples();
            if (samples.stream().noneMatch(mark.getClass()::isInstance)) {
                samples.add(mark);
            }
        }
    }

    private static List<ColourScale.Category> occurring(HeatMap map, List<ColourScale.Category> categories) {
        boolean[] occurs = new boolean[categories.size()];
        for (double[] column : map.values()) {
            for (double value : column) {
                if (value > -0.5 && value <= occurs.length - 1) {
                    occurs[(int) (value + 0.5)] = true;
                }
            }
        }
        List<ColourScale.Category> occurring = new ArrayList<>();
        for (int i = 0; i < occurs.length; i++) {
            if (occurs[i]) {
                occurring.add(categories.get(i));
            }
        }
        return occurring;
    }

    void paint(DrawingSurface surface, PageBox box, LayerColours palette, Set<Line> undashed) {
        double x = box.centreX();
        double y = box.centreY();
        Line2D across = new Line2D.Double(box.left(), y, box.right(), y);
        for (Mark mark : samples) {
            if (mark instanceof Line line) {
                stroke(surface, box, undashed.contains(line) ? line.style().solid() : line.style(), palette);
                if (line.arrowed()) {
                    surface.fill(MarkerShapes.head(x, y, 0, line.style().width()), palette.argb(line.style()));
                }
            } else if (mark instanceof Rule rule) {
                stroke(surface, box, rule.style(), palette);
            } else if (mark instanceof Polygon polygon) {
                surface.rectangle(box, palette.argb(polygon.style()));
            } else if (mark instanceof Band band) {
                surface.rectangle(box, palette.argb(band.style()));
            } else if (mark instanceof Bars bars) {
                surface.rectangle(box, palette.argb(bars.style()));
            } else if (mark instanceof Markers markers) {
                MarkerShapes.marker(surface, palette, markers, x, y, Math.max(3, Math.min(markers.size(), 8)));
            } else if (mark instanceof ErrorBars bars) {
                Line2D bar = bars.horizontal() ? across : new Line2D.Double(x, box.top() - 1, x, box.bottom() + 1);
                surface.stroke(bar, StrokeStyle.solid(palette.argb(bars.style()), 1.1));
            } else if (mark instanceof Arrows arrows) {
                surface.fill(MarkerShapes.arrow(x, y, 0, 14, 1), palette.argb(arrows.style()));
            } else if (mark instanceof Dots dots) {
                for (int i = 0; i < SCATTER.length; i += 2) {
                    double left = x + SCATTER[i] * box.width() - 1.1;
                    double top = y + SCATTER[i + 1] * box.height() - 1.1;
                    surface.fill(new Ellipse2D.Double(left, top, 2.2, 2.2), palette.argb(dots.style()));
                }
            }
        }
    }

    /** White and black are meant for use over a heat map, so they get a patch of grey to show against. */
    private static void stroke(DrawingSurface surface, PageBox box, Style style, LayerColours palette) {
        if (palette.theme().rgb(style) == (palette.theme().dark() ? 0 : 0xffffff)) {
            surface.rectangle(box, LayerColours.withOpacity(0x8b949e, palette.strength()));
        }
        surface.stroke(new Line2D.Double(box.left(), box.centreY(), box.right(), box.centreY()), palette.pen(style));
    }
}
