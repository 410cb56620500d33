package brink.figure.render;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import brink.base.InputException;
import brink.figure.Figure;
import brink.figure.Theme;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.DeflaterOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedTest {
    private static final Export PLAIN = Export.of(Figure.message("α", "b"), Theme.LIGHT, PageSize.parse("40"));
    private static final String WORKSPACE = "name = \"<α> ]]> &amp;\"\r\n\t# \0 🐇  \n";
    private static final Export CARRIER = PLAIN.withWorkspace(WORKSPACE);
    private static final List<Format> FORMATS = List.of(Format.PNG, Format.SVG);

    @Property(tries = 50, seed = "1")
    void anyTextComesBackExactly(@ForAll String text) {
        for (Format format : FORMATS) {
            assertThat(Embedded.read(PLAIN.withWorkspace(text).bytes(format), "f"))
                    .isEqualTo(text);
        }
    }

    @Test
    void anSvgSurvivesEditors() {
        String svg = CARRIER.svg();
        String declared = "<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?>\n<!DOCTYPE svg SYSTEM \"absent.dtd\">" + svg;
        assertThat(List.of(
                        svg.getBytes(UTF_16),
                        svg.getBytes(UTF_16LE),
                        ("\uFEFF" + svg.replace("\n", " \r\n  ")).getBytes(UTF_8),
                        declared.replace('α', 'é').getBytes(ISO_8859_1)))
                .allSatisfy(file -> assertThat(Embedded.read(file, "f")).isEqualTo(WORKSPACE));
    }

    @Property(tries = 300, seed = "1")
    void damageGivesTheTrueTextOrAnErrorNamingTheFile(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] whole = CARRIER.bytes(FORMATS.get(random.nextInt(2)));
        byte[] file = random.nextBoolean() ? whole : Arrays.copyOf(whole, 1 + random.nextInt(whole.length));
        file[random.nextInt(Math.min(file.length, 600))] = (byte) random.nextInt();
        try {
            assertThat(Embedded.read(file, "figure-1")).isEqualTo(WORKSPACE);
        } catch (InputException e) {
            assertThat(e).hasMessageContaining("figure-1");
        }
    }

    @Test
    void foreignFilesAreToldApart() {
        for (Format format : FORMATS) {
            assertThatThrownBy(() -> Embedded.read(PLAIN.bytes(format), "f"))
                    .hasMessageContaining("no Brink workspace");
        }
        for (String text : List.of(" ", "%PDF-1.4", "<html/>")) {
            assertThatThrownBy(() -> Embedded.read(text.getBytes(UTF_8), "f")).hasMessageContaining("not a PNG or SVG");
        }
    }

    @Test
    void externalEntitiesAreNotLoaded(@TempDir Path folder) throws IOException {
        String svg = CARRIER.svg();
        String payload = svg.substring(svg.indexOf('>', svg.indexOf("crc32")) + 1, svg.indexOf("</workspace>"));
        Path outside = Files.writeString(folder.resolve("payload.txt"), payload);
        String file = "<!DOCTYPE svg [<!ENTITY e SYSTEM \"" + outside.toUri() + "\">]>" + svg.replace(payload, "&e;");
        assertThatThrownBy(() -> Embedded.read(file.getBytes(UTF_8), "f")).hasMessageContaining("entity");
    }

    @Test
    void anOversizedWorkspaceIsRefusedUnread() throws IOException {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        text.writeBytes("brink-workspace\0\1\0\0\0".getBytes(UTF_8));
        try (DeflaterOutputStream packer = new DeflaterOutputStream(text)) {
            packer.write(new byte[Embedded.MOST_BYTES + 1]);
        }
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.write(PLAIN.png(), 0, 33);
        file.writeBytes(PngFile.chunk("iTXt", text.toByteArray()));
        assertThatThrownBy(() -> Embedded.read(file.toByteArray(), "f")).hasMessageContaining("limit of 16 MB");
    }
}
