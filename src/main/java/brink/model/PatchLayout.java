package brink.model;

import java.util.List;

/**
 * Where the species of each patch lie in the state: all of the first patch, then all of the second, and so on.
 *
 * @param species the names of the species that every patch has, as written
 */
public record PatchLayout(List<String> patches, List<String> species) {
    public int index(int patch, int localSpecies) {
        return patch * species.size() + localSpecies;
    }

    public int patchOf(int index) {
        return index / species.size();
    }

    public int speciesOf(int index) {
        return index % species.size();
    }
}
