package brink.analysis.phase.internal;

import brink.base.RecentValues;
import brink.model.Definition;
import brink.model.Definition.Event;
import brink.model.Definition.Noise;
import brink.model.Definition.Parameter;
import brink.model.Definition.Term;
import brink.model.Model;
import brink.model.ModelException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Smaller models, in which some state variables have become constants. Names keep their meanings. */
public final class FrozenStates {
    private static final RecentValues<Model, Model> RECENT = new RecentValues<>(4);

    private FrozenStates() {}

    /** The model with some species held at their counts in a state. */
    public static Model species(Model model, Set<Integer> frozen, double[] state) {
        Definition definition = model.expanded();
        List<Parameter> parameters = new ArrayList<>(definition.parameters());
        Set<String> names = new HashSet<>();
        for (int i : frozen) {
            names.add(model.speciesNames().get(i));
            parameters.add(Parameter.of(model.speciesNames().get(i), state[i]));
        }
        return build(withoutChangesTo(names, definition)
                .withParameters(parameters)
                .withSpecies(definition.species().stream()
                        .filter(one -> !names.contains(one.name()))
                        .toList()));
    }

    /** The species alone, between interventions, with drivers at their means and parameters at their first values. */
    public static Model surroundings(Model model) {
        return model.expanded().interventions().isEmpty() && model.dimension() == model.speciesCount()
                ? model
                : RECENT.get(model, FrozenStates::calm);
    }

    private static Model calm(Model model) {
        Definition definition = model.expanded();

        Stream<Term> means = definition.environment().stream()
                .map(driver -> new Term(driver.name(), driver.mean().isBlank() ? "0" : driver.mean()));
        Set<String> others = Set.copyOf(model.speciesNames().subList(model.speciesCount(), model.dimension()));
        return build(withoutChangesTo(others, definition).toBuilder()
                .derived(Stream.concat(means, definition.derived().stream()).toList())
                .environment(List.of())
                .interventions(List.of())
                .build());
    }

    private static Model build(Definition definition) {
        Definition plain = definition.withScenarios(List.of());
        try {
            return Model.of(plain);
        } catch (ModelException e) {
            // The loss may speak only of what is now constant.
            return Model.of(plain.withLoss(plain.loss().withWhen("")));
        }
    }

    private static Definition withoutChangesTo(Set<String> names, Definition definition) {
        List<Event> events = new ArrayList<>();
        for (Event event : definition.events()) {
            Map<String, Integer> change = new LinkedHashMap<>(event.change());
            change.keySet().removeAll(names);
            if (!change.isEmpty()) {
                events.add(new Event(event.name(), change, event.rate()));
            }
        }
        return definition.toBuilder()
                .lotkaVolterra(definition.lotkaVolterra() && events.equals(definition.events()))
                .events(events)
                .drift(without(names, definition.drift()))
                .noise(definition.noise().stream()
                        .map(noise -> new Noise(noise.name(), without(names, noise.effect())))
                        .filter(noise -> !noise.effect().isEmpty())
                        .toList())
                .build();
    }

    private static List<Term> without(Set<String> names, List<Term> terms) {
        return terms.stream().filter(term -> !names.contains(term.name())).toList();
    }
}
