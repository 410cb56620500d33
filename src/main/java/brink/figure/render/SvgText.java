package brink.figure.render;

import brink.figure.render.internal.drawing.LayerColours;
import brink.figure.render.internal.drawing.MeasuredText;
import brink.figure.render.internal.drawing.PageBox;
import java.awt.Shape;
import java.awt.geom.PathIterator;

/** Spells numbers, colours, paths and text for SVG. */
final class SvgText {
    private SvgText() {}

    /** To two places, which is far finer than any printer. */
    static String number(double value) {
        long hundredths = Math.round(Math.abs(value) * 100);
        long fraction = hundredths % 100;
        String whole = (value < 0 && hundredths > 0 ? "-" : "") + hundredths / 100;
        return fraction == 0
                ? whole
                : whole + (fraction < 10 ? ".0" : ".") + (fraction % 10 == 0 ? fraction / 10 : fraction);
    }

    /** A colour attribute such as {@code fill}, with its opacity. */
    static String paint(String attribute, int argb) {
        String colour = " " + attribute + "=\"#"
                + Integer.toHexString(argb | 0xff000000).substring(2) + "\"";
        return argb >>> 24 == 255
                ? colour
                : colour + " " + attribute + "-opacity=\"" + Math.round(1000 * LayerColours.opacity(argb)) / 1000.0
                        + "\"";
    }

    static String box(PageBox box) {
        return " x=\"" + number(box.left()) + "\" y=\"" + number(box.top()) + "\" width=\"" + number(box.width())
                + "\" height=\"" + number(box.height()) + "\"";
    }

    static String path(Shape shape) {
        StringBuilder data = new StringBuilder();
        double[] points = new double[6];
        for (PathIterator segments = shape.getPathIterator(null); !segments.isDone(); segments.next()) {
            int type = segments.currentSegment(points);
            data.append("MLQCZ".charAt(type));
            int count = type == PathIterator.SEG_CLOSE ? 0 : 2 * Math.max(1, type);
            for (int i = 0; i < count; i++) {
                data.append(i == 0 ? "" : " ").append(number(points[i]));
            }
        }
        return data.toString();
    }

    static String escaped(String text) {
        return MeasuredText.printable(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    /** The content of a text element, with sub- and superscripts as shifted spans. */
    static String spans(MeasuredText text, double size) {
        StringBuilder spans = new StringBuilder();
        double rise = 0;
        for (MeasuredText.Run run : text.runs()) {
            if (run.rise() == 0 && rise == 0) {
                spans.append(escaped(run.text()));
            } else {
                spans.append("<tspan dy=\"" + number((rise - run.rise()) * size) + "\" font-size=\""
                        + number(run.size() * size) + "\">" + escaped(run.text()) + "</tspan>");
            }
            rise = run.rise();
        }
        return spans.toString();
    }
}
