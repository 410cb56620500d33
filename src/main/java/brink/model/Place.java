package brink.model;

/**
 * Where in a {@link Definition} a mistake lies, so that a file reader can give its line and an editor its cell.
 *
 * @param index the position in the section's list, or -1 for the section as a whole
 * @param field the key of the model file, such as "rate" or "start"; "name" for the entry's own name; "formula" for
 *     that of a derived quantity or a drift term
 * @param key the species within a "change", "effect" or "set", or else empty
 */
public record Place(Section section, int index, String field, String key) {
    /** The parts of a definition. */
    public enum Section {
        HEADER,
        PARAMETERS,
        DERIVED,
        SPECIES,
        EVENTS,
        DRIFT,
        NOISE,
        INTERVENTIONS
    }

    public Place(Section section, int index, String field) {
        this(section, index, field, "");
    }

    Place withKey(String species) {
        return new Place(section, index, field, species);
    }

    /** For example: the rate of event "birth". */
    String describe(Definition definition) {
        if (index < 0) {
            return "the model";
        }
        String owner = switch (section) {
            case HEADER -> "the model";
            case PARAMETERS ->
                entry("parameter", definition.parameters().get(index).name());
            case DERIVED ->
                entry("derived quantity", definition.derived().get(index).name());
            case SPECIES -> entry("species", definition.species().get(index).name());
            case EVENTS -> entry("event", definition.events().get(index).name());
            case DRIFT -> entry("the drift of", definition.drift().get(index).name());
            case NOISE -> entry("noise", definition.noise().get(index).name());
            case INTERVENTIONS ->
                entry("intervention", definition.interventions().get(index).name());
        };
        return switch (field) {
            case "formula" -> owner;
            case "at", "every", "when", "set" -> "\"" + field + "\" of " + owner;
            default -> "the " + field + " of " + owner;
        };
    }

    private String entry(String kind, String name) {
        return kind + " " + (name.isEmpty() ? String.valueOf(index + 1) : "\"" + name + "\"");
    }
}
