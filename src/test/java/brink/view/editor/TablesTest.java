package brink.view.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import brink.Models;
import brink.io.Presets;
import brink.io.toml.TomlReader;
import brink.io.toml.TomlWriter;
import brink.model.Definition;
import brink.model.Document;
import brink.model.Model;
import brink.model.Place.Section;
import brink.view.CommonSettings;
import brink.view.editor.Problem.InCell;
import brink.view.editor.Problem.Severity;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TablesTest {
    private static final String EVERYTHING = """
            system_size = "e5"
            parameters = { e5 = 2, exp = 3 }
            derived = { both = "S + Sa" }
            species = { S = "10*e5", Sa = 5 }
            events = [{ name = "S dies", change = { S = -1, Sa = 2 }, rate = "S*Sa * 1e5/e5 + exp*exp(-t)" }]
            drift = { S = "-S" }
            noise = [{ effect = { S = "min(S, Sa)", Sa = "if(S == 1, S, 0)" } }]
            interventions = [{ when = "S > 20", at_start = false, set = { S = "S/2" } }]
            """;

    private final Tables tables = new Tables();
    private Document document = Presets.load("cannibalism");
    private Editing<Draft> state = tables.begin(document);

    static List<String> presets() {
        return Presets.names();
    }

    @ParameterizedTest
    @MethodSource("presets")
    void aPresetsTablesDescribeItExactly(String preset) {
        Model model = Models.preset(preset);
        assertThat(CheckedDraft.on(Draft.of(model.definition())).model()).contains(model);
    }

    @Test
    void renamingReachesEveryUseAndNothingElse() {
        open(Document.of(Models.of(EVERYTHING)));
        rename(Column.SPECIES_NAME, 0, "H");
        rename(Column.PARAMETER_NAME, 0, "V");
        rename(Column.PARAMETER_NAME, 1, "c");
        assertThat(document.model()).isEqualTo(Models.of("""
                system_size = "V"
                parameters = { V = 2, c = 3 }
                derived = { both = "H + Sa" }
                species = { H = "10*V", Sa = 5 }
                events = [{ name = "S dies", change = { H = -1, Sa = 2 }, rate = "H*Sa * 1e5/V + c*exp(-t)" }]
                drift = { H = "-H" }
                noise = [{ effect = { H = "min(H, Sa)", Sa = "if(H == 1, H, 0)" } }]
                interventions = [{ when = "H > 20", at_start = false, set = { H = "H/2" } }]
                """));
    }

    @Test
    void aNameThatIsTakenRenamesNothingUntilItIsMended() {
        open(Document.of(Models.of(EVERYTHING)));
        for (String taken : List.of("Sa", "both", "t", "2x")) {
            rename(Column.SPECIES_NAME, 0, taken);
            assertThat(problems()).extracting(InCell::cell).containsExactly(cell(Column.SPECIES_NAME, 0));
        }
        rename(Column.SPECIES_NAME, 0, "H");
        assertThat(document.model().definition().derived().get(0).formula()).isEqualTo("H + Sa");
    }

    @Test
    void aViewSettingFollowsARenaming() {
        Document chain = Presets.load("food-chain");
        open(CommonSettings.across(chain.model())
                .set(chain, chain.model().speciesNames().get(2)));
        rename(Column.SPECIES_NAME, 2, "Top");
        assertThat(CommonSettings.across(document.model()).in(document)).isEqualTo(2);
    }

    @Test
    void aRenamedLotkaVolterraModelIsTheSameWhenSaved() {
        open(Presets.load("competition"));
        double[] values = document.model().values();
        rename(Column.SPECIES_NAME, 0, "Hare");
        assertThat(document.model().values()).isEqualTo(values);
        assertThat(document.model().speciesNames()).startsWith("Hare");
        assertThat(TomlReader.read(TomlWriter.write(document)).model()).isEqualTo(document.model());
    }

    @Test
    void everyMistakeIsShownInItsOwnCell() {
        Document before = document;
        type(Column.CHANGE, 0, "P +1");
        type(Column.RATE, 0, "a*P/h");
        type(Column.RATE, 1, "mu*(J");
        type(Column.VALUE, 0, "1,000");
        type(Column.START, 0, "");
        assertThat(document).isEqualTo(before);
        assertThat(problems())
                .extracting(InCell::cell, InCell::severity, InCell::unknown)
                .containsExactlyInAnyOrder(
                        tuple(cell(Column.CHANGE, 0), Severity.MISTAKE, List.of("P")),
                        tuple(cell(Column.RATE, 0), Severity.MISTAKE, List.of("a", "h")),
                        tuple(cell(Column.RATE, 1), Severity.MISTAKE, List.of()),
                        tuple(cell(Column.VALUE, 0), Severity.MISTAKE, List.of()),
                        tuple(cell(Column.START, 0), Severity.MISSING, List.of()));
    }

    @Test
    void theModelsOwnChecksFindTheirCellPastBlankRows() {
        Row blank = Row.of(Section.SPECIES);
        reconcile(state.typed().plus(blank).moved(blank.id(), -1));
        assertThat(problems()).isEmpty();
        type(Column.START, 2, "-V");
        assertThat(problems()).extracting(InCell::cell).containsExactly(cell(Column.START, 2));
    }

    @Test
    void aDecimalCommaIsReadInNumbersAndStarts() {
        type(Column.VALUE, 0, "0,5");
        type(Column.START, 0, "12,5");
        assertThat(document.model().value("alpha")).isEqualTo(0.5);
        assertThat(document.model().start()[0]).isEqualTo(12.5);
    }

    @Test
    void aRateThatIsNegativeAtTheStartIsACaution() {
        type(Column.RATE, 0, "alpha*A*(1 - A/V)");
        assertThat(state.isUnfinished()).isFalse();
        assertThat(problems())
                .singleElement()
                .extracting(InCell::message)
                .asString()
                .contains("birth", "negative", "deaths");
    }

    @Test
    void outsideChangesArriveWithoutDisturbingTheTyping() {
        type(Column.CHANGE, 2, "J -> A");
        type(Column.VALUE, 0, "1e");
        reconcile(state.typed().declaring("extra", Section.PARAMETERS));
        Definition outside = document.model().with("alpha", 7).with("beta", 3).definition();
        document =
                document.withModel(Model.of(outside.withEvents(outside.events().subList(1, 4))));
        reconcile(state.typed());
        assertThat(texts(Column.VALUE)).containsExactly("1e", "3", "1", "1", "1", "100", "1");
        assertThat(texts(Column.CHANGE)).containsExactly("J -1", "J -> A", "A -1");
        reconcile(state.agreed());
        assertThat(texts(Column.VALUE)).containsExactly("7", "3", "1", "1", "1", "100");
    }

    @Test
    void anyOutsideModelIsFollowedExactly() {
        for (String preset : presets()) {
            document = Presets.load(preset);
            reconcile(state.typed());
            assertThat(CheckedDraft.on(state.typed()).model()).contains(Models.preset(preset));
        }
    }

    private void open(Document opened) {
        document = opened;
        state = tables.begin(opened);
    }

    private void reconcile(Draft typed) {
        state = tables.reconcile(state.withTyped(typed), document);
        document = state.isUnfinished() ? document : state.base();
    }

    private void type(Column column, int row, String text) {
        reconcile(state.typed().with(cell(column, row), text));
    }

    private void rename(Column column, int row, String name) {
        type(column, row, name);
        reconcile(state.typed().renamed(cell(column, row).row()));
    }

    private Cell cell(Column column, int row) {
        return new Cell(state.typed().rows(column.section()).get(row).id(), column);
    }

    private List<String> texts(Column column) {
        return state.typed().rows(column.section()).stream()
                .map(row -> row.text(column))
                .toList();
    }

    private List<InCell> problems() {
        return state.problems().stream().map(InCell.class::cast).toList();
    }

    @Test
    void unfinishedTablesOutliveTheProcess() {
        Tables tables = new Tables();
        Document document = Presets.load("cannibalism");
        Editing<Draft> state = tables.begin(document);
        Draft typed = state.typed()
                .without(state.typed().rows(Section.EVENTS).get(0).id())
                .plus(Row.of(Section.EVENTS, "a\tb\n\n% +é", "J -1", "nu*("));
        String text = DraftText.write(state.withTyped(typed));
        Editing<Draft> fresh = tables.begin(document);
        Draft read = DraftText.read(text, fresh.agreed());
        assertThat(read.rows().stream().map(Row::cells))
                .containsExactlyElementsOf(typed.rows().stream().map(Row::cells).toList());
        // Rows keep their tie to the model, so a slider still reaches them.
        Editing<Draft> moved = tables.reconcile(
                fresh.withTyped(read), document.withModel(document.model().with("alpha", 12)));
        assertThat(moved.isUnfinished()).isTrue();
        assertThat(moved.typed().rows(Section.PARAMETERS)).hasSameSizeAs(typed.rows(Section.PARAMETERS));
        assertThat(moved.typed().rows(Section.PARAMETERS).get(0).text(Column.VALUE))
                .isEqualTo("12");
    }
}
