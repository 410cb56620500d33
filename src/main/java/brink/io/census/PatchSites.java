package brink.io.census;

import brink.io.census.CountCollector.Observation;
import brink.model.Definition.Species;
import brink.model.Model;
import brink.model.Patches;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** For a model with patches, gives a count of A at the site north to A_north. */
final class PatchSites {
    private PatchSites() {}

    /** What a column can count: the species in all patches, and then their plain names, which need a site. */
    static List<Species> countable(Model model) {
        List<Species> all = model.expanded().species();
        return model.patches()
                .map(layout -> Stream.concat(
                                IntStream.range(0, all.size())
                                        .mapToObj(i -> inPatch(
                                                all.get(i), layout.patches().get(layout.patchOf(i)))),
                                model.definition().species().stream())
                        .toList())
                .orElse(all);
    }

    static List<Observation> placed(List<Observation> all, Model model) {
        Patches patches = model.definition().patches();
        if (patches == null) {
            return all;
        }
        List<String> states = model.speciesNames();
        List<String> keys = patches.names().stream().map(PatchSites::key).toList();
        return all.stream()
                .filter(seen -> seen.species() < model.speciesCount()
                        || keys.contains(key(seen.site()))
                        || !ColumnHeadings.isTotal(seen.site()))
                .map(seen -> {
                    if (seen.species() < model.speciesCount()) {
                        return seen;
                    }
                    String name = model.definition()
                            .species()
                            .get(seen.species() - model.speciesCount())
                            .name();
                    int patch = IntStream.of(patches.names().indexOf(seen.site()), keys.indexOf(key(seen.site())))
                            .filter(index -> index >= 0)
                            .findFirst()
                            .orElseThrow(() -> seen.count()
                                    .error("is a count of " + name
                                            + (seen.site().isEmpty() ? " with no site" : " at \"" + seen.site() + "\"")
                                            + ", and the model's patches are " + HeadedTable.listed(patches.names())
                                            + ". Name them in a column of sites, or in headings such as "
                                            + patches.localName(name, 0) + "."));
                    return new Observation(
                            seen.time(),
                            states.indexOf(patches.localName(name, patch)),
                            "",
                            seen.count(),
                            seen.subject());
                })
                .toList();
    }

    private static Species inPatch(Species one, String patch) {
        return new Species(one.name(), one.start(), one.label().isEmpty() ? "" : one.label() + " " + patch);
    }

    private static String key(String site) {
        return String.join("", ColumnHeadings.words(site));
    }
}
