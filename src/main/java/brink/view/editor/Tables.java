package brink.view.editor;

import brink.model.Definition;
import brink.model.Document;
import brink.model.Model;
import brink.model.Settings;
import brink.view.catalog.Views;
import brink.view.editor.internal.PatchDraft;
import brink.view.internal.scenario.ScenarioList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Editing a model as tables. */
public final class Tables implements Editing.Medium<Draft> {
    @Override
    public Editing<Draft> begin(Document document) {
        Draft draft = Draft.of(document.model().definition());
        return new Editing<>(draft, draft, document, List.of());
    }

    @Override
    public Editing<Draft> reconcile(Editing<Draft> state, Document current) {
        Draft typed = state.typed();
        Draft agreed = state.agreed();
        if (!state.base().model().equals(current.model())) {
            DraftMerge merge = new DraftMerge(agreed, state.base().model(), current.model());
            typed = merge.into(typed);
            agreed = merge.into(agreed);
        }
        CheckedDraft verdict = CheckedDraft.on(typed);
        if (verdict.model().isEmpty() || typed.equals(agreed)) {
            return new Editing<>(typed, agreed, current, verdict.problems());
        }
        return new Editing<>(typed, typed, refitted(current, verdict.model().get()), verdict.problems());
    }

    /** The workspace with another model. Settings follow a renaming, and are dropped if they no longer fit. */
    public static Document refitted(Document document, Model model) {
        if (model.equals(document.model())) {
            return document;
        }
        Document changed = document.withModel(model);
        Settings kept = Views.pruned(changed).settings();
        Map<String, String> renamings = renamings(document.model().definition(), model.definition());
        if (renamings.isEmpty()) {
            return changed.withSettings(kept);
        }
        for (Map.Entry<String, String> setting : document.settings().values().entrySet()) {
            if (!kept.values().containsKey(setting.getKey())) {
                String text = renamings.getOrDefault(
                        setting.getValue(), NameMentions.renamed(setting.getValue(), Column.Kind.FORMULA, renamings));
                kept = kept.with(setting.getKey(), text);
            }
        }
        return Views.pruned(ScenarioList.inFigure(changed.withSettings(kept), renamings));
    }

    /** Where one name has gone and one has come, it is taken as renamed, with its copies in the patches. */
    private static Map<String, String> renamings(Definition before, Definition after) {
        Draft old = Draft.of(before);
        Draft now = Draft.of(after);
        Map<String, String> names = replacement(DraftNames.declared(old), DraftNames.declared(now));
        List<String> oldSuffixes = PatchDraft.suffixes(old.patches().names());
        List<String> newSuffixes = PatchDraft.suffixes(now.patches().names());
        Map<String, String> suffixes = replacement(oldSuffixes, newSuffixes);
        Map<String, String> all = new HashMap<>(names);
        for (String name : DraftNames.declared(old)) {
            oldSuffixes.forEach(suffix ->
                    all.put(name + suffix, names.getOrDefault(name, name) + suffixes.getOrDefault(suffix, suffix)));
        }
        all.putAll(replacement(old.patches().names(), now.patches().names()));
        all.putAll(replacement(scenarios(before), scenarios(after)));
        all.entrySet().removeIf(entry -> entry.getKey().equals(entry.getValue()));
        return all;
    }

    private static Map<String, String> replacement(Collection<String> before, Collection<String> after) {
        List<String> gone =
                before.stream().filter(name -> !after.contains(name)).toList();
        List<String> come =
                after.stream().filter(name -> !before.contains(name)).toList();
        return gone.size() == 1 && come.size() == 1 ? Map.of(gone.get(0), come.get(0)) : Map.of();
    }

    private static List<String> scenarios(Definition definition) {
        return definition.scenarios().stream().map(Definition.Scenario::name).toList();
    }
}
