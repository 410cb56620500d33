package brink.io.census;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import brink.Models;
import brink.base.InputException;
import brink.model.Model;
import brink.model.census.CensusCounts;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.xml.stream.XMLOutputFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The samples were written by openpyxl, with its three ways of storing dates. Their sheets are Read me, Weather, Counts and Wide. */
class CensusWorkbookTest {
    private static final Model MODEL = Models.of("[species]\nHare = 10\nLynx = 10");

    @ParameterizedTest
    @ValueSource(strings = {"survey.xlsx", "survey-1904.xlsx", "survey-iso.xlsx"})
    void theSheetThatNamesTheSpeciesIsRead(String file) throws IOException {
        CensusCounts census = CensusReader.counts(sample(file), MODEL);
        assertThat(census.csv())
                .isEqualTo("date,Hare,Lynx\n2020-02-01,1200,1.234\n2020-03-15T06:30,80,\n2021-01-01,7,\n");
        assertThat(census.notes()).anyMatch(note -> note.contains("only \"Counts\" was read"));
    }

    @Test
    void anotherSheetCanBeChosen() throws IOException {
        CensusReader reader = CensusReader.of(sample("survey.xlsx"), MODEL);
        assertThat(reader.reading(sheet("2")).require().csv()).isEqualTo("year,Hare,Lynx\n2020,1,2\n2021,3,4\n");
        assertThat(reader.reading(sheet("wide")).problem()).startsWith("Sheet \"Wide\": Line 2, column 3: \"=B2+1\"");
        assertThatThrownBy(() -> reader.reading(sheet("Count"))).hasMessageContaining("Counts");
    }

    @Test
    void aWorkbookCutShortIsCalledDamaged() throws IOException {
        byte[] whole = sample("survey.xlsx");
        assertThatThrownBy(() -> CensusReader.counts(Arrays.copyOf(whole, whole.length / 2), MODEL))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("damaged");
    }

    @Test
    void theUnpackedSizeIsLimited() throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(file)) {
            zip.putNextEntry(new ZipEntry("xl/workbook.xml"));
            for (int megabyte = 0; megabyte < 65; megabyte++) {
                zip.write(new byte[1 << 20]);
            }
        }
        assertThatThrownBy(() -> CensusReader.counts(file.toByteArray(), MODEL))
                .hasMessageContaining("once unpacked, is larger than the limit of 64 MB");
    }

    @Test
    void theWorkbooksParserDoesNotDisplaceThatOfSbml() {
        assertThat(XMLOutputFactory.newInstance().getClass().getName()).doesNotContain("aalto");
    }

    private static CensusChoices sheet(String name) {
        return new CensusChoices(name, Map.of(), "");
    }

    private static byte[] sample(String name) throws IOException {
        try (InputStream in = CensusWorkbookTest.class.getResourceAsStream(name)) {
            return in.readAllBytes();
        }
    }
}
