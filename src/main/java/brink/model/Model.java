package brink.model;

import brink.base.InputException;
import brink.base.NotApplicableException;
import brink.base.Numbers;
import brink.base.Suggestions;
import brink.base.Symbols;
import brink.model.Definition.Parameter;
import brink.model.Definition.Species;
import brink.model.Place.Section;
import brink.model.expr.Expr;
import brink.model.expr.Parser;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A checked model with values for its parameters. Immutable, and equal to another with an equal definition. */
public final class Model {
    private final Definition definition;
    private final Equations equations;
    private final List<Expr> startFormulas;
    private final double[] values;
    private final double[] start;
    private final int hash;

    private Model(Definition definition, Equations equations, List<Expr> startFormulas) {
        this.definition = definition;
        this.equations = equations;
        this.startFormulas = startFormulas;
        values = definition.parameters().stream().mapToDouble(Parameter::value).toArray();
        start = startFormulas.stream().mapToDouble(this::evaluate).toArray();
        hash = definition.hashCode();
        ModelChecks.values(definition, equations, start);
    }

    /** Checks a definition, throwing {@link ModelException} at its first mistake. */
    public static Model of(Definition definition) {
        ModelChecks.size(definition);
        Equations equations = Equations.of(definition);
        List<Expr> starts = IntStream.range(0, definition.species().size())
                .mapToObj(i -> NameResolver.parseConstant(
                        definition.species().get(i).start(),
                        equations.scope(),
                        definition,
                        new Place(Section.SPECIES, i, "start")))
                .toList();
        return new Model(definition, equations, starts);
    }

    public Definition definition() {
        return definition;
    }

    public Equations equations() {
        return equations;
    }

    public String name() {
        return definition.header().name();
    }

    /** The number of species. */
    public int dimension() {
        return start.length;
    }

    public List<String> speciesNames() {
        return definition.species().stream().map(Species::name).toList();
    }

    /** A species' name as it is printed, such as N₁. */
    public String symbol(int species) {
        return Symbols.pretty(definition.species().get(species).name());
    }

    /** A species' label and symbol, such as "Prey N₁", for an axis. */
    public String label(int species) {
        return (definition.species().get(species).label() + " " + symbol(species)).strip();
    }

    /** A quantity of time with the model's unit, such as "Time (year)", for an axis. */
    public String timeLabel(String quantity) {
        String unit = definition.header().timeUnit();
        return unit.isEmpty() ? quantity : quantity + " (" + unit + ")";
    }

    public int eventCount() {
        return definition.events().size();
    }

    /** An event's name in quotes, or its number if it has none, for a message. */
    public String eventName(int event) {
        String name = definition.events().get(event).name();
        return name.isEmpty() ? String.valueOf(event + 1) : "\"" + name + "\"";
    }

    public double[] start() {
        return start.clone();
    }

    public List<Parameter> parameters() {
        return definition.parameters();
    }

    /** The parameters' values in order, as kernels take them. */
    public double[] values() {
        return values.clone();
    }

    public double value(String parameter) {
        return values[parameterIndex(parameter)];
    }

    /** The parameter that scales the populations: the one the file names, or one with a customary name. */
    public Optional<String> systemSize() {
        List<String> names = parameterNames();
        return Stream.of(definition.header().systemSize(), "V", "Omega", "Ω", "K", "N")
                .filter(names::contains)
                .findFirst();
    }

    /** The model with one parameter changed, and any that {@linkplain LotkaVolterra follow it}. */
    public Model with(String parameter, double value) {
        int index = parameterIndex(parameter);
        if (!Double.isFinite(value)) {
            throw new InputException(Symbols.pretty(parameter) + " must be a finite number.");
        }
        double[] changed = values.clone();
        if (definition.lotkaVolterra()) {
            LotkaVolterra.set(changed, index, value);
        } else {
            changed[index] = value;
        }
        List<Parameter> parameters = IntStream.range(0, changed.length)
                .mapToObj(i -> parameters().get(i).withValue(changed[i] + 0.0))
                .toList();
        return new Model(definition.withParameters(parameters), equations, startFormulas);
    }

    /** The model starting from the given counts. */
    public Model withStart(double... counts) {
        if (counts.length != dimension()) {
            throw new InputException("The start needs " + dimension() + " value" + (dimension() == 1 ? "" : "s") + " ("
                    + String.join(", ", speciesNames()) + "), not " + counts.length + ".");
        }
        List<Species> species = new ArrayList<>();
        for (int i = 0; i < counts.length; i++) {
            Species old = definition.species().get(i);
            species.add(new Species(old.name(), Numbers.exact(counts[i]), old.label()));
        }
        return of(definition.withSpecies(species));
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

    /** Parses a user's formula in this model's names. */
    public Expr parse(String formula) {
        return Parser.parse(formula, equations.scope());
    }

    /** The value of an expression of the parameters alone. */
    public double evaluate(Expr constant) {
        return constant.evaluate(new double[0], values, 0);
    }

    /** What the model has beyond events at constant rates; see {@link MethodSupport}. */
    public Set<ModelFeature> features() {
        Set<ModelFeature> features = EnumSet.noneOf(ModelFeature.class);
        if (equations.dependsOnTime()) {
            features.add(ModelFeature.TIME_DEPENDENCE);
        }
        if (!definition.interventions().isEmpty()) {
            features.add(ModelFeature.INTERVENTIONS);
        }
        if (hasNoise()) {
            features.add(ModelFeature.NOISE);
        }
        if (hasExtraDrift()) {
            features.add(ModelFeature.DRIFT_TERMS);
        }
        return features;
    }

    public boolean has(ModelFeature feature) {
        return features().contains(feature);
    }

    public boolean hasNoise() {
        return !definition.noise().isEmpty();
    }

    public boolean hasExtraDrift() {
        return !definition.drift().isEmpty();
    }

    /** Why the model's law changes with time, or nothing if it does not. */
    public Optional<String> timeDependence() {
        if (equations.dependsOnTime()) {
            return Optional.of("this model's rates depend on time");
        }
        return definition.interventions().isEmpty() ? Optional.empty() : Optional.of("this model has interventions");
    }

    /**
     * Throws {@link NotApplicableException} unless the model's law is the same at all times.
     *
     * @param method the subject of the sentence "… needs constant rates", such as "The ray method"
     */
    public void requireConstantRates(String method) {
        timeDependence().ifPresent(reason -> {
            throw new NotApplicableException(method + " needs constant rates, and " + reason + ".");
        });
    }

    /** The error for a rate that is negative, infinite or undefined at a state. */
    public InputException badRate(int event, double[] state, double rate) {
        String where = String.join(
                ", ",
                IntStream.range(0, dimension())
                        .mapToObj(i -> speciesNames().get(i) + " = " + Numbers.significant(state[i], 6))
                        .toList());
        String problem = rate < 0 && Double.isFinite(rate)
                ? "negative (" + Numbers.significant(rate, 4) + ") at " + where
                        + ". Move the negative term to the opposite event, such as from births to deaths."
                : (Double.isNaN(rate) ? "undefined (NaN)" : "infinite") + " at " + where
                        + ". Guard its formula, for example with if(Y > 0, X/Y, 0).";
        return new InputException("The rate of event " + eventName(event) + " is " + problem);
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
