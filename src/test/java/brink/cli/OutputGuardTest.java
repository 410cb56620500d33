package brink.cli;

import static org.assertj.core.api.Assertions.assertThat;

import brink.io.ModelFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputGuardTest {
    private static final String CENSUS = "t,N\n0,10\n1,12\n2,15\n";

    @TempDir
    Path folder;

    private static Run write(String command, String model, Path out, String... more) {
        List<String> words = new ArrayList<>(List.of(command, model, "--out", out.toString()));
        words.addAll(command.equals("report") ? List.of("--views", "maps") : List.of());
        words.addAll(List.of(more));
        return Run.of(words.toArray(String[]::new));
    }

    @Test
    void aCensusIsNeverTheOutputByAnyPathOrLink() throws IOException {
        Path census = Files.writeString(folder.resolve("c.csv"), CENSUS);
        Files.createDirectory(folder.resolve("sub"));
        for (Path out : List.of(
                census,
                folder.resolve("sub/../c.csv"),
                Files.createSymbolicLink(folder.resolve("soft.csv"), census),
                Files.createLink(folder.resolve("hard.csv"), census))) {
            Run run = write("figure", "logistic", out, "--census", census.toString(), "--force");
            assertThat(run.status()).isEqualTo(2);
            assertThat(run.err()).contains("is the file given to --census");
            assertThat(out).hasContent(CENSUS);
        }
    }

    @Test
    void aModelIsReplacedOnlyByConvertingItToItsOwnName() throws IOException {
        Path model = folder.resolve("m.toml");
        write("convert", "logistic", model);
        Files.writeString(model, "# Mine\n" + Files.readString(model));
        Path link = Files.createSymbolicLink(folder.resolve("link.toml"), model);
        assertThat(write("convert", model.toString(), link).err()).contains("the model is read from");
        assertThat(write("convert", model.toString(), model, "--set", "K=77").status())
                .isZero();
        assertThat(model).content().startsWith("# Mine");
        assertThat(ModelFiles.open(model).model().value("K")).isEqualTo(77);
        assertThat(write("convert", "sis", model).status()).isEqualTo(2);
    }

    @Test
    void anotherProgramsSbmlIsNotConvertedOverItself() throws IOException {
        Path sbml = folder.resolve("m.xml");
        write("convert", "logistic", sbml);
        String foreign = Files.readString(sbml).replaceAll("(?s)<annotation>.*?</annotation>", "");
        Files.writeString(sbml, foreign);
        assertThat(write("convert", sbml.toString(), sbml).err()).contains("the model is read from");
        assertThat(sbml).hasContent(foreign);
    }

    @ParameterizedTest
    @CsvSource({"figure,png", "figure,svg", "figure,pdf", "figure,csv", "report,html", "convert,xml", "convert,toml"})
    @Tag("exhaustive")
    void aUsersFileNeedsForceAndBrinksOwnDoesNot(String command, String extension) throws IOException {
        Path out = Files.writeString(folder.resolve("out." + extension), CENSUS);
        Run refused = write(command, "logistic", out);
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("--force").hasLineCount(1);
        assertThat(out).hasContent(CENSUS);
        assertThat(write(command, "logistic", out, "--force").status()).isZero();
        byte[] first = Files.readAllBytes(out);
        Run again = write(command, "sis", out);
        assertThat(again.status()).as(again.err()).isZero();
        assertThat(Files.readAllBytes(out)).isNotEqualTo(first);
    }

    @Test
    void aWrittenModelBecomesTheUsersOnceEdited() throws IOException {
        Path out = Files.createFile(folder.resolve("o.toml"));
        assertThat(write("convert", "logistic", out, "--set", "K=77").status()).isZero();
        Path elsewhere = Files.copy(out, folder.resolve("from-another-machine.toml"));
        assertThat(write("convert", "sis", elsewhere).status()).isEqualTo(2);
        assertThat(write("convert", "logistic", elsewhere, "--set", "K=78").status())
                .isZero();
        Files.writeString(out, Files.readString(out).replace("77", "79"));
        assertThat(write("convert", "logistic", out).status()).isEqualTo(2);
    }
}
