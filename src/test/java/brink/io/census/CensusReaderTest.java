package brink.io.census;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import brink.Models;
import brink.base.InputException;
import brink.model.Model;
import brink.model.census.CensusCounts;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CensusReaderTest {
    private static final Model MODEL = Models.of("""
            time_unit = "days"
            [species]
            N1 = { start = 1, label = "Lièvres" }
            N2 = { start = 1, label = "Lynx" }
            """);
    private static final String CLEAN = "year,N1,N2\n1990,1200,4.5\n1991,,6\n1993,80,7\n";

    @ParameterizedTest
    @ValueSource(
            strings = {
                CLEAN,
                "year,species,count\n1990,N1,1200\n1990,N2,4.5\n1991,N2,6\n1993,N1,80\n1993,N2,7\n",
                "Species;Year;Effort;Abundance\nLynx;1990;2;4,5\nlynx;1991;2;6\nLynx;1993;1;7\nFox;1990;2;3\nLièvres;1993;1;80\nLièvres;1991;1;NA\nLièvres;1990;1;1.200",
                "\"\",\"year\",\"name\",\"seen\"\n1,1990,N1,1200\n2,1990,N2,4.5\n3,1991,N2,6\n4,1993,N1,80\n5,1993,N2,7\n",
                "1990 N1 1200\n1990 N2 4.5\n1991 N2 6\n1993 N1 80\n1993 N2 7\n",
                "year,species,n\n1990,prey,1200\n1990,predator,4.5\n1991,predator,6\n1993,prey,80\n1993,predator,7\n",
                "Year;n1;N2\r\n1990;1.200;4,5\r\n1991;NA;6\r\n1993;80;7",
                "YEAR\tLYNX\tlievre\r1990\t4.5\t1,200\r1991\t6\t\r1993\t7\t80\r",
                "sep=;\nCounts, 1990 to 1993;;\n;;\nJahr;N₁ (ind.);N₂ (ind.)\n\n1993;80;7\n1990;1 200;4,5\n1991;-;6\nSource: survey",
                "\"\",\"year\",\"N1\",\"N2\"\n\"1\",1990,\"1,200\",4.5\n\"2\",1991,NA,6\n\"3\",1993,80,7\n",
                "  year   N1   N2\n  1990 1.2e3  4.5\n  1991  NaN    6\n  1993   80    7\n",
                "1990, 1200, 4.5\n1991, n/a, 6\n1993, 80, 7\n",
                "when,prey,predators\n1990,1200,4.5\n1991,,6\n1993,80,7\n",
                "site,N1,rain,year,N2\n,(ind.),(mm),,(ind.)\nA,1200,3,1990,4.5\nA,,3,1991,6\n# moved\nA,80,2,1993,7\n",
                "year,N1,N2\n1990,1200,4.5\n1991,,6\nyear,N1,N2\n1993,80,7\nTotal,1280,17.5\n"
            })
    void tablesAsPeopleSaveThemReadAsTheCleanOne(String text) {
        CensusCounts census = CensusReader.counts(text, MODEL);
        assertThat(census.csv()).isEqualTo(CLEAN);
        assertThat(census.times()).containsExactly(0, 365.25, 3 * 365.25);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "UTF-32", "windows-1252"})
    void encodings(String charset) {
        String text = (charset.equals("UTF-32") ? "\uFEFF" : "") + CLEAN.replace("N1", "Lièvres");
        assertThat(CensusReader.counts(text.getBytes(Charset.forName(charset)), MODEL)
                        .csv())
                .isEqualTo(CLEAN);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2020-02-01|2020-03-15",
                "2020/2/1|2020/3/15",
                "1.2.2020|15.3.2020",
                "01/02/2020|15/03/2020",
                "2/1/2020 12:00 AM|3/15/2020 0:00",
                "1 Feb 2020|15-MAR-2020",
                "February 1, 2020|March 15th, 2020",
                "2020-02-01T01:00:00+01:00|2020-03-15T00:00:00.000Z",
                "20200201|20200315",
                "43862|43905"
            })
    void dates(String first, String second) {
        CensusCounts census = CensusReader.counts("date;N1\n" + first + ";1\n" + second + ";2", MODEL);
        assertThat(census.csv()).isEqualTo("date,N1\n2020-02-01,1\n2020-03-15,2\n");
        assertThat(census.times()).containsExactly(0, 43);
    }

    @Test
    void aCodePageIsToldByTheLabels() {
        Model model = Models.of("[species]\nH = { start = 1, label = 'Заяц' }\nL = { start = 1, label = 'Рысь' }");
        byte[] file = "t;РЫСЬ;ЗАЯЦ\n0;1;2".getBytes(Charset.forName("windows-1251"));
        assertThat(CensusReader.counts(file, model).csv()).isEqualTo("time,H,L\n0,2,1\n");
    }

    @Test
    void oneStrayByteDoesNotSpoilTheOtherLetters() {
        byte[] file = "t,Lièvres,Lynx,note\n0,1,2,x".getBytes(StandardCharsets.UTF_8);
        file[file.length - 1] = (byte) 0xE9;
        CensusCounts census = CensusReader.counts(file, MODEL);
        assertThat(census.csv()).isEqualTo("time,N1,N2\n0,1,2\n");
        assertThat(census.notes()).anyMatch(note -> note.startsWith("Line 2 has bytes"));
    }

    @Test
    void assumptionsAreStated() {
        assertThat(CensusReader.counts("weeks,a,b\n1,2,3", MODEL).notes())
                .containsExactly(
                        "By their order, \"a\", \"b\" were read as N1, N2.",
                        "Times were converted from weeks to the model's days.");
        assertThat(CensusReader.counts("lynx,rain\n1,2", MODEL).notes())
                .anyMatch(note -> note.contains("no column of times"))
                .anyMatch(note -> note.contains("Not used") && note.contains("rain"))
                .anyMatch(note -> note.contains("no counts of N1"));
    }

    @Test
    void namesThatDifferInCaseAreKeptApart() {
        Model model = Models.of("[species]\nT = 1\nn = 1\nN = 1");
        assertThat(CensusReader.counts("t,N,n,T\n0,1,2,3", model).csv()).isEqualTo("time,T,n,N\n0,3,2,1\n");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "t;N1~0;1.234~1;5|Line 2, column 2: \"1.234\" is ambiguous",
                "t;N1~~0;1,234|Line 3, column 2: \"1,234\" is ambiguous",
                "date,N1~01/02/2020,1~03/04/2020,2|days or months",
                "date,N1~25/02/20,1|four digits",
                "date,N1~2021-02-30,1|not a date that exists",
                "t,N1,N2~0,1,5,2|Line 2 has 4 cells",
                "t,N1,N2~0,1,2~1,l2,3|\"l2\" is not a number",
                "t,N1,N2~0,1,-999|negative",
                "t,N1,N2~0,1,2~199O,1,2|not a time",
                "t,a,b,c~0,1,2,3|order cannot tell",
                "a,b~1,2|could be the time or a species",
                "t,N2,lynx~0,1,2|second column for N2",
                "year,time,N1~2020,1,2|time is ambiguous",
                "t,N1,N2|no numbers"
            })
    void whatIsAmbiguousOrWrongIsNamed(String lines, String message) {
        assertThatThrownBy(() -> CensusReader.counts(lines.replace('~', '\n'), MODEL))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void limits() {
        assertThatThrownBy(() -> CensusReader.counts("1,2,3\n".repeat(30_000), MODEL))
                .hasMessageContaining("20000 rows");
        assertThatThrownBy(() -> CensusReader.counts(new byte[5 << 20], MODEL)).hasMessageContaining("4 MB");
    }

    @Test
    void aSpeciesCountedTwiceAtOneTimeIsNotGuessedAt() {
        assertThatThrownBy(() -> CensusReader.counts("site,year,species,count\nA,1990,N1,5\nB,1990,N1,7\n", MODEL))
                .hasMessageContainingAll("Line 3, column 3", "already counted at \"1990\", on line 2");
    }
}
