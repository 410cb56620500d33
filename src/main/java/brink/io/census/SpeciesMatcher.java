package brink.io.census;

import brink.model.Definition.Species;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the species that a heading or a cell names. */
final class SpeciesMatcher {
    private static final int LONGEST_NAME = 6;
    /** Endings of plurals, each with that of its singular. */
    private static final List<List<String>> PLURALS = Stream.of(
                    "s:",
                    "es:",
                    "ves:f",
                    "ves:fe",
                    "ies:y",
                    "ae:a",
                    "i:us",
                    "a:um",
                    "ice:ouse",
                    "eese:oose",
                    "en:",
                    "men:man",
                    "aux:al",
                    "ux:u")
            .map(pair -> List.of(pair.split(":", -1)))
            .toList();

    /** From the surest down. */
    enum Strength {
        /** The name or label itself, perhaps in another case, in the plural or with a unit in brackets. */
        WHOLE,
        /** Among other words, as in "Lynx pelts". */
        INSIDE,
        /** A word of the label, or its first letters, as in "Juv". */
        PART,
        NONE
    }

    /** Several species make it ambiguous. */
    record Match(Strength strength, List<Integer> species) {
        static final Match NONE = new Match(Strength.NONE, List.of());

        boolean found() {
            return !species.isEmpty();
        }
    }

    private final List<Species> species;
    /** The name, the label and both, of each species, each as one word in its singular forms. */
    private final List<Set<String>> spellings;

    private final Map<String, Match> known = new HashMap<>();

    SpeciesMatcher(List<Species> species) {
        this.species = species;
        spellings = species.stream().map(SpeciesMatcher::spellings).toList();
    }

    int size() {
        return species.size();
    }

    String name(int index) {
        return species.get(index).name();
    }

    Match match(String text) {
        return text.isEmpty() ? Match.NONE : known.computeIfAbsent(text, this::search);
    }

    /** The species that the text reminds one of: too little to match by, but enough to doubt an order. */
    List<Integer> hinted(String text) {
        List<String> words = ColumnHeadings.words(text).stream()
                .filter(word -> !ColumnHeadings.isCountWord(word))
                .toList();
        return all().filter(i -> words.stream()
                        .anyMatch(word -> spellings.get(i).stream().anyMatch(name -> reminds(word, name))))
                .boxed()
                .toList();
    }

    /** The species named anywhere in the text, whatever else it says. */
    List<Integer> mentioned(String text) {
        List<String> words = ColumnHeadings.words(text);
        List<int[]> spans = new ArrayList<>();
        for (int from = 0; from < words.size(); from++) {
            for (int to = from + 1; to <= Math.min(words.size(), from + LONGEST_NAME); to++) {
                String run = String.join("", words.subList(from, to));
                Set<String> forms = run.length() > 1 ? unglued(run) : Set.of();
                for (int i = 0; i < size(); i++) {
                    if (meets(spellings.get(i), forms) || (to == from + 1 && isLetterOf(i, text, from))) {
                        spans.add(new int[] {from, to, i});
                    }
                }
            }
        }
        // "Young adults" is not also "Adults".
        return spans.stream()
                .filter(a -> spans.stream().noneMatch(b -> b[0] <= a[0] && b[1] >= a[1] && b[1] - b[0] > a[1] - a[0]))
                .map(span -> span[2])
                .distinct()
                .toList();
    }

    private Match search(String text) {
        List<Integer> exact = all().filter(i -> name(i).equals(text)).boxed().toList();
        if (exact.isEmpty()) {
            exact = all().filter(i -> species.get(i).label().equals(text))
                    .boxed()
                    .toList();
        }
        if (!exact.isEmpty()) {
            return new Match(Strength.WHOLE, exact);
        }
        List<String> words = ColumnHeadings.words(text);
        if (words.isEmpty() || ColumnHeadings.isTime(text)) {
            return Match.NONE;
        }
        List<Integer> whole = spelt(String.join("", words));
        if (!whole.isEmpty()) {
            return new Match(Strength.WHOLE, whole);
        }
        List<Integer> inside = mentioned(text);
        if (isAboutCounts(text, inside)) {
            return Match.NONE;
        }
        whole = spelt(String.join("", ColumnHeadings.words(text.replaceFirst("(?s)(?<=\\S)\\s*[(\\[].*", ""))));
        if (!whole.isEmpty() && (inside.isEmpty() || !ColumnHeadings.isCountWord(words.get(0)))) {
            return new Match(Strength.WHOLE, whole);
        }
        if (!inside.isEmpty()) {
            return new Match(Strength.INSIDE, inside);
        }
        List<Integer> part = all().filter(i -> isPartOf(words, i)).boxed().toList();
        return part.size() == 1 ? new Match(Strength.PART, part) : Match.NONE;
    }

