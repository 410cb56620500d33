package brink.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A model as its author wrote it, with formulas as text and nothing checked. Optional text is empty when absent.
 *
 * @param lotkaVolterra whether the events and the first parameters are those of {@link LotkaVolterra}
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
        boolean lotkaVolterra) {

    public static final Definition EMPTY = new Definition(
            Header.named(""), List.of(), List.of(), List.of(), List.of(), List.of(), List.of(), List.of(), false);

    public Definition {
        parameters = List.copyOf(parameters);
        derived = List.copyOf(derived);
        species = List.copyOf(species);
        events = List.copyOf(events);
        drift = List.copyOf(drift);
        noise = List.copyOf(noise);
        interventions = List.copyOf(interventions);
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
     * A cull, a restocking or the like. All formulas of {@code set} are evaluated before any is applied.
     *
     * @param at the time it happens; exactly one of {@code at} and {@code when} is given
     * @param every with {@code at}: the interval at which it repeats
     * @param when it happens each time this condition turns true
     * @param atStart with {@code when}: whether a condition that is true from the start counts as turning true
     */
    public record Intervention(String name, String at, String every, String when, boolean atStart, List<Term> set) {
        public Intervention {
            set = List.copyOf(set);
        }
    }

    public Definition withHeader(Header value) {
        return new Definition(value, parameters, derived, species, events, drift, noise, interventions, lotkaVolterra);
    }

    public Definition withParameters(List<Parameter> value) {
        return new Definition(header, value, derived, species, events, drift, noise, interventions, lotkaVolterra);
    }

    public Definition withDerived(List<Term> value) {
        return new Definition(header, parameters, value, species, events, drift, noise, interventions, lotkaVolterra);
    }

    public Definition withSpecies(List<Species> value) {
        return new Definition(header, parameters, derived, value, events, drift, noise, interventions, lotkaVolterra);
    }

    public Definition withEvents(List<Event> value) {
        return new Definition(header, parameters, derived, species, value, drift, noise, interventions, lotkaVolterra);
    }

    public Definition withDrift(List<Term> value) {
        return new Definition(header, parameters, derived, species, events, value, noise, interventions, lotkaVolterra);
    }

    public Definition withNoise(List<Noise> value) {
        return new Definition(header, parameters, derived, species, events, drift, value, interventions, lotkaVolterra);
    }

    public Definition withInterventions(List<Intervention> value) {
        return new Definition(header, parameters, derived, species, events, drift, noise, value, lotkaVolterra);
    }

    Definition withLotkaVolterra(boolean value) {
        return new Definition(header, parameters, derived, species, events, drift, noise, interventions, value);
    }
}
