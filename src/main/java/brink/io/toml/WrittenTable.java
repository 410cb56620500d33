package brink.io.toml;

import brink.io.toml.TomlValue.Fields;
import brink.io.toml.TomlValue.Items;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One table of a file, however it is spread over headings, dotted keys and braces, with the means to edit it. */
final class WrittenTable {
    /** An entry whose key at {@code depth} names a member of the table. */
    record Site(EntryBlock block, WrittenEntry entry, int depth) {
        String key() {
            return entry.keys.get(depth);
        }

        boolean isLast() {
            return depth == entry.keys.size() - 1;
        }

        Site deeper() {
            return new Site(block, entry, depth + 1);
        }
    }

    private final EntryBlock headings;
    private final List<String> path;
    private final List<Site> sites = new ArrayList<>();
    /** The pairs under its own heading, or within its own braces. */
    private @Nullable EntryBlock home;

    private WrittenTable(EntryBlock headings, List<String> path) {
        this.headings = headings;
        this.path = path;
    }

    static WrittenTable root(EntryBlock top, EntryBlock headings) {
        WrittenTable root = new WrittenTable(headings, List.of());
        root.settle(top);
        headings.entries.forEach(entry -> root.sites.add(new Site(headings, entry, 0)));
        return root;
    }

    List<Site> sites(String key) {
        return sites.stream()
                .filter(site -> !site.entry.removed && site.key().equals(key))
                .toList();
    }

    /** The pair that gives a member its whole value, if there is one. */
    Optional<WrittenEntry> pair(String key) {
        return sites(key).stream()
                .filter(site -> site.isLast() && site.entry.brackets == 0)
                .findFirst()
                .map(Site::entry);
    }

    /** The table that some of this one's sites describe. */
    WrittenTable child(String key, List<Site> parts) {
        WrittenTable child = new WrittenTable(headings, with(path, key));
        for (Site site : parts) {
            if (!site.isLast()) {
                child.sites.add(site.deeper());
            } else if (site.entry.inner != null) {
                child.settle(site.entry.inner);
            }
        }
        return child;
    }

    /**
     * Adds a member.
     *
     * @param order the keys in the order wanted, by which a place is found
     */
    void add(String key, TomlValue value, List<String> order) {
        int rank = order.indexOf(key);
        List<Site> earlier = sites.stream()
                .filter(site -> !site.entry.removed && order.indexOf(site.key()) < rank)
                .toList();
        List<Site> pairs = sites.stream().filter(s -> s.entry.brackets == 0).toList();
        boolean takesHeadings = home == null ? pairs.isEmpty() : home.kind == EntryBlock.Kind.LINES;
        boolean amongHeadings = home == null || earlier.stream().anyMatch(site -> site.entry.brackets > 0);
        if (takesHeadings && (value.wantsHeading() || (value instanceof Fields && amongHeadings))) {
            List<Site> created = headed(key, value);
            headings.entries.addAll(placeForHeading(earlier), entries(created));
            sites.addAll(created);
        } else if (home != null) {
            WrittenEntry entry = WrittenEntry.pair(List.of(key), value);
            int after = earlier.stream()
                    .filter(site -> site.entry.brackets == 0)
                    .mapToInt(site -> site.block.entries.indexOf(site.entry))
                    .max()
                    .orElse(-1);
            home.add(after + 1, entry);
            sites.add(new Site(home, entry, 0));
        } else if (!pairs.isEmpty()) {
            Site last = pairs.get(pairs.size() - 1);
            WrittenEntry entry = WrittenEntry.pair(with(last.entry.keys.subList(0, last.depth), key), value);
            last.block.add(last.block.entries.indexOf(last.entry) + 1, entry);
            sites.add(new Site(last.block, entry, last.depth));
        } else {
            EntryBlock body = new EntryBlock(EntryBlock.Kind.LINES);
            headings.entries.add(placeForHeading(sites), WrittenEntry.heading(path, 1, body));
            home = body;
            add(key, value, order);
        }
    }

    /** New headings for a member, not yet placed in the file. */
    List<Site> headed(String key, TomlValue value) {
        List<WrittenEntry> entries = new ArrayList<>();
        headAll(with(path, key), value, entries);
        return entries.stream()
                .map(entry -> new Site(headings, entry, path.size()))
                .toList();
    }

    /** Puts the members in the given order, as far as moving whole entries can. */
    void sort(List<String> order) {
        sort(sites.stream().filter(site -> !site.entry.removed).toList(), site -> order.indexOf(site.key()));
    }

    /** Deals entries back into the places that they hold in their blocks, by rank. */
    static void sort(List<Site> sites, ToIntFunction<Site> rank) {
        sites.stream().map(Site::block).distinct().forEach(block -> {
            List<Site> here = sites.stream()
                    .filter(site -> site.block == block)
                    .sorted(Comparator.comparingInt(site -> block.entries.indexOf(site.entry)))
                    .toList();
            int[] places = here.stream()
                    .mapToInt(site -> block.entries.indexOf(site.entry))
                    .toArray();
            List<Site> sorted =
                    here.stream().sorted(Comparator.comparingInt(rank)).toList();
            for (int i = 0; i < places.length; i++) {
                block.entries.set(places[i], sorted.get(i).entry);
            }
        });
    }

    static List<WrittenEntry> entries(List<Site> sites) {
        return sites.stream().map(Site::entry).toList();
    }

    private int placeForHeading(List<Site> after) {
        int last = after.stream()
                .mapToInt(site -> headings.entries.indexOf(site.entry))
                .max()
                .orElse(-1);
        for (int i = last + 1; i < headings.entries.size(); i++) {
            last = headings.entries.get(i).inner == home ? i : last;
        }
        return last >= 0 || path.isEmpty() ? last + 1 : headings.entries.size();
    }

    private static void headAll(List<String> path, TomlValue value, List<WrittenEntry> out) {
        if (value instanceof Items list) {
            list.items().forEach(table -> head(path, 2, (Fields) table, out));
        } else {
            head(path, 1, (Fields) value, out);
        }
    }

    /** A table whose members all have headings of their own needs none. */
    private static void head(List<String> path, int brackets, Fields table, List<WrittenEntry> out) {
        EntryBlock body = new EntryBlock(EntryBlock.Kind.LINES);
        if (table.fields().isEmpty() || !table.fields().get(0).value().wantsHeading()) {
            out.add(WrittenEntry.heading(path, brackets, body));
        }
        for (TomlValue.Field field : table.fields()) {
            if (field.value().wantsHeading()) {
                headAll(with(path, field.key()), field.value(), out);
            } else {
                body.add(body.entries.size(), WrittenEntry.pair(List.of(field.key()), field.value()));
            }
        }
    }

    private void settle(EntryBlock block) {
        home = block;
        block.entries.forEach(entry -> sites.add(new Site(block, entry, 0)));
    }

    private static List<String> with(List<String> path, String key) {
        return Stream.concat(path.stream(), Stream.of(key)).toList();
    }
}
