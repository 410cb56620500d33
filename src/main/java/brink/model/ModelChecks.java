package brink.model;

import brink.base.Numbers;
import brink.base.Suggestions;
import brink.model.Definition.Parameter;
import brink.model.Place.Section;
import java.util.List;
import java.util.stream.IntStream;

/** The limits on a model's size, and the checks on its values. */
final class ModelChecks {
    private static final int MAX_SPECIES = 100;
    private static final int MAX_EVENTS = 1000;
    private static final int MAX_NAMES = 2000;
    private static final int MAX_NOISE = 200;

    private ModelChecks() {}

    static void size(Definition definition) {
        if (definition.species().isEmpty()) {
            throw error(definition, Section.SPECIES, -1, "", "There must be at least one species.");
        }
        limit(definition, Section.SPECIES, definition.species(), MAX_SPECIES, "species");
        limit(definition, Section.EVENTS, definition.events(), MAX_EVENTS, "events");
        limit(definition, Section.PARAMETERS, definition.parameters(), MAX_NAMES, "parameters");
        limit(definition, Section.DERIVED, definition.derived(), MAX_NAMES, "derived quantities");
        limit(definition, Section.NOISE, definition.noise(), MAX_NOISE, "noise terms");
        limit(definition, Section.INTERVENTIONS, definition.interventions(), MAX_EVENTS, "interventions");
        String size = definition.header().systemSize();
        List<String> names =
                definition.parameters().stream().map(Parameter::name).toList();
        if (!size.isEmpty() && !names.contains(size)) {
            String reason = "The system size \"" + size + "\" is not a parameter." + Suggestions.hint(size, names);
            throw error(definition, Section.HEADER, -1, "system_size", reason);
        }
    }

    static void values(Definition definition, Equations equations, double[] start) {
        for (int i = 0; i < definition.parameters().size(); i++) {
            Parameter parameter = definition.parameters().get(i);
            boolean mayBeUndefined = definition.lotkaVolterra() && LotkaVolterra.SHAPE.contains(parameter.name());
            if (!Double.isFinite(parameter.value()) && !mayBeUndefined) {
                throw error(definition, Section.PARAMETERS, i, "value", "It must be a finite number.");
            }
            double min = parameter.min() == null ? -Double.MAX_VALUE : parameter.min();
            double max = parameter.max() == null ? Double.MAX_VALUE : parameter.max();
            if (!(min < max) || Double.isInfinite(min) || Double.isInfinite(max)) {
                throw error(definition, Section.PARAMETERS, i, "min", "min and max must be finite, and min below max.");
            }
        }
        for (int i = 0; i < start.length; i++) {
            if (!Double.isFinite(start[i])) {
                throw error(definition, Section.SPECIES, i, "start", "It must be a finite number.");
            }
            if (start[i] < 0 && isCounted(equations, i)) {
                String reason = "A count cannot be negative, and this is " + Numbers.significant(start[i], 6) + ".";
                throw error(definition, Section.SPECIES, i, "start", reason);
            }
        }
    }

    private static boolean isCounted(Equations equations, int species) {
        return IntStream.range(0, equations.rates().size()).anyMatch(e -> equations.change(e, species) != 0);
    }

    private static void limit(Definition definition, Section section, List<?> entries, int most, String noun) {
        if (entries.size() > most) {
            String reason = "There are " + entries.size() + " " + noun + ", and the limit is " + most + ".";
            throw error(definition, section, -1, "", reason);
        }
    }

    private static ModelException error(Definition definition, Section section, int index, String field, String why) {
        return new ModelException(definition, new Place(section, index, field), why, null);
    }
}
