package brink.view.extinction;

import static org.assertj.core.api.Assertions.assertThat;

import brink.io.Presets;
import brink.model.MethodSupport;
import brink.model.Model;
import java.util.List;
import org.junit.jupiter.api.Test;

class LeadingResultsTest {
    @Test
    void methodsThatRefuseForOneReasonShareASentence() {
        Model seasonal = Presets.load("seasonal").model();
        List<String> notes = List.of(
                "Exact: "
                        + MethodSupport.constantRates("The exact method")
                                .refusal(seasonal)
                                .orElseThrow(),
                "Simulation: Too few runs.",
                "Rays: "
                        + MethodSupport.constantRates("The ray method")
                                .refusal(seasonal)
                                .orElseThrow());
        assertThat(LeadingResults.merged(notes))
                .containsExactly(
                        "Exact, Rays: These do not apply, since this model's rates depend on time.",
                        "Simulation: Too few runs.");
    }
}
