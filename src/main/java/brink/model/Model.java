package brink.model;

import brink.base.InputException;
import brink.base.NotApplicableException;
import brink.base.Numbers;
import brink.base.Suggestions;
import brink.base.Symbols;
import brink.base.internal.Prose;
import brink.model.Definition.Parameter;
import brink.model.Definition.Species;
import brink.model.Place.Section;
import brink.model.expr.Expr;
import brink.model.expr.Parser;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A checked model with values for its parameters. Immutable, and equal to another with an equal definition. */
public final class Model {
    static final int MOST_STATES_SHOWN = 12;

    private final Definition definition;
    private final Definition expanded;
    private final Parsed parsed;
    private final Equations equations;
    private final double[] values;
    private final double[] start;
    private final int hash;
    // Found when first asked for, since a slider makes many models that are never asked.
    private volatile @Nullable List<StateRole> roles;
    private volatile @Nullable LossCondition loss;

    /** What models that differ only in their parameters' values have in common. */
    private record Parsed(
            Equations equations,
            List<Expr> starts,
            @Nullable Expr loss,
            @Nullable PatchExpansion expansion) {}

    private Model(Definition definition, Definition expanded, Parsed parsed) {
        this.definition = definition;
        this.expanded = expanded;
        this.parsed = parsed;
        equations = parsed.equations();
        values = expanded.parameters().stream().mapToDouble(Parameter::value).toArray();
        start = parsed.starts().stream().mapToDouble(this::evaluate).toArray();
        hash = definition.hashCode();
        ValueChecks.check(expanded, equations, values, start);
    }

    /** Checks a definition, throwing {@link ModelException} at its first mistake. */
    public static Model of(Definition definition) {
        SizeChecks.check(definition);
        PatchExpansion expansion = definition.patches() == null ? null : PatchExpansion.of(definition);
        Model model;
        try {
            Definition expanded = expansion == null ? definition : expansion.expand(definition);
            Equations equations = Equations.of(expanded);
            model = new Model(
                    definition,
                    expanded,
                    new Parsed(
                            equations,
                            starts(expanded, equations),
                            LossCondition.parse(expanded, equations),
                            expansion));
        } catch (ModelException e) {
            throw expansion == null ? e : expansion.asWritten(e, definition);
        }
        ScenarioChanges.check(model);
        return model;
    }

    private static List<Expr> starts(Definition expanded, Equations equations) {
        List<Expr> starts = new ArrayList<>();
        for (Species species : expanded.species()) {
            starts.add(equations
                    .resolver()
                    .parseConstant(species.start(), expanded, new Place(Section.SPECIES, starts.size(), "start")));
        }
        equations.drivers().forEach(driver -> starts.add(driver.mean()));
        equations.states().stream()
                .skip(starts.size())
                .map(equations.resolver()::atFirstValues)
                .forEach(starts::add);
        return starts;
    }

    /** The model as its author wrote it. */
    public Definition definition() {
        return definition;
    }

    /**
     * The same model with its patches written out, and with no scenarios if it had patches. Indices of species, events,
     * parameters and interventions refer to this. Without patches it is the {@link #definition}.
     */
    public Definition expanded() {
        return expanded;
    }

    public Equations equations() {
        return equations;
    }

    public String name() {
        return definition.header().name();
    }

    /** The number of state variables: the species, then any drivers, then any parameters that change. */
    public int dimension() {
        return start.length;
    }

    /** The number of species, in all patches. They come first in the state. */
    public int speciesCount() {
        return expanded.species().size();
    }

    /** The name of each state variable. */
    public List<String> speciesNames() {
        return equations.states().stream().map(Expr.Variable::name).toList();
    }

    /** The role of each state variable. */
    public List<StateRole> roles() {
        List<StateRole> found = roles;
        if (found == null) {
            found = RoleFinder.roles(this);
            roles = found;
        }
        return found;
    }

    /** The indices of the species that can be lost. There is at least one. */
    public int[] populations() {
        return IntStream.range(0, dimension())
                .filter(i -> roles().get(i) == StateRole.POPULATION)
                .toArray();
    }

    /** Where each patch's species lie in the state, if the model has patches. */
    public Optional<PatchLayout> patches() {
        return Optional.ofNullable(definition.patches())
                .map(patches -> new PatchLayout(
                        patches.names(),
                        definition.species().stream().map(Species::name).toList()));
    }

    /** What counts as a loss, and by when. */
    public LossCondition loss() {
        LossCondition found = loss;
        if (found == null) {
            found = new LossCondition(this, parsed.loss());
            loss = found;
        }
        return found;
    }

