package brink.view.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import brink.io.toml.TomlReader;
import brink.io.toml.TomlWriter;
import brink.model.Definition;
import brink.model.Document;
import brink.model.Model;
import brink.model.Place;
import brink.model.Place.Section;
import brink.model.StageMatrix;
import brink.view.CommonSettings;
import brink.view.editor.Problem.InCell;
import brink.view.editor.Problem.Severity;
import brink.view.editor.internal.DispersalDraft;
import brink.view.editor.internal.PastedBlock;
import brink.view.editor.internal.PatchDraft;
import brink.view.editor.internal.PatchPaste;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Drivers, draws, a stage matrix, patches, scenarios and a loss, on their way through the tables. */
class FormatTwoTablesTest {
    private static final String EVERY_KEY = """
            format = 2
            [parameters]
            f = 0.8
            h = 0
            K = 100
            [species]
            J = 0
            A = 10
            [environment]
            rain = { mean = 0, sd = 0.3, memory = 2 } # wet years
            frost = { sd = 1, memory = 0.5, correlation = { rain = -0.4 }, local = true }
            [matrix]
            draw = { luck = "lognormal(1, 0.1)" }
            [[matrix.years]]
            name = "good"
            weight = 3
            survival = [[0, 0], [0.4, 0.7]]
            births = [[0, "f*luck*max(0, 1 - (J + A)/K)"], [0, 0]]
            [[matrix.years]]
            survival = [[0, 0], [0.2, 0.6]]
            [[events]]
            name = "hunting, legal"
            change = { A = -1 }
            rate = "h*A*exp(rain + frost)/total(A)"
            [[interventions]]
            name = "drought"
            rate = "1/20"
            local = true
            draw = { spared = "beta(2, 5)" }
            set = { J = "binomial(J, spared)", A = "binomial(A, 0.5)" }
            [[interventions]]
            name = "quota"
            at = 10
            delay = 1
            priority = 2
            persistent = false
            values_at_trigger = true
            set = { h = "0.1" }
            [patches]
            names = ["north", "south"]
            values = { K = [100, 40] }
            start = { A = [80, 0] }
            dispersal = { A = [[0, 0.05], [0.1, 0]], J = { rate = 0.01, layout = "chain" } }
            [loss]
            when = "J + A <= 20"
            horizon = 100
            [scenarios.protection]
            set = { f = 0.9, K_south = "2*K_north" }
            start = { A = [80, 5] }
            without = ["quota"]
            [scenarios."no hunt"]
            without = ["hunting, legal"]
            """;

    private final Tables tables = new Tables();
    private Document document = TomlReader.read(EVERY_KEY);
    private Editing<Draft> state = tables.begin(document);

    @Test
    void anEditChangesNothingElseInTheFile() {
        type(Column.VALUE, 0, "0.7");
        assertThat(TomlWriter.write(document)).isEqualTo(EVERY_KEY.replace("f = 0.8", "f = 0.7"));
    }

    @ParameterizedTest
    @CsvSource({
        "SPECIES_NAME, 1, A",
        "SPECIES_NAME, 0, J",
        "PARAMETER_NAME, 0, f",
        "PARAMETER_NAME, 1, h",
        "PARAMETER_NAME, 2, K",
        "DRIVER_NAME, 0, rain",
        "INTERVENTION_NAME, 1, quota"
    })
    void renamingReachesEveryTable(Column column, int row, String old) {
        type(column, row, "Z");
        reconcile(state.typed().renamed(cell(column, row).row()));
        assertThat(state.problems()).isEmpty();
        assertThat(document.model()).isEqualTo(read(EVERY_KEY.replaceAll("\\b" + old + "(?=\\b|_)", "Z")));
    }

    @Test
    void aScenarioKeepsItsEventWhileTheNameIsRetyped() {
        for (String typed : List.of("hunt", "", "quota", "quota \"B\", wild")) {
            type(Column.EVENT_NAME, 0, typed);
        }
        reconcile(state.typed().renamed(cell(Column.EVENT_NAME, 0).row()));
        assertThat(definition().scenarios())
                .extracting(Definition.Scenario::without)
                .containsExactly(List.of("quota"), List.of("quota \"B\", wild"));
    }

    @Test
    void renamingAPatchReachesFormulasAndSettings() {
        document = CommonSettings.across(document.model()).set(document, "A_south");
        for (String typed : List.of("", "north", "far side")) {
            patches(patches().withTexts(1, 0, List.of(List.of(typed))));
        }
        reconcile(state.typed().patchesRenamed());
        assertThat(document.model())
                .isEqualTo(read(EVERY_KEY.replace("_south", "_far_side").replace("south", "far side")));
        assertThat(CommonSettings.across(document.model()).in(document)).isEqualTo(3);
    }

