package brink.figure.render;

import brink.base.FailureException;
import brink.figure.render.internal.drawing.CloudStyle;
import brink.figure.render.internal.drawing.DrawingSurface;
import brink.figure.render.internal.drawing.FigureFont;
import brink.figure.render.internal.drawing.HeatPicture;
import brink.figure.render.internal.drawing.MeasuredText;
import brink.figure.render.internal.drawing.PageBox;
import brink.figure.render.internal.drawing.PlacedText;
import brink.figure.render.internal.drawing.StrokeStyle;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.image.LosslessFactory;
import org.apache.pdfbox.pdmodel.graphics.state.PDExtendedGraphicsState;
import org.apache.pdfbox.util.Matrix;
import org.jspecify.annotations.Nullable;

/** Writes a figure as a one-page PDF with its font embedded. Characters that the font lacks become outlines. */
final class PdfSurface implements DrawingSurface {
    private static final double POINTS_PER_MM = 72 / 25.4;
    private static final int BUTT = 0;
    private static final int ROUND = 1;

    private final PDDocument document;
    private final PDPageContentStream page;
    private final PDType0Font font;
    private final Map<Integer, PDExtendedGraphicsState> opacities = new HashMap<>();
    private @Nullable PageBox clip;

    private interface Drawing {
        void run() throws IOException;
    }

    private PdfSurface(PDDocument document, PDPageContentStream page, PDType0Font font) {
        this.document = document;
        this.page = page;
        this.font = font;
    }

    static byte[] draw(PageSize size, double layoutWidth, String title, Consumer<DrawingSurface> painter) {
        float width = (float) (size.widthMm() * POINTS_PER_MM);
        float height = (float) (size.heightMm() * POINTS_PER_MM);
        float scale = (float) (width / layoutWidth);
        try (PDDocument document = new PDDocument();
                InputStream typeface = FigureFont.open()) {
            PDPage sheet = new PDPage(new PDRectangle(width, height));
            document.addPage(sheet);
            document.getDocumentInformation().setTitle(MeasuredText.printable(title));
            document.getDocumentInformation().setCreator("Brink");
            // Otherwise the file's identifier is drawn from the clock.
            document.setDocumentId(0L);
            try (PDPageContentStream page = new PDPageContentStream(document, sheet)) {
                page.transform(new Matrix(scale, 0, 0, -scale, 0, height));
                page.setLineJoinStyle(ROUND);
                PdfSurface surface = new PdfSurface(document, page, PDType0Font.load(document, typeface));
                painter.accept(surface);
                surface.clip(null);
            }
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            document.save(bytes, CompressParameters.NO_COMPRESSION);
            return bytes.toByteArray();
        } catch (IOException | UncheckedIOException e) {
            throw new FailureException("The PDF could not be made: " + e.getMessage(), e);
        }
    }

    @Override
    public double resolution() {
        return 3;
    }

    @Override
    public void clip(@Nullable PageBox box) {
        if (!Objects.equals(box, clip)) {
            write(() -> {
                if (clip != null) {
                    page.restoreGraphicsState();
                }
                if (box != null) {
                    page.saveGraphicsState();
                    trace(shape(box));
                    page.clip();
                }
            });
            clip = box;
        }
    }

    @Override
    public void rectangle(PageBox box, int argb) {
        fill(shape(box), argb);
    }

    @Override
    public void fill(Shape shape, int argb) {
        write(() -> {
            useColour(argb);
            if (trace(shape)) {
                page.fillEvenOdd();
            }
        });
    }

    @Override
    public void stroke(Shape shape, StrokeStyle pen) {
        write(() -> {
            usePen(pen, pen.roundEnds());
            if (trace(shape)) {
                page.stroke();
            }
        });
    }

