package brink.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A model as its author wrote it, with formulas as text and nothing checked. Optional text is empty when absent.
 * Make one with {@link #builder()}.
 *
 * @param lotkaVolterra whether the events and the first parameters are those of {@link LotkaVolterra}
 * @param patchesWrittenOut 1 as an author writes a model; in {@link Model#expanded()}, how many patches it spells out
 */
public record Definition(
        Header header,
        List<Parameter> parameters,
        List<Term> derived,
        List<Species> species,
        List<Event> events,
        List<Term> drift,
        List<Noise> noise,
        List<Intervention> interventions,
        boolean lotkaVolterra,
        Loss loss,
        List<Driver> environment,
        @Nullable StageMatrix matrix,
        @Nullable Patches patches,
        List<Scenario> scenarios,
        int patchesWrittenOut) {

    public static final Definition EMPTY = builder().build();

    public Definition {
        parameters = List.copyOf(parameters);
        derived = List.copyOf(derived);
        species = List.copyOf(species);
        events = List.copyOf(events);
        drift = List.copyOf(drift);
        noise = List.copyOf(noise);
        interventions = List.copyOf(interventions);
        environment = List.copyOf(environment);
        scenarios = List.copyOf(scenarios);
    }

    /**
     * A definition with the tables of format 1 alone.
     *
     * @deprecated use {@link #builder()}
     */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public Definition(
            Header header,
            List<Parameter> parameters,
            List<Term> derived,
            List<Species> species,
            List<Event> events,
            List<Term> drift,
            List<Noise> noise,
            List<Intervention> interventions,
            boolean lotkaVolterra) {
        this(
                header,
                parameters,
                derived,
                species,
                events,
                drift,
                noise,
                interventions,
                lotkaVolterra,
                Loss.DEFAULT,
                List.of(),
                null,
                null,
                List.of(),
                1);
    }

    public static DefinitionBuilder builder() {
        return new DefinitionBuilder();
    }

    /** A builder that starts from this definition. */
    public DefinitionBuilder toBuilder() {
        return new DefinitionBuilder(this);
    }

    /**
     * What the model is.
     *
     * @param systemSize the parameter that scales the populations
     */
    public record Header(String name, String about, String timeUnit, String systemSize) {
        public static Header named(String name) {
            return new Header(name, "", "", "");
        }
    }

    /** A named number. {@code min} and {@code max} set its slider and do not restrict its value. */
    public record Parameter(
            String name,
            double value,
            @Nullable Double min,
            @Nullable Double max,
            String about) {
        public static Parameter of(String name, double value) {
            return new Parameter(name, value, null, null, "");
        }

        public Parameter withValue(double newValue) {
            return new Parameter(name, newValue, min, max, about);
        }
    }

    /** A formula attached to a name: a derived quantity, or what happens to one species. */
    public record Term(String name, String formula) {}

    /** A population, starting at a formula of the parameters. */
    public record Species(String name, String start, String label) {}

    /** A jump in the counts, at a rate for the whole population. */
    public record Event(String name, Map<String, Integer> change, String rate) {
        public Event {
            change = Collections.unmodifiableMap(new LinkedHashMap<>(change));
        }
    }

    /** One Itô Wiener process and its effect on each species it touches. */
    public record Noise(String name, List<Term> effect) {
        public Noise {
            effect = List.copyOf(effect);
        }
    }

    /**
     * A cull, a catastrophe or the like. All formulas of {@code set} are evaluated before any is applied.
     *
     * @param at the time it happens; exactly one of {@code at}, {@code when} and {@code rate} is given
     * @param every with {@code at}: the interval at which it repeats
     * @param when it happens each time this condition turns true
     * @param atStart with {@code when}: whether a condition that is true from the start counts as turning true
     * @param set the new value of each species or parameter that it touches
     * @param rate it happens at random times, this often in a unit of time
     * @param draw random numbers that are drawn once each time, and shared by the formulas of {@code set}
     * @param local whether each patch has its own
     */
    public record Intervention(
            String name,
            String at,
            String every,
            String when,
            boolean atStart,
            List<Term> set,
            String rate,
            List<Term> draw,
            boolean local,
            Queueing queueing) {
        public Intervention {
            set = List.copyOf(set);
            draw = List.copyOf(draw);
        }

        /** One at a time or on a condition, with no draws and no delay. */
        public Intervention(String name, String at, String every, String when, boolean atStart, List<Term> set) {
            this(name, at, every, when, atStart, set, "", List.of(), false, Queueing.NONE);
        }

        /** One at random times. */
        public static Intervention atRate(String name, String rate, List<Term> draw, List<Term> set) {
            return new Intervention(name, "", "", "", true, set, rate, draw, false, Queueing.NONE);
        }

        public Intervention withSet(List<Term> value) {
            return new Intervention(name, at, every, when, atStart, value, rate, draw, local, queueing);
        }

        public Intervention withQueueing(Queueing value) {
            return new Intervention(name, at, every, when, atStart, set, rate, draw, local, value);
        }
    }

    /**
     * How an intervention waits between being set off and acting, with the meanings that SBML gives its events.
     *
     * @param delay how long it waits
     * @param priority of those due together, the highest acts first
     * @param persistent whether it still acts if its condition has turned false meanwhile
     * @param valuesAtTrigger whether {@code set} is evaluated when it is set off, rather than when it acts
     */
    public record Queueing(String delay, String priority, boolean persistent, boolean valuesAtTrigger) {
        public static final Queueing NONE = new Queueing("", "", true, false);
    }

    /**
     * What counts as a loss, and by when.
     *
     * @param when a condition, or empty for any population at 0
     */
    public record Loss(String when, @Nullable Double horizon) {
        public static final Loss DEFAULT = new Loss("", null);

        public Loss withWhen(String condition) {
            return new Loss(condition, horizon);
        }

        public Loss withHorizon(@Nullable Double time) {
            return new Loss(when, time);
        }
    }

    /**
     * A stationary Ornstein–Uhlenbeck variable of the environment. Its mean, sd and memory are formulas of the parameters.
     *
     * @param memory its correlation time
     * @param correlation its correlation with other drivers at the same moment, by their names
     * @param local whether each patch has its own
     */
    public record Driver(
            String name, String mean, String sd, String memory, Map<String, Double> correlation, boolean local) {
        public Driver {
            correlation = Collections.unmodifiableMap(new LinkedHashMap<>(correlation));
        }
    }

    /**
     * A named difference from the model as written.
     *
     * @param set values of parameters, as formulas of the written model's parameters
     * @param without the names of events, noise terms or interventions to leave out
     */
    public record Scenario(String name, List<Term> set, List<Term> start, List<String> without) {
        public Scenario {
            set = List.copyOf(set);
            start = List.copyOf(start);
            without = List.copyOf(without);
        }
    }

    public Definition withHeader(Header value) {
        return toBuilder().header(value).build();
    }

    public Definition withParameters(List<Parameter> value) {
        return toBuilder().parameters(value).build();
    }

    public Definition withDerived(List<Term> value) {
        return toBuilder().derived(value).build();
    }

    public Definition withSpecies(List<Species> value) {
        return toBuilder().species(value).build();
    }

    public Definition withEvents(List<Event> value) {
        return toBuilder().events(value).build();
    }

    public Definition withDrift(List<Term> value) {
        return toBuilder().drift(value).build();
    }

    public Definition withNoise(List<Noise> value) {
        return toBuilder().noise(value).build();
    }

    public Definition withInterventions(List<Intervention> value) {
        return toBuilder().interventions(value).build();
    }

    public Definition withLoss(Loss value) {
        return toBuilder().loss(value).build();
    }

    public Definition withScenarios(List<Scenario> value) {
        return toBuilder().scenarios(value).build();
    }

    Definition withLotkaVolterra(boolean value) {
        return toBuilder().lotkaVolterra(value).build();
    }
}
