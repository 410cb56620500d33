package brink.figure.render.internal.layout;

import brink.figure.Axis;
import brink.figure.Colour;
import brink.figure.ColourScale;
import brink.figure.Figure;
import brink.figure.HeatMap;
import brink.figure.Layer;
import brink.figure.Mark;
import brink.figure.render.internal.drawing.DrawingSurface;
import brink.figure.render.internal.drawing.HeatShading;
import brink.figure.render.internal.drawing.LayerColours;
import brink.figure.render.internal.drawing.MarkerShapes;
import brink.figure.render.internal.drawing.PageBox;
import brink.figure.render.internal.drawing.StrokeStyle;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.List;

/** The key to a continuous colour scale, standing to the right of the data area or lying beneath it. */
record ColourBar(HeatShading shading) {
    private static final double GAP = 10;
    private static final double WIDTH = 10;
    private static final double POINT = 8;
    private static final int STRIPS = 128;
    private static final int MOST = 2;

    /** One for each different labelled scale. */
    static List<ColourBar> of(Figure figure) {
        List<ColourBar> bars = new ArrayList<>();
        for (Layer layer : figure.layers()) {
            for (Mark mark : layer.marks()) {
                if (mark instanceof HeatMap map
                        && map.scale() instanceof ColourScale.Continuous scale
                        && !scale.label().isEmpty()) {
                    bars.add(new ColourBar(HeatShading.of(map, scale)));
                }
            }
        }
        return bars.size() < 2 ? bars : bars.stream().distinct().limit(MOST).toList();
    }

    /** The room needed beside a data area. */
    double thickness(PageBox frame) {
        return GAP + WIDTH + ruler(bar(frame, 0)).thickness();
    }

    void paint(DrawingSurface surface, PageBox frame, double left, LayerColours palette) {
        PageBox bar = bar(frame, left);
        int ink = palette.argb(Colour.INK);
        for (int i = 0; i < STRIPS; i++) {
            // Each strip runs under the next, so that no viewer shows seams.
            double top = bar.top() + bar.height() * i / STRIPS;
            double bottom = Math.min(bar.bottom(), top + 2 * bar.height() / STRIPS + 1);
            surface.rectangle(
                    new PageBox(bar.left(), top, bar.right(), bottom), colour(1 - i / (STRIPS - 1.0), palette));
        }
        if (shading.over()) {
            point(surface, bar.centreX(), bar.top(), -POINT, colour(1, palette), ink);
        }
        if (shading.under()) {
            point(surface, bar.centreX(), bar.bottom(), POINT, colour(0, palette), ink);
        }
        AxisRuler.outline(surface, bar, ink);
        ruler(bar).paint(surface, bar, Double.POSITIVE_INFINITY, ink);
    }

    /** The room needed beneath a data area. */
    double depth(PageBox frame) {
        return GAP + WIDTH + lyingRuler(lying(frame, 0)).thickness();
    }

    void paintBeneath(DrawingSurface surface, PageBox frame, double top, LayerColours palette) {
        PageBox bar = lying(frame, top);
        int ink = palette.argb(Colour.INK);
        for (int i = 0; i < STRIPS; i++) {
            double left = bar.left() + bar.width() * i / STRIPS;
            double right = Math.min(bar.right(), left + 2 * bar.width() / STRIPS + 1);
            surface.rectangle(new PageBox(left, bar.top(), right, bar.bottom()), colour(i / (STRIPS - 1.0), palette));
        }
        if (shading.over()) {
            tip(surface, sideways(bar.right(), bar.centreY(), POINT), colour(1, palette), ink);
        }
        if (shading.under()) {
            tip(surface, sideways(bar.left(), bar.centreY(), -POINT), colour(0, palette), ink);
        }
        AxisRuler.outline(surface, bar, ink);
        lyingRuler(bar).paint(surface, bar, Double.POSITIVE_INFINITY, ink);
    }

    private static Path2D sideways(double x, double y, double length) {
        return MarkerShapes.polygon(x, y, 1, 0, 0, -WIDTH / 2, length, 0, 0, WIDTH / 2);
    }

    private PageBox lying(PageBox frame, double top) {
        double point = Math.min(POINT, frame.width() / 4);
        return new PageBox(
                frame.left() + (shading.under() ? point : 0),
                top + GAP,
                frame.right() - (shading.over() ? point : 0),
                top + GAP + WIDTH);
    }

    private AxisRuler lyingRuler(PageBox bar) {
        return AxisRuler.of(
                AxisRuler.Side.BOTTOM, Axis.of(shading.scale().label()), shading.along(bar.left(), bar.right()), 0);
    }

    private int colour(double fraction, LayerColours palette) {
        return LayerColours.over(shading.scale().map().argb(fraction), palette.argb(Colour.PAPER));
    }

    private static void point(DrawingSurface surface, double x, double y, double height, int colour, int ink) {
        tip(surface, MarkerShapes.polygon(x, y, 1, 0, -WIDTH / 2, 0, 0, height, WIDTH / 2, 0), colour, ink);
    }

    private static void tip(DrawingSurface surface, Path2D point, int colour, int ink) {
        surface.fill(point, colour);
        surface.stroke(point, StrokeStyle.solid(ink, AxisRuler.HAIRLINE));
    }

    private PageBox bar(PageBox frame, double left) {
        double point = Math.min(POINT, frame.height() / 4);
        return new PageBox(
                left + GAP,
                frame.top() + (shading.over() ? point : 0),
                left + GAP + WIDTH,
                frame.bottom() - (shading.under() ? point : 0));
    }

    private AxisRuler ruler(PageBox bar) {
        return AxisRuler.of(
                AxisRuler.Side.RIGHT, Axis.of(shading.scale().label()), shading.along(bar.bottom(), bar.top()), 0);
    }
}
