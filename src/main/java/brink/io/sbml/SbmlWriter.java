package brink.io.sbml;

import brink.base.Numbers;
import brink.io.foreign.Formulas;
import brink.io.text.Text;
import brink.io.toml.TomlWriter;
import brink.model.Definition;
import brink.model.Definition.Intervention;
import brink.model.Definition.Species;
import brink.model.Definition.Term;
import brink.model.Document;
import brink.model.LotkaVolterra;
import brink.model.Model;
import brink.model.ModelFeature;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import brink.model.expr.Expr.Binary;
import brink.model.expr.Operator;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Writes SBML Level 3 Version 2, in counts. The whole model file rides along in an annotation, for the noise, sliders
 * and settings that SBML lacks. The XML is written directly, so that the same workspace gives the same bytes.
 */
public final class SbmlWriter {
    /** The ways in which Brink has written SBML. The reader knows an unedited file by writing it again in each. */
    enum Style {
        CURRENT,
        /** As first released, with formulas that may leave a count fractional or negative. */
        UNGUARDED
    }

    private final Style style;
    private final CountGuards guards;
    private final XmlBuilder xml = new XmlBuilder();
    private final MathWriter math = new MathWriter(xml);
    private final Model model;
    private final Definition definition;
    private final SbmlIds ids;
    /** For each intervention that repeats, the parameter that holds its next time; otherwise empty. */
    private final List<String> clocks;

    private SbmlWriter(Model model, Style style) {
        this.style = style;
        guards = new CountGuards(model);
        this.model = model;
        definition = LotkaVolterra.generalise(model);
        ids = new SbmlIds(model);
        clocks = definition.interventions().stream()
                .map(each -> each.every().isBlank() ? "" : ids.fresh("next " + each.name(), ""))
                .toList();
    }

    public static String write(Document document) {
        return write(document, Style.CURRENT);
    }

    static String write(Document document, Style style) {
        return new SbmlWriter(document.model(), style).document(Text.withLineFeeds(TomlWriter.write(document)));
    }

    /** What other programs will not see of a model, as sentences. */
    public static List<String> caveats(Model model) {
        List<String> notes = new ArrayList<>();
        if (model.has(ModelFeature.NOISE)) {
            notes.add("SBML has no noise terms. They are kept in an annotation that only Brink reads.");
        }
        notes.addAll(new CountGuards(model).exportNotes());
        return List.copyOf(notes);
    }

    private String document(String workspace) {
        String unit = definition.header().timeUnit().toLowerCase(Locale.ROOT).replaceFirst("s$", "");
        Double seconds = SbmlUnits.SECONDS.get(unit);
        xml.open("sbml", "xmlns", "http://www.sbml.org/sbml/level3/version2/core", "level", "3", "version", "2");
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
        reactions();
        list("listOfEvents", IntStream.range(0, clocks.size()).boxed().toList(), this::event);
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
        list(
                "listOfSpecies",
                definition.species(),
                each -> xml.empty(
                        "species",
                        "id",
                        ids.of(each.name()),
                        "name",
                        each.label(),
                        "compartment",
                        habitat,
                        "initialAmount",
                        Numbers.exact(model.evaluate(model.parse(each.start()))),
                        "hasOnlySubstanceUnits",
                        "true",
                        "boundaryCondition",
                        "false",
                        "constant",
                        "false"));
    }

    private void parameters() {
        List<String[]> attributes = new ArrayList<>();
        definition
                .parameters()
                .forEach(each -> attributes.add(new String[] {
                    "id",
                    ids.of(each.name()),
                    "name",
                    each.about(),
                    "value",
                    Double.isNaN(each.value()) ? "NaN" : Numbers.exact(each.value()),
                    "constant",
                    "true"
                }));
        definition.derived().forEach(each -> attributes.add(variable(ids.of(each.name()))));
        clocks.stream().filter(clock -> !clock.isEmpty()).forEach(clock -> attributes.add(variable(clock)));
        list("listOfParameters", attributes, each -> xml.empty("parameter", each));
    }

    private void rules() {
        List<Term> starts = new ArrayList<>();
        for (Species each : definition.species()) {
            if (!(ids.parse(each.start()) instanceof Expr.Constant)) {
                starts.add(new Term(ids.of(each.name()), each.start()));
            }
        }
        for (int i = 0; i < clocks.size(); i++) {
            if (!clocks.get(i).isEmpty()) {
                starts.add(new Term(
                        clocks.get(i), definition.interventions().get(i).at()));
            }
        }
        list(
                "listOfInitialAssignments",
                starts,
                term -> assign("initialAssignment", "symbol", term.name(), ids.parse(term.formula())));
        List<Term> rules = new ArrayList<>(definition.derived());
        definition.drift().stream().filter(term -> !reacts(term.name())).forEach(rules::add);
        list(
                "listOfRules",
                rules,
                term -> assign(model.speciesNames().contains(term.name()) ? "rateRule" : "assignmentRule", term));
    }

