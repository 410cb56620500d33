package brink.figure.render.internal.layout;

import brink.figure.Colour;
import brink.figure.TextNote;
import brink.figure.render.internal.drawing.DataArea;
import brink.figure.render.internal.drawing.DrawingSurface;
import brink.figure.render.internal.drawing.LayerColours;
import brink.figure.render.internal.drawing.MarkerShapes;
import brink.figure.render.internal.drawing.PageBox;
import brink.figure.render.internal.drawing.PlacedText;
import brink.figure.render.internal.drawing.StrokeStyle;
import java.awt.geom.Line2D;
import java.util.List;

/** Paints an author's notes over a plot, each with its arrow. */
final class NotePainter {
    private static final double SIZE = AxisTicks.SIZE;
    private static final double PEN = 0.9;
    private static final double HEAD = 4;

    private NotePainter() {}

    static void paint(DrawingSurface surface, DataArea plane, TextNote note, LayerColours palette) {
        PageBox room = plane.box().grown(-3);
        List<String> lines = TextWrapper.lines(note.text(), SIZE, room.width(), 12);
        double width = TextWrapper.widest(lines, SIZE);
        double height = lines.size() * SIZE * PlacedText.LEADING;
        PageBox box = PageBox.around(
                within(plane.x().page(note.x()), room.left() + width / 2, room.right() - width / 2),
                within(plane.y().page(note.y()), room.top() + height / 2, room.bottom() - height / 2),
                width,
                height);
        int ink = palette.argb(Colour.INK);
        surface.openGroup(note.id(), "");
        double tipX = plane.x().page(note.tipX());
        double tipY = plane.y().page(note.tipY());
        if (plane.shows(tipX, tipY) && !box.grown(2 * HEAD).contains(tipX, tipY)) {
            arrow(surface, box.grown(2), tipX, tipY, palette);
        }
        for (int i = 0; i < lines.size(); i++) {
            double middle = box.top() + (i + 0.5) * SIZE * PlacedText.LEADING;
            surface.text(PlacedText.of(lines.get(i), box.centreX(), middle, SIZE, 0.5, ink)
                    .withHalo(LayerColours.withOpacity(palette.paper(), 0.9)));
        }
        surface.closeGroup();
    }

    /** From the edge of the text, over a pale line that keeps it visible on a dark map. */
    private static void arrow(DrawingSurface surface, PageBox text, double tipX, double tipY, LayerColours palette) {
        double across = tipX - text.centreX();
        double down = tipY - text.centreY();
        double share = Math.min(text.width() / 2 / Math.abs(across), text.height() / 2 / Math.abs(down));
        double angle = Math.atan2(down, across);
        double neckX = tipX - HEAD * Math.cos(angle);
        double neckY = tipY - HEAD * Math.sin(angle);
        Line2D shaft = new Line2D.Double(text.centreX() + share * across, text.centreY() + share * down, neckX, neckY);
        surface.stroke(shaft, StrokeStyle.solid(LayerColours.withOpacity(palette.paper(), 0.7), 2.5 * PEN));
        surface.stroke(shaft, StrokeStyle.solid(palette.argb(Colour.INK), PEN));
        surface.fill(MarkerShapes.head(neckX, neckY, angle, PEN), palette.argb(Colour.INK));
    }

    private static double within(double position, double low, double high) {
        return Double.isNaN(position) || low > high ? (low + high) / 2 : Math.max(low, Math.min(high, position));
    }
}
