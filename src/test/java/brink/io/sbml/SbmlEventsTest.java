package brink.io.sbml;

import static brink.io.sbml.SbmlWriterTest.withoutAnnotation;
import static org.assertj.core.api.Assertions.assertThat;

import brink.Models;
import brink.analysis.Monitor;
import brink.analysis.simulation.Ensemble;
import brink.analysis.simulation.Method;
import brink.base.Progress;
import brink.model.Definition.Queueing;
import brink.model.Document;
import brink.model.Model;
import brink.model.StateRole;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

/** The expected numbers follow from section 4.12 of the SBML Level 3 Version 2 specification. */
class SbmlEventsTest {
    private static final String TIME = "<csymbol definitionURL='http://www.sbml.org/sbml/symbols/time'>t</csymbol>";
    private static final String AT_1 = apply("geq", TIME, "1");
    private static final String PERSISTS = "initialValue='true' persistent='true'";
    private static final String LAPSES = "initialValue='true' persistent='false'";

    private static String apply(String operator, String... operands) {
        return "<apply><" + operator + "/>"
                + String.join(
                        "", Arrays.stream(operands).map(SbmlEventsTest::leaf).toList()) + "</apply>";
    }

    private static String leaf(String text) {
        return text.startsWith("<")
                ? text
                : text.matches("[-.\\d]+") ? "<cn>" + text + "</cn>" : "<ci>" + text + "</ci>";
    }

    private static String with(String element, String attributes, String formula) {
        return "<" + element + " " + attributes + "><math xmlns='http://www.w3.org/1998/Math/MathML'>" + leaf(formula)
                + "</math></" + element + ">";
    }

    private static String event(
            boolean valuesAtTrigger, String flags, String trigger, String more, String target, String value) {
        return "<event useValuesFromTriggerTime='" + valuesAtTrigger + "'>" + with("trigger", flags, trigger) + more
                + "<listOfEventAssignments>" + with("eventAssignment", "variable='" + target + "'", value)
                + "</listOfEventAssignments></event>";
    }

    /** A = 10, B = 0 and the parameters h = 0.5 and k = 3. */
    private static String file(String rules, String... events) {
        String species =
                "<species id='%s' initialAmount='%s' compartment='c' hasOnlySubstanceUnits='true' boundaryCondition='false'/>";
        return "<sbml xmlns='http://www.sbml.org/sbml/level3/version2/core' level='3' version='2'><model id='m'>"
                + "<listOfCompartments><compartment id='c' size='1'/></listOfCompartments><listOfSpecies>"
                + species.formatted("A", 10) + species.formatted("B", 0) + "</listOfSpecies><listOfParameters>"
                + "<parameter id='h' value='0.5' constant='false'/><parameter id='k' value='3'/></listOfParameters>"
                + rules
                + "<listOfEvents>" + String.join("", events) + "</listOfEvents></model></sbml>";
    }

    private static List<Double> at(double time, Model model) {
        Ensemble.Result run = new Ensemble(model, Method.EXACT, time, time, 2, 1).run(Monitor.of(Progress.NONE));
        return List.of(run.mean()[0][1], run.mean()[1][1]);
    }

    /** Checks A and B, and that they are the same once the model has been written as SBML and read again. */
    private static void check(double time, double a, double b, String... events) {
        Model model = SbmlReaderTest.read(file("", events));
        assertThat(at(time, model)).containsExactly(a, b);
        assertThat(at(time, SbmlReaderTest.read(withoutAnnotation(SbmlWriter.write(Document.of(model))))))
                .containsExactly(a, b);
    }

    @Test
    void valuesAreTakenAtTheTriggerIfTheFileSaysSo() {
        String empty = event(true, PERSISTS, AT_1, "", "A", "0");
        check(2, 0, 10, empty, event(true, PERSISTS, AT_1, "", "B", "A"));
        check(2, 0, 0, empty, event(false, PERSISTS, AT_1, "", "B", "A"));
    }

