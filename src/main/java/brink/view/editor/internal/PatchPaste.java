package brink.view.editor.internal;

import brink.base.InputException;
import brink.base.Suggestions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Puts blocks from a spreadsheet into the patches, going by their headings if they have any.
 *
 * @param parameters the value that is typed for each parameter
 * @param starts the start that is typed for each species
 */
public record PatchPaste(PatchDraft patches, Map<String, String> parameters, Map<String, String> starts) {
    private static final String START_OF = "Start of ";

    /** Into the table of patches, at a cell. Under headings, the block has a row for each patch from the first. */
    public PatchDraft intoTable(int top, int left, List<List<String>> block) {
        List<String> headings = block.get(0).stream()
                .map(text -> text.startsWith(START_OF) ? text.substring(START_OF.length()) : text)
                .toList();
        // One word above a column of starts could as well be a formula.
        boolean headed = top == 0
                && block.size() > 1
                && (left == 0
                        || headings.size() > 1
                        || !patches.lists().get(left - 1).start())
                && headings.stream().anyMatch(this::isKnown)
                && headings.stream().skip(1).noneMatch(text -> text.matches("[-+−.,0-9eE]*[0-9]"));
        if (!headed) {
            return patches.withTexts(top, left, block);
        }
        PatchDraft filled = patches;
        for (int c = 0; c < headings.size(); c++) {
            String name = headings.get(c);
            if (c > 0 && !isKnown(name)) {
                List<String> known = Stream.concat(parameters.keySet().stream(), starts.keySet().stream())
                        .toList();
                throw new InputException("The heading \"" + name + "\" is not a parameter or a species."
                        + Suggestions.hintOrList(name, known));
            }
            if (isKnown(name) && filled.columnOf(name) == 0) {
                boolean start = starts.containsKey(name);
                filled = filled.plusList(start, name, (start ? starts : parameters).getOrDefault(name, ""));
            }
            List<List<String>> column = new ArrayList<>();
            for (List<String> row : block.subList(1, block.size())) {
                column.add(List.of(c < row.size() ? row.get(c) : ""));
            }
            filled = filled.withTexts(0, filled.columnOf(name), column);
        }
        return filled;
    }

    /** Into a grid of dispersal, at a cell. With the patches' names above and beside it, those say where rates go. */
    public static PatchDraft intoDispersal(
            PatchDraft patches, DispersalDraft moves, int top, int left, List<List<String>> block) {
        List<String> names = patches.strippedNames();
        List<String> headings = block.get(0);
        int count = patches.count();
        boolean headed = block.size() == count + 1 && block.stream().allMatch(row -> row.size() == count + 1);
        if (!headed) {
            int width = block.stream().mapToInt(List::size).max().orElseThrow();
            if (top + block.size() > count || left + width > count) {
                throw new InputException("That is " + block.size() + " by " + width
                        + " rates, and there is room here for " + (count - top) + " by " + (count - left) + ".");
            }
            return patches.withDispersal(moves.withRates(top, left, block));
        }
        List<String> sides = block.stream().map(row -> row.get(0)).toList();
        List<Integer> columns =
                names.stream().map(name -> place(name, headings, "column")).toList();
        List<List<String>> rates = names.stream()
                .map(name -> block.get(place(name, sides, "row")))
                .map(row -> columns.stream().map(row::get).toList())
                .toList();
        return patches.withDispersal(moves.withRates(0, 0, rates));
    }

    private static int place(String patch, List<String> headings, String noun) {
        int place = headings.lastIndexOf(patch);
        if (place < 1) {
            throw new InputException("No " + noun + " is headed \"" + patch + "\".");
        }
        return place;
    }

    private boolean isKnown(String name) {
        return parameters.containsKey(name) || starts.containsKey(name) || patches.columnOf(name) > 0;
    }
}
