package brink.io.internal.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import brink.base.InputException;
import brink.io.ModelFiles;
import brink.model.Model;
import brink.model.StageMatrix;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the tables, ~ ends a line. */
class MatrixFilesTest {
    @TempDir
    Path folder;

    private static MatrixSet read(String table) {
        return MatrixFiles.read(table.replace('~', '\n'));
    }

    private Path file(String name, String table) throws IOException {
        return Files.writeString(folder.resolve(name), table.replace('~', '\n'));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0,1.5~0.4,0.7",
                "0\t1,5~0,4\t0,7",
                "\t1.5~0.4\t0.7",
                "-;1,5~40%;70 %",
                "stage,J,A~J,0,1.5~A,0.4,0.7",
                "J,A~0,1.5~0.4,0.7",
                "stage,J,A~J,0,1.5~A,0.4,0.7~Sum,0.4,2.2~~lambda,1.2",
                "J,0,1.5~A,0.4,0.7",
                "Table 2~~,,J,A~,J,0,1.5~,A,0.4,0.7~~Source: simulated",
                ",A,J~J,1.5,0~A,0.7,0.4",
                "from/to,J,A~J,0,0.4~A,1.5,0.7",
                "\"\",\"V1\",\"V2\"~\"1\",0,1.5~\"2\",0.4,0.7",
                "\"J\" \"A\"~\"J\" 0 1.5~\"A\" 0.4 0.7",
                "\"V1\" \"V2\"~\"1\" 0 1.5~\"2\" 0.4 0.7",
                "     [,1] [,2]~[1,]  0.0  1.5~[2,]  0.4  0.7",
                "age,0,1~0,0,1.5~1,0.4,0.7",
                "0,1~0,1.5~0.4,0.7",
                "survival~0,0~0.4,0.7~births~0,1.5~0,0"
            })
    void layoutsGiveTheSameMatrix(String table) {
        StageMatrix.Year year = MatrixSplit.of(read(table)).matrix().years().get(0);
        assertThat(year.survival()).containsExactly(List.of("0", "0"), List.of("0.4", "0.7"));
        assertThat(year.births()).containsExactly(List.of("0", "1.5"), List.of("0", "0"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "year,stage,J,A~1985,J,0,1~1985,A,0.5,0~1986,J,0,2~1986,A,0.5,0",
                "1985~0,1~0.5,0~1986~0,2~0.5,0",
                "1985~,J,A~J,0,1~A,0.5,0~~1986~,A,J~A,0,0.5~J,2,0"
            })
    void blocksAreYears(String table) {
        MatrixSet set = read(table);
        assertThat(set.yearNames()).containsExactly("1985", "1986");
        assertThat(set.years().get(1)).isDeepEqualTo(new double[][] {{0, 2}, {0.5, 0}});
    }

    @Test
    void filesAreYearsAndAColumnIsTheStart() throws IOException {
        Model model = MatrixSplit.of(MatrixFiles.read(List.of(
                        file("herb_wet.csv", ",young,1st year~young,0,3~1st year,0.5,0.6"),
                        file("herb_dry.csv", "0,1~0.2,0.4"),
                        file("herb_start.csv", "stage,n~1st year,7~young,20"))))
                .document()
                .model();
        assertThat(model.name()).isEqualTo("herb");
        assertThat(model.speciesNames()).containsExactly("young", "N1st_year");
        assertThat(model.start()).containsExactly(20, 7);
        assertThat(model.definition().matrix().years())
                .extracting(StageMatrix.Year::name)
                .containsExactly("wet", "dry");
    }

    /** A seed bank, seedlings that nothing shrinks into, plants that shrink, and a last stage that flowers and dies. */
    @Test
    void birthsAreToldFromShrinking() {
        MatrixSplit split =
                MatrixSplit.of(read("0.5,0,0,9,50~0.1,0,0,0.1,0.6~0,0.4,0.5,0.1,0.2~0,0,0.2,0.4,0~0,0,0,0.3,0"));
        assertThat(split.account()).contains("to N1 from N4, N5; to N2 from N4, N5; to N3 from N5.");
    }

    @Test
    void survivalJustOverOneKeepsLambdaAndMoreIsRefused() {
        MatrixSplit split = MatrixSplit.of(read("0.334,2~0.667,0.5"));
        assertThat(split.matrix().years().get(0).survival().get(1).get(0)).isEqualTo("0.666");
        assertThat(split.matrix().years().get(0).births().get(1).get(0)).isEqualTo("0.001");
        assertThat(split.notes()).singleElement().asString().contains("just over 1");
        assertThatThrownBy(split.withBirth(0, 1, false)::matrix)
                .hasMessageContaining("In column 2, the survival of N2 adds up to 2.5");
    }

    @Test
    void aTransposedMatrixIsDoubted() {
        MatrixSet set = read("0,0.5,0~0,0,0.6~4,0,0.8");
        assertThat(MatrixSplit.of(set).notes()).singleElement().asString().contains("transposed");
        assertThat(MatrixSplit.of(set.transposed()).notes()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0,1,2~0.5,0,0|hold 2 rows of 3 entries",
                "0,1,2~0.5,0~0,0.5,0|Line 2, column 3: The entry is missing",
                "0,1,2~0.5,0,0,0~0,0.5,0|Line 2 has 4 entries",
                ",J,A~J,0,1~A,O.5,0|Line 3, column 2: \"O.5\" is not a number",
                ",J,A~J,0,1~A,NA,0|\"NA\" is not a number",
                "0,1~-0.5,0|Line 2, column 1: \"-0.5\" is negative",
                ",J,J~J,0,1~J,0.5,0|two stages of one name",
                "a~0,1~0.5,0~b~0,1,1~0.5,0,0~0,0.5,0|\"b\" has 3 stages, and \"a\" has 2",
                "words only|no numbers"
            })
    void mistakesAreNamedWithTheirPlace(String table, String message) {
        assertThatThrownBy(() -> read(table)).isInstanceOf(InputException.class).hasMessageContaining(message);
    }

    @Test
    void aSquareCensusIsNotAMatrix() throws IOException {
        Path census = file("census.csv", "year,A,B~2001,0.5,2~2002,3,4~2003,5,6");
        Path matrix = file("matrix.csv", "0,1.5~0.4,0.7");
        assertThat(MatrixFiles.holdsMatrix(census)).isFalse();
        assertThat(MatrixFiles.holdsMatrix(matrix)).isTrue();
        assertThatThrownBy(() -> ModelFiles.open(census)).hasMessageContaining("census table");
        assertThat(ModelFiles.open(matrix).model().start()).containsExactly(556, 444);
    }
}
