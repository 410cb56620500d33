package brink.model;

import brink.model.Definition.Driver;
import brink.model.Definition.Event;
import brink.model.Definition.Header;
import brink.model.Definition.Intervention;
import brink.model.Definition.Loss;
import brink.model.Definition.Noise;
import brink.model.Definition.Parameter;
import brink.model.Definition.Scenario;
import brink.model.Definition.Species;
import brink.model.Definition.Term;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds a {@link Definition}. A method named for a table replaces it; one that starts with "add" appends to it. */
public final class DefinitionBuilder {
    private Header header = Header.named("");
    private List<Parameter> parameters = List.of();
    private List<Term> derived = List.of();
    private List<Species> species = List.of();
    private List<Event> events = List.of();
    private List<Term> drift = List.of();
    private List<Noise> noise = List.of();
    private List<Intervention> interventions = List.of();
    private boolean lotkaVolterra;
    private Loss loss = Loss.DEFAULT;
    private List<Driver> environment = List.of();
    private @Nullable StageMatrix matrix;
    private @Nullable Patches patches;
    private List<Scenario> scenarios = List.of();
    private int patchesWrittenOut = 1;

    DefinitionBuilder() {}

    DefinitionBuilder(Definition from) {
        header = from.header();
        parameters = from.parameters();
        derived = from.derived();
        species = from.species();
        events = from.events();
        drift = from.drift();
        noise = from.noise();
        interventions = from.interventions();
        lotkaVolterra = from.lotkaVolterra();
        loss = from.loss();
        environment = from.environment();
        matrix = from.matrix();
        patches = from.patches();
        scenarios = from.scenarios();
        patchesWrittenOut = from.patchesWrittenOut();
    }

    public DefinitionBuilder header(Header value) {
        header = value;
        return this;
    }

    public DefinitionBuilder parameters(List<Parameter> value) {
        parameters = value;
        return this;
    }

    public DefinitionBuilder derived(List<Term> value) {
        derived = value;
        return this;
    }

    public DefinitionBuilder species(List<Species> value) {
        species = value;
        return this;
    }

    public DefinitionBuilder events(List<Event> value) {
        events = value;
        return this;
    }

    public DefinitionBuilder drift(List<Term> value) {
        drift = value;
        return this;
    }

    public DefinitionBuilder noise(List<Noise> value) {
        noise = value;
        return this;
    }

    public DefinitionBuilder interventions(List<Intervention> value) {
        interventions = value;
        return this;
    }

    public DefinitionBuilder lotkaVolterra(boolean value) {
        lotkaVolterra = value;
        return this;
    }

    public DefinitionBuilder loss(Loss value) {
        loss = value;
        return this;
    }

    public DefinitionBuilder environment(List<Driver> value) {
        environment = value;
        return this;
    }

    public DefinitionBuilder matrix(@Nullable StageMatrix value) {
        matrix = value;
        return this;
    }

    public DefinitionBuilder patches(@Nullable Patches value) {
        patches = value;
        return this;
    }

    public DefinitionBuilder scenarios(List<Scenario> value) {
        scenarios = value;
        return this;
    }

    DefinitionBuilder patchesWrittenOut(int value) {
        patchesWrittenOut = value;
        return this;
    }

    public DefinitionBuilder addParameter(String name, double value) {
        return parameters(plus(parameters, Parameter.of(name, value)));
    }

    /** Adds a species whose start is a formula of the parameters. */
    public DefinitionBuilder addSpecies(String name, String start) {
        return species(plus(species, new Species(name, start, "")));
    }

    public DefinitionBuilder addEvent(String name, Map<String, Integer> change, String rate) {
        return events(plus(events, new Event(name, change, rate)));
    }

    public DefinitionBuilder addIntervention(Intervention intervention) {
        return interventions(plus(interventions, intervention));
    }

    public Definition build() {
        return new Definition(
                header,
                parameters,
                derived,
                species,
                events,
                drift,
                noise,
                interventions,
                lotkaVolterra,
                loss,
                environment,
                matrix,
                patches,
                scenarios,
                patchesWrittenOut);
    }

    private static <T> List<T> plus(List<T> list, T item) {
        return Stream.concat(list.stream(), Stream.of(item)).toList();
    }
}
