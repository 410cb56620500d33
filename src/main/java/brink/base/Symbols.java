package brink.base;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns names as they are typed into symbols as they are printed. */
public final class Symbols {
    private static final List<String> GREEK_NAMES = List.of(
            ("alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi chi psi omega"
                            + " Gamma Delta Theta Lambda Sigma Phi Psi Omega")
                    .split(" "));
    private static final String GREEK_LETTERS = "αβγδεζηθκλμνξπρστφχψωΓΔΘΛΣΦΨΩ";
    private static final Pattern INDEXED = Pattern.compile("(\\p{L}+)_?([0-9]*)");

    private Symbols() {}

    /** For example λ₁₀ for lambda10 and N₁ for N1. Other names are unchanged. */
    public static String pretty(String name) {
        Matcher parts = INDEXED.matcher(name);
        if (!parts.matches() || name.endsWith("_")) {
            return name;
        }
        int greek = GREEK_NAMES.indexOf(parts.group(1));
        StringBuilder symbol =
                new StringBuilder(greek < 0 ? parts.group(1) : GREEK_LETTERS.substring(greek, greek + 1));
        parts.group(2).chars().forEach(digit -> symbol.append((char) ('₀' + digit - '0')));
        return symbol.toString();
    }
}
