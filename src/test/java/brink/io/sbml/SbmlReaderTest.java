package brink.io.sbml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import brink.base.InputException;
import brink.io.Samples;
import brink.io.foreign.Imported;
import brink.io.foreign.SystemSizeNeededException;
import brink.model.Definition.Intervention;
import brink.model.Definition.Term;
import brink.model.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected numbers are worked out from the definitions in the SBML specification. */
class SbmlReaderTest {
    static final String POND = Samples.text("pond.xml");
    private static final String TOTAL = "<apply><plus/><ci>F</ci><ci>E</ci></apply>";
    private static final String MATH = "<math xmlns=\"http://www.w3.org/1998/Math/MathML\">";

    static Model read(String xml) {
        return SbmlReader.read(xml, OptionalDouble.empty()).document().model();
    }

    @Test
    void amountsConcentrationsRulesAndFunctions() {
        Model pond = read(POND);
        assertThat(pond.speciesNames()).containsExactly("F", "E", "algae");
        assertThat(pond.start()).containsExactly(30, 60, 3);
        assertThat(pond.definition().events().stream().map(event -> event.change()))
                .containsExactly(Map.of("E", 3), Map.of("E", -1, "F", 1), Map.of("E", 1, "F", -1));
        assertThat(pond.rates().at(pond.start())).containsExactly(3 * 15 * 4 / 16.0, 2 * 0.5 * 60, 2 * 0.1 * 15);
        assertThat(pond.drift().at(pond.start())[2]).isEqualTo(2 * (0.25 - 1.5));
        assertThat(pond.value("k")).isEqualTo(0.5);
        assertThat(pond.value("spawn_k")).isEqualTo(3);
        assertThat(pond.definition().header().timeUnit()).isEqualTo("day");
        assertThat(pond.definition().header().about()).isEqualTo("Fish in a pond. With stocking.");
    }

    @Test
    void eventsByTimeAndByState() {
        assertThat(read(POND).definition().interventions())
                .containsExactly(
                        new Intervention("stock", "t_2", "", "", true, List.of(new Term("F", "50*water"))),
                        new Intervention("cull", "", "", "total > 500", false, List.of(new Term("E", "0"))));
    }

    @Test
    void aModelInMolesNeedsASizeThatScalesCountsAndRates() {
        String moles = POND.replace("substanceUnits=\"item\"", "substanceUnits=\"mole\"");
        assertThatThrownBy(() -> read(moles))
                .isInstanceOf(SystemSizeNeededException.class)
                .hasMessageContaining("mole");
        assertThatThrownBy(() -> read(POND.replace("substanceUnits=\"item\"", "")))
                .isInstanceOf(SystemSizeNeededException.class)
                .hasMessageContaining("density");
        Model large = SbmlReader.read(moles, OptionalDouble.of(8)).document().model();
        assertThat(large.systemSize()).contains("Omega");
        assertThat(large.start()).containsExactly(240, 480, 24);
        assertThat(large.rates().at(large.start())).containsExactly(8 * 11.25, 8 * 60, 8 * 3);
    }

