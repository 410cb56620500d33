package brink.io.census;

import brink.base.InputException;
import brink.base.Suggestions;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a column of a census table holds.
 *
 * @param species the index of the species for {@link Kind#SPECIES}, and otherwise -1
 */
public record ColumnRole(Kind kind, int species) {
    public static final ColumnRole IGNORE = of(Kind.IGNORE);

    /** The kinds of column. Those from {@code YEAR} to {@code HOUR} are parts of one date. */
    public enum Kind {
        SPECIES("Counts of"),
        IGNORE("Not used"),
        TIME("Time or date"),
        SITE("Site"),
        NAMES("Names of species"),
        COUNT("Counts of those named"),
        YEAR("Year of a date"),
        QUARTER("Quarter"),
        MONTH("Month"),
        WEEK("Week"),
        DAY("Day"),
        HOUR("Time of day");

        private final String label;

        Kind(String label) {
            this.label = label;
        }
    }

    public static ColumnRole of(Kind kind) {
        return new ColumnRole(kind, -1);
    }

    public static ColumnRole counting(int species) {
        return new ColumnRole(Kind.SPECIES, species);
    }

    /** Every role, for a model with so many species. */
    public static List<ColumnRole> all(int species) {
        return Stream.concat(
                        IntStream.range(0, species).mapToObj(ColumnRole::counting),
                        Stream.of(Kind.values())
                                .filter(kind -> kind != Kind.SPECIES)
                                .map(ColumnRole::of))
                .toList();
    }

    /** Reads a species' name, or else a kind in lower case. */
    public static ColumnRole parse(String text, List<String> species) {
        List<ColumnRole> roles = all(species.size());
        List<String> words = roles.stream().map(role -> role.word(species)).toList();
        if (!words.contains(text)) {
            throw new InputException(
                    "\"" + text + "\" is not a species, or a kind of column." + Suggestions.hintOrList(text, words));
        }
        return roles.get(words.indexOf(text));
    }

    /** As a menu shows it. */
    public String label(List<String> names) {
        return kind == Kind.SPECIES ? kind.label + " " + names.get(species) : kind.label;
    }

    private String word(List<String> names) {
        return kind == Kind.SPECIES ? names.get(species) : kind.name().toLowerCase(Locale.ROOT);
    }
}