    public Model withLoss(Definition.Loss question) {
        return question.equals(definition.loss()) ? this : of(definition.withLoss(question));
    }

    public List<String> scenarioNames() {
        return definition.scenarios().stream().map(Definition.Scenario::name).toList();
    }

    /** The model with one scenario's differences, and with no scenarios of its own. */
    public Model inScenario(String name) {
        return ScenarioChanges.apply(this, name);
    }

    /** A state variable's name as it is printed, such as N₁. */
    public String symbol(int species) {
        return Symbols.pretty(equations.states().get(species).name());
    }

    /** A state variable's label and symbol, such as "Prey N₁", for an axis. */
    public String label(int species) {
        return ((species < speciesCount() ? expanded.species().get(species).label() : "") + " " + symbol(species))
                .strip();
    }

    /** A quantity of time with the model's unit, such as "Time (years)", for an axis. */
    public String timeLabel(String quantity) {
        String unit = definition.header().timeUnit();
        return unit.isEmpty() ? quantity : quantity + " (" + Prose.units(unit) + ")";
    }

    public int eventCount() {
        return expanded.events().size();
    }

    /** An event's name in quotes, or its number if it has none, for a message. */
    public String eventName(int event) {
        String name = expanded.events().get(event).name();
        return name.isEmpty() ? String.valueOf(event + 1) : "\"" + name + "\"";
    }

    /** The first state. A driver stands at its mean, though each simulated run draws its own. */
    public double[] start() {
        return start.clone();
    }

    /** The parameters. One that differs between patches appears for each, as K_north and K_south. */
    public List<Parameter> parameters() {
        return expanded.parameters();
    }

    /** The parameters' values in order, as kernels take them. */
    public double[] values() {
        return values.clone();
    }

    /** A parameter's value; for one that differs between patches, its mean. */
    public double value(String parameter) {
        return parsed.expansion() != null && parsed.expansion().differs(parameter)
                ? PatchValues.mean(definition, parameter)
                : values[parameterIndex(parameter)];
    }

    /** The parameter that scales the populations: the one the file names, or one with a customary name. */
    public Optional<String> systemSize() {
        List<String> names = parameterNames();
        return Stream.of(definition.header().systemSize(), "V", "Omega", "Ω", "K", "N")
                .filter(names::contains)
                .findFirst();
    }

    /**
     * The model with one parameter changed, and any that {@linkplain LotkaVolterra follow it}. The plain name of one that
     * differs between patches sets it in all.
     */
    public Model with(String parameter, double value) {
        PatchExpansion expansion = parsed.expansion();
        int index = expansion != null && expansion.differs(parameter) ? -1 : parameterIndex(parameter);
        if (!Double.isFinite(value)) {
            throw new InputException(Symbols.pretty(parameter) + " must be a finite number.");
        }
        if (expansion != null) {
            return inPatches(PatchValues.withValue(definition, parameter, value + 0.0), expansion);
        }
        double[] changed = values.clone();
        if (definition.lotkaVolterra()) {
            LotkaVolterra.set(changed, index, value);
        } else {
            changed[index] = value;
        }
        return withValues(changed);
    }

    /** The model with all its {@link #values} replaced at once, so that none follows another. */
    public Model withValues(double[] changed) {
        if (parsed.expansion() != null) {
            Definition written = definition;
            for (int i = 0; i < values.length; i++) {
                written = changed[i] == values[i]
                        ? written
                        : PatchValues.withValue(written, parameters().get(i).name(), changed[i] + 0.0);
            }
            return inPatches(written, parsed.expansion());
        }
        Definition written = definition.withParameters(IntStream.range(0, changed.length)
                .mapToObj(i -> parameters().get(i).withValue(changed[i] + 0.0))
                .toList());
        return new Model(written, written, parsed);
    }

    /**
     * The model starting from the given counts, one for each species. A whole state is taken too: it also sets the
     * parameters that change, but not the drivers, which always start from their stationary law.
     */
    public Model withStart(double... counts) {
        int n = speciesCount();
        if (counts.length != n && counts.length != dimension()) {
            String names = n > MOST_STATES_SHOWN
                    ? speciesNames().get(0) + " to " + speciesNames().get(n - 1)
                    : String.join(", ", speciesNames().subList(0, n));
            throw new InputException("The start needs " + n + " value" + (n == 1 ? "" : "s") + " (" + names + "), not "
                    + counts.length + ".");
        }
        List<Definition.Term> starts = IntStream.range(0, n)
                .mapToObj(i -> new Definition.Term(equations.states().get(i).name(), Numbers.exact(counts[i])))
                .toList();
        Model model = of(PatchValues.withStarts(definition, starts));
        for (int i = n + equations.drivers().size(); i < counts.length; i++) {
            model = model.with(equations.states().get(i).name(), counts[i]);
        }
        return model;
    }

