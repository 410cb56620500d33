package brink.cli;

import static org.assertj.core.api.Assertions.assertThat;

import brink.view.Summary;
import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WarningsTest {
    @Test
    void anAnswerWithoutDoubtsHasAnEmptyList() {
        assertThat(Run.json("presets").getAsJsonArray("warnings")).isEmpty();
        assertThat(Run.json("analyse", "logistic").getAsJsonArray("warnings")).isEmpty();
    }

    @Test
    void notesOnAnImportAreWarningsInBothForms(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("m.ode"), "x'=x*(1-x/100)\ninit x=5\ndone\n");
        for (String command : List.of("analyse", "presets")) {
            Run run = Run.of(command, file.toString(), "--json");
            List<String> warnings =
                    JsonParser.parseString(run.out()).getAsJsonObject().getAsJsonArray("warnings").asList().stream()
                            .map(JsonElement::getAsString)
                            .toList();
            assertThat(warnings).isNotEmpty().isEqualTo(run.err().lines().toList());
            assertThat(Run.of(command, file.toString()).err()).isEqualTo(run.err());
        }
    }

    @Test
    void aSummarysWarningsAreAmongItsNotesAndSurviveJoining() {
        Summary summary = Summary.of("A.")
                .withNote("Quiet.")
                .and(Summary.EMPTY.withWarning("Loud.").withWarning(""));
        assertThat(summary.warnings()).containsExactly("Loud.");
        assertThat(summary.notes()).containsExactly("Loud.", "Quiet.");
        assertThat(summary.quietNotes()).containsExactly("Quiet.");
    }
}
