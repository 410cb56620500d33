package brink.figure.render.internal.layout;

import brink.figure.Arrows;
import brink.figure.Band;
import brink.figure.Bars;
import brink.figure.Dots;
import brink.figure.ErrorBars;
import brink.figure.HeatMap;
import brink.figure.Label;
import brink.figure.Layer;
import brink.figure.Line;
import brink.figure.Mark;
import brink.figure.Markers;
import brink.figure.Polygon;
import brink.figure.Rule;
import brink.figure.Theme;
import brink.figure.render.internal.drawing.AxisScale;
import brink.figure.render.internal.drawing.CloudStyle;
import brink.figure.render.internal.drawing.DataArea;
import brink.figure.render.internal.drawing.DrawingSurface;
import brink.figure.render.internal.drawing.HeatPicture;
import brink.figure.render.internal.drawing.LayerColours;
import brink.figure.render.internal.drawing.MarkerShapes;
import brink.figure.render.internal.drawing.PageBox;
import brink.figure.render.internal.drawing.PagePolyline;
import brink.figure.render.internal.drawing.StrokeStyle;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.function.BiConsumer;

/** Paints the layers of a figure into its data area. */
public final class MarkPainter {
    private final DrawingSurface surface;
    private final DataArea plane;
    private final CurveProjector tracing;
    private final LabelPlacer labelling;
    private final LinePainter lines;
    private final Queue<HeatPicture> pictures = new ArrayDeque<>();
    private final List<Layer> layers;
    private final Theme theme;
    private final Runnable checkpoint;
    private int done;

    public MarkPainter(DrawingSurface surface, DataArea plane, List<Layer> layers, Theme theme, Runnable checkpoint) {
        this.surface = surface;
        this.plane = plane;
        this.layers = layers;
        this.theme = theme;
        this.checkpoint = checkpoint;
        tracing = new CurveProjector(plane, surface.resolution());
        labelling = new LabelPlacer(plane);
        lines = new LinePainter(surface, tracing, labelling);
        each(layers, HeatMap.class, this::prepare);
        each(layers, Markers.class, (markers, unused) -> labelling.avoid(markers));
        each(layers, Label.class, labelling::place);
    }

    /** Passes over the first layers, which are on the surface already. */
    public void skip(int count, Set<Line> undashedInThem) {
        each(layers.subList(0, count), HeatMap.class, (map, unused) -> pictures.remove());
        lines.undashed().addAll(undashedInThem);
        done = count;
    }

    public void paintUpTo(int end) {
        List<Layer> some = layers.subList(done, end);
        for (int from = 0, to = 0; from < some.size(); from = to) {
            String id = some.get(from).id();
            while (to < some.size() && some.get(to).id().equals(id)) {
                to++;
            }
            List<Layer> alike = some.subList(from, to);
            // Labels are painted last, in a group of their own.
            if (alike.stream().flatMap(layer -> layer.marks().stream()).anyMatch(mark -> !(mark instanceof Label))) {
                surface.openGroup(id, some.get(from).name());
                each(alike, Mark.class, this::paint);
                surface.closeGroup();
            }
        }
        done = end;
    }

    /** Paints the remaining layers, and the labels of all. */
    public void finish() {
        paintUpTo(layers.size());
        surface.clip(null);
        if (!labelling.captions().isEmpty()) {
            surface.openGroup("labels", "");
            labelling.captions().forEach(surface::text);
            surface.closeGroup();
        }
    }

    /** The lines so far that were too jagged to be dashed. */
    public Set<Line> undashed() {
        return lines.undashed();
    }

    private void prepare(HeatMap map, LayerColours palette) {
        HeatPicture picture = new HeatPicture(map, plane, palette);
        pictures.add(picture);
        labelling.addBackdrop(picture);
    }

    private <M extends Mark> void each(List<Layer> some, Class<M> kind, BiConsumer<M, LayerColours> action) {
        for (Layer layer : some) {
            for (Mark mark : layer.marks()) {
                if (kind.isInstance(mark)) {
                    action.accept(kind.cast(mark), new LayerColours(theme, layer.stale()));
                }
            }
        }
    }

    private void paint(Mark mark, LayerColours palette) {
        checkpoint.run();
        // A marker on an axis, such as a boundary equilibrium, is shown whole.
        surface.clip(mark instanceof Markers ? null : plane.box());
        if (mark instanceof Line line) {
            lines.paint(line, palette);
        } else if (mark instanceof Polygon polygon) {
            surface.fill(tracing.polygon(polygon), palette.argb(polygon.style()));
        } else if (mark instanceof Band band) {
            surface.fill(tracing.band(band), palette.argb(band.style()));
        } else if (mark instanceof Markers markers) {
            markers(markers, palette);
        } else if (mark instanceof ErrorBars bars) {
            errorBars(bars, palette);
        } else if (mark instanceof Bars bars) {
            bars(bars, palette);
        } else if (mark instanceof Arrows arrows) {
            arrows(arrows, palette);
        } else if (mark instanceof Rule rule) {
            rule(rule, palette);
        } else if (mark instanceof Dots dots) {
            surface.dots(CloudStyle.of(dots, plane, palette.dots(dots.style())));
        } else if (mark instanceof HeatMap) {
            HeatPicture picture = pictures.remove();
            if (!picture.box().isEmpty()) {
                surface.heat(picture);
            }
        }
    }

