package brink.model;

import brink.base.Suggestions;
import brink.model.Place.Section;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Checks the names and shapes in {@link Patches}, before the model is repeated in them. */
final class PatchChecks {
    private static final int MAX_SPECIES_IN_ALL = 2000;

    private final Definition definition;
    private final Patches patches;
    private final int count;

    private PatchChecks(Definition definition, Patches patches) {
        this.definition = definition;
        this.patches = patches;
        count = patches.names().size();
    }

    static void check(Definition definition, Patches patches) {
        PatchChecks checks = new PatchChecks(definition, patches);
        checks.names();
        patches.values().forEach((name, values) -> checks.length(values, "values", name));
        patches.start().forEach((name, starts) -> {
            checks.species("start", name);
            checks.length(starts, "start", name);
        });
        patches.dispersal().forEach(checks::dispersal);
        if (definition.matrix() != null) {
            MatrixParser.checkShape(definition, definition.matrix());
        }
    }

    private void names() {
        if (definition.lotkaVolterra()) {
            throw error("", "", "A Lotka–Volterra table cannot be repeated in patches. Write its events out first.");
        }
        if (count < 1 || count > Patches.MAX_COUNT) {
            throw error("names", "", "There must be from 1 to " + Patches.MAX_COUNT + " patches, not " + count + ".");
        }
        if (count * definition.species().size() > MAX_SPECIES_IN_ALL) {
            throw error(
                    "names",
                    "",
                    count + " patches of " + definition.species().size() + " species are over the limit of "
                            + MAX_SPECIES_IN_ALL + " in all.");
        }
        Set<String> seen = new HashSet<>();
        for (int p = 0; p < count; p++) {
            if (patches.names().get(p).isBlank()) {
                throw error("names", "", "Patch " + (p + 1) + " has no name.");
            }
            if (!seen.add(patches.localName("", p))) {
                throw error(
                        "names",
                        "",
                        "Two patches are called \"" + patches.names().get(p) + "\", apart from spaces and signs.");
            }
        }
    }

    private void dispersal(String name, Patches.Dispersal dispersal) {
        species("dispersal", name);
        if (dispersal instanceof Patches.RateGrid grid) {
            if (grid.rates().size() != count || grid.rates().stream().anyMatch(row -> row.size() != count)) {
                throw error(
                        "dispersal",
                        name,
                        "It must be one rate, or " + count + " rows of " + count + " rates, one for each patch.");
            }
            for (int p = 0; p < count; p++) {
                if (!PatchExpansion.isZero(grid.rates().get(p).get(p))) {
                    throw error(
                            "dispersal",
                            name,
                            "The rate from " + patches.names().get(p) + " to itself must be 0: these are rates of"
                                    + " moving, not shares that stay.");
                }
            }
        }
    }

    private void species(String field, String name) {
        List<String> species =
                definition.species().stream().map(Definition.Species::name).toList();
        if (!species.contains(name)) {
            throw error(field, name, "\"" + name + "\" is not a species." + Suggestions.hintOrList(name, species));
        }
    }

    private void length(List<?> list, String field, String name) {
        if (list.size() != count) {
            throw error(
                    field,
                    name,
                    "It needs one value for each of the " + count + " patches, and has " + list.size() + ".");
        }
    }

    private ModelException error(String field, String key, String reason) {
        return new ModelException(definition, new Place(Section.PATCHES, -1, field, key), reason, null);
    }
}
