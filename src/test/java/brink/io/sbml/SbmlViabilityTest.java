package brink.io.sbml;

import static brink.io.sbml.SbmlWriterTest.withoutAnnotation;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import brink.Models;
import brink.analysis.Monitor;
import brink.analysis.simulation.Ensemble;
import brink.analysis.simulation.Method;
import brink.base.Progress;
import brink.io.foreign.Imported;
import brink.io.toml.TomlReader;
import brink.model.Document;
import brink.model.Model;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

/** Catastrophes, draws, stage matrices and patches in SBML. A mean may be 4.5 standard errors out: 1 in 100,000. */
class SbmlViabilityTest {
    static final String EVERY_FEATURE = """
            format = 2
            parameters = { f = 0.8, h = 0.01, K = 100 }
            species = { J = 0, A = 10 }
            [environment]
            rain = { mean = 0.1, sd = 0.3, memory = 2 } # wet years
            frost = { sd = 1, memory = 0.5, correlation = { rain = -0.4 }, local = true }
            [matrix]
            draw = { luck = "lognormal(1, 0.1)" }
            [[matrix.years]]
            weight = 3
            survival = [[0.1, 0], [0.4, 0.7]]
            births = [[0, "f*luck*max(0, 1 - (J + A)/K)"], [0, 0]]
            [[matrix.years]]
            survival = [[0, 0], [0.2, 0.6]]
            [[events]]
            name = "hunting"
            change = { A = -1 }
            rate = "h*A*exp(rain + frost)/total(A)"
            [[interventions]]
            name = "drought"
            rate = "1/20"
            local = true
            draw = { spared = "beta(2, 5)" }
            set = { J = "binomial(J, spared)", A = "binomial(A, spared)" }
            [[interventions]]
            name = "quota"
            at = 10
            every = 5
            delay = 1
            priority = 2
            values_at_trigger = true
            set = { h = "h + uniform(0, 0.1)" }
            [patches]
            names = ["north", "south"]
            values = { K = [100, 40] }
            start = { A = [80, 5] }
            dispersal = { A = [[0, 0.05], [0.1, 0]] }
            [loss]
            when = "J + A <= 20"
            horizon = 100
            [scenarios.protection]
            without = ["quota"]
            """;

    private static final int RUNS = 4000;

    /** What another program would run. */
    private static Model throughSbml(String toml) {
        return SbmlReaderTest.read(withoutAnnotation(SbmlWriter.write(Document.of(Models.of(toml)))));
    }

    private static Ensemble.Result simulate(Model model, double until) {
        return new Ensemble(model, Method.EXACT, until, until, RUNS, 3).run(Monitor.of(Progress.NONE));
    }

    private static void assertMoments(Ensemble.Result result, int species, double mean, double variance) {
        assertThat(result.mean()[species][1]).isCloseTo(mean, within(4.5 * Math.sqrt(variance / RUNS)));
        assertThat(result.sd()[species][1]).isCloseTo(Math.sqrt(variance), within(0.08 * Math.sqrt(variance)));
    }

    @Test
    void catastrophesComeAtRandomTimes() {
        Model model = throughSbml("species = { N = 1024 }\ninterventions = [{ rate = 0.5, set = { N = 'N/2' } }]");
        // E[x^K] = exp(m·(x − 1)) for K Poisson with mean m.
        double mean = 1024 * Math.exp(-0.5);
        assertMoments(simulate(model, 2), 0, mean, 1024 * 1024 * Math.exp(-0.75) - mean * mean);
    }

    @Test
    void aNamedDrawIsSharedAndOthersAreNot() {
        Ensemble.Result result = simulate(throughSbml("""
                species = { X = 0, Y = 0, Z = 0, W = 0 }
                [[interventions]]
                at = 1
                draw = { p = "beta(2, 6)", q = "normal(p, 1)" }
                set = { X = "p", Y = "q + q - 2*p", Z = "normal(0, 1) - normal(0, 1)", W = "log(lognormal(3, 0.5))" }
                """), 2);
        assertMoments(result, 0, 0.25, 12.0 / (64 * 9));
        assertMoments(result, 1, 0, 4);
        assertMoments(result, 2, 0, 2);
        assertMoments(result, 3, Math.log(3), 0.25);
    }