    /** The rate of each event, as written. */
    public Field rates() {
        return field("rates", equations::rates);
    }

    public Field drift() {
        return field("drift", equations::drift);
    }

    /** ∂driftᵢ/∂Nⱼ, row by row. */
    public Field jacobian() {
        return field("jacobian", () -> equations.gradients(equations.drift()));
    }

    /** The diffusion matrix, row by row. */
    public Field diffusion() {
        return field("diffusion", equations::diffusion);
    }

    /** Other expressions bound to this model's values; see {@link Equations#kernel}. */
    public Field field(Object key, Supplier<List<Expr>> expressions) {
        return new Field(equations.kernel(key, expressions), values);
    }

    /** Parses a user's formula in this model's names. With patches, a species' plain name is its sum over all. */
    public Expr parse(String formula) {
        return Parser.parse(
                parsed.expansion() == null ? formula : parsed.expansion().overAll(formula), equations.scope());
    }

    /** The value of an expression of the parameters alone. */
    public double evaluate(Expr constant) {
        return constant.evaluate(new double[0], values, 0);
    }

    /** What the model has beyond events at constant rates; see {@link MethodSupport}. */
    public Set<ModelFeature> features() {
        return equations.features();
    }

    public boolean has(ModelFeature feature) {
        return features().contains(feature);
    }

    /** Whether two runs from one start can differ. */
    public boolean isRandom() {
        return eventCount() > 0
                || has(ModelFeature.NOISE)
                || has(ModelFeature.DRIVERS)
                || has(ModelFeature.RANDOM_INTERVENTIONS)
                || has(ModelFeature.RANDOM_DRAWS)
                || equations
                        .matrix()
                        .filter(step -> step.individuals()
                                || step.years().size() > 1
                                || !step.draws().isEmpty())
                        .isPresent();
    }

    /**
     * Whether it has {@code [[noise]]}.
     *
     * @deprecated use {@link #has}
     */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public boolean hasNoise() {
        return has(ModelFeature.NOISE);
    }

    /**
     * Whether it has {@code [drift]}.
     *
     * @deprecated use {@link #has}
     */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public boolean hasExtraDrift() {
        return has(ModelFeature.DRIFT_TERMS);
    }

    /**
     * Why the model is more than events, drift and noise at constant rates, or nothing if it is not.
     *
     * @deprecated use {@link MethodSupport#refusal}
     */
    @Deprecated
    public Optional<String> timeDependence() {
        if (equations.dependsOnTime()) {
            return Optional.of("this model's rates depend on time");
        }
        return features().stream()
                .filter(feature -> feature != ModelFeature.NOISE && feature != ModelFeature.DRIFT_TERMS)
                .findFirst()
                .map(feature -> "this model has " + feature.words());
    }

    /**
     * Throws {@link NotApplicableException} unless the model's law is the same at all times.
     *
     * @param method the subject of the sentence "… needs constant rates", such as "The ray method"
     * @deprecated use {@link MethodSupport#require}
     */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public void requireConstantRates(String method) {
        MethodSupport.constantRates(method).require(this);
    }

    /** The error for a rate that is negative, infinite or undefined at a state. */
    public InputException badRate(int event, double[] state, double rate) {
        return ValueChecks.badRate(this, event, state, rate);
    }

    /** Throws {@link #badRate} if any rate is negative or not finite at the state. */
    public void checkRates(double[] state) {
        double[] rates = rates().at(state);
        for (int e = 0; e < rates.length; e++) {
            if (!(rates[e] >= 0) || Double.isInfinite(rates[e])) {
                throw badRate(e, state, rates[e]);
            }
        }
    }

    private Model inPatches(Definition written, PatchExpansion expansion) {
        try {
            return new Model(written, expanded.withParameters(expansion.parameters(written)), parsed);
        } catch (ModelException e) {
            throw expansion.asWritten(e, written);
        }
    }

    private List<String> parameterNames() {
        return parameters().stream().map(Parameter::name).toList();
    }

    private int parameterIndex(String name) {
        for (int i = 0; i < values.length; i++) {
            if (parameters().get(i).name().equals(name)) {
                return i;
            }
        }
        throw new InputException(
                "The model has no parameter \"" + name + "\"." + Suggestions.hintOrList(name, parameterNames()));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof Model model && hash == model.hash && definition.equals(model.definition));
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        return name();
    }
}
