package brink.model;

import brink.base.InputException;
import brink.model.Definition.Term;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Rewrites formulas for one patch, or for all together. What it cannot read it leaves for the parser to report. */
final class PatchFormulas {
    static final String TOTAL = "total";
    /** In place of a patch: a plain name keeps its meaning, which is the sum over all. */
    static final int ALL = -1;

    /** A number, so that its exponent is not taken for a name; or a name, with the bracket that makes it a call. */
    private static final Pattern WORD = Pattern.compile(
            "(?:[0-9]+\\.?[0-9]*|\\.[0-9]+)(?:[eE][-+−]?[0-9]+)?|([\\p{L}_][\\p{L}\\p{M}0-9₀-₉_]*)(\\s*\\()?");

    private final Patches patches;
    private final Set<String> summed;
    private final Set<String> local;

    /** Takes the names that each patch has its own copy of. Derived quantities that use them become local too. */
    PatchFormulas(Patches patches, Set<String> summed, List<Term> derived) {
        this.patches = patches;
        this.summed = summed;
        local = new HashSet<>(summed);
        for (boolean grown = true; grown; ) {
            grown = false;
            for (Term term : derived) {
                if (!local.contains(term.name()) && !in(0, term.formula()).equals(in(ALL, term.formula()))) {
                    grown = local.add(term.name());
                }
            }
        }
    }

    boolean isLocal(String name) {
        return local.contains(name);
    }

    String name(int patch, String name) {
        return patch != ALL && local.contains(name) ? patches.localName(name, patch) : name;
    }

    String in(int patch, String formula) {
        return rewrite(patch, formula, false);
    }

    /** The sum of a formula over all patches. */
    String sum(String formula) {
        return sum(IntStream.range(0, patches.names().size())
                .mapToObj(p -> "(" + rewrite(p, formula, true) + ")")
                .toList());
    }

    private String rewrite(int patch, String formula, boolean withinTotal) {
        StringBuilder out = new StringBuilder();
        Matcher word = WORD.matcher(formula);
        int done = 0;
        while (word.find(done)) {
            out.append(formula, done, word.start());
            done = word.end();
            int close = TOTAL.equals(word.group(1)) && word.group(2) != null ? closingBracket(formula, done) : -1;
            if (close >= 0) {
                String inner = formula.substring(done, close);
                boolean plain = Pattern.compile("\\+")
                        .splitAsStream(inner)
                        .map(String::strip)
                        .allMatch(summed::contains);
                if (withinTotal && !plain) {
                    // Each level would multiply the text by the number of patches.
                    throw new InputException("A total within a total may only add up species, and total(" + inner
                            + ") does more. Give it a name as a derived quantity.");
                }
                out.append(plain ? "(" + inner + ")" : sum(inner));
                done = close + 1;
            } else {
                out.append(word.group(1) != null && word.group(2) == null ? name(patch, word.group()) : word.group());
            }
        }
        return out.append(formula, done, formula.length()).toString();
    }

    /** Bracketed by halves, so that the tree stays shallow. */
    private static String sum(List<String> terms) {
        int half = terms.size() / 2;
        return half == 0
                ? terms.get(0)
                : "(" + sum(terms.subList(0, half)) + " + " + sum(terms.subList(half, terms.size())) + ")";
    }

    private static int closingBracket(String formula, int from) {
        int depth = 1;
        for (int i = from; i < formula.length(); i++) {
            depth += formula.charAt(i) == '(' ? 1 : formula.charAt(i) == ')' ? -1 : 0;
            if (depth == 0) {
                return i;
            }
        }
        return -1;
    }
}
