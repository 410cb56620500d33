package brink.view.editor;

import brink.model.Place.Section;
import brink.view.editor.internal.MatrixEntries;
import brink.view.editor.internal.PatchDraft;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Carries a new name into everything that used the old one. */
final class DraftRenaming {
    private DraftRenaming() {}

    /** For a species, parameter, driver or derived quantity, with its copies in the patches. */
    static Draft ofDeclaration(Draft draft, Row row) {
        Map<String, String> names = new HashMap<>();
        for (String suffix : PatchDraft.suffixes(draft.patches().knownAs())) {
            names.put(row.knownAs() + suffix, row.typedName() + suffix);
        }
        names.keySet().removeAll(DraftNames.declared(draft));
        names.put(row.knownAs(), row.typedName());
        Draft marked = draft.mapped(other -> other.id() == row.id() ? other.withKnownAs(row.typedName()) : other);
        return ofParts(row.knownAs().isEmpty() ? marked : replaced(marked, names));
    }

    /** For the events, noise terms and interventions that scenarios leave out. */
    static Draft ofParts(Draft draft) {
        List<Row> parts = draft.rows().stream().filter(Row::canBeLeftOut).toList();
        return draft.mapped(row -> {
            if (row.section() == Section.SCENARIOS) {
                List<String> old = NameListText.read(row.text(Column.WITHOUT));
                List<String> now = old.stream()
                        .flatMap(name -> namesNow(name, parts).stream())
                        .toList();
                return now.equals(old) ? row : row.with(Column.WITHOUT, NameListText.write(now));
            }
            return row.canBeLeftOut() && !row.typedName().isEmpty() ? row.withKnownAs(row.typedName()) : row;
        });
    }

    /** For the patches, in names such as A_north. Nothing changes while a name is missing or repeated. */
    static Draft ofPatches(Draft draft) {
        PatchDraft patches = draft.patches();
        if (patches.knownAs().equals(patches.strippedNames())) {
            return draft;
        }
        List<String> before = PatchDraft.suffixes(patches.knownAs());
        List<String> after = PatchDraft.suffixes(patches.strippedNames());
        if (patches.strippedNames().contains("") || Set.copyOf(after).size() < after.size()) {
            return draft;
        }
        Set<String> declared = DraftNames.declared(draft);
        Map<String, String> names = new HashMap<>();
        for (int p = 0; p < before.size(); p++) {
            for (String name : declared) {
                names.put(name + before.get(p), name + after.get(p));
            }
        }
        names.keySet().removeAll(declared);
        return replaced(draft.withPatches(patches.settled()), names);
    }

    /** Several parts may share a name, and a scenario then leaves them all out. */
    private static List<String> namesNow(String name, List<Row> parts) {
        List<String> now = parts.stream()
                .filter(part -> part.knownAs().equals(name))
                .map(part -> part.typedName().isEmpty() ? name : part.typedName())
                .distinct()
                .toList();
        return now.isEmpty() ? List.of(name) : now;
    }

    private static Draft replaced(Draft draft, Map<String, String> names) {
        UnaryOperator<String> inFormula = text -> NameMentions.renamed(text, Column.Kind.FORMULA, names);
        return draft.mapped(row -> {
                    Row changed = row;
                    for (Column column : Column.of(row.section())) {
                        // The family names its events after its species.
                        boolean family = column == Column.EVENT_NAME && draft.isLotkaVolterra();
                        Column.Kind kind = family ? Column.Kind.SPECIES : column.kind();
                        changed = changed.with(column, NameMentions.renamed(row.text(column), kind, names));
                    }
                    return changed;
                })
                .withMatrix(MatrixEntries.mapped(draft.matrix(), inFormula))
                .withPatches(draft.patches().mapped(inFormula));
    }
}
