package brink.io.toml;

import static brink.io.Samples.EVERY_KEY;
import static brink.io.Samples.LOTKA_VOLTERRA;
import static org.assertj.core.api.Assertions.assertThat;

import brink.io.Presets;
import brink.io.RandomEdits;
import brink.model.Definition;
import brink.model.Definition.Parameter;
import brink.model.Definition.Species;
import brink.model.Document;
import brink.model.LotkaVolterra;
import brink.model.Model;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.junit.jupiter.api.Test;

class TomlWriterTest {
    private static final Document DOCUMENT = TomlReader.read(EVERY_KEY);
    private static final Definition DEFINITION = DOCUMENT.model().definition();

    @Test
    void anUnchangedDocumentIsItsSource() {
        assertThat(TomlWriter.write(DOCUMENT)).isEqualTo(EVERY_KEY);
        for (String text : List.of(EVERY_KEY, LOTKA_VOLTERRA)) {
            assertThat(TextPatcher.apply(text, TomlValue.Fields.NONE, TomlValue.Fields.NONE))
                    .isEqualTo(text);
        }
    }

    @Test
    void aNewValueChangesOnlyItsOwnCharacters() {
        Model model =
                DOCUMENT.model().with("beta", 3).with("V", 50).with("mu", 0.25).with("alpha", 11);
        assertThat(TomlWriter.write(DOCUMENT.withModel(model)))
                .isEqualTo(EVERY_KEY
                        .replace("= 2.0 ", "= 3 ")
                        .replace("1_00", "50")
                        .replace("value = 0.5", "value = 0.25")
                        .replace("value = 10,", "value = 11,"));
    }

    @Test
    void aCoefficientChangesWithinItsCommentedArray() {
        String text = LOTKA_VOLTERRA.replace("0.01, 0.01]]", "0.01, 0.02]]").replace("equilibrium = [40, 60]\n", "");
        Document document = TomlReader.read(text);
        assertThat(TomlWriter.write(document.withModel(document.model().with("lambda20", 2.5))))
                .isEqualTo(text.replace("[2.0, 0, 0], # grey", "[2.5, 0, 0], # grey"));
    }

    @Test
    void aRenamedSpeciesKeepsItsPlaceAndComments() {
        String renamed = EVERY_KEY.replaceAll("\\bJ\\b(?!,A)", "Young");
        assertThat(TomlWriter.write(DOCUMENT.withModel(TomlReader.read(renamed).model())))
                .isEqualTo(renamed);
    }

    @Test
    void aDeletedEventLeavesItsComments() {
        Definition fewer = DEFINITION.withEvents(
                List.of(DEFINITION.events().get(0), DEFINITION.events().get(2)));
        assertThat(write(fewer))
                .contains("rate = \"alpha*A\"\n\n# Growing up\n# per juvenile\n# leaves\n\n[[events]]\nchange.J = -1");
    }

    @Test
    void additionsFollowTheirNeighbours() {
        Definition more = DEFINITION
                .withParameters(Stream.concat(DEFINITION.parameters().stream(), Stream.of(Parameter.of("k", 4)))
                        .toList())
                .withSpecies(Stream.concat(DEFINITION.species().stream(), Stream.of(new Species("B", "3", "")))
                        .toList());
        assertThat(write(more))
                .isEqualTo(EVERY_KEY
                        .replace("max = 1000\n", "max = 1000\n\n[parameters.k]\nvalue = 4\n")
                        .replace("# adults\n", "# adults\nB = 3\n"));
    }

    @Test
    void windowsLineEndsStay() {
        Document document = TomlReader.read(EVERY_KEY.replace("\n", "\r\n"));
        assertThat(document.model()).isEqualTo(DOCUMENT.model());
        assertThat(TomlWriter.write(document.withModel(document.model().with("beta", 3))))
                .isEqualTo(document.source().replace("= 2.0 ", "= 3 "));
    }

    @Test
    void everyPresetSurvivesWithoutItsSource() {
        for (String name : Presets.names()) {
            Document preset = Presets.load(name);
            Document read = TomlReader.read(TomlWriter.write(new Document(preset.model(), preset.settings(), "")));
            assertThat(read.model()).isEqualTo(preset.model());
            assertThat(read.settings()).isEqualTo(preset.settings());
        }
    }

    @Property(tries = 100, seed = "6")
    @Tag("exhaustive")
    void savingAndOpeningChangesNothingAndLosesNoComment(@ForAll long seed, @ForAll boolean family) {
        String source = family ? LOTKA_VOLTERRA : EVERY_KEY;
        Document edited = RandomEdits.apply(TomlReader.read(source), new Random(seed), 6);
        String text = TomlWriter.write(edited);
        Document read = TomlReader.read(text);
        assertThat(read.model()).isEqualTo(edited.model());
        assertThat(read.settings()).isEqualTo(edited.settings());
        assertThat(EntryScanner.comments(text).lines())
                .containsExactlyInAnyOrderElementsOf(
                        EntryScanner.comments(source).lines().toList());
        assertThat(TomlWriter.write(read)).isEqualTo(text);
    }

    @Property(tries = 100, seed = "6")
    void theShapeOfAFamilyKeepsItsLastBit(@ForAll long seed) {
        Random random = new Random(seed);
        Document document = Presets.load("competition");
        Model model = document.model();
        for (int i = 0; i < 3; i++) {
            int index = random.nextInt(LotkaVolterra.SHAPE.size());
            model = model.with(LotkaVolterra.SHAPE.get(index), (index < 4 ? 1 : 500) * random.nextDouble());
        }
        assertThat(TomlReader.read(TomlWriter.write(document.withModel(model))).model())
                .isEqualTo(model);
    }

    @Test
    void coefficientsOverruleAShapeThatIsOutOfDate() {
        Document preset = Presets.load("competition");
        assertThat(TomlReader.read(preset.source() + "\nshape = [0.1, 0.2, 0.2, 0.2, 50, 50, 50]\n")
                        .model())
                .isEqualTo(preset.model());
    }

    private static String write(Definition definition) {
        return TomlWriter.write(DOCUMENT.withModel(Model.of(definition)));
    }
}
