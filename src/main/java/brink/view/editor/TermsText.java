package brink.view.editor;

import brink.base.InputException;
import brink.model.Definition.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A formula for each of several species, as in "J: 0.2*J, A: 0.05*A" or "N = N/2". */
final class TermsText {
    private static final String HEAD = "\\s*(" + NameMentions.NAME + ")\\s*(?::|=(?!=)|->|→)";
    private static final Pattern TERM = Pattern.compile(HEAD + "(.*)", Pattern.DOTALL);
    // No formula holds a head, so a comma before one cannot be inside min(a, b).
    private static final Pattern SEPARATOR = Pattern.compile("[,;](?=" + HEAD + "|\\s*$)");

    private TermsText() {}

    static String write(List<Term> terms, String link) {
        return terms.stream().map(term -> term.name() + link + term.formula()).collect(Collectors.joining(", "));
    }

    static List<Term> read(String text, String advice) {
        List<Term> terms = new ArrayList<>();
        for (String piece : SEPARATOR.splitAsStream(text.strip()).toList()) {
            Matcher term = TERM.matcher(piece);
            if (!term.matches()) {
                throw new InputException("Name the species first. " + advice);
            }
            terms.add(new Term(term.group(1), term.group(2).strip()));
        }
        return terms;
    }
}
