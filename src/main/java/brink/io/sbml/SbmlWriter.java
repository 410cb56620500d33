package brink.io.sbml;

import brink.base.Numbers;
import brink.io.text.Text;
import brink.io.toml.TomlWriter;
import brink.model.Definition;
import brink.model.Definition.Species;
import brink.model.Document;
import brink.model.LotkaVolterra;
import brink.model.Model;
import brink.model.draw.RandomDraws;
import brink.model.expr.Expr;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes SBML Level 3 Version 2, in counts. The whole model file rides along in an annotation, for the noise, sliders
 * and settings that SBML lacks. The XML is written directly, so that the same workspace gives the same bytes.
 */
public final class SbmlWriter {
    /** The ways in which Brink has written SBML. The reader knows an unedited file by writing it again in each. */
    enum Style {
        CURRENT,
        /** As first released, with no guards on counts and no priorities. */
        UNGUARDED
    }

    private final XmlBuilder xml = new XmlBuilder();
    private final Model model;
    private final Definition definition;
    private final SbmlIds ids;
    private final EventPlan plan;
    private final ReactionWriter reactions;

    private SbmlWriter(Model written, Style style) {
        model = general(written);
        definition = model.expanded();
        ids = new SbmlIds(model);
        plan = new EventPlan(model, ids, style);
        reactions = new ReactionWriter(xml, model, ids, style);
    }

    public static String write(Document document) {
        return write(document, Style.CURRENT);
    }

    static String write(Document document, Style style) {
        return new SbmlWriter(document.model(), style).document(Text.withLineFeeds(TomlWriter.write(document)));
    }

    /** What other programs will not see of a model, as sentences. */
    public static List<String> caveats(Model model) {
        return List.copyOf(ExportNotes.of(model, new SbmlWriter(model, Style.CURRENT).plan));
    }

    /** The model without the parameters that only describe a Lotka–Volterra table. */
    static Model general(Model model) {
        return model.definition().lotkaVolterra()
                ? Model.of(LotkaVolterra.generalise(model).withScenarios(List.of()))
                : model;
    }

    private String document(String workspace) {
        String unit = definition.header().timeUnit().toLowerCase(Locale.ROOT).replaceFirst("s$", "");
        Double seconds = SbmlUnits.SECONDS.get(unit);
        boolean draws = plan.hasDraws();
        xml.open(
                "sbml",
                "xmlns",
                "http://www.sbml.org/sbml/level3/version2/core",
                "xmlns:distrib",
                draws ? DistribCalls.NAMESPACE : "",
                "level",
                "3",
                "version",
                "2",
                "distrib:required",
                draws ? "true" : "");
        xml.open(
                "model",
                "id",
                ids.fresh(model.name(), "model"),
                "name",
                model.name(),
                "substanceUnits",
                "item",
                "extentUnits",
                "item",
                "timeUnits",
                seconds == null ? "" : unit);
        if (!definition.header().about().isBlank()) {
            xml.open("notes")
                    .text("p", definition.header().about(), "xmlns", "http://www.w3.org/1999/xhtml")
                    .close();
        }
        xml.open("annotation")
                .text("workspace", workspace, "xmlns", SbmlVocabulary.BRINK)
                .close();
        if (seconds != null && seconds != 1) {
            xml.open("listOfUnitDefinitions").open("unitDefinition", "id", unit).open("listOfUnits");
            xml.empty("unit", "kind", "second", "exponent", "1", "scale", "0", "multiplier", Numbers.exact(seconds));
            xml.close().close().close();
        }
        species();
        parameters();
        rules();
        reactions.write(plan.signals);
        xml.list("listOfEvents", plan.events, this::event);
        return xml.close().close().toString();
    }

    private void species() {
        String habitat = ids.fresh("habitat", "");
        xml.open("listOfCompartments");
        xml.empty(
                "compartment",
                "id",
                habitat,
                "spatialDimensions",
                "3",
                "size",
                "1",
                "units",
                "dimensionless",
                "constant",
                "true");
        xml.close();
        xml.open("listOfSpecies");
        double[] start = model.start();
        for (int i = 0; i < model.speciesCount(); i++) {
            Species each = definition.species().get(i);
            species(ids.of(each.name()), each.label(), habitat, start[i]);
        }
        plan.signals.forEach(signal -> species(signal.name(), "", habitat, 0));
        xml.close();
    }

