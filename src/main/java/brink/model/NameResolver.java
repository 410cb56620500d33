package brink.model;

import brink.base.Suggestions;
import brink.model.Place.Section;
import brink.model.expr.Expr;
import brink.model.expr.Expr.Variable;
import brink.model.expr.ExpressionException;
import brink.model.expr.Parser;
import brink.model.expr.Scope;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks the names of a definition and parses its formulas, expanding derived quantities. */
final class NameResolver implements Scope {
    private static final int MAX_DERIVED_CHAIN = 30;

    private final Definition definition;
    private final Map<String, Place> declared = new LinkedHashMap<>();
    private final Map<String, Expr> meanings = new HashMap<>();
    private final List<String> expanding = new ArrayList<>();
    private final List<String> species;

    NameResolver(Definition definition) {
        this.definition = definition;
        species = definition.species().stream().map(Definition.Species::name).toList();
        for (int i = 0; i < definition.parameters().size(); i++) {
            String name = definition.parameters().get(i).name();
            declare(name, Section.PARAMETERS, i);
            meanings.put(name, new Variable(Variable.Kind.PARAMETER, i, name));
        }
        for (int i = 0; i < species.size(); i++) {
            declare(species.get(i), Section.SPECIES, i);
            meanings.put(species.get(i), new Variable(Variable.Kind.STATE, i, species.get(i)));
        }
        for (int i = 0; i < definition.derived().size(); i++) {
            declare(definition.derived().get(i).name(), Section.DERIVED, i);
        }
        definition.derived().forEach(term -> resolve(term.name()));
    }

    @Override
    public @Nullable Expr resolve(String name) {
        Expr known = meanings.get(name);
        Place declaration = declared.get(name);
        if (known != null || declaration == null) {
            return known;
        }
        Place place = new Place(Section.DERIVED, declaration.index(), "formula");
        if (expanding.contains(name)) {
            List<String> cycle = expanding.subList(expanding.indexOf(name), expanding.size());
            throw error(place, "It depends on itself: " + String.join(" → ", cycle) + " → " + name + ".");
        }
        if (expanding.size() >= MAX_DERIVED_CHAIN) {
            throw error(place, "More than " + MAX_DERIVED_CHAIN + " quantities are used before they are defined.");
        }
        expanding.add(name);
        Expr expansion = parse(definition.derived().get(place.index()).formula(), place);
        expanding.remove(expanding.size() - 1);
        meanings.put(name, expansion);
        return expansion;
    }

    @Override
    public Collection<String> names() {
        return Collections.unmodifiableSet(declared.keySet());
    }

    Expr parse(String formula, Place place) {
        return parse(formula, this, definition, place);
    }

    static Expr parse(String formula, Scope scope, Definition definition, Place place) {
        try {
            return Parser.parse(formula, scope);
        } catch (ExpressionException e) {
            throw new ModelException(definition, place, e.getMessage(), e);
        }
    }

    static Expr parseConstant(String formula, Scope scope, Definition definition, Place place) {
        Expr value = parse(formula, scope, definition, place);
        if (value.uses(variable -> variable.kind() != Variable.Kind.PARAMETER)) {
            throw new ModelException(definition, place, "It may use parameters, but not species or time.", null);
        }
        return value;
    }

    int speciesIndex(String name, Place place) {
        int index = species.indexOf(name);
        if (index < 0) {
            throw error(place, "\"" + name + "\" is not a species." + Suggestions.hintOrList(name, species));
        }
        return index;
    }

    ModelException error(Place place, String reason) {
        return new ModelException(definition, place, reason, null);
    }

    private void declare(String name, Section section, int index) {
        Place place = new Place(section, index, "name");
        if (!Parser.isName(name)) {
            throw error(place, "A name starts with a letter and has only letters, digits and underscores.");
        }
        Place earlier = declared.putIfAbsent(name, place);
        if (earlier != null) {
            throw error(place, "This is already " + earlier.describe(definition) + ".");
        }
    }
}
