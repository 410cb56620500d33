package brink.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import brink.io.ModelFiles;
import brink.io.Presets;
import brink.io.Samples;
import brink.io.toml.TomlReader;
import brink.model.Document;
import brink.view.census.CensusTables;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConvertCommandTest {
    @TempDir
    Path folder;

    @Test
    void matricesBecomeAModelWithTheBirthsThatAreNamed() throws IOException {
        String wet = file("wet.csv", ",J,A\nJ,0.1,1.5\nA,0.4,0.7\n");
        String dry = file("dry.csv", "0.1\t0.5\n0.4\t0.7\n");
        Run.json("convert", wet, dry, "--births", "J", "--births", "1,1", "--out", path("herb.toml"));
        var matrix = Run.json("analyse", path("herb.toml")).getAsJsonObject("matrix");
        // The mean matrix has λ² − 0.8λ − 0.33 = 0, and R₀ = 0.1 + 0.4/0.3.
        assertThat(matrix.get("lambda").getAsDouble()).isCloseTo(1.1, within(1e-13));
        assertThat(matrix.get("net_reproductive_rate").getAsDouble()).isCloseTo(0.1 + 0.4 / 0.3, within(1e-13));
        assertThat(Run.of("convert", wet, "--births", "1,1", "--out", path("bad.toml"))
                        .err())
                .contains("column 2", "2.2");
    }

    @Test
    void aCensusIsCorrectedByFlags() throws IOException {
        String table = file("sites.csv", "year,site,x,y\n2001,a,1,2\n2001,b,3,4\n");
        assertThat(Run.of("convert", "logistic", "--census", table, "--out", path("m.toml"))
                        .err())
                .contains("--census-column");
        assertThat(Run.of("convert", "logistic", "--census", table, "--census-column", "y=N", "--out", path("m.toml"))
                        .err())
                .contains("\"2001\" is repeated", "--census-site");
        Run.json(
                "convert",
                "logistic",
                "--census",
                table,
                "--census-column",
                "y=N",
                "--census-site",
                "sum",
                "--out",
                path("m.toml"));
        assertThat(CensusTables.text(ModelFiles.open(path("m.toml")))).isEqualTo("year,N\n2001,6");
    }

    @Test
    void toSbmlAndBackKeepsEvenTheComments() throws IOException {
        String source = file("model.toml", Samples.EVERY_KEY);
        assertThat(Run.of("convert", source, "--out", path("model.xml")).err()).contains("no noise terms");
        Run.json("convert", path("model.xml"), "--out", path("back.toml"), "--set", "beta=3");
        assertThat(folder.resolve("back.toml")).hasContent(Samples.EVERY_KEY.replace("= 2.0 ", "= 3 "));
    }

    @Test
    void aModelInDensitiesAsksForItsSize() throws IOException {
        String moles = file("pond.sbml", Samples.text("pond.xml").replace("\"item\"", "\"mole\""));
        Run refused = Run.of("convert", moles, "--out", path("pond.toml"));
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("system size", "--size");
        Run.json("convert", moles, "--size", "10", "--out", path("pond.toml"));
        assertThat(ModelFiles.open(path("pond.toml")).model().start()).containsExactly(300, 600, 30);
    }

    @Test
    void filesAreKnownByTheirContentInAnyEncoding() throws IOException {
        for (String sample : List.of("pond.xml", "lake.ode", "format-1-lotka-volterra.toml")) {
            Document clean = ModelFiles.open(file("x" + sample.substring(sample.indexOf('.')), Samples.text(sample)));
            for (String charset : List.of("UTF-16", "UTF-16LE", "windows-1252")) {
                byte[] bytes = Samples.text(sample).replace("\n", "\r\n").getBytes(Charset.forName(charset));
                ModelFiles.Opened opened =
                        ModelFiles.read(Files.write(folder.resolve("x.txt"), bytes), OptionalDouble.empty());
                assertThat(opened.document().model()).isEqualTo(clean.model());
                assertThat(opened.saveInPlace()).isEqualTo(sample.endsWith("toml"));
            }
        }
    }

    @Test
    @Tag("exhaustive")
    void anExportedFigureRestoresTheWorkspaceAndItsCensus() throws IOException {
        String census = file("counts.csv", "Jahr;Juveniles;Adults\n2001;850,5;1700");
        for (String figure : List.of("f.png", "f.svg")) {
            Run.json(
                    "figure",
                    "cannibalism",
                    "--set",
                    "nu=1.1",
                    "--census",
                    census,
                    "--width",
                    "400",
                    "--option",
                    "phase.levels=50",
                    "--out",
                    path(figure));
            Run.json("convert", path(figure), "--out", path("f.toml"));
            Document restored = TomlReader.read(Files.readString(folder.resolve("f.toml")));
            assertThat(restored.model())
                    .isEqualTo(Presets.load("cannibalism").model().with("nu", 1.1));
            assertThat(restored.source()).contains("table = \"\"\"\nyear,J,A\n2001,850.5,1700\"\"\"", "levels = 50");
        }
    }

    @Test
    void whatIsNotAModelIsSaidToBeWhatItIs() throws IOException {
        try (RandomAccessFile huge = new RandomAccessFile(path("huge.toml"), "rw")) {
            huge.setLength(100 << 20);
        }
        assertRefused(path("huge.toml"), "limit of 64 MB");
        assertRefused(file("long.toml", "# comment\n".repeat(300_000)), "limited to 2 MB");
        assertRefused(file("list.toml", "a = [" + "1,".repeat(100_000) + "]"), "limited to 150000");
        assertRefused(folder.toString(), "folder");
        assertRefused(file("counts.csv", "t,N\n0,1"), "census table");
        assertRefused(file("book.xlsx", "PK\3\4"), "workbook");
        assertRefused(file("page.xml", "<html/>"), "not SBML");
        assertRefused(file("page.html", "<!DOCTYPE html>\n<html>"), "web page");
        assertRefused(file("figure.pdf", "%PDF-1.6\n\0"), "A PDF carries no model");
        assertRefused(file("tour.toml", "format = 1\n[[steps]]\n"), "This is a lesson");
        assertRefused(file("empty.toml", ""), "is empty");
        assertThat(Run.of("convert", "competition", "--out", path("x.csv")).err())
                .contains("--out", ".toml");
    }

    private void assertRefused(String file, String reason) {
        Run run = Run.of("convert", file, "--out", path("out.toml"));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(file, reason);
    }

    private String file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    private String path(String name) {
        return folder.resolve(name).toString();
    }
}