    @Test
    void theMatrixFollowsItsSpecies() {
        Row blank = Row.of(Section.SPECIES);
        reconcile(state.typed().plus(blank).moved(blank.id(), -1));
        assertThat(document.model()).isEqualTo(read(EVERY_KEY));
        reconcile(state.typed()
                .moved(cell(Column.START, 0).row(), 1)
                .moved(cell(Column.START, 0).row(), 1));
        assertThat(survival()).containsExactly(List.of("0.7", "0.4"), List.of("0", "0"));
        reconcile(state.typed().declaring("S", Section.SPECIES));
        assertThat(survival())
                .containsExactly(List.of("0.7", "0.4", "0"), List.of("0", "0", "0"), List.of("0", "0", "0"));
    }

    @Test
    void onlyTheChosenTimingCounts() {
        type(Column.TIMING, 1, "rate");
        assertThat(problems())
                .extracting(InCell::cell, InCell::severity)
                .containsExactly(tuple(cell(Column.RANDOM_RATE, 1), Severity.MISSING));
        type(Column.RANDOM_RATE, 1, "0,1");
        assertThat(definition().interventions().get(1)).extracting("at", "rate").containsExactly("", "0.1");
        type(Column.TIMING, 1, "at");
        assertThat(document.model()).isEqualTo(read(EVERY_KEY));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "SET | 0 | J = binomial(J, 1.5) | 1.5",
                "SET | 0 | J = binomial(J, spare) | not defined",
                "SET | 1 | h = spared | not defined",
                "SET | 1 | rain = 1 | not a species or a parameter",
                "DRAW | 0 | spared = beta(2) | beta",
                "DRAW | 0 | spared = 1, f = 2 | already taken",
                "RANDOM_RATE | 0 | poisson(1) | random number",
                "DELAY | 1 | soon | not defined",
                "MEMORY | 0 | 0 | above 0",
                "SD | 1 | A | not species",
                "CORRELATION | 1 | rain: 0.99 | at most",
                "CORRELATION | 1 | rain: much | much",
                "CORRELATION | 1 | snow: 0.1 | not a driver",
                "CORRELATION | 1 | rain: 0.1, rain: 0.2 | twice",
                "LOSS_WHEN | 0 | J + A | compare",
                "HORIZON | 0 | -1 | above 0",
                "SCENARIO_NAME | 1 | protection | name of its own",
                "SCENARIO_SET | 0 | g = 1 | not a parameter",
                "SCENARIO_START | 0 | A_west = 1 | not a species",
                "WITHOUT | 0 | quotas | quota"
            })
    void aMistakeIsShownInItsCell(Column column, int row, String text, String words) {
        type(column, row, text);
        assertThat(state.isUnfinished()).isTrue();
        assertThat(problems()).singleElement().satisfies(problem -> {
            assertThat(problem.cell()).isEqualTo(cell(column, row));
            assertThat(problem.message()).contains(words);
        });
    }

    @Test
    void aScenarioThatCannotBeRunIsACaution() {
        type(Column.SCENARIO_START, 0, "A = -5");
        assertThat(problems()).extracting(InCell::severity).containsExactly(Severity.CAUTION);
    }

    @Test
    void mistakesInGridsAreShownInTheirCells() {
        StageMatrix.Year year =
                new StageMatrix.Year("", "", List.of(List.of("", "0"), List.of("s", "0,5")), List.of(), List.of());
        PatchDraft wrong = patches()
                .withTexts(1, 0, List.of(List.of("north", "many", "-1")))
                .withDispersal(patches().dispersal().get(0).withRates(1, 0, List.of(List.of("-1", "0.9"))));
        reconcile(state.typed().withPatches(wrong).withMatrix(new StageMatrix(true, List.of(), List.of(year))));
        assertThat(problems())
                .extracting(InCell::cell)
                .containsExactly(
                        new Cell(0, Column.SURVIVAL, Place.entryKey(1, 0)),
                        new Cell(1, Column.PATCH_NAME),
                        new Cell(1, Column.PATCH_VALUE, "K"),
                        new Cell(1, Column.PATCH_START, "A"),
                        new Cell(2, Column.DISPERSAL, "A"),
                        new Cell(3, Column.DISPERSAL, "A"));
    }

    @Test
    void changesMadeElsewhereArriveAmongUnfinishedPatches() {
        patches(patches().withTexts(0, 1, List.of(List.of("1e"))));
        document =
                document.withModel(document.model().with("K_south", 55).withLoss(new Definition.Loss("A <= 3", 50.0)));
        reconcile(state.typed());
        patches(patches().withTexts(0, 1, List.of(List.of("1e3"))));
        assertThat(definition().patches().values()).containsEntry("K", List.of(1000.0, 55.0));
        assertThat(definition().loss()).isEqualTo(new Definition.Loss("A <= 3", 50.0));
    }

    @Test
    void unfinishedGridsOutliveTheProcess() {
        patches(patches().withTexts(0, 0, List.of(List.of("a\n\n\"b", "1e"))));
        String text = DraftText.write(state);
        Draft read = DraftText.read(text, tables.begin(document).agreed());
        assertThat(text).doesNotContain("\n\n");
        assertThat(read.patches()).isEqualTo(patches());
        assertThat(read.matrix()).isEqualTo(definition().matrix());
    }

    @Test
    void patchesComeAndGoWithTheirRatesOfDispersal() {
        PatchDraft three = patches().withCount(3);
        assertThat(three.names()).containsExactly("north", "south", "3");
        assertThat(three.withoutPatch(2)).isEqualTo(patches());
        assertThat(patches().withCount(3).withoutPatch(0).lists().get(0).entries())
                .containsExactly("40", "40");
        assertThat(three.dispersal().get(1).withLayout(null, 3).grid())
                .containsExactly(List.of("0", "0.01", "0"), List.of("0.01", "0", "0.01"), List.of("0", "0.01", "0"));
        assertThatThrownBy(() -> three.withCount(201)).hasMessageContaining("up to 200");
    }

    @Test
    void aPastedTableGoesByItsHeadings() {
        type(Column.CORRELATION, 1, "");
        String sheet = IntStream.rangeClosed(1, 200)
                .mapToObj(p -> "pond " + p + "\t" + p + "\t0," + p % 10 + "\t" + (10 + p) + "\r\n")
                .collect(Collectors.joining("", "Site\tJ\tf\tK\r\n", ""));
        patches(paste().intoTable(0, 0, PastedBlock.read(sheet)));
        assertThat(state.problems()).isEmpty();
        Model model = document.model();
        assertThat(model.value("K_pond_200")).isEqualTo(210);
        assertThat(model.value("f_pond_17")).isEqualTo(0.7);
        assertThat(model.start()[model.speciesNames().indexOf("J_pond_33")]).isEqualTo(33);
        assertThatThrownBy(() -> paste().intoTable(0, 0, PastedBlock.read("name,K,area\na,1,2")))
                .hasMessageContaining("\"area\"");
        assertThatThrownBy(() -> paste().intoTable(3, 4, PastedBlock.read("1\t2")))
                .hasMessageContaining("room here for 1");
    }

    @Test
    void pastedRatesGoByTheirHeadings() {
        DispersalDraft moves = patches().dispersal().get(0);
        List<List<String>> block = PastedBlock.read("\tsouth\tnorth\nnorth\t0.3\t0\nsouth\t\t0.4\n");
        assertThat(PatchPaste.intoDispersal(patches(), moves, 0, 0, block)
                        .dispersal()
                        .get(0)
                        .grid())
                .containsExactly(List.of("0", "0.3"), List.of("0.4", ""));
        assertThatThrownBy(() -> PatchPaste.intoDispersal(patches(), moves, 1, 0, PastedBlock.read("0\t1\n1\t0")))
                .hasMessageContaining("2 by 2");
    }

    @Test
    void aColumnOfDecimalCommasIsOneColumn() {
        assertThat(PastedBlock.read("0,5\n12,25\n")).containsExactly(List.of("0,5"), List.of("12,25"));
        assertThat(PastedBlock.read("a,5\nb,6")).containsExactly(List.of("a", "5"), List.of("b", "6"));
    }

    private PatchPaste paste() {
        return new PatchPaste(
                patches(),
                state.typed().typedValues(Section.PARAMETERS),
                state.typed().typedValues(Section.SPECIES));
    }

    private static Model read(String text) {
        return TomlReader.read(text).model();
    }

    private Definition definition() {
        return document.model().definition();
    }

    private List<List<String>> survival() {
        return definition().matrix().years().get(0).survival();
    }

    private PatchDraft patches() {
        return state.typed().patches();
    }

    private void patches(PatchDraft typed) {
        reconcile(state.typed().withPatches(typed));
    }

    private void reconcile(Draft typed) {
        state = tables.reconcile(state.withTyped(typed), document);
        document = state.isUnfinished() ? document : state.base();
    }

    private void type(Column column, int row, String text) {
        reconcile(state.typed().with(cell(column, row), text));
    }

    private Cell cell(Column column, int row) {
        return new Cell(state.typed().rows(column.section()).get(row).id(), column);
    }

    private List<InCell> problems() {
        return state.problems().stream().map(InCell.class::cast).toList();
    }
}
