package brink.view.editor;

import brink.model.Model;
import brink.model.Place.Section;
import brink.view.editor.internal.PatchDraft;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;

/** Carries a change made outside the editor into a draft. Where both have changed a field, the typing wins. */
final class DraftMerge {
    private final Draft agreed;
    /** The model before and after, as plain drafts whose rows have the identities of the agreed ones. */
    private final Draft before;

    private final Draft after;

    /** The agreed draft describes the old model, though perhaps in the user's own spelling. */
    DraftMerge(Draft agreed, Model old, Model changed) {
        this.agreed = agreed;
        Draft plainOld = Draft.of(old.definition());
        Draft plainNew = Draft.of(changed.definition());
        List<Row> oldRows = new ArrayList<>();
        List<Row> newRows = new ArrayList<>();
        for (Section section : Section.values()) {
            List<Row> rows = identified(plainOld.rows(section), agreed.filled(section), List.of((a, b) -> true));
            oldRows.addAll(rows);
            newRows.addAll(identified(
                    plainNew.rows(section),
                    rows,
                    List.of(
                            (a, b) -> a.cells().equals(b.cells()),
                            (a, b) -> a.name().equals(b.name()),
                            (a, b) -> true)));
        }
        before = new Draft(oldRows, plainOld.family(), plainOld.matrix(), plainOld.patches());
        after = new Draft(newRows, plainNew.family(), plainNew.matrix(), plainNew.patches());
    }

    Draft into(Draft typed) {
        List<Row> rows = new ArrayList<>();
        for (Section section : Section.values()) {
            boolean untouched = before.rows(section).equals(after.rows(section));
            rows.addAll(untouched ? typed.rows(section) : table(typed, section));
        }
        boolean newMatrix = !Objects.equals(before.matrix(), after.matrix())
                && Objects.equals(typed.withRows(agreed.rows()).matrix(), agreed.matrix());
        return new Draft(
                rows, after.family(), (newMatrix ? after : typed).withRows(rows).matrix(), patches(typed.patches()));
    }

    private PatchDraft patches(PatchDraft typed) {
        if (before.patches().equals(after.patches())) {
            return typed;
        }
        return typed.equals(agreed.patches()) ? after.patches() : typed.following(agreed.patches(), after.patches());
    }

    private List<Row> table(Draft typed, Section section) {
        List<Row> rows = new ArrayList<>();
        for (Row incoming : after.rows(section)) {
            if (before.row(incoming.id()).isEmpty()) {
                rows.add(incoming);
            } else {
                typed.row(incoming.id()).ifPresent(mine -> rows.add(merged(mine, incoming)));
            }
        }
        List<Row> own = typed.rows(section);
        for (int i = 0; i < own.size(); i++) {
            Row mine = own.get(i);
            boolean added = before.row(mine.id()).isEmpty();
            boolean orphaned = after.row(mine.id()).isEmpty() && !agreed.rows().contains(mine);
            if (added || orphaned) {
                rows.add(Math.min(i, rows.size()), mine);
            }
        }
        return rows;
    }

    private Row merged(Row mine, Row incoming) {
        Row old = before.row(mine.id()).orElseThrow();
        Row settled = agreed.row(mine.id()).orElseThrow();
        Row row = old.knownAs().equals(incoming.knownAs()) ? mine : mine.withKnownAs(incoming.knownAs());
        for (Column column : Column.of(mine.section())) {
            if (mine.text(column).equals(settled.text(column))
                    && !old.text(column).equals(incoming.text(column))) {
                row = row.with(column, incoming.text(column));
            }
        }
        return row;
    }

    /** The rows, each with the identity of a different candidate that it matches by the earliest possible test. */
    private static List<Row> identified(List<Row> rows, List<Row> candidates, List<BiPredicate<Row, Row>> tests) {
        List<Row> free = new ArrayList<>(candidates);
        Map<Long, Long> ids = new HashMap<>();
        for (BiPredicate<Row, Row> test : tests) {
            for (Row row : rows) {
                for (int i = 0; i < free.size() && !ids.containsKey(row.id()); i++) {
                    if (test.test(row, free.get(i))) {
                        ids.put(row.id(), free.remove(i).id());
                    }
                }
            }
        }
        return rows.stream()
                .map(row -> row.withId(ids.getOrDefault(row.id(), row.id())))
                .toList();
    }
}
