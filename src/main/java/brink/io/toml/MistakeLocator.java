package brink.io.toml;

import brink.model.LotkaVolterra;
import brink.model.ModelException;
import brink.model.Place;
import brink.model.Place.Section;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the line and column of a mistake in a model. */
final class MistakeLocator {
    private static final Pattern OPENING_QUOTE = Pattern.compile("=\\s*(\"\"\"|'''|\"|')");
    private static final Pattern MATRIX_ENTRY = Pattern.compile("row ([0-9]+)(?:, column ([0-9]+))?");

    private MistakeLocator() {}

    static SourceException locate(ModelException mistake, LocatedValue root, String text) {
        LocatedValue node = node(mistake.place(), root);
        String line = text.lines().skip(node.line() - 1L).findFirst().orElse("");
        Matcher quote = OPENING_QUOTE.matcher(line);
        int column = node.column();
        if (mistake.inFormula().isPresent()
                && !mistake.place().key().startsWith("row ")
                && quote.find(Math.min(column - 1, line.length()))) {
            column = Math.min(
                            line.length(),
                            quote.end() + mistake.inFormula().get().offset())
                    + 1;
        }
        return new SourceException(node.line(), column, mistake.getMessage(), mistake);
    }

    private static LocatedValue node(Place place, LocatedValue root) {
        LocatedValue section = place.section() == Section.HEADER
                ? root
                : root.find(place.section().name().toLowerCase(Locale.ROOT)).orElse(root);
        int index = place.index();
        if (place.section() == Section.MATRIX && index >= 0) {
            LocatedValue grid = within(section.itemsOf("years").get(index), place.field());
            Matcher entry = MATRIX_ENTRY.matcher(place.key());
            return entry.matches() ? item(item(grid, entry.group(1)), entry.group(2)) : grid;
        }
        if (place.section() == Section.PARAMETERS && root.find("lotka_volterra").isPresent()) {
            index -= LotkaVolterra.PARAMETER_COUNT;
        }
        List<LocatedValue> entries = section.isArray() ? section.items() : section.entries();
        LocatedValue entry =
                index >= 0 && index < entries.size() && !section.equals(root) ? entries.get(index) : section;
        return within(within(entry, place.field()), place.key());
    }

    private static LocatedValue item(LocatedValue list, @Nullable String number) {
        return number != null
                        && list.isArray()
                        && Integer.parseInt(number) <= list.items().size()
                ? list.items().get(Integer.parseInt(number) - 1)
                : list;
    }

    private static LocatedValue within(LocatedValue node, String key) {
        return node.isTable() ? node.find(key).orElse(node) : node;
    }
}
