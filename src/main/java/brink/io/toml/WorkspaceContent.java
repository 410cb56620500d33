package brink.io.toml;

import brink.io.toml.TomlValue.Fields;
import brink.io.toml.TomlValue.Items;
import brink.io.toml.TomlValue.Scalar;
import brink.model.Definition;
import brink.model.Definition.Parameter;
import brink.model.Definition.Species;
import brink.model.Document;
import brink.model.LotkaVolterra;
import brink.model.MethodSupport;
import brink.model.Model;
import brink.model.ModelFeature;
import brink.model.Settings;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Gathers the keys and values that describe a workspace, leaving out whatever is a default. */
final class WorkspaceContent {
    private static final MethodSupport FIRST_FORMAT =
            MethodSupport.constantRates("Format 1").and(ModelFeature.TIME_DEPENDENCE, ModelFeature.INTERVENTIONS);

    private WorkspaceContent() {}

    static Fields of(Document document) {
        Model model = document.model();
        Definition definition = model.definition();
        FieldsBuilder file = new FieldsBuilder()
                .put("format", TomlValue.number(isFitted(document) ? TomlReader.NEWEST_FORMAT : format(model)))
                .text("name", definition.header().name())
                .text("about", definition.header().about())
                .text("time_unit", definition.header().timeUnit())
                .text("system_size", definition.header().systemSize());
        FieldsBuilder parameters = new FieldsBuilder();
        definition.parameters().stream()
                .skip(definition.lotkaVolterra() ? LotkaVolterra.PARAMETER_COUNT : 0)
                .forEach(parameter -> parameters.put(parameter.name(), parameter(parameter)));
        return file.table("lotka_volterra", lotkaVolterra(model))
                .table("parameters", parameters.names(true))
                .table("derived", FieldsBuilder.terms(definition.derived()).names(true))
                .table("species", species(definition).names(true))
                .table("environment", ViabilityContent.environment(definition.environment()))
                .table("matrix", ViabilityContent.matrix(definition.matrix()))
                .list("events", definition.lotkaVolterra() ? List.of() : definition.events(), WorkspaceContent::event)
                .table("drift", FieldsBuilder.terms(definition.drift()).names(true))
                .list("noise", definition.noise(), WorkspaceContent::noise)
                .list("interventions", definition.interventions(), WorkspaceContent::intervention)
                .table("patches", ViabilityContent.patches(definition.patches()))
                .table("loss", ViabilityContent.loss(definition.loss()))
                .table("scenarios", ViabilityContent.scenarios(definition.scenarios()))
                .table("view", settings(document.settings()))
                .section();
    }

    private static boolean isFitted(Document document) {
        return document.settings().values().keySet().stream().anyMatch(key -> key.startsWith("fit."));
    }

    /** The oldest format that can hold the model, so that earlier releases open what they can. */
    private static int format(Model model) {
        Definition definition = model.definition();
        boolean first = FIRST_FORMAT.accepts(model)
                && definition.patches() == null
                && definition.loss().equals(Definition.Loss.DEFAULT)
                && definition.scenarios().isEmpty()
                && definition.interventions().stream().noneMatch(Definition.Intervention::local);
        return first ? 1 : TomlReader.NEWEST_FORMAT;
    }

    private static Fields lotkaVolterra(Model model) {
        FieldsBuilder table = new FieldsBuilder();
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
        return new FieldsBuilder()
                .number("value", parameter.value())
                .number("min", parameter.min())
                .number("max", parameter.max())
                .text("about", parameter.about())
                .shortenedTo("value");
    }

    private static FieldsBuilder species(Definition definition) {
        FieldsBuilder table = new FieldsBuilder();
        boolean implied = definition.lotkaVolterra();
        for (int i = 0; i < definition.species().size(); i++) {
            Species species = definition.species().get(i);
            boolean stated = !definition.lotkaVolterra() || !species.start().equals(LotkaVolterra.defaultStart(i));
            implied &= !stated && species.label().isEmpty() && species.name().equals("N" + (i + 1));
            FieldsBuilder entry = new FieldsBuilder().formula("start", stated ? species.start() : "");
            table.put(species.name(), entry.text("label", species.label()).shortenedTo("start"));
        }
        return implied ? new FieldsBuilder() : table;
    }

    private static FieldsBuilder event(Definition.Event event) {
        FieldsBuilder change = new FieldsBuilder();
        event.change().forEach((name, step) -> change.put(name, TomlValue.number(step)));
        return new FieldsBuilder()
                .text("name", event.name())
                .put("change", change.names(false))
                .formula("rate", event.rate());
    }

    private static FieldsBuilder noise(Definition.Noise noise) {
        return new FieldsBuilder()
                .text("name", noise.name())
                .put("effect", FieldsBuilder.terms(noise.effect()).names(false));
    }

    private static FieldsBuilder intervention(Definition.Intervention intervention) {
        Definition.Queueing queueing = intervention.queueing();
        return new FieldsBuilder()
                .text("name", intervention.name())
                .formula("at", intervention.at())
                .formula("every", intervention.every())
                .text("when", intervention.when())
                .flag("at_start", intervention.atStart(), true)
                .formula("rate", intervention.rate())
                .flag("local", intervention.local(), false)
                .formula("delay", queueing.delay())
                .formula("priority", queueing.priority())
                .flag("persistent", queueing.persistent(), true)
                .flag("values_at_trigger", queueing.valuesAtTrigger(), false)
                .table("draw", FieldsBuilder.terms(intervention.draw()).names(false))
                .put("set", FieldsBuilder.terms(intervention.set()).names(false));
    }

    private static Fields settings(Settings settings) {
        Map<String, FieldsBuilder> groups = new LinkedHashMap<>();
        settings.values().forEach((key, text) -> {
            String[] path = key.split("\\.", 2);
            boolean flag = text.equals("true") || text.equals("false");
            groups.computeIfAbsent(path[0], unused -> new FieldsBuilder())
                    .put(path[1], flag ? new Scalar(text) : TomlValue.formula(text));
        });
        FieldsBuilder view = new FieldsBuilder();
        groups.forEach((name, group) -> view.put(name, group.section()));
        return view.section();
    }
}
