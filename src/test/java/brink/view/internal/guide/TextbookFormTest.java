package brink.view.internal.guide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import brink.io.Presets;
import brink.model.Model;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TextbookFormTest {
    private static final Map<TextbookForm, Double> PUBLISHED = Map.of(
            TextbookForm.R1, 1.0,
            TextbookForm.R2, 0.7,
            TextbookForm.K1, 200.0,
            TextbookForm.K2, 150.0,
            TextbookForm.ALPHA12, 0.6,
            TextbookForm.ALPHA21, 0.4);

    private final Model competition = Presets.load("competition").model();

    @Test
    void publishedValuesTypedInAnyOrderGiveTheSameModel() {
        List<TextbookForm> order = new ArrayList<>(List.of(TextbookForm.values()));
        Random random = new Random(1);
        for (int trial = 0; trial < 20; trial++) {
            Collections.shuffle(order, random);
            Model model = competition;
            for (TextbookForm number : order) {
                model = number.set(model, PUBLISHED.getOrDefault(number, Double.NaN));
            }
            for (TextbookForm number : order) {
                assertThat(number.in(model)).isEqualTo(PUBLISHED.get(number));
            }
            // The textbook's equilibrium: (K₁ − α₁₂K₂)/(1 − α₁₂α₂₁), and likewise.
            assertThat(model.value("K1")).isCloseTo(110 / 0.76, within(1e-9));
            assertThat(model.value("K2")).isCloseTo(70 / 0.76, within(1e-9));
            assertThat(model.value("alpha")).isCloseTo(0.6 * 70 / 110, within(1e-11));
            // The births that cancel deaths: 0.004 a head for each of N₁'s 90 places, now spread over 200.
            assertThat(model.value("lambda11")).isCloseTo(0.004 * 90 / 200, within(1e-13));
            assertThat(model.value("mu10")).isEqualTo(0.64);
        }
    }

    @Test
    void reachesExclusionWhereTheScaledFormHasNoValues() {
        Model excluded = TextbookForm.ALPHA12.set(competition, 2);
        assertThat(excluded.value("alpha")).isNaN();
        assertThat(TextbookForm.ALPHA12.set(excluded, 0.8).value("alpha")).isCloseTo(0.8, within(1e-12));
    }

    @Test
    void saysWhyItCannotBeUsed() {
        assertThat(TextbookForm.obstacle(competition.with("lambda20", 0.1)).orElseThrow())
                .contains("N₂ cannot grow alone");
        assertThatThrownBy(() -> TextbookForm.K1.set(competition, 0)).hasMessage("K₁ must be positive, not 0.");
    }
}
