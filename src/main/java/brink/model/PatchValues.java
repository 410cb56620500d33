package brink.model;

import brink.model.Definition.Parameter;
import brink.model.Definition.Species;
import brink.model.Definition.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads and sets values and starts in a definition as written, by plain names or by those of one patch. */
final class PatchValues {
    private PatchValues() {}

    /** A parameter's value in each patch. */
    static List<Double> of(Definition written, String parameter) {
        Patches patches = Objects.requireNonNull(written.patches());
        List<Double> given = patches.values().get(parameter);
        return given != null
                ? given
                : Collections.nCopies(
                        patches.names().size(),
                        written.parameters().stream()
                                .filter(p -> p.name().equals(parameter))
                                .findFirst()
                                .orElseThrow()
                                .value());
    }

    static double mean(Definition written, String parameter) {
        return of(written, parameter).stream()
                .mapToDouble(value -> value)
                .average()
                .orElseThrow();
    }

    /** Sets a parameter that the model is known to have, with or without patches. */
    static Definition withValue(Definition written, String name, double value) {
        List<Parameter> parameters = written.parameters().stream()
                .map(p -> p.name().equals(name) ? p.withValue(value) : p)
                .toList();
        Patches patches = written.patches();
        if (patches == null) {
            return written.withParameters(parameters);
        }
        int count = patches.names().size();
        Map<String, List<Double>> values = new LinkedHashMap<>(patches.values());
        List<String> plain = Stream.concat(
                        values.keySet().stream(), written.parameters().stream().map(Parameter::name))
                .distinct()
                .toList();
        values.computeIfPresent(name, (unused, old) -> Collections.nCopies(count, value));
        for (String parameter : plain.contains(name) ? List.<String>of() : plain) {
            for (int p = 0; p < count && name.startsWith(parameter); p++) {
                if (patches.localName(parameter, p).equals(name)) {
                    List<Double> each = new ArrayList<>(of(written, parameter));
                    each.set(p, value);
                    values.put(parameter, each);
                }
            }
        }
        return written.toBuilder()
                .parameters(parameters)
                .patches(new Patches(patches.names(), values, patches.start(), patches.dispersal()))
                .build();
    }

    /** Sets starts, with or without patches. A plain name sets a species in every patch that is not named for itself. */
    static Definition withStarts(Definition written, List<Term> starts) {
        Map<String, String> wanted = new HashMap<>();
        starts.forEach(term -> wanted.put(term.name(), term.formula()));
        List<Species> species = written.species().stream()
                .map(old -> new Species(old.name(), wanted.getOrDefault(old.name(), old.start()), old.label()))
                .toList();
        Patches patches = written.patches();
        if (patches == null) {
            return written.withSpecies(species);
        }
        Map<String, List<String>> lists = new LinkedHashMap<>(patches.start());
        lists.keySet().removeAll(wanted.keySet());
        for (Species one : species) {
            List<String> before = lists.getOrDefault(
                    one.name(), Collections.nCopies(patches.names().size(), one.start()));
            List<String> after = IntStream.range(0, before.size())
                    .mapToObj(p -> wanted.getOrDefault(patches.localName(one.name(), p), before.get(p)))
                    .toList();
            if (!after.equals(before)) {
                lists.put(one.name(), after);
            }
        }
        return written.toBuilder()
                .species(species)
                .patches(new Patches(patches.names(), patches.values(), lists, patches.dispersal()))
                .build();
    }
}
