package brink.io.sbml;

import brink.model.expr.Parser;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.sbml.jsbml.Model;
import org.sbml.jsbml.NamedSBase;
import org.sbml.jsbml.Symbol;

/** Some programs make up ids that mean nothing, and keep what the user typed as the name. */
final class ReadableNames {
    private static final Pattern MADE_UP =
            Pattern.compile("(species|parameter|compartment)_\\d+|mw\\p{XDigit}{8}(_\\p{XDigit}+){4}");

    private ReadableNames() {}

    /** The names to use in place of such ids. No id that stays is displaced. */
    static Map<String, String> of(Model model, List<String> notes) {
        List<Symbol> symbols = SbmlQuantities.all(model);
        Set<String> taken = new HashSet<>();
        symbols.forEach(symbol -> taken.add(symbol.getId()));
        Map<String, String> names = new HashMap<>();
        for (Symbol symbol : symbols) {
            if (taken.add(of(symbol))) {
                names.put(symbol.getId(), of(symbol));
            }
        }
        if (!names.isEmpty()) {
            notes.add("Ids that a program made up were replaced by their names.");
        }
        return names;
    }

    /** The name if the id is made up and formulas can use the name, and otherwise the id. */
    static String of(NamedSBase named) {
        String name = named.getName().strip().replace(' ', '_');
        return MADE_UP.matcher(named.getId()).matches() && Parser.isName(name) ? name : named.getId();
    }
}
