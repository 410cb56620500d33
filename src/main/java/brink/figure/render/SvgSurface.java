package brink.figure.render;

import static brink.figure.render.SvgText.escaped;
import static brink.figure.render.SvgText.number;
import static brink.figure.render.SvgText.paint;

import brink.base.Numbers;
import brink.figure.render.internal.drawing.CloudStyle;
import brink.figure.render.internal.drawing.DrawingSurface;
import brink.figure.render.internal.drawing.HeatPicture;
import brink.figure.render.internal.drawing.MeasuredText;
import brink.figure.render.internal.drawing.PageBox;
import brink.figure.render.internal.drawing.PlacedText;
import brink.figure.render.internal.drawing.StrokeStyle;
import java.awt.Shape;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Writes a figure as SVG 1.1. */
final class SvgSurface implements DrawingSurface {
    private final StringBuilder svg = new StringBuilder();
    private final Set<String> clips = new HashSet<>();
    private final Set<String> groupIds = new HashSet<>();
    private final List<String> openGroups = new ArrayList<>();
    private final boolean fitsText;
    private @Nullable PageBox clip;

    SvgSurface(PageSize size, double width, double height, String title, @Nullable String workspace, boolean fitsText) {
        this.fitsText = fitsText;
        svg.append("<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" width=\""
                + number(size.widthMm()) + "mm\" height=\"" + number(size.heightMm()) + "mm\" viewBox=\"0 0 "
                + number(width) + " " + number(height) + "\" role=\"img\" fill=\"none\" fill-rule=\"evenodd\""
                + " stroke-linejoin=\"round\" font-family=\"'Liberation Sans', Arial, Helvetica, sans-serif\""
                + " xml:space=\"preserve\">\n");
        svg.append(title.isBlank() ? "" : "<title>" + escaped(title) + "</title>\n");
        svg.append(workspace == null ? "" : SvgMetadata.element(workspace));
    }

    String finish() {
        clip(null);
        return svg + "</svg>\n";
    }

    @Override
    public double resolution() {
        return 3;
    }

    /** Within a panel, ids begin with its own. A web page may hold several figures, so there groups have no id. */
    @Override
    public void openGroup(String id, String name) {
        clip(null);
        String wanted = openGroups.isEmpty() ? id : openGroups.get(0) + "-" + id;
        String unique = wanted;
        for (int copy = 2; !groupIds.add(unique); copy++) {
            unique = wanted + "-" + copy;
        }
        openGroups.add(unique);
        svg.append("<g" + (fitsText ? "" : " id=\"" + escaped(unique) + "\"")
                + (name.isBlank() ? "" : " data-name=\"" + escaped(name) + "\"") + ">\n");
    }

    @Override
    public void closeGroup() {
        clip(null);
        openGroups.remove(openGroups.size() - 1);
        svg.append("</g>\n");
    }

    @Override
    public void clip(@Nullable PageBox box) {
        if (Objects.equals(box, clip)) {
            return;
        }
        svg.append(clip == null ? "" : "</g>\n");
        clip = box;
        if (box != null) {
            // Named for its shape, so that figures sharing a web page never borrow a wrong clip.
            String id = "clip" + Integer.toHexString(SvgText.box(box).hashCode());
            if (clips.add(id)) {
                svg.append("<clipPath id=\"" + id + "\"><rect" + SvgText.box(box) + "/></clipPath>\n");
            }
            svg.append("<g clip-path=\"url(#" + id + ")\">\n");
        }
    }

    @Override
    public void rectangle(PageBox box, int argb) {
        svg.append("<rect" + SvgText.box(box) + paint("fill", argb) + "/>\n");
    }

    @Override
    public void fill(Shape shape, int argb) {
        path(SvgText.path(shape), paint("fill", argb));
    }

    @Override
    public void stroke(Shape shape, StrokeStyle pen) {
        StringJoiner dashes = new StringJoiner(" ", " stroke-dasharray=\"", "\"").setEmptyValue("");
        for (float length : pen.pattern()) {
            dashes.add(number(length));
        }
        path(
                SvgText.path(shape),
                paint("stroke", pen.argb()) + " stroke-width=\"" + number(pen.width()) + "\"" + dashes
                        + (pen.roundEnds() ? " stroke-linecap=\"round\"" : ""));
    }

    @Override
    public void text(PlacedText caption) {
        MeasuredText text = caption.text();
        if (text.runs().isEmpty()) {
            return;
        }
        String x = number(caption.x());
        String start = "<text x=\"" + x + "\" y=\"" + number(caption.y() + PlacedText.DROP * caption.size())
                + "\" font-size=\"" + number(caption.size()) + "\""
                + (caption.anchor() == 0 ? "" : " text-anchor=\"" + (caption.anchor() == 1 ? "end" : "middle") + "\"");
        if (caption.angle() != 0) {
            start += " transform=\"rotate(" + number(Math.toDegrees(caption.angle())) + " " + x + " "
                    + number(caption.y()) + ")\"";
        }
        if (fitsText) {
            start += " textLength=\"" + number(text.width() * caption.size()) + "\" lengthAdjust=\"spacingAndGlyphs\"";
        }
        String content = ">" + SvgText.spans(text, caption.size()) + "</text>\n";
        if (caption.halo() != 0) {
            svg.append(start + paint("stroke", caption.halo()) + " stroke-width=\""
                    + number(PlacedText.HALO * caption.size()) + "\" aria-hidden=\"true\"" + content);
        }
        String spoken = content.contains("<tspan") ? " aria-label=\"" + escaped(text.source()) + "\"" : "";
        svg.append(start + paint("fill", caption.argb()) + spoken + content);
    }

    @Override
    public void heat(HeatPicture picture) {
        svg.append("<image" + SvgText.box(picture.box()))
                .append(" preserveAspectRatio=\"none\" xlink:href=\"data:image/png;base64,")
                .append(Base64.getEncoder().encodeToString(PngFile.encode(picture.image(resolution()))))
                .append("\"/>\n");
    }

    @Override
    public void dots(CloudStyle cloud) {
        VectorCloud stipple = VectorCloud.of(cloud);
        svg.append("<g transform=\"scale(" + Numbers.significant(stipple.pitch(), 7) + ") translate(0.5 0.5)\""
                + " stroke-linecap=\"round\" stroke-width=\"" + stipple.diameter() + "\">\n");
        for (VectorCloud.Group group : stipple.groups()) {
            StringBuilder data = new StringBuilder();
            int[] cells = group.cells();
            for (int i = 0; i < cells.length; i += 2) {
                // A line of no length with round ends is a dot.
                data.append('m').append(cells[i] - (i == 0 ? 0 : cells[i - 2]));
                data.append(' ').append(cells[i + 1] - (i == 0 ? 0 : cells[i - 1]));
                data.append("h0");
            }
            path(data.toString(), paint("stroke", group.argb()));
        }
        svg.append("</g>\n");
    }

    private void path(String data, String attributes) {
        if (!data.isEmpty()) {
            svg.append("<path d=\"").append(data).append('"').append(attributes).append("/>\n");
        }
    }
}