    /** SBML lets no species have both reactions and a rate rule, so there the drift is one more reaction. */
    private void reactions() {
        List<Term> drifts =
                definition.drift().stream().filter(term -> reacts(term.name())).toList();
        if (definition.events().isEmpty()) {
            return;
        }
        xml.open("listOfReactions");
        for (int e = 0; e < model.eventCount(); e++) {
            reaction(definition.events().get(e), guardedRate(e), false);
        }
        for (Term term : drifts) {
            reaction(
                    new Definition.Event("drift of " + term.name(), Map.of(term.name(), 1), term.formula()),
                    ids.parse(term.formula()),
                    true);
        }
        xml.close();
    }

    /** The rate, made zero where the event would take more than there is. */
    private Expr guardedRate(int event) {
        Expr rate = ids.parse(definition.events().get(event).rate());
        for (int i = 0; i < model.dimension() && style == Style.CURRENT; i++) {
            if (guards.mayOverdraw(event, i)) {
                Expr taken = Algebra.number(-(double) model.equations().change(event, i));
                Expr enough = new Binary(
                        Operator.GREATER_OR_EQUAL,
                        ids.parse(model.speciesNames().get(i)),
                        taken);
                rate = new Expr.Choice(enough, rate, Algebra.ZERO);
            }
        }
        return rate;
    }

    private Expr guardedValue(Term term) {
        Expr written = ids.parse(term.formula());
        return style == Style.CURRENT
                ? guards.tidied(model.speciesNames().indexOf(term.name()), model.parse(term.formula()), written)
                : written;
    }

    private void reaction(Definition.Event event, Expr rate, boolean isDrift) {
        xml.open(
                "reaction",
                "id",
                ids.fresh(event.name(), "reaction"),
                "name",
                event.name(),
                "reversible",
                "" + isDrift);
        if (isDrift) {
            xml.open("annotation").empty("drift", "xmlns", SbmlVocabulary.BRINK).close();
        }
        for (int sign : new int[] {-1, 1}) {
            list(
                    sign < 0 ? "listOfReactants" : "listOfProducts",
                    event.change().entrySet().stream()
                            .filter(step -> Integer.signum(step.getValue()) == sign)
                            .toList(),
                    step -> xml.empty(
                            "speciesReference",
                            "species",
                            ids.of(step.getKey()),
                            "stoichiometry",
                            String.valueOf((long) sign * step.getValue()),
                            "constant",
                            "true"));
        }
        Expr expanded = model.parse(event.rate());
        list(
                "listOfModifiers",
                model.speciesNames().stream()
                        .filter(name -> event.change().getOrDefault(name, 0) == 0)
                        .filter(name ->
                                expanded.uses(variable -> variable.name().equals(name)))
                        .toList(),
                name -> xml.empty("modifierSpeciesReference", "species", ids.of(name)));
        xml.open("kineticLaw");
        math.number(rate);
        xml.close().close();
    }

    private void event(int index) {
        Intervention event = definition.interventions().get(index);
        String clock = clocks.get(index);
        boolean timed = event.when().isBlank();
        xml.open(
                "event",
                "id",
                ids.fresh(event.name(), "event"),
                "name",
                event.name(),
                "useValuesFromTriggerTime",
                "false");
        xml.open("trigger", "initialValue", String.valueOf(!timed && !event.atStart()), "persistent", "true");
        math.condition(
                timed
                        ? new Binary(
                                Operator.GREATER_OR_EQUAL,
                                Expr.Variable.TIME,
                                clock.isEmpty() ? ids.parse(event.at()) : Formulas.name(clock))
                        : ids.parse(event.when()));
        xml.close().open("listOfEventAssignments");
        event.set().forEach(term -> assign("eventAssignment", "variable", ids.of(term.name()), guardedValue(term)));
        if (!clock.isEmpty()) {
            assign(
                    "eventAssignment",
                    "variable",
                    clock,
                    new Binary(Operator.ADD, Formulas.name(clock), ids.parse(event.every())));
        }
        xml.close().close();
    }

    private boolean reacts(String species) {
        return definition.events().stream().anyMatch(event -> event.change().getOrDefault(species, 0) != 0);
    }

    private void assign(String element, Term term) {
        assign(element, "variable", ids.of(term.name()), ids.parse(term.formula()));
    }

    private void assign(String element, String attribute, String id, Expr value) {
        xml.open(element, attribute, id);
        math.number(value);
        xml.close();
    }

    private <T> void list(String name, List<T> items, Consumer<T> write) {
        if (!items.isEmpty()) {
            xml.open(name);
            items.forEach(write);
            xml.close();
        }
    }

    private static String[] variable(String id) {
        return new String[] {"id", id, "constant", "false"};
    }
}
