package brink.analysis.viability.internal;

import brink.analysis.simulation.internal.run.EventTable;
import brink.base.InputException;
import brink.base.Numbers;
import brink.base.Suggestions;
import brink.model.Definition;
import brink.model.Definition.Scenario;
import brink.model.MatrixStep;
import brink.model.Model;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The values over which to search: those of a parameter, or of a species' start. */
public record SearchRange(String name, double low, double high) {
    public SearchRange {
        if (!(low < high)) {
            throw new InputException(
                    "The range must rise, and " + Numbers.exact(low) + " is not below " + Numbers.exact(high) + ".");
        }
    }

    /** Reads "NAME=low:high". */
    public static SearchRange parse(String text) {
        String[] parts = text.split("=", -1);
        String[] ends = parts[parts.length - 1].split(":", -1);
        if (parts.length != 2 || ends.length != 2) {
            throw new InputException("Write it as NAME=low:high, such as A=1:100.");
        }
        return new SearchRange(parts[0].strip(), Numbers.parse(ends[0]), Numbers.parse(ends[1]));
    }

    /** A parameter's slider, or else from nothing to several times the present value. */
    public static SearchRange usual(Model model, String name) {
        if (species(model).anyMatch(name::equals)) {
            double all = IntStream.of(model.populations())
                    .mapToDouble(i -> model.start()[i])
                    .sum();
            double patches =
                    model.patches().map(layout -> layout.patches().size()).orElse(1);
            return new SearchRange(name, 0, Math.ceil(10 * Math.max(1, all / patches)));
        }
        double value = model.value(name);
        Definition.Parameter own = model.definition().parameters().stream()
                .filter(parameter -> parameter.name().equals(name))
                .findFirst()
                .orElse(Definition.Parameter.of(name, value));
        double low = own.min() != null ? own.min() : Math.min(0, 3 * value);
        double high = own.max() != null ? own.max() : value == 0 ? 1 : Math.max(0, 3 * value);
        return new SearchRange(name, low, high > low ? high : low + 1);
    }

    /** The names that a range may have: the species, and then the parameters, as written and for each patch. */
    public static List<String> names(Model model) {
        Stream<String> differing = Optional.ofNullable(model.definition().patches()).stream()
                .flatMap(patches -> patches.values().keySet().stream());
        Stream<String> parameters = Stream.of(model.definition(), model.expanded())
                .flatMap(all -> all.parameters().stream())
                .map(Definition.Parameter::name);
        return Stream.of(species(model), differing, parameters)
                .flatMap(names -> names)
                .distinct()
                .toList();
    }

    /** Whether it is a start, and not a parameter. Throws if it is neither. */
    public boolean isStart(Model model) {
        List<String> known = names(model);
        if (!known.contains(name)) {
            throw new InputException(
                    "The model has no species or parameter \"" + name + "\"." + Suggestions.hintOrList(name, known));
        }
        return species(model).anyMatch(name::equals);
    }

    /** Whether it is a start that is counted in individuals. */
    boolean isWhole(Model model) {
        if (!isStart(model)) {
            return false;
        }
        int index = model.speciesNames().indexOf(name);
        int species = index >= 0
                ? index
                : model.definition().species().stream()
                        .map(Definition.Species::name)
                        .toList()
                        .indexOf(name);
        return model.equations()
                .matrix()
                .map(MatrixStep::individuals)
                .orElseGet(() -> EventTable.of(model).isWhole(species));
    }

    /** The model at one value, with no scenarios. With patches, a plain name sets every patch. */
    Model at(Model model, double value) {
        if (!isStart(model)) {
            Model changed = model.with(name, value);
            return model.scenarioNames().isEmpty()
                    ? changed
                    : Model.of(changed.definition().withScenarios(List.of()));
        }
        Scenario change =
                new Scenario(name, List.of(), List.of(new Definition.Term(name, Numbers.exact(value))), List.of());
        return Model.of(model.definition().withScenarios(List.of(change))).inScenario(name);
    }

    private static Stream<String> species(Model model) {
        return Stream.of(model.definition(), model.expanded())
                .flatMap(all -> all.species().stream())
                .map(Definition.Species::name);
    }
}
