package brink.base;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Finds what a misspelt name was meant to be. */
public final class Suggestions {
    private static final int LONGEST_WORD = 200;

    private Suggestions() {}

    /** " Did you mean "x"?" for the closest known name, or nothing if none is close. */
    public static String hint(String typed, Collection<String> known) {
        return closest(typed, known)
                .map(name -> " Did you mean \"" + name + "\"?")
                .orElse("");
    }

    /** A {@linkplain #hint hint} if a name is close, or else the list of choices. */
    public static String hintOrList(String typed, Collection<String> known) {
        String hint = hint(typed, known);
        return hint.isEmpty() && !known.isEmpty() ? " Choose from: " + String.join(", ", known) + "." : hint;
    }

    private static Optional<String> closest(String typed, Collection<String> known) {
        if (typed.length() > LONGEST_WORD) {
            return Optional.empty();
        }
        int allowed = (typed.length() + 1) / 3;
        return known.stream()
                .filter(name -> Math.abs(name.length() - typed.length()) <= allowed && distance(typed, name) <= allowed)
                .min(Comparator.comparingInt(name -> distance(typed, name)));
    }

    /** Edits between two words, ignoring case, with a swap of neighbours counted as one. */
    private static int distance(String first, String second) {
        String a = first.toLowerCase(Locale.ROOT);
        String b = second.toLowerCase(Locale.ROOT);
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int best = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                best = Math.min(best, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    best = Math.min(best, edits[i - 2][j - 2] + 1);
                }
                edits[i][j] = best;
            }
        }
        return edits[a.length()][b.length()];
    }
}