    private void species(String id, String label, String habitat, double start) {
        xml.empty(
                "species",
                "id",
                id,
                "name",
                label,
                "compartment",
                habitat,
                "initialAmount",
                Numbers.exact(start),
                "hasOnlySubstanceUnits",
                "true",
                "boundaryCondition",
                "false",
                "constant",
                "false");
    }

    private void parameters() {
        List<String[]> attributes = new ArrayList<>();
        for (Definition.Parameter each : definition.parameters()) {
            String value = Double.isNaN(each.value()) ? "NaN" : Numbers.exact(each.value());
            String constant = String.valueOf(ids.stateIndex(each.name()) < 0);
            attributes.add(
                    new String[] {"id", ids.of(each.name()), "name", each.about(), "value", value, "constant", constant
                    });
        }
        definition.derived().forEach(each -> attributes.add(variable(ids.of(each.name()))));
        definition.environment().forEach(each -> attributes.add(variable(ids.of(each.name()))));
        plan.parameters.keySet().forEach(id -> attributes.add(variable(id)));
        plan.rules.keySet().forEach(id -> attributes.add(variable(id)));
        xml.list("listOfParameters", attributes, each -> xml.empty("parameter", each));
    }

    private void rules() {
        Map<String, Expr> starts = new LinkedHashMap<>();
        definition.species().forEach(each -> starts.put(ids.of(each.name()), ids.parse(each.start())));
        starts.values().removeIf(start -> start instanceof Expr.Constant);
        starts.putAll(plan.parameters);
        xml.list(
                "listOfInitialAssignments",
                starts.entrySet(),
                start -> assign("initialAssignment", "symbol", start, RandomDraws.NONE));
        Map<String, Expr> values = new LinkedHashMap<>();
        definition.derived().forEach(term -> values.put(ids.of(term.name()), ids.parse(term.formula())));
        definition
                .environment()
                .forEach(driver -> values.put(
                        ids.of(driver.name()), ids.parse(driver.mean().isBlank() ? "0" : driver.mean())));
        values.putAll(plan.rules);
        Map<String, Expr> rules = new LinkedHashMap<>(values);
        definition.drift().stream()
                .filter(term -> !reactions.reacts(term.name()))
                .forEach(term -> rules.put(ids.of(term.name()), ids.parse(term.formula())));
        xml.list(
                "listOfRules",
                rules.entrySet(),
                rule -> assign(
                        values.containsKey(rule.getKey()) ? "assignmentRule" : "rateRule",
                        "variable",
                        rule,
                        RandomDraws.NONE));
    }

    private void event(EventPlan.Event event) {
        EventPlan.Timing timing = event.timing();
        xml.open(
                "event",
                "id",
                ids.fresh(event.name(), "event"),
                "name",
                event.name(),
                "useValuesFromTriggerTime",
                "" + timing.valuesAtTrigger());
        xml.open("trigger", "initialValue", "" + !timing.atStart(), "persistent", "" + timing.persistent());
        new MathWriter(xml).condition(timing.trigger());
        xml.close();
        optional("delay", timing.delay());
        optional("priority", timing.priority());
        xml.list(
                "listOfEventAssignments",
                event.set().entrySet(),
                line -> assign("eventAssignment", "variable", line, event.draws()));
        xml.close();
    }

    private void optional(String element, @Nullable Expr value) {
        if (value != null) {
            xml.open(element);
            new MathWriter(xml).number(value);
            xml.close();
        }
    }

    private void assign(String element, String attribute, Map.Entry<String, Expr> line, RandomDraws draws) {
        xml.open(element, attribute, line.getKey());
        new MathWriter(xml, draws).number(line.getValue());
        xml.close();
    }

    private static String[] variable(String id) {
        return new String[] {"id", id, "constant", "false"};
    }
}
