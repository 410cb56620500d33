package brink.io.toml;

import brink.io.toml.TomlValue.Field;
import brink.io.toml.TomlValue.Fields;
import brink.io.toml.TomlValue.Items;
import brink.io.toml.TomlValue.Scalar;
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
final class WorkspaceContent {
    private final List<Field> fields = new ArrayList<>();

    private WorkspaceContent() {}

    static Fields of(Document document) {
        Model model = document.model();
        Definition definition = model.definition();
        WorkspaceContent file = new WorkspaceContent()
                .put("format", TomlValue.number(TomlReader.FORMAT))
                .text("name", definition.header().name())
                .text("about", definition.header().about())
                .text("time_unit", definition.header().timeUnit())
                .text("system_size", definition.header().systemSize());
        WorkspaceContent parameters = new WorkspaceContent();
        definition.parameters().stream()
                .skip(definition.lotkaVolterra() ? LotkaVolterra.PARAMETER_COUNT : 0)
                .forEach(parameter -> parameters.put(parameter.name(), parameter(parameter)));
        return file.table("lotka_volterra", lotkaVolterra(model))
                .table("parameters", parameters.names(true))
                .table("derived", terms(definition.derived()).names(true))
                .table("species", species(definition).names(true))
                .list("events", definition.lotkaVolterra() ? List.of() : definition.events(), WorkspaceContent::event)
                .table("drift", terms(definition.drift()).names(true))
                .list("noise", definition.noise(), WorkspaceContent::noise)
                .list("interventions", definition.interventions(), WorkspaceContent::intervention)
                .table("view", settings(document.settings()))
                .section();
    }

    private static Fields lotkaVolterra(Model model) {
        WorkspaceContent table = new WorkspaceContent();
        if (model.definition().lotkaVolterra()) {
            table.put("birth", coefficients(model, true)).put("death", coefficients(model, false));
            if (LotkaVolterra.hasLineOfEquilibria(model)) {
                table.put(
                        "equilibrium",
                        new Items(List.of(TomlValue.number(model.value("K1")), TomlValue.number(model.value("K2")))));
            }
            LotkaVolterra.shapeLostInRounding(model)
                    .ifPresent(shape -> table.put(
                            "shape",
                            new Items(Arrays.stream(shape)
                                    .<TomlValue>mapToObj(TomlValue::number)
                                    .toList())));
        }
        return table.section();
    }

    private static TomlValue coefficients(Model model, boolean birth) {
        return new Items(IntStream.range(0, 2)
                .<TomlValue>mapToObj(i -> new Items(IntStream.range(0, 3)
                        .mapToObj(j -> TomlValue.number(model.value(LotkaVolterra.coefficient(birth, i, j))))
                        .toList()))
                .toList());
    }

    private static TomlValue parameter(Parameter parameter) {
        WorkspaceContent table = new WorkspaceContent().put("value", TomlValue.number(parameter.value()));
        if (parameter.min() != null) {
            table.put("min", TomlValue.number(parameter.min()));
        }
        if (parameter.max() != null) {
            table.put("max", TomlValue.number(parameter.max()));
        }
        return table.text("about", parameter.about()).shortenedTo("value");
    }

    private static WorkspaceContent species(Definition definition) {
        WorkspaceContent table = new WorkspaceContent();
        boolean implied = definition.lotkaVolterra();
        for (int i = 0; i < definition.species().size(); i++) {
            Species species = definition.species().get(i);
            boolean stated = !definition.lotkaVolterra() || !species.start().equals(LotkaVolterra.defaultStart(i));
            implied &= !stated && species.label().isEmpty() && species.name().equals("N" + (i + 1));
            WorkspaceContent entry = new WorkspaceContent().formula("start", stated ? species.start() : "");
            table.put(species.name(), entry.text("label", species.label()).shortenedTo("start"));
        }
        return implied ? new WorkspaceContent() : table;
    }

    private static WorkspaceContent event(Definition.Event event) {
        WorkspaceContent change = new WorkspaceContent();
        event.change().forEach((name, step) -> change.put(name, TomlValue.number(step)));
        return new WorkspaceContent()
                .text("name", event.name())
                .put("change", change.names(false))
                .formula("rate", event.rate());
    }

    private static WorkspaceContent noise(Definition.Noise noise) {
        return new WorkspaceContent()
                .text("name", noise.name())
                .put("effect", terms(noise.effect()).names(false));
    }

    private static WorkspaceContent intervention(Definition.Intervention intervention) {
        WorkspaceContent table = new WorkspaceContent()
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
        Map<String, WorkspaceContent> groups = new LinkedHashMap<>();
        settings.values().forEach((key, text) -> {
            String[] path = key.split("\\.", 2);
            boolean flag = text.equals("true") || text.equals("false");
            groups.computeIfAbsent(path[0], unused -> new WorkspaceContent())
                    .put(path[1], flag ? new Scalar(text) : TomlValue.formula(text));
        });
        WorkspaceContent view = new WorkspaceContent();
        groups.forEach((name, group) -> view.put(name, group.section()));
        return view.section();
    }

    private static WorkspaceContent terms(List<Term> terms) {
        WorkspaceContent table = new WorkspaceContent();
        terms.forEach(term -> table.formula(term.name(), term.formula()));
        return table;
    }

    private WorkspaceContent put(String key, TomlValue value) {
        fields.add(new Field(key, value));
        return this;
    }

    private WorkspaceContent text(String key, String text) {
        return text.isEmpty() ? this : put(key, TomlValue.text(text));
    }

    private WorkspaceContent formula(String key, String text) {
        return text.isEmpty() ? this : put(key, TomlValue.formula(text));
    }

    private WorkspaceContent table(String key, Fields table) {
        return table.fields().isEmpty() ? this : put(key, table);
    }

    private <T> WorkspaceContent list(String key, List<T> items, Function<T, WorkspaceContent> describe) {
        List<TomlValue> tables = items.stream()
                .<TomlValue>map(item -> describe.apply(item).section())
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