    /** As "Hare SE" and "log(Hare)" are; "Snow geese" is not, if that is the label. */
    private boolean isAboutCounts(String text, List<Integer> inside) {
        List<String> own = inside.stream().flatMap(this::wordsOf).toList();
        return text.contains("%")
                || ColumnHeadings.words(text).stream()
                        .anyMatch(word -> ColumnHeadings.isOtherWord(word) && !own.contains(word));
    }

    private boolean isPartOf(List<String> words, int index) {
        List<String> telling =
                words.stream().filter(word -> !ColumnHeadings.isCountWord(word)).toList();
        return telling.stream().anyMatch(word -> word.length() >= 3)
                && telling.stream()
                        .allMatch(word -> wordsOf(index)
                                .anyMatch(own -> own.startsWith(word) || meets(singulars(own), singulars(word))));
    }

    /** A one-letter name counts only in its own case and beside words for a count or a time, as in "J count". */
    private boolean isLetterOf(int index, String text, int position) {
        if (name(index).length() > 1) {
            return false;
        }
        List<String> words = ColumnHeadings.words(text);
        return ColumnHeadings.spelt(text).get(position).equals(name(index))
                && IntStream.range(0, words.size())
                        .filter(other -> other != position)
                        .mapToObj(words::get)
                        .allMatch(word -> ColumnHeadings.isCountWord(word) || ColumnHeadings.isTimeWord(word));
    }

    private List<Integer> spelt(String word) {
        Set<String> forms = singulars(word);
        return all().filter(i -> meets(spellings.get(i), forms)).boxed().toList();
    }

    private Stream<String> wordsOf(int index) {
        return ColumnHeadings.words(name(index) + " " + species.get(index).label()).stream();
    }

    private IntStream all() {
        return IntStream.range(0, size());
    }

    private static Set<String> spellings(Species one) {
        Set<String> forms = new HashSet<>();
        String label = one.label().replaceFirst("(?s)(?<=\\S)\\s*[(\\[].*", "");
        Stream.of(one.name(), one.label(), label, label + one.name())
                .map(text -> String.join("", ColumnHeadings.words(text)))
                .filter(word -> !word.isEmpty())
                .forEach(word -> forms.addAll(singulars(word)));
        return forms;
    }

    /** The word itself, and whatever it could be the plural of. */
    private static Set<String> singulars(String word) {
        Set<String> forms = new HashSet<>(Set.of(word));
        for (List<String> ending : PLURALS) {
            if (word.length() > 3 && word.endsWith(ending.get(0))) {
                forms.add(word.substring(0, word.length() - ending.get(0).length()) + ending.get(1));
            }
        }
        return forms;
    }

    /** The same, also without a word for a count that is joined to it, as in "harecount" or "nhares". */
    private static Set<String> unglued(String word) {
        Set<String> forms = singulars(word);
        for (int cut = 1; cut < word.length(); cut++) {
            if (word.length() - cut >= 4 && ColumnHeadings.isCountWord(word.substring(0, cut))) {
                forms.addAll(singulars(word.substring(cut)));
            }
            if (cut >= 3 && word.length() - cut >= 3 && ColumnHeadings.isCountWord(word.substring(cut))) {
                forms.addAll(singulars(word.substring(0, cut)));
            }
        }
        return forms;
    }

    private static boolean meets(Set<String> some, Set<String> others) {
        return others.stream().anyMatch(some::contains);
    }

    private static boolean reminds(String word, String name) {
        if (word.startsWith(name) || name.startsWith(word)) {
            return true;
        }
        int shorter = Math.min(word.length(), name.length());
        if (shorter < 4) {
            return false;
        }
        long front = IntStream.range(0, shorter)
                .takeWhile(i -> word.charAt(i) == name.charAt(i))
                .count();
        long back = IntStream.rangeClosed(1, shorter)
                .takeWhile(i -> word.charAt(word.length() - i) == name.charAt(name.length() - i))
                .count();
        int slips = front > 0 ? 2 : 1;
        return word.contains(name) || front + back + slips >= Math.max(word.length(), name.length());
    }
}