    @Test
    void aGrowingCompartmentDilutesWhatIsInIt() {
        Model growing = read(POND.replaceFirst(
                "(?s)<rateRule.*</rateRule>", "<rateRule variable=\"water\">" + MATH + "<cn>1</cn></math></rateRule>"));
        assertThat(growing.speciesNames()).containsExactly("F", "E", "water");
        assertThat(growing.start()).containsExactly(30, 60, 2);
        assertThat(growing.rates().at(new double[] {30, 60, 4})[0]).isCloseTo(3 * 7.5 * 2 / 14, within(1e-14));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "<apply><log/><cn>1000</cn></apply>|3",
                "<apply><log/><logbase><cn>2</cn></logbase><cn>32</cn></apply>|5",
                "<apply><root/><degree><cn>3</cn></degree><cn>27</cn></apply>|3",
                "<apply><floor/><apply><log/><cn>1000</cn></apply></apply>|3",
                "<apply><root/><cn>16</cn></apply>|4",
                "<apply><ln/><exponentiale/></apply>|1",
                "<apply><power/><cn>-2</cn><cn>2</cn></apply>|4",
                "<apply><minus/><cn>3</cn><apply><minus/><cn>2</cn><cn>1</cn></apply></apply>|2",
                "<apply><rem/><cn>-7</cn><cn>3</cn></apply>|-1",
                "<apply><quotient/><cn>-7</cn><cn>3</cn></apply>|-2",
                "<apply><max/><cn>1</cn><cn>7</cn><cn>3</cn></apply>|7",
                "<apply><lt/><cn>1</cn><cn>3</cn><cn>2</cn></apply>|0",
                "<apply><xor/><true/><true/><true/></apply>|1",
                "<apply><implies/><false/><false/></apply>|1",
                "<apply><sec/><pi/></apply>|-1",
                "<apply><arcsinh/><apply><sinh/><cn>2</cn></apply></apply>|2",
                "<apply><arccoth/><apply><coth/><cn>0.5</cn></apply></apply>|0.5",
                "<apply><times/></apply>|1",
                "<cn type='integer'>3000000000</cn>|3e9",
                "<semantics><cn>2</cn><annotation>two</annotation></semantics>|2",
                "<piecewise><piece><cn>1</cn><false/></piece><piece><cn>2</cn><true/></piece></piecewise>|2",
                "<piecewise><piece><cn>1</cn><false/></piece><otherwise><ci>spawn</ci></otherwise></piecewise>|11.25"
            })
    void mathematics(String formula, double value) {
        Model model = read(POND.replace(TOTAL, formula));
        assertThat(model.parse("total").evaluate(model.start(), model.values(), 0))
                .isCloseTo(value, within(1e-14));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "<listOfRules>|<listOfRules><algebraicRule/>|Algebraic rules",
                "<listOfRules>|<listOfConstraints><constraint/></listOfConstraints><listOfRules>|Constraints",
                "fast=\"false\"|fast='true'|Fast reactions",
                "stoichiometry=\"3\"|stoichiometry='2.5'|not whole numbers",
                "name=\"Fish\"|conversionFactor='k'|conversionFactor",
                "<ci>total</ci>|<apply><csymbol definitionURL='http://www.sbml.org/sbml/symbols/delay'/></apply>|\"delay\"",
                "<ci>total</ci>|<apply><factorial/><ci>F</ci></apply>|Factorials",
                "<ci>total</ci>|<ci>nothing</ci>|\"nothing\" is not defined",
                "<ci>total</ci>|<apply><divide/><cn>1</cn></apply>|takes 2 arguments",
                "<ci>half</ci><ci>x</ci>|<apply><ci>saturating</ci><ci>x</ci><ci>x</ci></apply>|refers to itself",
                "level=\"3\"|level='3' xmlns:c='http://www.sbml.org/sbml/level3/version1/comp/version1' c:required='true'|\"comp\"",
                "level3/version1/core|level1|Level 1",
                "value=\"0.5\"|value='0,5'|Line 34",
                "value=\"0.5\"|name='k'|\"k\" has no value",
                "listOfRules|listOfRulez|Did you mean",
                "</sbml>|</sbm>|not well formed"
            })
    void whatIsUnsupportedIsRefusedByName(String from, String to, String message) {
        assertThatThrownBy(() -> read(POND.replace(from, to)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void anOptionalPackageIsNamedInANote() {
        String layout = "<listOfLayouts xmlns='http://www.sbml.org/sbml/level3/version1/layout/version1'/></model>";
        Imported imported = SbmlReader.read(POND.replace("</model>", layout), OptionalDouble.empty());
        assertThat(imported.notes()).anyMatch(note -> note.contains("\"layout\""));
    }

    @Test
    void noEntityIsLoaded(@TempDir Path folder) throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "private");
        String doctype = "<!DOCTYPE sbml [<!ENTITY e SYSTEM \"" + other.toUri() + "\">]><sbml";
        assertThatThrownBy(() -> read(POND.replace("<sbml", doctype).replace("With stocking", "&e;")))
                .hasMessageContaining("DOCTYPE")
                .hasMessageNotContaining("private");
    }

    @Test
    void limits() {
        String deep = "<apply><abs/>".repeat(5000) + "<cn>1</cn>" + "</apply>".repeat(5000);
        String wide = "<apply><plus/>" + "<cn>1</cn>".repeat(2000) + "</apply>";
        String doubling = "<apply><ci>saturating</ci>".repeat(60) + "<ci>F</ci>" + "<cn>1</cn></apply>".repeat(60);
        for (String formula : List.of(deep, wide, doubling)) {
            assertThatThrownBy(() -> read(POND.replace(TOTAL, formula)))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("limit");
        }
    }

    @Property(tries = 100, seed = "6")
    void aFileWithAPieceMissingGivesAModelOrAMessage(@ForAll long seed) {
        Random random = new Random(seed);
        String[] pieces = POND.split("(?= [a-zA-Z]+=\")|(?<=\")(?=[ />])|(?=<)|(?<=>)", -1);
        pieces[random.nextInt(pieces.length)] = "";
        try {
            assertThat(read(String.join("", pieces)).dimension()).isPositive();
        } catch (InputException e) {
            assertThat(e.getMessage()).doesNotContain("null", "Exception");
        }
    }

    @Test
    void madeUpIdsGiveWayToNamesAndAStoichiometryMayBeMath() {
        String xml = """
                <sbml xmlns="http://www.sbml.org/sbml/level2/version4" level="2" version="4"><model id="m">
                <listOfCompartments><compartment id="compartment_1" name="pond" size="1"/></listOfCompartments>
                <listOfSpecies>
                  <species id="species_1" name="Prey" compartment="compartment_1" initialAmount="7" hasOnlySubstanceUnits="true"/>
                </listOfSpecies>
                <listOfParameters>
                  <parameter id="mw0a1b2c3d_0a1b_4c3d_8e9f_0a1b2c3d4e5f" name="birth rate" value="3"/>
                  <parameter id="parameter_2" name="k" value="5"/><parameter id="k" value="11"/>
                </listOfParameters>
                <listOfReactions><reaction id="r" reversible="false">
                  <listOfProducts><speciesReference species="species_1"><stoichiometryMath>
                    <math xmlns="http://www.w3.org/1998/Math/MathML"><cn>2</cn></math>
                  </stoichiometryMath></speciesReference></listOfProducts>
                  <kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/>
                    <ci>mw0a1b2c3d_0a1b_4c3d_8e9f_0a1b2c3d4e5f</ci><ci>parameter_2</ci><ci>species_1</ci>
                  </apply></math></kineticLaw>
                </reaction></listOfReactions></model></sbml>""";
        Model model = SbmlReader.read(xml, OptionalDouble.empty()).document().model();
        assertThat(model.speciesNames()).containsExactly("Prey");
        assertThat(model.value("birth_rate")).isEqualTo(3);
        assertThat(model.value("k")).isEqualTo(11);
        assertThat(model.drift().at(7)).containsExactly(2 * 3 * 5 * 7);
        assertThatThrownBy(() -> SbmlReader.read(xml.replace("<cn>2</cn>", "<ci>k</ci>"), OptionalDouble.empty()))
                .hasMessageContaining("Stoichiometries given by a formula");
    }
}
