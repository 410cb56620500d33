package brink.io.toml;

import brink.io.toml.TomlValue.Field;
import brink.io.toml.TomlValue.Fields;
import brink.io.toml.TomlValue.Items;
import brink.io.toml.WrittenTable.Site;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Carries the difference between two contents into the text of the first, touching nothing else. */
final class TextPatcher {
    private TextPatcher() {}

    static String apply(String text, Fields before, Fields after) {
        EntryBlock top = new EntryBlock(EntryBlock.Kind.LINES);
        EntryBlock headings = new EntryBlock(EntryBlock.Kind.LINES);
        EntryScanner.scan(text.isEmpty() || text.endsWith("\n") ? text : text + "\n", top, headings);
        table(WrittenTable.root(top, headings), before, after);
        StringBuilder out = new StringBuilder();
        top.write(out);
        headings.write(out);
        return out.toString();
    }

    private static void table(WrittenTable table, Fields before, Fields after) {
        List<Field> old = before.fields();
        List<Field> fresh = after.fields();
        List<BiPredicate<Integer, Integer>> likenesses = List.of(
                (i, j) -> old.get(i).key().equals(fresh.get(j).key()),
                (i, j) ->
                        after.named() && old.get(i).value().equals(fresh.get(j).value()),
                (i, j) -> after.named() && i.equals(j));
        int[] origins = match(old.size(), fresh.size(), likenesses);
        for (int i : unmatched(old.size(), origins)) {
            remove(table.sites(old.get(i).key()));
        }
        List<String> order = after.keys();
        for (int j = 0; j < origins.length; j++) {
            String key = order.get(j);
            if (origins[j] >= 0 && !old.get(origins[j]).key().equals(key)) {
                table.sites(old.get(origins[j]).key())
                        .forEach(site -> site.entry().rename(site.depth(), key));
            }
        }
        for (int j = 0; j < origins.length; j++) {
            TomlValue was = origins[j] < 0 ? Fields.NONE : old.get(origins[j]).value();
            if (origins[j] < 0 || !was.equals(fresh.get(j).value())) {
                member(table, order.get(j), was, fresh.get(j).value(), order);
            }
        }
        if (after.named()) {
            table.sort(order);
        }
    }

    private static void member(WrittenTable table, String key, TomlValue before, TomlValue after, List<String> order) {
        List<Site> sites = table.sites(key);
        Optional<WrittenEntry> pair = table.pair(key);
        EntryBlock inner = pair.map(entry -> entry.inner).orElse(null);
        if (sites.isEmpty()) {
            table.add(key, after, order);
        } else if (after instanceof Fields fields && (pair.isEmpty() || inner != null)) {
            table(table.child(key, sites), before instanceof Fields old ? old : Fields.NONE, fields);
        } else if (after.wantsHeading() && before instanceof Items old && after instanceof Items items) {
            list(table, key, inner, old.items(), items.items());
        } else {
            value(pair.orElseThrow(), before, after);
        }
    }

    private static void value(WrittenEntry entry, TomlValue before, TomlValue after) {
        if (entry.inner != null
                && before instanceof Items old
                && after instanceof Items fresh
                && old.items().size() == fresh.items().size()) {
            for (int i = 0; i < old.items().size(); i++) {
                value(
                        entry.inner.entries.get(i),
                        old.items().get(i),
                        fresh.items().get(i));
            }
        } else if (!before.equals(after)) {
            entry.replace(after);
        }
    }

    /** A list of tables, written as an array if there is one, or else under headings. */
    private static void list(
            WrittenTable table, String key, @Nullable EntryBlock array, List<TomlValue> before, List<TomlValue> after) {
        List<List<Site>> written = new ArrayList<>();
        if (array != null) {
            array.entries.forEach(entry -> written.add(List.of(new Site(array, entry, -1))));
        } else {
            for (Site site : table.sites(key)) {
                if (site.isLast()) {
                    written.add(new ArrayList<>());
                }
                written.get(written.size() - 1).add(site);
            }
        }
        EntryBlock block = written.get(0).get(0).block();
        int[] origins = match(
                before.size(),
                after.size(),
                List.of(
                        (i, j) -> before.get(i).equals(after.get(j)),
                        (i, j) -> share(before.get(i), after.get(j), "name"),
                        (i, j) -> share(before.get(i), after.get(j), "rate"),
                        Integer::equals));
        unmatched(before.size(), origins).forEach(i -> remove(written.get(i)));
        List<Site> kept = new ArrayList<>();
        Map<WrittenEntry, Integer> ranks = new HashMap<>();
        List<Site> last = written.get(written.size() - 1);
        int end = block.entries.indexOf(last.get(last.size() - 1).entry()) + 1;
        for (int j = 0; j < origins.length; j++) {
            List<Site> item;
            if (origins[j] >= 0) {
                item = written.get(origins[j]);
            } else if (array != null) {
                item = List.of(new Site(array, WrittenEntry.pair(List.of(), after.get(j)), -1));
                array.add(end++, item.get(0).entry());
            } else {
                item = table.headed(key, new Items(List.of(after.get(j))));
                block.entries.add(end++, item.get(0).entry());
            }
            for (Site site : item) {
                ranks.put(site.entry(), j);
                kept.add(site);
            }
        }
        WrittenTable.sort(kept, site -> Objects.requireNonNull(ranks.get(site.entry())));
        for (int j = 0; j < origins.length; j++) {
            if (origins[j] >= 0 && !before.get(origins[j]).equals(after.get(j))) {
                table(table.child(key, written.get(origins[j])), (Fields) before.get(origins[j]), (Fields)
                        after.get(j));
            }
        }
    }

    private static boolean share(TomlValue first, TomlValue second, String key) {
        Optional<TomlValue> value = ((Fields) first).get(key);
        return value.isPresent() && value.equals(((Fields) second).get(key));
    }

    private static void remove(List<Site> sites) {
        sites.forEach(site -> site.entry().removed = true);
    }

    /** For each new member the old one that it continues, or -1, trying the closest likeness first. */
    private static int[] match(int olds, int news, List<BiPredicate<Integer, Integer>> likenesses) {
        int[] origins = new int[news];
        Arrays.fill(origins, -1);
        boolean[] taken = new boolean[olds];
        for (BiPredicate<Integer, Integer> alike : likenesses) {
            for (int j = 0; j < news; j++) {
                for (int i = 0; i < olds && origins[j] < 0; i++) {
                    if (!taken[i] && alike.test(i, j)) {
                        taken[i] = true;
                        origins[j] = i;
                    }
                }
            }
        }
        return origins;
    }

    private static List<Integer> unmatched(int olds, int[] origins) {
        Set<Integer> taken = Arrays.stream(origins).boxed().collect(Collectors.toSet());
        return IntStream.range(0, olds).boxed().filter(i -> !taken.contains(i)).toList();
    }
}
