package brink.io.sbml;

import static brink.io.sbml.SbmlReaderTest.POND;
import static brink.io.sbml.SbmlReaderTest.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import brink.Models;
import brink.io.Presets;
import brink.io.RandomEdits;
import brink.io.Samples;
import brink.io.foreign.Imported;
import brink.io.toml.TomlReader;
import brink.io.toml.TomlWriter;
import brink.model.Definition;
import brink.model.Document;
import brink.model.Model;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SbmlWriterTest {
    private static final Path PYTHON = Path.of("/usr/bin/python3");
    private static final int NO_LIBRARY = 3;
    /** Validates each file, and writes it again in libSBML's own layout. Debian's build lacks the Distributions package, so there each draw is checked as a sum. */
    private static final String VALIDATE = """
            import re, sys
            try:
                import libsbml
            except ImportError:
                sys.exit(3)
            for name in sys.argv[1:]:
                text = open(name, encoding="utf-8").read()
                readable = text
                if not libsbml.SBMLExtensionRegistry.isPackageEnabled("distrib"):
                    readable = re.sub(' (xmlns:distrib|distrib:required)="[^"]*"', "", text)
                    readable = re.sub("<csymbol[^>]*/distrib/.*</csymbol>", "<plus/>", readable)
                document = libsbml.readSBMLFromString(readable)
                document.setConsistencyChecks(libsbml.LIBSBML_CAT_UNITS_CONSISTENCY, False)
                document.checkConsistency()
                for error in map(document.getError, range(document.getNumErrors())):
                    if error.getSeverity() >= libsbml.LIBSBML_SEV_ERROR:
                        print(name, error.getLine(), error.getMessage())
                if readable == text:
                    libsbml.writeSBML(document, name)
            """;

    private static final Model EVERY_FUNCTION = Models.of("""
            [parameters]
            "λ" = 1e-7
            lambda = 2
            time = 3
            avogadro = 4
            [species]
            "N₁" = 5
            [[events]]
            change = { "N₁" = 2 }
            rate = '''1e-9*λ + lambda*time/avogadro + (N₁ > 2) + if(N₁, 1, 0) + and(N₁, not(t != 0)) + or(1 <= 2, 0)
              + min(N₁, 2, 3)*max(1, pi) + sqrt(N₁)^-2 - -abs(log(N₁)) + exp(sin(1)*cos(2)/tan(3))
              + asin(0.5)*acos(0.2)*atan(2) + sinh(1)*cosh(1)*tanh(1) + floor(2.5)*ceil(2.5) - (1 - N₁)
              + mod(-N₁, 4) + N₁ % 2 + round(N₁/3) + floor(log10(1000))'''
            """);

    private static List<Document> documents() {
        List<Document> documents =
                new ArrayList<>(Presets.names().stream().map(Presets::load).toList());
        documents.add(Document.of(EVERY_FUNCTION));
        documents.add(Document.of(read(POND)));
        documents.add(TomlReader.read(SbmlViabilityTest.EVERY_FEATURE));
        for (String text : List.of(Samples.EVERY_KEY, Samples.LOTKA_VOLTERRA)) {
            documents.add(TomlReader.read(text));
            for (int seed = 0; seed < 4; seed++) {
                Document edited = RandomEdits.apply(TomlReader.read(text), new Random(seed), 12);
                documents.add(TomlReader.read(TomlWriter.write(edited)));
            }
        }
        return documents;
    }

    @Test
    void aWorkspaceComesBackWhole() {
        for (Document document : documents()) {
            assertWhole(SbmlWriter.write(document), document);
        }
    }

    @Test
    @Tag("exhaustive")
    void theSbmlAloneHasTheSameStartAndDrift() {
        for (Document document : documents()) {
            Model model = document.model();
            Model plain = SbmlReader.read(withoutAnnotation(SbmlWriter.write(document)), OptionalDouble.of(1))
                    .document()
                    .model();
            double[] state = Arrays.stream(plain.start()).map(x -> 1.1 * x + 1).toArray();
            double[] own = model.start();
            System.arraycopy(state, 0, own, 0, model.speciesCount());
            for (int i = model.speciesCount(); i < model.dimension(); i++) {
                int there = plain.speciesNames().indexOf(model.speciesNames().get(i));
                own[i] = there < 0 ? own[i] : state[there];
            }
            for (int i = 0; i < model.speciesCount(); i++) {
                assertThat(plain.start()[i]).as(model.name()).isCloseTo(model.start()[i], withinPercentage(1e-11));
                assertThat(plain.drift().at(state)[i])
                        .as(model.name())
                        .isCloseTo(model.drift().at(own)[i], withinPercentage(1e-9));
            }
        }
    }

    @Test
    void aCompartmentOfVolumeTwoSurvivesTwoRoundTrips() {
        Model pond = read(POND);
        Model whole = pond;
        Model plain = pond;
        for (int trip = 0; trip < 2; trip++) {
            whole = read(SbmlWriter.write(Document.of(whole)));
            plain = read(withoutAnnotation(SbmlWriter.write(Document.of(plain))));
        }
        assertThat(whole).isEqualTo(pond);
        assertThat(plain).isEqualTo(pond);
    }

    @Test
    void countsStayWholeAndNotNegative() {
        Model quota = Models.of("""
                [species]
                N = 5
                [[events]]
                change = { N = -2 }
                rate = "2"
                [[events]]
                change = { N = -2 }
                rate = "N*(N - 1)"
                [[interventions]]
                at = 1
                set = { N = "N/2" }
                [[interventions]]
                at = 2
                set = { N = "N - 3" }
                """);
        Imported plain =
                SbmlReader.read(withoutAnnotation(SbmlWriter.write(Document.of(quota))), OptionalDouble.empty());
        Definition found = plain.document().model().definition();
        assertThat(found.events()).extracting(Definition.Event::rate).containsExactly("if(N >= 2, 2, 0)", "N*(N - 1)");
        assertThat(found.interventions())
                .extracting(each -> each.set().get(0).formula())
                .containsExactly("round(N/2)", "max(0, N - 3)");
        assertThat(plain.notes()).noneMatch(note -> note.contains("zero"));
        assertThat(SbmlWriter.caveats(quota.withStart(0.4)))
                .singleElement()
                .asString()
                .contains("not a whole number");

        String released = SbmlWriter.write(Document.of(quota), SbmlWriter.Style.UNGUARDED);
        assertWhole(released, Document.of(quota));
        assertThat(SbmlReader.read(withoutAnnotation(released), OptionalDouble.empty())
                        .notes())
                .anyMatch(note -> note.contains("can take N below zero"))
                .anyMatch(note -> note.contains("fractional or negative"));
    }

    @Test
    void anEditInAnotherProgramWinsAndTheNoiseStays() {
        Model original = TomlReader.read(Samples.EVERY_KEY).model();
        String xml = SbmlWriter.write(Document.of(original)).replace("value=\"10\"", "value=\"12\"");
        Imported imported = SbmlReader.read(xml, OptionalDouble.empty());
        Model edited = imported.document().model();
        assertThat(edited.parameters()).containsAll(original.with("alpha", 12).parameters());
        assertThat(edited.definition().noise()).isEqualTo(original.definition().noise());
        assertThat(edited.definition().drift()).isEqualTo(original.definition().drift());
        assertThat(imported.notes()).anyMatch(note -> note.contains("edited"));
    }

    @Test
    @Tag("exhaustive")
    void exportsAreValidAndSurviveLibsbml(@TempDir Path folder) throws IOException, InterruptedException {
        assumeTrue(Files.isExecutable(PYTHON), "needs Debian's python3-sbml5");
        List<Document> documents = documents();
        List<String> command = new ArrayList<>(List.of(PYTHON.toString(), "-c", VALIDATE));
        for (int i = 0; i < documents.size(); i++) {
            command.add(Files.writeString(folder.resolve(i + ".xml"), SbmlWriter.write(documents.get(i)))
                    .toString());
        }
        Process python = new ProcessBuilder(command).redirectErrorStream(true).start();
        String errors = new String(python.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assumeTrue(python.waitFor() != NO_LIBRARY, "needs Debian's python3-sbml5");
        assertThat(errors).isEmpty();
        assertThat(python.exitValue()).isZero();
        for (int i = 0; i < documents.size(); i++) {
            assertWhole(Files.readString(folder.resolve(i + ".xml")), documents.get(i));
        }
    }

    private static void assertWhole(String xml, Document expected) {
        Document found = SbmlReader.read(xml, OptionalDouble.empty()).document();
        assertThat(found.model().definition()).isEqualTo(expected.model().definition());
        assertThat(found.settings()).isEqualTo(expected.settings());
        assertThat(found.source()).isEqualTo(TomlWriter.write(expected));
    }

    static String withoutAnnotation(String xml) {
        return xml.replaceFirst("(?s)<workspace.*</workspace>", "");
    }
}