    @Override
    public void text(PlacedText caption) {
        AffineTransform placement = caption.placement();
        if (caption.halo() != 0) {
            Shape outline = placement.createTransformedShape(caption.text().outline());
            stroke(outline, StrokeStyle.solid(caption.halo(), PlacedText.HALO * caption.size()));
        }
        for (MeasuredText.Run run : caption.text().runs()) {
            if (!run.bundled()) {
                fill(placement.createTransformedShape(run.outline()), caption.argb());
                continue;
            }
            AffineTransform upright = new AffineTransform(placement);
            upright.translate(run.start(), -run.rise());
            upright.scale(run.size(), -run.size());
            write(() -> {
                useColour(caption.argb());
                page.beginText();
                page.setFont(font, 1);
                page.setTextMatrix(new Matrix(upright));
                page.showText(run.text());
                page.endText();
            });
        }
    }

    @Override
    public void heat(HeatPicture picture) {
        PageBox box = picture.box();
        write(() -> {
            useColour(0xff000000);
            page.drawImage(
                    LosslessFactory.createFromImage(document, picture.image(resolution())),
                    new Matrix(new AffineTransform(box.width(), 0, 0, -box.height(), box.left(), box.bottom())));
        });
    }

    @Override
    public void dots(CloudStyle cloud) {
        VectorCloud stipple = VectorCloud.of(cloud);
        float pitch = (float) stipple.pitch();
        write(() -> {
            page.saveGraphicsState();
            page.transform(new Matrix(pitch, 0, 0, pitch, pitch / 2, pitch / 2));
            for (VectorCloud.Group group : stipple.groups()) {
                usePen(StrokeStyle.solid(group.argb(), stipple.diameter()), true);
                int[] cells = group.cells();
                for (int i = 0; i < cells.length; i += 2) {
                    page.moveTo((float) cells[i], (float) cells[i + 1]);
                    page.lineTo((float) cells[i], (float) cells[i + 1]);
                }
                page.stroke();
            }
            page.restoreGraphicsState();
        });
    }

    private void usePen(StrokeStyle pen, boolean roundEnds) throws IOException {
        useColour(pen.argb());
        page.setLineWidth((float) pen.width());
        page.setLineCapStyle(roundEnds ? ROUND : BUTT);
        page.setLineDashPattern(pen.pattern(), 0);
    }

    private void useColour(int argb) throws IOException {
        Color colour = new Color(argb);
        page.setStrokingColor(colour);
        page.setNonStrokingColor(colour);
        page.setGraphicsStateParameters(opacities.computeIfAbsent(argb >>> 24, alpha -> {
            PDExtendedGraphicsState state = new PDExtendedGraphicsState();
            state.setStrokingAlphaConstant(alpha / 255f);
            state.setNonStrokingAlphaConstant(alpha / 255f);
            return state;
        }));
    }

    /** Makes the shape the current path, and tells whether it has any points. */
    private boolean trace(Shape shape) throws IOException {
        PathIterator segments = shape.getPathIterator(null);
        boolean any = !segments.isDone();
        float[] p = new float[6];
        float x = 0;
        float y = 0;
        for (; !segments.isDone(); segments.next()) {
            int type = segments.currentSegment(p);
            switch (type) {
                case PathIterator.SEG_MOVETO -> page.moveTo(p[0], p[1]);
                case PathIterator.SEG_LINETO -> page.lineTo(p[0], p[1]);
                case PathIterator.SEG_QUADTO ->
                    page.curveTo(
                            (x + 2 * p[0]) / 3,
                            (y + 2 * p[1]) / 3,
                            (p[2] + 2 * p[0]) / 3,
                            (p[3] + 2 * p[1]) / 3,
                            p[2],
                            p[3]);
                case PathIterator.SEG_CUBICTO -> page.curveTo(p[0], p[1], p[2], p[3], p[4], p[5]);
                default -> page.closePath();
            }
            int last = type == PathIterator.SEG_CUBICTO ? 4 : type == PathIterator.SEG_QUADTO ? 2 : 0;
            x = p[last];
            y = p[last + 1];
        }
        return any;
    }

    private static Shape shape(PageBox box) {
        return new Rectangle2D.Double(box.left(), box.top(), box.width(), box.height());
    }

    private static void write(Drawing drawing) {
        try {
            drawing.run();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