    private void markers(Markers markers, LayerColours palette) {
        for (int i = 0; markers.size() > 0 && i < markers.x().length; i++) {
            double x = plane.x().page(markers.x()[i]);
            double y = plane.y().page(markers.y()[i]);
            if (plane.shows(x, y)) {
                MarkerShapes.marker(surface, palette, markers, x, y, Math.min(markers.size(), 100));
            }
        }
    }

    private void errorBars(ErrorBars bars, LayerColours palette) {
        AxisScale along = bars.horizontal() ? plane.x() : plane.y();
        AxisScale aside = bars.horizontal() ? plane.y() : plane.x();
        Path2D path = new Path2D.Double();
        for (int i = 0; i < bars.at().length; i++) {
            double at = held(aside.page(bars.at()[i]), aside);
            double low = held(along.reach(bars.low()[i]), along);
            double high = held(along.reach(bars.high()[i]), along);
            if (!Double.isNaN(at + low + high)) {
                path.append(segment(bars.horizontal(), low, at, high, at), false);
                path.append(segment(bars.horizontal(), low, at - 3, low, at + 3), false);
                path.append(segment(bars.horizontal(), high, at - 3, high, at + 3), false);
            }
        }
        surface.stroke(
                path,
                StrokeStyle.solid(
                        palette.argb(bars.style()),
                        0.75 * palette.pen(bars.style()).width()));
    }

    /** Stops a position a little beyond the data area. */
    private static double held(double position, AxisScale scale) {
        return Math.max(Math.min(scale.start, scale.end) - 8, Math.min(Math.max(scale.start, scale.end) + 8, position));
    }

    private static Shape segment(boolean horizontal, double along0, double aside0, double along1, double aside1) {
        return horizontal
                ? new Line2D.Double(along0, aside0, along1, aside1)
                : new Line2D.Double(aside0, along0, aside1, along1);
    }

    private void bars(Bars bars, LayerColours palette) {
        AxisScale along = bars.horizontal() ? plane.x() : plane.y();
        AxisScale aside = bars.horizontal() ? plane.y() : plane.x();
        for (int i = 0; i < bars.at().length; i++) {
            double near = aside.reach(bars.at()[i] - bars.thickness() / 2);
            double far = aside.reach(bars.at()[i] + bars.thickness() / 2);
            double base = along.reach(bars.base()[i]);
            double value = along.reach(bars.value()[i]);
            PageBox bar = bars.horizontal()
                    ? plane.box().cut(base, near, value, far)
                    : plane.box().cut(near, base, far, value);
            if (!bar.isEmpty() && Math.abs(value - base) > 0.05) {
                surface.rectangle(bar, palette.argb(bars.style()));
            }
        }
    }

    private void arrows(Arrows arrows, LayerColours palette) {
        List<PagePolyline.Spot> spots = new ArrayList<>();
        for (int i = 0; i < arrows.x().length; i++) {
            double x = plane.x().page(arrows.x()[i]);
            double y = plane.y().page(arrows.y()[i]);
            double size = Math.max(Math.abs(arrows.dx()[i]), Math.abs(arrows.dy()[i]));
            double angle = Math.atan2(
                    arrows.dy()[i] / size * plane.y().rate(arrows.y()[i]),
                    arrows.dx()[i] / size * plane.x().rate(arrows.x()[i]));
            if (plane.shows(x, y) && !Double.isNaN(angle)) {
                spots.add(new PagePolyline.Spot(x, y, angle));
            }
        }
        double spacing = Math.min(plane.box().width(), plane.box().height()) / Math.sqrt(spots.size());
        double length = Math.max(5, Math.min(14, 0.7 * spacing));
        double width = Math.min(palette.pen(arrows.style()).width(), length / 13);
        surface.arrows(spots, length, width, palette.argb(arrows.style()));
    }

    private void rule(Rule rule, LayerColours palette) {
        AxisScale along = rule.horizontal() ? plane.x() : plane.y();
        double at = (rule.horizontal() ? plane.y() : plane.x()).page(rule.at());
        if (rule.horizontal() ? plane.shows(along.start, at) : plane.shows(at, along.start)) {
            surface.stroke(segment(rule.horizontal(), along.start, at, along.end, at), palette.pen(rule.style()));
            if (!rule.label().isBlank()) {
                labelling.place(rule, at, palette);
            }
        }
    }
}
