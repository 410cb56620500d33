package brink.view.editor;

import brink.model.Place.Section;
import brink.model.draw.Distribution;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import brink.model.expr.Scope;
import brink.view.editor.internal.PatchDraft;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The names that a draft defines. Whether one may stand where it does is left to the model's own checks. */
final class DraftNames {
    private final Draft draft;
    private final Set<String> all;
    private final Set<String> suffixes;

    DraftNames(Draft draft) {
        this.draft = draft;
        all = declared(draft);
        suffixes = Set.copyOf(PatchDraft.suffixes(draft.patches().knownAs()));
    }

    static Set<String> declared(Draft draft) {
        return declared(draft, List.of(Section.SPECIES, Section.PARAMETERS, Section.DERIVED, Section.ENVIRONMENT));
    }

    Set<String> all() {
        return all;
    }

    Set<String> in(List<Section> tables) {
        return declared(draft, tables);
    }

    /** Whether a name is one of some, or one patch's copy of one. */
    boolean isAmong(String name, Set<String> names) {
        for (int cut = name.indexOf('_', 1); cut > 0; cut = name.indexOf('_', cut + 1)) {
            if (suffixes.contains(name.substring(cut)) && names.contains(name.substring(0, cut))) {
                return true;
            }
        }
        return names.contains(name);
    }

    /** A scope in which these names and some more can be parsed, though not evaluated. */
    Scope scope(Set<String> more) {
        return new Scope() {
            @Override
            public @Nullable Expr resolve(String name) {
                return more.contains(name) || isAmong(name, all) ? Algebra.ONE : null;
            }

            @Override
            public Collection<String> names() {
                return all;
            }

            @Override
            public @Nullable Expr call(String name, List<Expr> arguments) {
                return !all.contains(name) && functions().contains(name) ? Algebra.ONE : null;
            }

            @Override
            public List<String> functions() {
                return Stream.concat(
                                Stream.of("total"),
                                Stream.of(Distribution.values()).map(Distribution::symbol))
                        .toList();
            }
        };
    }

    private static Set<String> declared(Draft draft, List<Section> tables) {
        Set<String> names = new LinkedHashSet<>();
        for (Section table : tables) {
            draft.filled(table).forEach(row -> names.add(row.name()));
            if (table == Section.PARAMETERS) {
                draft.family().forEach(parameter -> names.add(parameter.name()));
                draft.patches().lists().stream().filter(list -> !list.start()).forEach(list -> names.add(list.name()));
            }
        }
        return names;
    }
}
