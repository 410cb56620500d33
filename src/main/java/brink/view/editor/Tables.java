package brink.view.editor;

import brink.model.Document;
import brink.model.Model;
import brink.model.Settings;
import brink.view.catalog.Views;
import java.util.ArrayList;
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
        List<String> gone = namesOnlyIn(document.model(), model);
        List<String> come = namesOnlyIn(model, document.model());
        if (gone.size() != 1 || come.size() != 1) {
            return changed.withSettings(kept);
        }
        for (Map.Entry<String, String> setting : document.settings().values().entrySet()) {
            if (!kept.values().containsKey(setting.getKey())) {
                String text = NameMentions.renamed(setting.getValue(), Column.Kind.FORMULA, gone.get(0), come.get(0));
                kept = kept.with(setting.getKey(), text);
            }
        }
        return Views.pruned(changed.withSettings(kept));
    }

    private static List<String> namesOnlyIn(Model model, Model other) {
        List<String> names = new ArrayList<>(model.equations().scope().names());
        names.removeAll(other.equations().scope().names());
        return names;
    }
}
