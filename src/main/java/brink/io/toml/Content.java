package brink.io.toml;

import brink.io.toml.Value.Field;
import brink.io.toml.Value.Fields;
import brink.io.toml.Value.Items;
import brink.io.toml.Value.Scalar;
import brink.model.Definition;
import brink.model.Definition.Parameter;
import brink.model.Definition.Species;
import brink.model.Definition.Term;
import brink.model.Document;
import brink.model.LotkaVolterra;
import brink.model.Model;
import brink.model.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Gathers the keys and values that describe a workspace, leaving out whatever is a default. */
final class Content {
    private final List<Field> fields = new ArrayList<>();

    private Content() {}

    static Fields of(Document document) {
        Model model = document.model();
        Definition definition = model.definition();
        Content file = new Content()
                .put("format", Value.number(TomlReader.FORMAT))
                .text("name", definition.header().name())
                .text("about", definition.header().about())
                .text("time_unit", definition.header().timeUnit())
                .text("system_size", definition.header().systemSize());
        Content parameters = new Content();
        definition.parameters().stream()
                .skip(definition.lotkaVolterra() ? LotkaVolterra.PARAMETER_COUNT : 0)
                .forEach(parameter -> parameters.put(parameter.name(), parameter(parameter)));
        return file.table("lotka_volterra", lotkaVolterra(model))
                .table("parameters", parameters.names(true))
                .table("derived", terms(definition.derived()).names(true))
                .table("species", species(definition).names(true))
                .list("events", definition.lotkaVolterra() ? List.of() : definition.events(), Content::event)
                .table("drift", terms(definition.drift()).names(true))
                .list("noise", definition.noise(), Content::noise)
                .list("interventions", definition.interventions(), Content::intervention)
                .table("view", settings(document.settings()))
                .section();
    }

    private static Fields lotkaVolterra(Model model) {
        Content table = new Content();
        if (model.definition().lotkaVolterra()) {
            table.put("birth", coefficients(model, true)).put("death", coefficients(model, false));
            if (LotkaVolterra.hasLineOfEquilibria(model)) {
                table.put(
                        "equilibrium",
                        new Items(List.of(Value.number(model.value("K1")), Value.number(model.value("K2")))));
            }
            LotkaVolterra.shapeLostInRounding(model)
                    .ifPresent(shape -> table.put(
                            "shape",
                            new Items(Arrays.stream(shape)
                                    .<Value>mapToObj(Value::number)
                                    .toList())));
        }
        return table.section();
    }

    private static Value coefficients(Model model, boolean birth) {
        return new Items(IntStream.range(0, 2)
                .<Value>mapToObj(i -> new Items(IntStream.range(0, 3)
                        .mapToObj(j -> Value.number(model.value(LotkaVolterra.coefficient(birth, i, j))))
                        .toList()))
                .toList());
    }

    private static Value parameter(Parameter parameter) {
        Content table = new Content().put("value", Value.number(parameter.value()));
        if (parameter.min() != null) {
            table.put("min", Value.number(parameter.min()));
        }
        if (parameter.max() != null) {
            table.put("max", Value.number(parameter.max()));
        }
        return table.text("about", parameter.about()).shortenedTo("value");
    }

    private static Content species(Definition definition) {
        Content table = new Content();
        boolean implied = definition.lotkaVolterra();
        for (int i = 0; i < definition.species().size(); i++) {
            Species species = definition.species().get(i);
            boolean stated = !definition.lotkaVolterra() || !species.start().equals(LotkaVolterra.defaultStart(i));
            implied &= !stated && species.label().isEmpty() && species.name().equals("N" + (i + 1));
            Content entry = new Content().formula("start", stated ? species.start() : "");
            table.put(species.name(), entry.text("label", species.label()).shortenedTo("start"));
        }
        return implied ? new Content() : table;
    }

    private static Content event(Definition.Event event) {
        Content change = new Content();
        event.change().forEach((name, step) -> change.put(name, Value.number(step)));
        return new Content()
                .text("name", event.name())
                .put("change", change.names(false))
                .formula("rate", event.rate());
    }

    private static Content noise(Definition.Noise noise) {
        return new Content()
                .text("name", noise.name())
                .put("effect", terms(noise.effect()).names(false));
    }

    private static Content intervention(Definition.Intervention intervention) {
        Content table = new Content()
                .text("name", intervention.name())
                .formula("at", intervention.at())
                .formula("every", intervention.every())
                .text("when", intervention.when());
        if (!intervention.atStart()) {
            table.put("at_start", new Scalar("false"));
        }
        return table.put("set", terms(intervention.set()).names(false));
    }

    private static Fields settings(Settings settings) {
        Map<String, Content> groups = new LinkedHashMap<>();
        settings.values().forEach((key, text) -> {
            String[] path = key.split("\\.", 2);
            boolean flag = text.equals("true") || text.equals("false");
            groups.computeIfAbsent(path[0], unused -> new Content())
                    .put(path[1], flag ? new Scalar(text) : Value.formula(text));
        });
        Content view = new Content();
        groups.forEach((name, group) -> view.put(name, group.section()));
        return view.section();
    }

    private static Content terms(List<Term> terms) {
        Content table = new Content();
        terms.forEach(term -> table.formula(term.name(), term.formula()));
        return table;
    }

    private Content put(String key, Value value) {
        fields.add(new Field(key, value));
        return this;
    }

    private Content text(String key, String text) {
        return text.isEmpty() ? this : put(key, Value.text(text));
    }

    private Content formula(String key, String text) {
        return text.isEmpty() ? this : put(key, Value.formula(text));
    }

    private Content table(String key, Fields table) {
        return table.fields().isEmpty() ? this : put(key, table);
    }

    private <T> Content list(String key, List<T> items, Function<T, Content> describe) {
        List<Value> tables = items.stream()
                .<Value>map(item -> describe.apply(item).section())
                .toList();
        return tables.isEmpty() ? this : put(key, new Items(tables));
    }

    private Fields section() {
        return new Fields(fields, true, false, "");
    }

    private Fields names(boolean underHeading) {
        return new Fields(fields, underHeading, true, "");
    }

    private Fields shortenedTo(String key) {
        return new Fields(fields, false, false, key);
    }
}
