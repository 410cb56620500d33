package brink.io.census;

import brink.model.Definition.Species;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/** What the heading of a column says, whatever its case, punctuation, plural or unit in brackets. */
final class ColumnHeadings {
    static final Set<String> DATE_WORDS = Set.of("date", "datum", "fecha", "datetime", "timestamp");
    private static final Set<String> TIME_WORDS = Set.of(
            "t",
            "time",
            "year",
            "yr",
            "month",
            "week",
            "day",
            "hour",
            "minute",
            "second",
            "generation",
            "step",
            "zeit",
            "jahr",
            "tag",
            "temp",
            "annee",
            "jour",
            "tiempo",
            "ano",
            "anno",
            "jaar");

    private ColumnHeadings() {}

    static String key(String heading) {
        String key = Normalizer.normalize(heading, Normalizer.Form.NFKD)
                .toLowerCase(Locale.ROOT)
                .replaceFirst("(?s)(?<=\\S)\\s*[(\\[].*", "")
                .replace('ı', 'i')
                .replaceAll("[^\\p{L}\\p{N}]", "");
        return key.length() > 3 && key.endsWith("s") ? key.substring(0, key.length() - 1) : key;
    }

    static boolean isTime(String heading) {
        boolean temperature = heading.toLowerCase(Locale.ROOT).matches("(?s)temp\\b.*");
        return !temperature && (TIME_WORDS.contains(key(heading)) || DATE_WORDS.contains(key(heading)));
    }

    /** The species that a heading could mean: the one of exactly that name, or else all that are like it. */
    static List<Integer> species(String heading, List<Species> species) {
        List<Integer> all = IntStream.range(0, species.size()).boxed().toList();
        List<Integer> exact = all.stream()
                .filter(i -> species.get(i).name().equals(heading)
                        || (!heading.isEmpty() && species.get(i).label().equals(heading)))
                .toList();
        String key = key(heading);
        if (!exact.isEmpty() || key.isEmpty()) {
            return exact;
        }
        return all.stream()
                .filter(i -> key.equals(key(species.get(i).name()))
                        || key.equals(key(species.get(i).label()))
                        || key.equals(
                                key(species.get(i).label() + species.get(i).name())))
                .toList();
    }
}