    @Test
    void anEventThatDoesNotPersistLapses() {
        String low = apply("and", AT_1, apply("lt", "A", "15"));
        String lapsing = event(false, LAPSES, low, "", "A", apply("plus", "A", "10"));
        check(2, 20, 0, lapsing, lapsing);
        check(2, 30, 0, lapsing, lapsing.replace(LAPSES, PERSISTS));
    }

    @Test
    void theHighestPriorityActsFirstAndIsWorkedOutAfresh() {
        check(
                2,
                10,
                12,
                event(false, PERSISTS, AT_1, with("priority", "", "B"), "B", apply("times", "B", "2")),
                event(false, PERSISTS, AT_1, with("priority", "", "1"), "B", apply("plus", "B", "2")),
                event(false, PERSISTS, AT_1, with("priority", "", "k"), "B", "5"));
    }

    @Test
    void aConditionThatHoldsOnlyBetweenTwoEventsStillCounts() {
        check(
                2,
                10,
                1,
                event(false, PERSISTS, AT_1, "", "A", "0"),
                event(false, PERSISTS, AT_1, "", "A", "10"),
                event(false, PERSISTS, apply("lt", "A", "5"), "", "B", "1"));
    }

    @Test
    void aDelayedEventWaits() {
        String later = event(true, PERSISTS, apply("geq", TIME, "2"), "", "A", "7");
        String copy =
                event(true, PERSISTS, apply("and", AT_1, apply("gt", "A", "8")), with("delay", "", "k"), "B", "A");
        check(3.9, 7, 0, later, copy);
        check(4.1, 7, 10, later, copy);
        check(4.1, 7, 7, later, copy.replace("Time='true'", "Time='false'"));
        check(4.1, 7, 0, later, copy.replace(PERSISTS, LAPSES));
    }

    @Test
    void aTriggerThatHoldsFromTheStartFiresOnlyIfItWasFalseBefore() {
        String event = event(true, PERSISTS, apply("gt", "A", "0"), "", "B", "1");
        check(1, 10, 0, event);
        check(1, 10, 1, event.replace("initialValue='true'", "initialValue='false'"));
    }

    @Test
    void rulesThatCannotMatterAreLeftOutAndAnOpenOrderIsNamed() {
        String first = event(true, LAPSES, AT_1, "", "A", apply("plus", "A", "1"));
        assertThat(SbmlReaderTest.read(file("", first, event(true, PERSISTS, AT_1, "<delay/>", "B", "1")))
                        .definition()
                        .interventions())
                .allMatch(each -> each.queueing().equals(Queueing.NONE));
        assertThat(SbmlReader.read(file("", first, first), OptionalDouble.empty())
                        .notes())
                .anyMatch(note -> note.contains("file's order"));
    }

    @Test
    void theOrderOfWritingIsExportedAsPriorities() {
        String xml = SbmlWriter.write(Document.of(Models.of("""
                species = { A = 10, B = 0 }
                interventions = [{ at = 1, set = { A = "2*A" } }, { at = 1, set = { B = "A" } }]
                """)));
        assertThat(xml).containsPattern("(?s)<priority>.*<cn>2</cn>.*<priority>.*<cn>1</cn>");
    }

    @Test
    void aParameterThatChangesIsNoPopulation() {
        String start = "<listOfInitialAssignments>" + with("initialAssignment", "symbol='h'", apply("times", "k", "A"))
                + "</listOfInitialAssignments>";
        for (String xml : List.of(
                file(start, event(true, PERSISTS, AT_1, "", "h", "0")),
                file(start + "<listOfRules>" + with("rateRule", "variable='h'", "-1") + "</listOfRules>"))) {
            Model model = SbmlReaderTest.read(xml);
            assertThat(model.roles()).containsExactly(StateRole.POPULATION, StateRole.POPULATION, StateRole.PARAMETER);
            assertThat(model.value("h")).isEqualTo(30);
        }
        Model ruled = SbmlReaderTest.read(
                file("<listOfRules>" + with("assignmentRule", "variable='h'", TIME) + "</listOfRules>"));
        assertThat(ruled.speciesNames()).containsExactly("A", "B");
    }
}
