package brink.model;

import brink.base.RecentValues;
import brink.model.Place.Section;
import brink.model.draw.RandomDraws;
import brink.model.expr.Algebra;
import brink.model.expr.Derivative;
import brink.model.expr.Expr;
import brink.model.expr.Expr.Variable;
import brink.model.expr.Kernel;
import brink.model.expr.Scope;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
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
     * A parsed intervention; see {@link Definition.Intervention} and {@link Definition.Queueing}.
     *
     * @param set the new value of each state variable that it touches, by index
     * @param draws those that {@code set} uses
     */
    public record Trigger(
            String name,
            @Nullable Expr at,
            @Nullable Expr every,
            @Nullable Expr when,
            boolean atStart,
            Map<Integer, Expr> set,
            @Nullable Expr rate,
            RandomDraws draws,
            @Nullable Expr delay,
            @Nullable Expr priority,
            boolean persistent,
            boolean valuesAtTrigger) {
        /** One at a time or on a condition, with no draws and no delay. */
        public Trigger(
                String name,
                @Nullable Expr at,
                @Nullable Expr every,
                @Nullable Expr when,
                boolean atStart,
                Map<Integer, Expr> set) {
            this(name, at, every, when, atStart, set, null, RandomDraws.NONE, null, null, true, false);
        }

        /** Whether it does anything but act at once and in the order written. */
        public boolean isQueued() {
            return delay != null || priority != null || !persistent || valuesAtTrigger;
        }
    }

    /** A driver: the index of its state variable, and formulas of the parameters. */
    public record DriverLaw(int state, Expr mean, Expr sd, Expr memory) {}

    /** What one event does: the species in rising order, and what it adds to each. */
    private record Jump(int[] species, int[] amounts) {}

    private final NameResolver resolver;
    private final List<Variable> states;
    private final List<Jump> jumps = new ArrayList<>();
    private final List<Expr> rates;
    private final List<Expr> extraDrift;
    private final List<List<Expr>> effects = new ArrayList<>();
    private final List<Trigger> triggers = new ArrayList<>();
    private final DriverEquations drivers;
    private final @Nullable MatrixStep matrix;
    private final boolean dependsOnTime;
    private final Set<ModelFeature> features;
    private final Map<Object, Object> products = new ConcurrentHashMap<>();

    private Equations(Definition definition) {
        resolver = new NameResolver(definition);
        states = resolver.states();
        List<Expr> parsedRates = new ArrayList<>();
        // Dispersal repeats one rate for every destination.
        Map<String, Expr> parsed = new HashMap<>();
        for (int e = 0; e < definition.events().size(); e++) {
            Definition.Event event = definition.events().get(e);
            Place rate = new Place(Section.EVENTS, e, "rate");
            jumps.add(parseChange(event, new Place(Section.EVENTS, e, "change")));
            parsedRates.add(parsed.computeIfAbsent(event.rate(), formula -> resolver.parse(formula, rate)));
        }
        rates = List.copyOf(parsedRates);
        TermParser terms = new TermParser(definition, resolver);
        Map<Integer, Expr> drift = terms.drift();
        for (int k = 0; k < definition.noise().size(); k++) {
            effects.add(dense(terms.effect(k)));
        }
        for (int k = 0; k < definition.interventions().size(); k++) {
            triggers.add(terms.trigger(k));
        }
        drivers = new DriverEquations(definition, resolver);
        extraDrift = dense(drift);
        matrix = definition.matrix() == null ? null : new MatrixParser(definition, resolver).parse(definition.matrix());
        dependsOnTime = Stream.concat(Stream.of(parsed.values(), extraDrift), effects.stream())
                .flatMap(Collection::stream)
                .anyMatch(expression -> expression.usesKind(Variable.Kind.TIME));
        features = Collections.unmodifiableSet(Arrays.stream(ModelFeature.values())
                .filter(feature -> has(feature, definition))
                .collect(Collectors.toCollection(() -> EnumSet.noneOf(ModelFeature.class))));
    }

    /** The equations of a definition whose patches, if it had any, are written out. */
    static Equations of(Definition definition) {
        return SHARED.get(structure(definition), Equations::new);
    }

    /** The definition without what its equations do not depend on. */
    static Definition structure(Definition definition) {
        return definition.toBuilder()
                .header(Definition.Header.named(""))
                .parameters(definition.parameters().stream()
                        .map(parameter -> Definition.Parameter.of(parameter.name(), 0))
                        .toList())
                .species(definition.species().stream()
                        .map(species -> new Definition.Species(species.name(), "", ""))
                        .toList())
                .loss(Definition.Loss.DEFAULT)
                .scenarios(List.of())
                .build();
    }

    /** The model's names, for parsing what a user types. */
    public Scope scope() {
        return resolver;
    }

    /** The state variables: the species, then the drivers, then the parameters that change. */
    public List<Variable> states() {
        return states;
    }

    /** What an event adds to a species. */
    public int change(int event, int species) {
        Jump jump = jumps.get(event);
        int at = Arrays.binarySearch(jump.species(), species);
        return at < 0 ? 0 : jump.amounts()[at];
    }

    /** The species that an event changes, in rising order. */
    public int[] changedSpecies(int event) {
        return jumps.get(event).species().clone();
    }

    /** What an event adds to each of its {@link #changedSpecies}. */
    public int[] changeAmounts(int event) {
        return jumps.get(event).amounts().clone();
    }

    public List<Expr> rates() {
        return rates;
    }

    /** The deterministic terms alone, one for each state variable and zero where there is none. Drivers are no part of them. */
    public List<Expr> extraDrift() {
        return extraDrift;
    }

    /** For each Wiener process, its effect on each state variable. The drivers' are not among them. */
    public List<List<Expr>> effects() {
        return Collections.unmodifiableList(effects);
    }

    public List<Trigger> triggers() {
        return Collections.unmodifiableList(triggers);
    }

    public List<DriverLaw> drivers() {
        return drivers.laws();
    }

    /** The drivers' Wiener processes, one for each, with their effect on each state variable. */
    public List<List<Expr>> driverEffects() {
        return drivers.effects().stream().map(this::dense).toList();
    }

    /** The stationary correlation of two drivers, by their places in {@link #drivers}. */
    public double driverCorrelation(int first, int second) {
        return drivers.correlation(first, second);
    }

    /** The yearly step, if the model has a stage matrix. It is no part of the drift or the diffusion. */
    public Optional<MatrixStep> matrix() {
        return Optional.ofNullable(matrix);
    }

    /** Σ change·rate plus the deterministic terms, and each driver's pull to its mean. */
    public List<Expr> drift() {
        Expr[] sums = zeros(states.size());
        for (int e = 0; e < rates.size(); e++) {
            Jump jump = jumps.get(e);
            for (int k = 0; k < jump.species().length; k++) {
                addEvent(sums, jump.species()[k], jump.amounts()[k], e);
            }
        }
        drivers.drift().forEach((state, pull) -> sums[state] = pull);
        return IntStream.range(0, sums.length)
                .mapToObj(i -> Algebra.add(sums[i], extraDrift.get(i)))
                .toList();
    }

    /** Σ change·changeᵀ·rate plus Σ effect·effectᵀ, the drivers' included, row by row. */
    public List<Expr> diffusion() {
        int n = states.size();
        Expr[] sums = zeros(n * n);
        for (int e = 0; e < rates.size(); e++) {
            int[] species = jumps.get(e).species();
            int[] amounts = jumps.get(e).amounts();
            for (int a = 0; a < species.length; a++) {
                for (int b = 0; b < species.length; b++) {
                    addEvent(sums, species[a] * n + species[b], (double) amounts[a] * amounts[b], e);
                }
            }
        }
        for (List<Expr> effect :
                Stream.concat(effects.stream(), driverEffects().stream()).toList()) {
            int[] touched =
                    IntStream.range(0, n).filter(i -> !effect.get(i).isZero()).toArray();
            for (int i : touched) {
                for (int j : touched) {
                    sums[i * n + j] = Algebra.add(sums[i * n + j], Algebra.multiply(effect.get(i), effect.get(j)));
                }
            }
        }
        return Arrays.asList(sums);
    }

    /** The derivatives of each expression by each species, row by row. */
    public List<Expr> gradients(List<Expr> expressions) {
        return expressions.stream()
                .flatMap(expression -> states.stream().map(state -> Derivative.of(expression, state)))
                .toList();
    }

    /** Whether a rate, a drift term or a noise term uses {@code t}. */
    public boolean dependsOnTime() {
        return dependsOnTime;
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

    NameResolver resolver() {
        return resolver;
    }

    DriverEquations driverEquations() {
        return drivers;
    }

    Set<ModelFeature> features() {
        return features;
    }

    private boolean has(ModelFeature feature, Definition definition) {
        return switch (feature) {
            case STAGE_MATRIX -> matrix != null;
            case DRIVERS -> !definition.environment().isEmpty();
            case TIME_DEPENDENCE -> dependsOnTime || triggers.stream().anyMatch(Equations::isRandomAndTimed);
            case INTERVENTIONS -> triggers.stream().anyMatch(trigger -> trigger.rate() == null);
            case RANDOM_INTERVENTIONS -> triggers.stream().anyMatch(trigger -> trigger.rate() != null);
            case RANDOM_DRAWS ->
                triggers.stream().anyMatch(trigger -> !trigger.draws().isEmpty());
            case QUEUED_INTERVENTIONS -> triggers.stream().anyMatch(Trigger::isQueued);
            case CHANGING_PARAMETERS ->
                states.size()
                        > definition.species().size() + definition.environment().size();
            case NOISE -> !definition.noise().isEmpty();
            case DRIFT_TERMS -> !definition.drift().isEmpty();
        };
    }

    /** At random times, yet with a law that changes with time. */
    private static boolean isRandomAndTimed(Trigger trigger) {
        Expr rate = trigger.rate();
        return rate != null
                && Stream.of(
                                Stream.of(rate),
                                trigger.set().values().stream(),
                                trigger.draws().all().stream().flatMap(draw -> Stream.of(draw.first(), draw.second())))
                        .flatMap(formulas -> formulas)
                        .anyMatch(formula -> formula.usesKind(Variable.Kind.TIME));
    }

    private static Expr[] zeros(int length) {
        Expr[] zeros = new Expr[length];
        Arrays.fill(zeros, Algebra.ZERO);
        return zeros;
    }

    private void addEvent(Expr[] sums, int index, double weight, int event) {
        sums[index] = Algebra.add(sums[index], Algebra.multiply(Algebra.number(weight), rates.get(event)));
    }

    private Jump parseChange(Definition.Event event, Place place) {
        Map<Integer, Integer> change = new TreeMap<>();
        event.change().forEach((name, step) -> change.put(resolver.speciesIndex(name, place.withKey(name)), step));
        change.values().removeIf(step -> step == 0);
        if (change.isEmpty()) {
            throw resolver.error(place, "An event must change at least one species.");
        }
        return new Jump(
                change.keySet().stream().mapToInt(i -> i).toArray(),
                change.values().stream().mapToInt(i -> i).toArray());
    }

    private List<Expr> dense(Map<Integer, Expr> bySpecies) {
        return states.stream()
                .map(state -> bySpecies.getOrDefault(state.index(), Algebra.ZERO))
                .toList();
    }
}
