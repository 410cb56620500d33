package brink.io.sbml;

import brink.io.foreign.Formulas;
import brink.io.foreign.Names;
import brink.model.Definition;
import brink.model.Model;
import brink.model.draw.DrawScope;
import brink.model.expr.Expr;
import brink.model.expr.Parser;
import brink.model.expr.Scope;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The ids that a model's names take in SBML, where only ASCII is allowed: α becomes alpha. */
final class SbmlIds implements Scope {
    private static final int LONGEST = 60;

    private final Names pool = new Names(List.of());
    private final Map<String, Expr.Variable> byName = new HashMap<>();

    private final Map<String, Integer> states = new HashMap<>();
    private final int sizeFactor;

    SbmlIds(Model model) {
        Definition definition = model.expanded();
        sizeFactor = definition.patchesWrittenOut();
        model.equations().states().forEach(state -> states.put(state.name(), state.index()));
        List<String> names = new ArrayList<>(model.speciesNames().subList(0, model.speciesCount()));
        definition.parameters().forEach(parameter -> names.add(parameter.name()));
        definition.derived().forEach(term -> names.add(term.name()));
        definition.environment().forEach(driver -> names.add(driver.name()));
        names.sort(Comparator.comparing(name -> !SbmlVocabulary.ID.matcher(name).matches()));
        names.forEach(name -> byName.put(name, Formulas.name(pool.claim(ascii(name)))));
    }

    String of(String name) {
        return byName.getOrDefault(name, Formulas.name(name)).name();
    }

    /** A new id that resembles some text. */
    String fresh(String text, String ifEmpty) {
        String id = ascii(text.isBlank() ? ifEmpty : text.strip());
        return pool.claim(id.substring(0, Math.min(id.length(), LONGEST)));
    }

    /** A formula in ids, with derived quantities left as names. */
    Expr parse(String formula) {
        return Parser.parse(formula, this);
    }

    /** A scope for the formulas of one occasion. Its draws are the only variables of the kind STATE. */
    DrawScope withDraws(List<Definition.Term> named) {
        DrawScope scope = new DrawScope(this, 0);
        named.forEach(draw -> scope.define(draw.name(), Parser.parse(draw.formula(), scope)));
        return scope;
    }

    /** The place of a name in the model's state, or -1. */
    int stateIndex(String name) {
        return states.getOrDefault(name, -1);
    }

    @Override
    public @Nullable Expr resolve(String name) {
        return byName.get(name);
    }

    @Override
    public Collection<String> names() {
        return byName.keySet();
    }

    /** Patches have written their totals out, and without them a total is the thing itself. */
    @Override
    public @Nullable Expr call(String name, List<Expr> arguments) {
        return name.equals("total") ? arguments.get(0) : null;
    }

    @Override
    public int sizeFactor() {
        return sizeFactor;
    }

    /** The name behind each id. */
    Map<String, String> namesById() {
        return byName.entrySet().stream()
                .collect(Collectors.toMap(entry -> entry.getValue().name(), Map.Entry::getKey));
    }

    private static String ascii(String name) {
        String id = Normalizer.normalize(name, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .codePoints()
                .mapToObj(c -> Character.UnicodeScript.of(c) == Character.UnicodeScript.GREEK
                        ? greek(c)
                        : Character.toString(c))
                .collect(Collectors.joining())
                .replaceAll("[^A-Za-z0-9_]", "_");
        return SbmlVocabulary.ID.matcher(id).matches() ? id : "_" + id;
    }

    private static String greek(int letter) {
        String word = Character.getName(letter).replaceFirst(".* ", "").replace("LAMDA", "LAMBDA");
        int capitals = Character.isUpperCase(letter) ? 1 : 0;
        return word.substring(0, capitals) + word.substring(capitals).toLowerCase(Locale.ROOT);
    }
}
