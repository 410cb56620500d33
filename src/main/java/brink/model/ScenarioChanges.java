package brink.model;

import brink.base.InputException;
import brink.base.Suggestions;
import brink.model.Definition.Event;
import brink.model.Definition.Intervention;
import brink.model.Definition.Noise;
import brink.model.Definition.Parameter;
import brink.model.Definition.Scenario;
import brink.model.Definition.Species;
import brink.model.Definition.Term;
import brink.model.Place.Section;
import brink.model.expr.Expr;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Checks a model's scenarios, and makes the model that one describes. */
final class ScenarioChanges {
    private ScenarioChanges() {}

    /** Checks names and formulas. Values that a scenario cannot have are found when it is applied. */
    static void check(Model model) {
        Definition written = model.definition();
        Set<String> seen = new HashSet<>();
        for (int i = 0; i < written.scenarios().size(); i++) {
            Scenario scenario = written.scenarios().get(i);
            if (scenario.name().isBlank() || !seen.add(scenario.name())) {
                throw new ModelException(
                        written,
                        new Place(Section.SCENARIOS, i, "name"),
                        "Each scenario needs a name of its own.",
                        null);
            }
            Stream<String> differing =
                    written.patches() == null ? Stream.of() : written.patches().values().keySet().stream();
            List<String> parameters = Stream.concat(differing, names(model, Definition::parameters, Parameter::name))
                    .distinct()
                    .toList();
            List<String> species =
                    names(model, Definition::species, Species::name).distinct().toList();
            checkTerms(model, scenario.set(), parameters, "parameter", new Place(Section.SCENARIOS, i, "set"));
            checkTerms(model, scenario.start(), species, "species", new Place(Section.SCENARIOS, i, "start"));
            List<String> parts = Stream.of(
                            written.events().stream().map(Event::name),
                            written.noise().stream().map(Noise::name),
                            written.interventions().stream().map(Intervention::name))
                    .flatMap(names -> names)
                    .filter(name -> !name.isEmpty())
                    .toList();
            for (String name : scenario.without()) {
                requireAmong(
                        written,
                        name,
                        parts,
                        "an event, a noise term or an intervention",
                        new Place(Section.SCENARIOS, i, "without"));
            }
        }
    }

    static Model apply(Model model, String name) {
        int index = model.scenarioNames().indexOf(name);
        if (index < 0) {
            throw new InputException("The model has no scenario \"" + name + "\"."
                    + (model.scenarioNames().isEmpty()
                            ? " It has none at all."
                            : Suggestions.hintOrList(name, model.scenarioNames())));
        }
        Scenario scenario = model.definition().scenarios().get(index);
        try {
            return apply(model, scenario, new Place(Section.SCENARIOS, index, "set"));
        } catch (InputException e) {
            throw new ModelException(
                    model.definition(),
                    new Place(Section.SCENARIOS, index, "formula"),
                    String.valueOf(e.getMessage()),
                    null);
        }
    }

    private static Model apply(Model model, Scenario scenario, Place place) {
        Definition written = model.definition().withScenarios(List.of());
        if (written.lotkaVolterra()) {
            Model changed = model;
            for (Term term : scenario.set()) {
                changed = changed.with(term.name(), model.evaluate(parse(model, term, place)));
            }
            boolean losesEvents = written.events().stream().map(Event::name).anyMatch(scenario.without()::contains);
            written = (losesEvents ? LotkaVolterra.generalise(changed) : changed.definition()).withScenarios(List.of());
        } else {
            // All at once, since a model between two of the changes need not be valid.
            for (Term term : scenario.set()) {
                written = withValue(written, term, model, place);
            }
        }
        return Model.of(PatchValues.withStarts(written, scenario.start()).toBuilder()
                .events(without(written.events(), Event::name, scenario))
                .noise(without(written.noise(), Noise::name, scenario))
                .interventions(without(written.interventions(), Intervention::name, scenario))
                .build());
    }

    /** Where a parameter differs between patches, "2*K" doubles each patch's own. */
    private static Definition withValue(Definition written, Term term, Model model, Place place) {
        Patches patches = written.patches();
        if (patches == null || !patches.values().containsKey(term.name())) {
            return PatchValues.withValue(written, term.name(), model.evaluate(parse(model, term, place)) + 0.0);
        }
        PatchFormulas formulas = new PatchFormulas(patches, patches.values().keySet(), written.derived());
        Definition changed = written;
        for (int p = 0; p < patches.names().size(); p++) {
            changed = withValue(changed, new PatchCopies(patches, formulas).term(term, p), model, place);
        }
        return changed;
    }

    private static <T> List<T> without(List<T> parts, Function<T, String> name, Scenario scenario) {
        return parts.stream()
                .filter(part -> !scenario.without().contains(name.apply(part)))
                .toList();
    }

    /** The names as written, then those of each patch. */
    private static <T> Stream<String> names(
            Model model, Function<Definition, List<T>> table, Function<T, String> name) {
        return Stream.of(model.definition(), model.expanded())
                .flatMap(definition -> table.apply(definition).stream())
                .map(name);
    }

    private static void checkTerms(Model model, List<Term> terms, List<String> known, String noun, Place place) {
        for (Term term : terms) {
            requireAmong(model.definition(), term.name(), known, "a " + noun, place.withKey(term.name()));
            parse(model, term, place);
        }
    }

    private static Expr parse(Model model, Term term, Place place) {
        return model.equations()
                .resolver()
                .parseConstant(term.formula(), model.definition(), place.withKey(term.name()));
    }

    private static void requireAmong(
            Definition written, String name, Collection<String> known, String noun, Place place) {
        if (!known.contains(name)) {
            throw new ModelException(
                    written,
                    place,
                    "\"" + name + "\" is not " + noun + "." + Suggestions.hintOrList(name, known),
                    null);
        }
    }
}
