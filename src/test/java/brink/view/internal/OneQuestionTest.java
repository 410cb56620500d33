package brink.view.internal;

import static org.assertj.core.api.Assertions.assertThat;

import brink.base.Progress;
import brink.cli.Run;
import brink.io.Presets;
import brink.model.Document;
import brink.view.Scene;
import brink.view.Summary;
import brink.view.catalog.Views;
import com.google.gson.JsonElement;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A loss gives the same answers whether it is written as a level or as a condition, and not those of the default. */
class OneQuestionTest {
    private static JsonElement answer(String command, String key, String... loss) {
        return Run.json(Stream.concat(Stream.of(command.split(" ")), Stream.of(loss))
                        .toArray(String[]::new))
                .get(key);
    }

    private static Summary phase(Document document) {
        Document quick = Views.set(
                Views.set(Views.set(document, "phase.cloud", "false"), "phase.contours", "false"),
                "phase.exits",
                "true");
        return Views.showing(quick).summary(Scene.blocking(quick, Progress.NONE));
    }

    @ParameterizedTest
    @CsvSource({
        "extinction competition --set K=10 --method exact, mean_time",
        "extinction competition --set K=10 --method diffusion, mean_time",
        "extinction competition --set K=10 --method simulation --runs 50, mean_time",
        "extinction competition --set K=10 --method rays, log_mean_time",
        "extinction competition --set K=10 --method gaussian, log_mean_time",
        "sweep competition --vary K=8:10:2, values",
        "sweep competition --vary K=8:10:2 --measure risk --horizon 5, values",
        "sweep competition --vary K=8:10:2 --measure action, values",
        "ray competition --set K=10, exits"
    })
    @Tag("exhaustive")
    void aCommandAsksIt(String command, String key) {
        JsonElement both = answer(command, key, "--threshold", "3");
        JsonElement one = answer(command, key, "--threshold", "3", "--species", "N2");
        assertThat(answer(command, key, "--loss", "N1 <= 3 or N2 <= 3"))
                .isEqualTo(both)
                .isNotEqualTo(answer(command, key));
        assertThat(answer(command, key, "--loss", "N2 <= 3")).isEqualTo(one).isNotEqualTo(both);
    }

    @Test
    void thePhasePlaneAsksIt() {
        Document document = Presets.load("competition");
        assertThat(phase(new LossChoice(LossChoice.ANY, "20").applyTo(document)).readouts())
                .isEqualTo(phase(LossEdits.withLevels(document, "20", "")).readouts())
                .isNotEqualTo(phase(document).readouts());
        assertThat(phase(new LossChoice("N2", "20").applyTo(document)).readouts())
                .isEqualTo(phase(LossEdits.withLevels(document, "20", "N2")).readouts());
    }
}
