package brink.view.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import brink.analysis.Results;
import brink.figure.render.PageSize;
import brink.io.Presets;
import brink.io.toml.TomlReader;
import brink.io.toml.TomlWriter;
import brink.model.Definition.Scenario;
import brink.model.Definition.Term;
import brink.model.Document;
import brink.model.Model;
import brink.view.Scene;
import brink.view.Setting.Option;
import brink.view.catalog.CommandText;
import brink.view.internal.scenario.ChosenScenario;
import brink.view.internal.scenario.ScenarioList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class QuestionAndScenariosTest {
    private static final Document PATCHES = TomlReader.read("""
            format = 2
            time_unit = "year"
            [parameters]
            b = 2
            K = 50
            [species]
            J = 5
            A = "K/2"
            [[events]]
            change = { J = 1 }
            rate = "b*A"
            [[events]]
            change = { J = -1, A = 1 }
            rate = "J"
            [[events]]
            change = { A = -1 }
            rate = "A + A^2/K"
            [patches]
            names = ["north", "south"]
            values = { K = [100, 40] }
            """);
    private static final Document COMPETITION = Presets.load("competition");

    private static Document keep(Document moved, Document baseline, String name) {
        Scenario proposal = ScenarioList.proposal(moved, baseline);
        return ScenarioList.keep(
                moved, baseline, new Scenario(name, proposal.set(), proposal.start(), proposal.without()));
    }

    private static Document set(Document document, String name, double value) {
        return ChosenScenario.editModel(document, model -> model.with(name, value));
    }

    private static Optional<String> command(Document saved, Document current) {
        return CommandText.arguments("m", saved, current, new PageSize(85, 70, 300), false, "f.png")
                .map(words -> String.join(" ", words));
    }

    @Test
    void everyChoiceSurvivesSavingAndIsReadBack() {
        for (Document document : List.of(COMPETITION, PATCHES, Presets.load("logistic"))) {
            LossChoice first = new LossChoice(LossChoice.ANY, "7");
            for (Option option : first.options(document.model())) {
                LossChoice choice = first.withSubject(option.text(), document.model());
                Document reopened = TomlReader.read(TomlWriter.write(choice.applyTo(document)));
                assertThat(LossChoice.of(reopened)).isEqualTo(option.text().equals(LossChoice.TYPED) ? first : choice);
                assertThat(LossQuestion.of(reopened).words()).contains("falls to 7 or fewer");
            }
        }
    }

    @Test
    void theWholeComesFirstForStagesAndPatchesOnly() {
        for (String preset : List.of("cannibalism", "competition", "predator-prey", "sis")) {
            assertThat(LossChoice.isOnePopulation(Presets.load(preset).model()))
                    .as(preset)
                    .isEqualTo(preset.equals("cannibalism"));
        }
        assertThat(LossChoice.of(PATCHES).options(PATCHES.model()).get(0).text())
                .isEqualTo(LossChoice.WHOLE);
        Document asked = LossEdits.withHorizon(new LossChoice(LossChoice.WHOLE, "20").applyTo(PATCHES), "100");
        assertThat(asked.model().definition().loss().when()).isEqualTo("J + A <= 20");
        assertThat(LossQuestion.of(asked).wordsWithHorizon())
                .isEqualTo("the whole population falls to 20 or fewer within 100 years");
        assertThatThrownBy(() -> new LossChoice(LossChoice.WHOLE, "10%").applyTo(PATCHES))
                .hasMessageContaining("one count");
    }

    @Test
    void andBindsMoreTightlyThanOr() {
        Model model = COMPETITION.model();
        assertThat(model.parse("N1 <= 1 or N1 <= 9 and (N2 <= 9 or t > 5)"))
                .isEqualTo(model.parse("or(N1 <= 1, and(N1 <= 9, or(N2 <= 9, t > 5)))"));
    }

    @Test
    void aPercentageFollowsTheEquilibrium() {
        Document asked = set(new LossChoice("N2", "10%").applyTo(COMPETITION), "K", 80);
        assertThat(LossQuestion.of(asked).levels().orElseThrow()).containsExactly(Double.NEGATIVE_INFINITY, 8);
        assertThat(LossQuestion.of(asked).asCondition().definition().loss().when())
                .isEqualTo("N2 <= 8");
        assertThat(command(COMPETITION, asked).orElseThrow())
                .contains("--set K=80 --threshold 10% --species N2 --view")
                .doesNotContain("--option");
    }

    @Test
    void keepingTheSlidersLeavesTheModelAsItWas() {
        Document moved = set(set(COMPETITION, "alpha", 0.3), "K", 80);
        Document kept = keep(moved, COMPETITION, "calm");
        assertThat(kept.model().definition().withScenarios(List.of()))
                .isEqualTo(COMPETITION.model().definition());
        assertThat(kept.model().definition().scenarios().get(0).set())
                .containsExactly(new Term("alpha", "0.3"), new Term("K", "80"));
        Scene scene = new Scene(TomlReader.read(TomlWriter.write(kept)), Results.pending());
        assertThat(scene.model().values()).containsExactly(moved.model().values(), within(1e-12));
        assertThat(scene.written().model().scenarioNames()).containsExactly("calm");
        assertThatThrownBy(() -> keep(kept, kept, "calm")).hasMessageContaining("already");
    }

    @Test
    void slidersChangeTheChosenScenarioAlone() {
        Document first = keep(set(PATCHES, "b", 3), PATCHES, "fed");
        Document moved = set(first, "K_south", 60);
        assertThat(moved.model().values()).isEqualTo(PATCHES.model().values());
        assertThat(ChosenScenario.model(moved).start()).containsExactly(5, 50, 5, 30);
        assertThat(command(first, moved).orElseThrow()).contains("--scenario fed --set K_south=60 --view");
        assertThat(command(PATCHES, moved)).isEmpty();
        Document both = ScenarioList.rename(keep(moved, first, "more"), "more", "fed and fenced");
        assertThat(both.model().inScenario("fed").value("K_south")).isEqualTo(40);
        assertThat(ChosenScenario.model(both).value("K_south")).isEqualTo(60);
        assertThat(ChosenScenario.model(ScenarioList.remove(both, "fed and fenced"))
                        .value("b"))
                .isEqualTo(2);
    }

    @Test
    void aChangeToEveryPatchIsOneDifference() {
        Model moved = PATCHES.model().with("K_north", 150).with("K_south", 60);
        moved = moved.withStart(9, 75, 9, 30);
        Scenario proposal = ScenarioList.proposal(PATCHES.withModel(moved), PATCHES);
        assertThat(proposal.set()).containsExactly(new Term("K", "1.5*K"));
        assertThat(proposal.start()).containsExactly(new Term("J", "9"));
        assertThat(ChosenScenario.model(keep(PATCHES.withModel(moved), PATCHES, "x"))
                        .start())
                .isEqualTo(moved.start());
    }
}
