package brink.model;

import brink.base.RecentValues;
import brink.model.Definition.Term;
import brink.model.Place.Section;
import brink.model.expr.Algebra;
import brink.model.expr.Derivative;
import brink.model.expr.Expr;
import brink.model.expr.Expr.Variable;
import brink.model.expr.Kernel;
import brink.model.expr.Scope;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The symbolic side of a model. Models that differ only in values share one instance, and with it everything
 * compiled, so a slider never recompiles.
 */
public final class Equations {
    private static final RecentValues<Definition, Equations> SHARED = new RecentValues<>(24);

    /**
     * A parsed intervention.
     *
     * @param set the new value of each species that it touches, by index
     */
    public record Trigger(
            String name,
            @Nullable Expr at,
            @Nullable Expr every,
            @Nullable Expr when,
            boolean atStart,
            Map<Integer, Expr> set) {}

    private final NameResolver resolver;
    private final List<Variable> states;
    private final int[][] changes;
    private final List<Expr> rates;
    private final List<Expr> extraDrift;
    private final List<List<Expr>> effects = new ArrayList<>();
    private final List<Trigger> triggers = new ArrayList<>();
    private final Map<Object, Object> products = new ConcurrentHashMap<>();

    private Equations(Definition definition) {
        resolver = new NameResolver(definition);
        int n = definition.species().size();
        states = IntStream.range(0, n)
                .mapToObj(i -> new Variable(
                        Variable.Kind.STATE, i, definition.species().get(i).name()))
                .toList();
        changes = new int[definition.events().size()][];
        List<Expr> parsedRates = new ArrayList<>();
        for (int e = 0; e < changes.length; e++) {
            Definition.Event event = definition.events().get(e);
            changes[e] = parseChange(event, new Place(Section.EVENTS, e, "change"));
            parsedRates.add(resolver.parse(event.rate(), new Place(Section.EVENTS, e, "rate")));
        }
        rates = List.copyOf(parsedRates);
        Map<Integer, Expr> drift = new HashMap<>();
        for (int i = 0; i < definition.drift().size(); i++) {
            Place name = new Place(Section.DRIFT, i, "name");
            parseTerm(definition.drift().get(i), name, new Place(Section.DRIFT, i, "formula"), drift);
        }
        extraDrift = dense(drift);
        for (int k = 0; k < definition.noise().size(); k++) {
            effects.add(dense(parseTerms(definition.noise().get(k).effect(), new Place(Section.NOISE, k, "effect"))));
        }
        for (int k = 0; k < definition.interventions().size(); k++) {
            triggers.add(parseTrigger(definition, k));
        }
    }

    static Equations of(Definition definition) {
        Definition structure = definition
                .withHeader(Definition.Header.named(""))
                .withParameters(definition.parameters().stream()
                        .map(parameter -> Definition.Parameter.of(parameter.name(), 0))
                        .toList())
                .withSpecies(definition.species().stream()
                        .map(species -> new Definition.Species(species.name(), "", ""))
                        .toList());
        return SHARED.get(structure, Equations::new);
    }

    /** The model's names, for parsing what a user types. */
    public Scope scope() {
        return resolver;
    }

    /** The variable of each species. */
    public List<Variable> states() {
        return states;
    }

    /** What an event adds to a species. */
    public int change(int event, int species) {
        return changes[event][species];
    }

    public List<Expr> rates() {
        return rates;
    }

    /** The deterministic terms alone, one for each species and zero where there is none. */
    public List<Expr> extraDrift() {
        return extraDrift;
    }

    /** For each Wiener process, its effect on each species. */
    public List<List<Expr>> effects() {
        return Collections.unmodifiableList(effects);
    }

    public List<Trigger> triggers() {
        return Collections.unmodifiableList(triggers);
    }

    /** Σ change·rate plus the deterministic terms, for each species. */
    public List<Expr> drift() {
        return IntStream.range(0, states.size())
                .mapToObj(i -> Algebra.add(overEvents(e -> changes[e][i]), extraDrift.get(i)))
                .toList();
    }

