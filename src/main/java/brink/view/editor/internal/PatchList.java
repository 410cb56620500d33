package brink.view.editor.internal;

import java.util.List;

/**
 * A column of the table of patches, as typed: a parameter's value, or a species' start, in each patch.
 *
 * @param start whether the name is that of a species
 */
public record PatchList(boolean start, String name, List<String> entries) {
    public PatchList {
        entries = List.copyOf(entries);
    }

    public String title() {
        return start ? "Start of " + name : name;
    }

    PatchList withEntries(List<String> changed) {
        return new PatchList(start, name, changed);
    }
}
