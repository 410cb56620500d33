package brink.io.census;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What the words of a heading say, whatever their case, punctuation, plural or unit in brackets. */
final class ColumnHeadings {
    private static final Pattern BREAK = Pattern.compile(
            "[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll}{2})|(?<=\\p{L})(?=\\p{N})|(?<=\\p{N})(?=\\p{L})");
    private static final int LONGEST = 200;

    /** Each word for a time, with the English one that it stands for. */
    private static final Map<String, String> TIMES = synonyms(
            "time t zeit temps tiempo tempo tijd generation step timestep",
            "date datum fecha datetime timestamp",
            "year yr yrs jahr annee ano anno jaar",
            "season winter saison",
            "quarter qtr",
            "month mon mo monat mois mes mese maand",
            "week wk woche semaine semana",
            "day tag jour dia giorno dag",
            "doy yday jday julian julianday dayofyear",
            "hour hr hrs",
            "minute",
            "second");
    /** Too short to mean a time on their own. */
    private static final Map<String, String> UNITS =
            synonyms("year y a", "day d", "hour h", "minute min", "second s sec");

    private static final Set<String> KINDS =
            wordSet("specie taxon taxa stage espece especie art commonname scientificname");
    private static final Set<String> COUNTS = wordSet("count counted n num no nb number abundance value individual ind"
            + " population pop size anzahl total density howmany estimate est mean observed obs of pelt");
    private static final Set<String> SITES = wordSet("site plot patch location locality station transect replicate rep"
            + " region colony route treatment island pond lake quadrat standort");
    /** Numbers that are about a count, or beside it, and are not one. */
    private static final Set<String> OTHERS =
            wordSet("se sd sem stdev stderr std err error var variance cv ci cl lcl ucl"
                    + " lci uci lower upper min max log ln percent pct proportion ratio rate weight mass length effort rain"
                    + " rainfall precipitation snowfall depth temp temperature lat latitude lon longitude id observer note comment price"
                    + " kill killed death birth change growth survival mortality");

    private ColumnHeadings() {}

    /** The heading as one word, without what is in brackets. */
    static String key(String heading) {
        return singular(String.join("", words(clipped(heading).replaceFirst("(?s)(?<=\\S)\\s*[(\\[].*", ""))));
    }

    /** In lower case and without accents, also parted as in "nHares2". */
    static List<String> words(String heading) {
        return spelt(heading).stream()
                .map(word -> word.toLowerCase(Locale.ROOT).replace('ı', 'i'))
                .toList();
    }

    /** The same words in their own case. */
    static List<String> spelt(String heading) {
        String plain =
                Normalizer.normalize(clipped(heading), Normalizer.Form.NFKD).replaceAll("\\p{M}", "");
        return BREAK.splitAsStream(plain).filter(word -> !word.isEmpty()).toList();
    }

    /** Whether the whole heading is a word for a time. */
    static boolean isTime(String heading) {
        return !heading.toLowerCase(Locale.ROOT).matches("(?s)temp\\b.*") && TIMES.containsKey(key(heading));
    }

    /** The time that a heading is or mentions: "year" for "Survey year", and "day" for "time (d)". */
    static Optional<String> time(String heading) {
        List<String> words =
                words(heading).stream().map(ColumnHeadings::singular).toList();
        if (!isTime(heading) && (heading.contains("/") || words.contains("per") || isOther(heading))) {
            return Optional.empty();
        }
        List<String> said =
                words.stream().filter(TIMES::containsKey).map(TIMES::get).toList();
        String whole = isTime(heading) ? TIMES.getOrDefault(key(heading), "time") : "time";
        if (!whole.equals("time") || said.isEmpty()) {
            return isTime(heading) ? Optional.of(whole) : Optional.empty();
        }
        return said.stream()
                .filter(word -> !word.equals("time"))
                .findFirst()
                // In lower case only: "time_S" is the time of a species.
                .or(() -> spelt(heading).stream()
                        .filter(UNITS::containsKey)
                        .map(UNITS::get)
                        .findFirst())
                .or(() -> Optional.of("time"));
    }

    static boolean isTimeWord(String word) {
        return TIMES.containsKey(singular(word));
    }

    static boolean isKind(String heading) {
        return KINDS.contains(key(heading));
    }

    static boolean isCountWord(String word) {
        return COUNTS.contains(singular(word));
    }

    static boolean isCount(String heading) {
        return COUNTS.contains(key(heading))
                || (!isOther(heading)
                        && !isSite(heading)
                        && words(heading).stream().anyMatch(word -> word.length() > 2 && isCountWord(word)));
    }

    static boolean isSite(String heading) {
        List<String> words = words(heading);
        return words.stream().anyMatch(SITES::contains)
                && words.stream()
                        .allMatch(word -> SITES.contains(word) || word.matches("id|no|name|code|number|study"));
    }

    static boolean isOther(String heading) {
        return heading.contains("%") || words(heading).stream().anyMatch(ColumnHeadings::isOtherWord);
    }

    static boolean isOtherWord(String word) {
        return OTHERS.contains(singular(word));
    }

    /** What R and pandas put above row numbers. */
    static boolean isRowNumber(String heading) {
        return heading.matches("(?i)|x|#|\\.\\.\\.1|unnamed: 0|row(\\.?names?)?|index|no\\.?");
    }

    static boolean isTotal(String text) {
        return text.matches("(?i)(grand |sub)?totals?|sum|all( sites)?|mean|average");
    }

    private static String singular(String word) {
        return word.length() > 3 && word.endsWith("s") ? word.substring(0, word.length() - 1) : word;
    }

    private static String clipped(String heading) {
        return heading.substring(0, Math.min(heading.length(), LONGEST));
    }

    private static Set<String> wordSet(String words) {
        return Set.of(words.split(" "));
    }

    private static Map<String, String> synonyms(String... groups) {
        return Arrays.stream(groups)
                .flatMap(group ->
                        wordSet(group).stream().map(word -> Map.entry(singular(word), group.split(" ", 2)[0])))
                .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));
    }
}
