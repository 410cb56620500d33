package brink.figure.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import brink.base.InputException;
import brink.figure.Axis;
import brink.figure.Figure;
import brink.figure.Theme;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

class ExportTest {
    private static final PageSize SINGLE = PageSize.Preset.SINGLE.size();

    @Test
    void sizesAreReadInAnyUnit() {
        assertThat(PageSize.parse("1200").pixelWidth()).isEqualTo(1200);
        assertThat(PageSize.parse("1200px", 300).widthMm()).isCloseTo(101.6, within(1e-9));
        assertThat(PageSize.parse(" 3.5 IN", 600).pixelWidth()).isEqualTo(2100);
        assertThat(PageSize.parse("8,5x6cm")).isEqualTo(new PageSize(85, 60, 300));
        assertThat(PageSize.parse("one-and-a-half").widthMm()).isEqualTo(114);
        assertThat(PageSize.parse("slide").pixelHeight()).isEqualTo(1080);
        assertThatThrownBy(() -> PageSize.parse("duble")).hasMessageContaining("Did you mean \"double\"");
        for (String bad : List.of("", "0", "-5mm", "1.2.3", "99999999999", "85 furlongs")) {
            assertThatThrownBy(() -> PageSize.parse(bad)).isInstanceOf(InputException.class);
        }
        assertThatThrownBy(() -> PageSize.parse("85mm", 0)).hasMessageContaining("dpi");
    }

    @Test
    void anOversizedImageIsRefused() {
        assertThatThrownBy(() -> Export.of(Samples.times(), Theme.LIGHT, PageSize.parse("2000mm", 4800))
                        .png())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("limit of 60 million");
    }

    @Test
    void aStandardReaderFindsThePngsSizeAndText() throws IOException {
        byte[] png = Export.of(Samples.times(), Theme.LIGHT, SINGLE)
                .withWorkspace("α = 1")
                .png();
        ImageReader reader = ImageIO.getImageReadersByFormatName("png").next();
        reader.setInput(new MemoryCacheImageInputStream(new ByteArrayInputStream(png)));
        IIOMetadataNode chunks = (IIOMetadataNode) reader.getImageMetadata(0).getAsTree("javax_imageio_png_1.0");
        assertThat(reader.read(0).getWidth()).isEqualTo(1004);
        assertThat(((Element) chunks.getElementsByTagName("pHYs").item(0)).getAttribute("pixelsPerUnitXAxis"))
                .isEqualTo("11811");
        assertThat(((Element) chunks.getElementsByTagName("iTXtEntry").item(0)).getAttribute("text"))
                .isEqualTo("α = 1");
    }

    @Test
    void labelsStayTextInSvgAndPdf() throws Exception {
        Figure figure = Figure.of("<b>&\" ]]>\0\uFFFF\uD800", Axis.of("α ≤ N₁"), Axis.of("兔 שלום 🐇"));
        Export export = Export.of(figure, Theme.LIGHT, SINGLE);
        Document svg = parse(export);
        assertThat(svg.getDocumentElement().getAttribute("width")).isEqualTo("85mm");
        assertThat(svg.getElementsByTagName("b").getLength()).isZero();
        assertThat(svg.getDocumentElement().getTextContent()).contains("<b>&\" ]]> ??", "α ≤ N1", "兔 שלום 🐇");
        try (PDDocument pdf = Loader.loadPDF(export.pdf())) {
            assertThat(new PDFTextStripper().getText(pdf)).contains("<b>&\"", "α ≤ N");
            assertThat(pdf.getPage(0).getMediaBox().getWidth()).isCloseTo(240.94f, within(0.01f));
            PDResources resources = pdf.getPage(0).getResources();
            assertThat(resources.getFontNames()).hasSize(1);
            COSName font = resources.getFontNames().iterator().next();
            assertThat(resources.getFont(font).isEmbedded()).isTrue();
        }
    }

    @Test
    void aMillionDotsStayVectorAndCompact() throws Exception {
        Export export = Export.of(Samples.phasePlane(1_000_000), Theme.LIGHT, SINGLE);
        assertThat(parse(export).getElementsByTagName("image").getLength()).isZero();
        assertThat(export.svg().length()).isLessThan(1_000_000);
    }

    @Test
    void equalInputsGiveEqualBytesInAnyLocale() {
        Locale before = Locale.getDefault();
        for (Format format : Format.values()) {
            byte[] first = Export.of(Samples.heatMap(), Theme.DARK, SINGLE).bytes(format);
            Locale.setDefault(Locale.forLanguageTag("ar-EG"));
            try {
                assertThat(Export.of(Samples.heatMap(), Theme.DARK, SINGLE).bytes(format))
                        .isEqualTo(first);
            } finally {
                Locale.setDefault(before);
            }
        }
    }

    @Test
    @Tag("exhaustive")
    void thePdfLooksLikeThePng() throws IOException {
        for (Figure figure : List.of(Samples.phasePlane(5000), Samples.heatMap(), Samples.tornado())) {
            Export export = Export.of(figure, Theme.LIGHT, SINGLE);
            BufferedImage png = export.image();
            try (PDDocument document = Loader.loadPDF(export.pdf())) {
                BufferedImage pdf = new PDFRenderer(document).renderImageWithDPI(0, 300);
                // Patches are compared, since the two place edges on different pixels.
                for (int x = 0; x < 1000; x += 100) {
                    for (int y = 0; y < 1000; y += 100) {
                        assertThat(redness(pdf, x, y)).isCloseTo(redness(png, x, y), within(8.0));
                    }
                }
            }
        }
    }

    private static double redness(BufferedImage image, int x, int y) {
        double sum = 0;
        for (int rgb : image.getRGB(x, y, 100, 100, null, 0, 100)) {
            sum += (rgb >> 16) & 0xff;
        }
        return sum / 10_000;
    }

    private static Document parse(Export export) throws Exception {
        return DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(export.bytes(Format.SVG)));
    }
}