    /** Σ change·changeᵀ·rate plus Σ effect·effectᵀ, row by row. */
    public List<Expr> diffusion() {
        List<Expr> entries = new ArrayList<>();
        for (Variable row : states) {
            for (Variable column : states) {
                int i = row.index();
                int j = column.index();
                Expr sum = overEvents(e -> (double) changes[e][i] * changes[e][j]);
                for (List<Expr> effect : effects) {
                    sum = Algebra.add(sum, Algebra.multiply(effect.get(i), effect.get(j)));
                }
                entries.add(sum);
            }
        }
        return entries;
    }

    /** The derivatives of each expression by each species, row by row. */
    public List<Expr> gradients(List<Expr> expressions) {
        return expressions.stream()
                .flatMap(expression -> states.stream().map(state -> Derivative.of(expression, state)))
                .toList();
    }

    /** Whether a rate, a drift term or a noise term uses {@code t}. */
    public boolean dependsOnTime() {
        return Stream.concat(Stream.of(rates, extraDrift), effects.stream())
                .flatMap(List::stream)
                .anyMatch(expression -> expression.usesKind(Variable.Kind.TIME));
    }

    /** A kernel that is built once for these equations. The key names it, and must not hold parameter values. */
    public Kernel kernel(Object key, Supplier<List<Expr>> expressions) {
        return shared(key, Kernel.class, () -> new Kernel(expressions.get()));
    }

    /** Anything else that is built once for these equations, such as a generated loop. */
    public <T> T shared(Object key, Class<T> type, Supplier<T> build) {
        Object product = products.get(key);
        if (product == null) {
            // Built outside the map, because one product may need another.
            T built = build.get();
            product = products.computeIfAbsent(key, unused -> built);
        }
        return type.cast(product);
    }

    private Expr overEvents(IntToDoubleFunction weight) {
        Expr sum = Algebra.ZERO;
        for (int e = 0; e < rates.size(); e++) {
            sum = Algebra.add(sum, Algebra.multiply(Algebra.number(weight.applyAsDouble(e)), rates.get(e)));
        }
        return sum;
    }

    private int[] parseChange(Definition.Event event, Place place) {
        int[] change = new int[states.size()];
        event.change().forEach((name, step) -> change[resolver.speciesIndex(name, place.withKey(name))] = step);
        if (IntStream.of(change).allMatch(step -> step == 0)) {
            throw resolver.error(place, "An event must change at least one species.");
        }
        return change;
    }

    private Trigger parseTrigger(Definition definition, int index) {
        Definition.Intervention written = definition.interventions().get(index);
        Place at = new Place(Section.INTERVENTIONS, index, "at");
        Place every = new Place(Section.INTERVENTIONS, index, "every");
        if (written.at().isBlank() == written.when().isBlank()) {
            throw resolver.error(at, "Give either a time (\"at\") or a condition (\"when\").");
        }
        if (written.at().isBlank() && !written.every().isBlank()) {
            throw resolver.error(every, "It needs a first time, \"at\".");
        }
        return new Trigger(
                written.name(),
                written.at().isBlank() ? null : NameResolver.parseConstant(written.at(), resolver, definition, at),
                written.every().isBlank()
                        ? null
                        : NameResolver.parseConstant(written.every(), resolver, definition, every),
                written.when().isBlank()
                        ? null
                        : resolver.parse(written.when(), new Place(Section.INTERVENTIONS, index, "when")),
                written.atStart(),
                parseTerms(written.set(), new Place(Section.INTERVENTIONS, index, "set")));
    }

    private Map<Integer, Expr> parseTerms(List<Term> terms, Place place) {
        if (terms.isEmpty()) {
            throw resolver.error(place, "It must touch at least one species.");
        }
        Map<Integer, Expr> parsed = new TreeMap<>();
        terms.forEach(term -> parseTerm(term, place.withKey(term.name()), place.withKey(term.name()), parsed));
        return Collections.unmodifiableMap(parsed);
    }

    private void parseTerm(Term term, Place name, Place formula, Map<Integer, Expr> bySpecies) {
        if (bySpecies.put(resolver.speciesIndex(term.name(), name), resolver.parse(term.formula(), formula)) != null) {
            throw resolver.error(name, "\"" + term.name() + "\" appears twice.");
        }
    }

    private List<Expr> dense(Map<Integer, Expr> bySpecies) {
        return states.stream()
                .map(state -> bySpecies.getOrDefault(state.index(), Algebra.ZERO))
                .toList();
    }
}
