package brink.model;

import brink.base.Suggestions;
import brink.model.Definition.Parameter;
import brink.model.Place.Section;
import java.util.List;

/** The limits on a model's size. */
final class SizeChecks {
    static final int MAX_SPECIES = 100;
    private static final int MAX_EVENTS = 1000;
    private static final int MAX_NAMES = 2000;
    private static final int MAX_NOISE = 200;
    private static final int MAX_DRIVERS = 20;
    private static final int MAX_SCENARIOS = 50;

    private SizeChecks() {}

    static void check(Definition definition) {
        if (definition.species().isEmpty()) {
            throw error(definition, Section.SPECIES, -1, "", "There must be at least one species.");
        }
        limit(definition, Section.SPECIES, definition.species(), MAX_SPECIES, "species");
        limit(definition, Section.EVENTS, definition.events(), MAX_EVENTS, "events");
        limit(definition, Section.PARAMETERS, definition.parameters(), MAX_NAMES, "parameters");
        limit(definition, Section.DERIVED, definition.derived(), MAX_NAMES, "derived quantities");
        limit(definition, Section.NOISE, definition.noise(), MAX_NOISE, "noise terms");
        limit(definition, Section.INTERVENTIONS, definition.interventions(), MAX_EVENTS, "interventions");
        limit(definition, Section.ENVIRONMENT, definition.environment(), MAX_DRIVERS, "drivers");
        limit(definition, Section.SCENARIOS, definition.scenarios(), MAX_SCENARIOS, "scenarios");
        String size = definition.header().systemSize();
        List<String> names =
                definition.parameters().stream().map(Parameter::name).toList();
        if (!size.isEmpty() && !names.contains(size)) {
            String reason = "The system size \"" + size + "\" is not a parameter." + Suggestions.hint(size, names);
            throw error(definition, Section.HEADER, -1, "system_size", reason);
        }
    }

    private static void limit(Definition definition, Section section, List<?> entries, int most, String noun) {
        // Patches that are written out have met their own limits.
        if (entries.size() > most && definition.patchesWrittenOut() == 1) {
            String reason = "There are " + entries.size() + " " + noun + ", and the limit is " + most + ".";
            throw error(definition, section, -1, "", reason);
        }
    }

    private static ModelException error(Definition definition, Section section, int index, String field, String why) {
        return new ModelException(definition, new Place(section, index, field), why, null);
    }
}
