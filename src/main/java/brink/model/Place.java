package brink.model;

/**
 * Where in a {@link Definition} a mistake lies, so that a file reader can give its line and an editor its cell.
 *
 * @param index the position in the section's list, or -1 for the section as a whole
 * @param field the key of the model file, such as "rate" or "start"; "name" for the entry's own name; "formula" for
 *     that of a derived quantity or a drift term
 * @param key the name within a "change", "effect", "set" or the like, or else empty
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
        INTERVENTIONS,
        LOSS,
        ENVIRONMENT,
        /** The index is that of a year, and the key of an entry is its row and column, as {@link #entryKey} gives it. */
        MATRIX,
        PATCHES,
        SCENARIOS
    }

    public Place(Section section, int index, String field) {
        this(section, index, field, "");
    }

    /** The key of an entry of a matrix, from its row and column counted from 0. */
    public static String entryKey(int row, int column) {
        return "row " + (row + 1) + ", column " + (column + 1);
    }

    Place withKey(String species) {
        return new Place(section, index, field, species);
    }

    /** For example: the rate of event "birth". */
    String describe(Definition definition) {
        if (section == Section.MATRIX || section == Section.PATCHES) {
            String table = section == Section.PATCHES
                    ? "the patches"
                    : index < 0 ? "the matrix" : "the matrix of year " + (index + 1);
            return (key.isEmpty() ? "" : key + " of ") + (field.isEmpty() ? "" : "\"" + field + "\" of ") + table;
        }
        if (section == Section.LOSS) {
            return field.equals("horizon") ? "the horizon" : "the loss condition";
        }
        if (index < 0) {
            return "the model";
        }
        String owner = switch (section) {
            case HEADER, LOSS, MATRIX, PATCHES -> "the model";
            case ENVIRONMENT ->
                entry("driver", definition.environment().get(index).name());
            case SCENARIOS ->
                entry("scenario", definition.scenarios().get(index).name());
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
            case "at", "every", "when", "set", "draw", "without" -> "\"" + field + "\" of " + owner;
            default -> "the " + field + " of " + owner;
        };
    }

    private String entry(String kind, String name) {
        return kind + " " + (name.isEmpty() ? String.valueOf(index + 1) : "\"" + name + "\"");
    }
}
