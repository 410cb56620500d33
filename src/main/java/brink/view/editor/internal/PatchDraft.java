package brink.view.editor.internal;

import brink.base.InputException;
import brink.base.Numbers;
import brink.model.Patches;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The patches as typed: a table with a row for each, and how each species moves. The table's first column holds the
 * names, and the others the {@code lists}.
 *
 * @param knownAs the names that formulas use, as in A_north, which lag behind a name that is still being typed
 */
public record PatchDraft(
        List<String> names, List<String> knownAs, List<PatchList> lists, List<DispersalDraft> dispersal) {
    public static final PatchDraft NONE = new PatchDraft(List.of(), List.of(), List.of(), List.of());

    public PatchDraft {
        names = List.copyOf(names);
        knownAs = List.copyOf(knownAs);
        lists = List.copyOf(lists);
        dispersal = List.copyOf(dispersal);
    }

    public static PatchDraft of(@Nullable Patches patches) {
        if (patches == null) {
            return NONE;
        }
        List<PatchList> lists = new ArrayList<>();
        patches.values()
                .forEach((name, values) -> lists.add(new PatchList(
                        false, name, values.stream().map(Numbers::exact).toList())));
        patches.start().forEach((name, starts) -> lists.add(new PatchList(true, name, starts)));
        List<DispersalDraft> dispersal = new ArrayList<>();
        patches.dispersal().forEach((species, moves) -> dispersal.add(DispersalDraft.of(species, moves)));
        return new PatchDraft(patches.names(), patches.names(), lists, dispersal);
    }

    /** The patches that this describes, once its values are known to be numbers. */
    public @Nullable Patches toPatches(UnaryOperator<String> formula) {
        Map<String, List<Double>> values = new LinkedHashMap<>();
        Map<String, List<String>> starts = new LinkedHashMap<>();
        for (PatchList list : lists) {
            if (list.start()) {
                starts.put(list.name(), list.entries().stream().map(formula).toList());
            } else {
                values.put(
                        list.name(), list.entries().stream().map(Numbers::parse).toList());
            }
        }
        Map<String, Patches.Dispersal> moves = new LinkedHashMap<>();
        dispersal.forEach(one -> moves.put(one.species(), one.toDispersal(formula)));
        return count() == 0 ? null : new Patches(strippedNames(), values, starts, moves);
    }

    public int count() {
        return names.size();
    }

    public List<String> strippedNames() {
        return names.stream().map(String::strip).toList();
    }

    /** What is added to a name for its copy in each of some patches, such as "_north". */
    public static List<String> suffixes(List<String> patchNames) {
        Patches named = new Patches(patchNames, Map.of(), Map.of(), Map.of());
        return IntStream.range(0, patchNames.size())
                .mapToObj(p -> named.localName("", p))
                .toList();
    }

    public String text(int patch, int column) {
        return (column == 0 ? names : lists.get(column - 1).entries()).get(patch);
    }

    /** With so many patches. New ones are numbered, and start with the values of the last. */
    public PatchDraft withCount(int count) {
        if (count < 0 || count > Patches.MAX_COUNT) {
            throw new InputException("There can be up to " + Patches.MAX_COUNT + " patches, not " + count + ".");
        }
        return rearranged(
                IntStream.range(0, count).mapToObj(p -> p < count() ? p : -1).toList());
    }

    public PatchDraft withoutPatch(int patch) {
        return rearranged(
                IntStream.range(0, count()).filter(p -> p != patch).boxed().toList());
    }

    /** With a block written into the table from a cell, and with more patches if it needs them. */
    public PatchDraft withTexts(int top, int left, List<List<String>> block) {
        int width = block.stream().mapToInt(List::size).max().orElse(0);
        if (left + width > lists.size() + 1) {
            throw new InputException("That is " + width + " columns, and there is room here for "
                    + (lists.size() + 1 - left) + ". Add the columns first, or copy their headings too.");
        }
        PatchDraft grown = top + block.size() > count() ? withCount(top + block.size()) : this;
        List<List<String>> columns = Stream.concat(
                        Stream.of(grown.names), grown.lists.stream().map(PatchList::entries))
                .<List<String>>map(ArrayList::new)
                .toList();
        for (int r = 0; r < block.size(); r++) {
            for (int c = 0; c < block.get(r).size(); c++) {
                columns.get(left + c).set(top + r, block.get(r).get(c));
            }
        }
        return new PatchDraft(
                columns.get(0),
                grown.knownAs,
                IntStream.range(0, lists.size())
                        .mapToObj(c -> lists.get(c).withEntries(columns.get(c + 1)))
                        .toList(),
                grown.dispersal);
    }

    /** With a further column, which has one text for all patches to begin with. */
    public PatchDraft plusList(boolean start, String name, String text) {
        PatchList added = new PatchList(start, name, Collections.nCopies(count(), text));
        return withLists(Stream.concat(lists.stream(), Stream.of(added)).toList());
    }

    /** The table's column for a parameter or a species, or 0 if it has none. */
    public int columnOf(String name) {
        return lists.stream().map(PatchList::name).toList().indexOf(name) + 1;
    }

    public PatchDraft withoutList(String name) {
        return withLists(
                lists.stream().filter(list -> !list.name().equals(name)).toList());
    }

    /** With a species' dispersal replaced, or added. */
    public PatchDraft withDispersal(DispersalDraft moves) {
        Map<String, DispersalDraft> all = new LinkedHashMap<>();
        Stream.concat(dispersal.stream(), Stream.of(moves)).forEach(one -> all.put(one.species(), one));
        return new PatchDraft(names, knownAs, lists, List.copyOf(all.values()));
    }

    public PatchDraft withoutDispersal(String species) {
        return new PatchDraft(
                names,
                knownAs,
                lists,
                dispersal.stream().filter(one -> !one.species().equals(species)).toList());
    }

    /** With the typed names as those that formulas use. */
    public PatchDraft settled() {
        return new PatchDraft(names, strippedNames(), lists, dispersal);
    }

    /** With every formula, and every name of a species or a parameter, changed. */
    public PatchDraft mapped(UnaryOperator<String> change) {
        return new PatchDraft(
                names,
                knownAs,
                lists.stream()
                        .map(list -> new PatchList(
                                list.start(),
                                change.apply(list.name()),
                                list.start()
                                        ? list.entries().stream().map(change).toList()
                                        : list.entries()))
                        .toList(),
                dispersal.stream().map(one -> one.mapped(change)).toList());
    }

    /** With each entry that is still as it was when last agreed taken from a newer model of the same patches. */
    public PatchDraft following(PatchDraft agreed, PatchDraft newer) {
        if (count() != agreed.count() || !agreed.knownAs.equals(newer.knownAs)) {
            return this;
        }
        return withLists(lists.stream()
                .map(list -> {
                    int old = agreed.columnOf(list.name());
                    int now = newer.columnOf(list.name());
                    return old == 0 || now == 0
                            ? list
                            : list.withEntries(IntStream.range(0, count())
                                    .mapToObj(p -> list.entries().get(p).equals(agreed.text(p, old))
                                            ? newer.text(p, now)
                                            : list.entries().get(p))
                                    .toList());
                })
                .toList());
    }

    private PatchDraft withLists(List<PatchList> changed) {
        return new PatchDraft(names, knownAs, changed, dispersal);
    }

    /** The patches from these places, with a new one for each −1. */
    private PatchDraft rearranged(List<Integer> sources) {
        if (sources.isEmpty()) {
            return NONE;
        }
        List<String> typed = new ArrayList<>();
        List<String> known = new ArrayList<>();
        int number = count();
        for (int source : sources) {
            if (source < 0) {
                do {
                    number++;
                } while (names.contains(String.valueOf(number)) || knownAs.contains(String.valueOf(number)));
            }
            typed.add(source < 0 ? String.valueOf(number) : names.get(source));
            known.add(source < 0 ? String.valueOf(number) : knownAs.get(source));
        }
        return new PatchDraft(
                typed,
                known,
                lists.stream()
                        .map(list -> list.withEntries(sources.stream()
                                .map(source -> list.entries().get(source < 0 ? count() - 1 : source))
                                .toList()))
                        .toList(),
                dispersal.stream().map(one -> one.rearranged(sources)).toList());
    }
}