    @Test
    void eachIndividualOfAMatrixHasOneFate() {
        Model model = throughSbml("""
                species = { J = 100, A = 0 }
                matrix = { years = [{ survival = [[0.3, 0], [0.7, 1]] }] }
                """);
        Ensemble.Result result = simulate(model, 2.5);
        assertMoments(result, 0, 9, 100 * 0.09 * 0.91);
        assertThat(result.mean()[0][1] + result.mean()[1][1]).isCloseTo(100, within(1e-9));
        assertThat(result.sd()[1][1]).isCloseTo(result.sd()[0][1], within(1e-9));
    }

    @Test
    void yearsAreDrawnByWeightAndBirthsArePoisson() {
        Model model = throughSbml("""
                species = { N = 10 }
                matrix = { years = [{ weight = 3, births = [[2]] }, { births = [[6]] }] }
                """);
        assertMoments(simulate(model, 1.5), 0, 30, 30 + 40 * 40 * 0.75 * 0.25);
    }

    @Test
    void aProjectionComesBeforeAnInterventionDueThen() {
        Model model = throughSbml("""
                species = { N = 10 }
                matrix = { individuals = false, years = [{ projection = [[1.5]] }] }
                interventions = [{ at = 1, every = 1, set = { N = "N - 1" } }]
                """);
        assertThat(simulate(model, 2.5).mean()[0][1]).isEqualTo((10 * 1.5 - 1) * 1.5 - 1);
    }

    @Test
    void eachThingThatSbmlLacksHasANote() {
        assertThat(String.join(
                        "\n", SbmlWriter.caveats(TomlReader.read(EVERY_FEATURE).model())))
                .contains(
                        "rain, frost at the mean",
                        "no loss condition",
                        "no scenarios",
                        "J_north",
                        "stage matrix",
                        "Random times",
                        "distrib");
    }

    @Test
    void anEditedExportKeepsItsDriversAndItsQuestion() {
        String xml = SbmlWriter.write(TomlReader.read(EVERY_FEATURE)).replace("value=\"0.8\"", "value=\"0.9\"");
        Imported imported = SbmlReader.read(xml, OptionalDouble.empty());
        Model edited = imported.document().model();
        assertThat(edited.value("f")).isEqualTo(0.9);
        assertThat(edited.equations().drivers()).hasSize(3);
        assertThat(edited.loss().horizon()).hasValue(100);
        assertThat(edited.loss().isDefault()).isFalse();
        assertThat(imported.notes()).anyMatch(note -> note.contains("edited"));
    }

    @Test
    void manyPatchesComeBackWhole() {
        Model model = Models.of("""
                species = { A = 5, B = 5, C = 5, D = 5, E = 5 }
                events = [{ change = { A = -1 }, rate = "A*A/total(A)" }]
                patches = { count = 200, dispersal = { A = { rate = 0.1, layout = "ring" } } }
                """);
        assertThat(SbmlReaderTest.read(SbmlWriter.write(Document.of(model)))).isEqualTo(model);
    }

    @Test
    void aDrawThatBrinkLacksIsRefusedByName() {
        String xml = withoutAnnotation(SbmlWriter.write(Document.of(
                Models.of("species = { N = 1 }\ninterventions = [{ at = 1, set = { N = 'poisson(4)' } }]"))));
        assertThat(SbmlReaderTest.read(xml.replace("poisson", "exponential"))
                        .definition()
                        .interventions()
                        .get(0)
                        .set()
                        .get(0)
                        .formula())
                .isEqualTo("gamma(1, 0.25)");
        assertThatThrownBy(() -> SbmlReaderTest.read(xml.replace("poisson", "rayleigh")))
                .hasMessageContaining("rayleigh distribution");
    }
}
