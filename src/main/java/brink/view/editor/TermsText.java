package brink.view.editor;

import brink.base.InputException;
import brink.model.Definition.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A formula for each of several names, as in "J: 0.2*J, A: 0.05*A" or "N = N/2". */
final class TermsText {
    private static final String HEAD = "\\s*(" + NameMentions.NAME + ")\\s*(?::|=(?!=)|->|→)";
    private static final Pattern TERM = Pattern.compile(HEAD + "(.*)", Pattern.DOTALL);
    // No formula holds a head, so a comma before one cannot be inside min(a, b).
    private static final Pattern SEPARATOR = Pattern.compile("[,;](?=" + HEAD + "|\\s*$)");

    private TermsText() {}

    static String write(List<Term> terms, String link) {
        return terms.stream().map(term -> term.name() + link + term.formula()).collect(Collectors.joining(", "));
    }

    /** The names that are given a formula, even if the rest cannot be read yet. */
    static Set<String> names(String text) {
        return SEPARATOR
                .splitAsStream(text.strip())
                .map(TERM::matcher)
                .filter(Matcher::matches)
                .map(term -> term.group(1))
                .collect(Collectors.toSet());
    }

    static List<Term> read(String text, String advice) {
        List<Term> terms = new ArrayList<>();
        for (String piece : SEPARATOR.splitAsStream(text.strip()).toList()) {
            Matcher term = TERM.matcher(piece);
            if (!term.matches()) {
                throw new InputException(advice);
            }
            terms.add(new Term(term.group(1), term.group(2).strip()));
        }
        return terms;
    }
}
