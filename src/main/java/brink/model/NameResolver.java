package brink.model;

import brink.base.InputException;
import brink.base.Suggestions;
import brink.model.Definition.Term;
import brink.model.Place.Section;
import brink.model.draw.Distribution;
import brink.model.draw.DrawScope;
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
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks the names of a definition and parses its formulas, expanding derived quantities. */
final class NameResolver implements Scope {
    private static final int MAX_DERIVED_CHAIN = 30;
    private static final int MAX_DRAWS = 200;
    private static final String NAME_RULE = "A name starts with a letter and has only letters, digits and underscores.";

    private final Definition definition;
    private final Map<String, Place> declared = new LinkedHashMap<>();
    private final Map<String, Expr> meanings = new HashMap<>();
    private final List<String> expanding = new ArrayList<>();
    private final List<String> species;
    /** Species, then drivers, then parameters that change. */
    private final Map<String, Variable> states = new LinkedHashMap<>();

    private final Map<String, Variable> parameters = new LinkedHashMap<>();

    NameResolver(Definition definition) {
        this.definition = definition;
        species = definition.species().stream().map(Definition.Species::name).toList();
        for (int i = 0; i < definition.parameters().size(); i++) {
            String name = definition.parameters().get(i).name();
            declare(name, Section.PARAMETERS, i);
            parameters.put(name, new Variable(Variable.Kind.PARAMETER, i, name));
        }
        for (int i = 0; i < species.size(); i++) {
            declare(species.get(i), Section.SPECIES, i);
            addState(species.get(i));
        }
        for (int i = 0; i < definition.environment().size(); i++) {
            declare(definition.environment().get(i).name(), Section.ENVIRONMENT, i);
            addState(definition.environment().get(i).name());
        }
        Set<String> changed = changedNames(definition);
        parameters.keySet().stream().filter(changed::contains).forEach(this::addState);
        meanings.putAll(parameters);
        meanings.putAll(states);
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

    @Override
    public @Nullable Expr call(String name, List<Expr> arguments) {
        if (name.equals(PatchFormulas.TOTAL) && arguments.size() == 1 && !declared.containsKey(name)) {
            // Patches write their totals out before this, and without patches a total is the thing itself.
            return arguments.get(0);
        }
        if (Distribution.named(name).isPresent() && !declared.containsKey(name)) {
            throw new InputException(name + " draws a random number, which only an intervention's \"set\" and \"draw\""
                    + " and a stage matrix can do. For a rate that varies at random, use a driver.");
        }
        return null;
    }

    @Override
    public List<String> functions() {
        return List.of(PatchFormulas.TOTAL);
    }

    @Override
    public int sizeFactor() {
        return definition.patchesWrittenOut();
    }

    List<Variable> states() {
        return List.copyOf(states.values());
    }

    Expr parse(String formula, Place place) {
        return parse(formula, this, definition, place);
    }

    /** A scope for one intervention or yearly step, with its named draws. */
    DrawScope withDraws(List<Term> draws, Place place) {
        if (draws.size() > MAX_DRAWS) {
            throw error(place, "There are " + draws.size() + " draws, and the limit is " + MAX_DRAWS + ".");
        }
        DrawScope scope = new DrawScope(this, states.size());
        for (Term draw : draws) {
            Place here = place.withKey(draw.name());
            if (!Parser.isName(draw.name())) {
                throw error(here, NAME_RULE);
            }
            if (scope.resolve(draw.name()) != null) {
                throw error(here, "The name \"" + draw.name() + "\" is already taken.");
            }
            scope.define(draw.name(), parse(draw.formula(), scope, definition, here));
        }
        return scope;
    }

    static Expr parse(String formula, Scope scope, Definition definition, Place place) {
        try {
            return Parser.parse(formula, scope);
        } catch (ExpressionException e) {
            throw new ModelException(definition, place, e.getMessage(), e);
        }
    }

    /**
     * Parses a formula of the parameters, in which one that changes stands for its first value.
     *
     * @param named the definition by which an error describes its place
     */
    Expr parseConstant(String formula, Definition named, Place place) {
        Expr value = atFirstValues(parse(formula, this, named, place));
        if (!value.isConstant()) {
            throw new ModelException(named, place, "It may use parameters, but not species or time.", null);
        }
        return value;
    }

    /** The formula with each parameter that changes at its first value. */
    Expr atFirstValues(Expr formula) {
        Predicate<Variable> changes =
                variable -> variable.kind() == Variable.Kind.STATE && parameters.containsKey(variable.name());
        return formula.uses(changes)
                ? formula.substitute(variable ->
                        changes.test(variable) ? Objects.requireNonNull(parameters.get(variable.name())) : variable)
                : formula;
    }

    /** The index of a species, or of a parameter that changes. */
    int stateIndex(String name, Place place) {
        Variable state = states.get(name);
        if (state == null || !parameters.containsKey(name)) {
            return speciesIndex(name, place);
        }
        if (definition.lotkaVolterra() && LotkaVolterra.SHAPE.contains(name)) {
            throw error(
                    place, "\"" + name + "\" only describes the coefficients. Change those, such as mu11, instead.");
        }
        return state.index();
    }

    int speciesIndex(String name, Place place) {
        Variable state = states.get(name);
        if (state == null || state.index() >= species.size()) {
            throw error(place, "\"" + name + "\" is not a species." + Suggestions.hintOrList(name, species));
        }
        return state.index();
    }

    ModelException error(Place place, String reason) {
        return new ModelException(definition, place, reason, null);
    }

    private void addState(String name) {
        states.put(name, new Variable(Variable.Kind.STATE, states.size(), name));
    }

    private static Set<String> changedNames(Definition definition) {
        return Stream.of(
                        definition.drift().stream(),
                        definition.noise().stream().flatMap(noise -> noise.effect().stream()),
                        definition.interventions().stream().flatMap(intervention -> intervention.set().stream()))
                .flatMap(terms -> terms)
                .map(Term::name)
                .collect(Collectors.toSet());
    }

    private void declare(String name, Section section, int index) {
        Place place = new Place(section, index, "name");
        if (!Parser.isName(name)) {
            throw error(place, NAME_RULE);
        }
        Place earlier = declared.putIfAbsent(name, place);
        if (earlier != null) {
            String subject = definition.patchesWrittenOut() > 1 ? "With patches, \"" + name + "\"" : "This";
            throw error(place, subject + " is already " + earlier.describe(definition) + ".");
        }
    }
}
