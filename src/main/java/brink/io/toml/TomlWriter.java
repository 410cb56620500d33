package brink.io.toml;

import brink.base.Numbers;
import brink.model.Definition;
import brink.model.Definition.Parameter;
import brink.model.Definition.Species;
import brink.model.Definition.Term;
import brink.model.Document;
import brink.model.LotkaVolterra;
import brink.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes a workspace as a model file. */
public final class TomlWriter {
    private static final Pattern BARE_KEY = Pattern.compile("[A-Za-z0-9_-]+");
    private static final Pattern PLAIN_NUMBER = Pattern.compile("-?(0|[1-9][0-9]{0,14})(\\.[0-9]+)?");

    private final StringBuilder out = new StringBuilder();

    private TomlWriter() {}

    public static String write(Document document) {
        TomlWriter writer = new TomlWriter();
        writer.model(document.model());
        writer.settings(document);
        return writer.out.toString();
    }

    private void model(Model model) {
        Definition definition = model.definition();
        entry("format", String.valueOf(TomlReader.FORMAT));
        optionalText("name", definition.header().name());
        optionalText("about", definition.header().about());
        optionalText("time_unit", definition.header().timeUnit());
        optionalText("system_size", definition.header().systemSize());
        if (definition.lotkaVolterra()) {
            lotkaVolterra(model);
        }
        List<Parameter> parameters = definition.parameters();
        parameters =
                parameters.subList(definition.lotkaVolterra() ? LotkaVolterra.PARAMETER_COUNT : 0, parameters.size());
        if (!parameters.isEmpty()) {
            heading("[parameters]");
            parameters.forEach(parameter -> entry(parameter.name(), parameter(parameter)));
        }
        terms("[derived]", definition.derived());
        species(definition);
        for (Definition.Event event : definition.lotkaVolterra() ? List.<Definition.Event>of() : definition.events()) {
            heading("[[events]]");
            optionalText("name", event.name());
            entry(
                    "change",
                    inline(event.change().entrySet().stream()
                            .map(change -> key(change.getKey()) + " = " + change.getValue())
                            .toList()));
            entry("rate", formula(event.rate()));
        }
        terms("[drift]", definition.drift());
        for (Definition.Noise noise : definition.noise()) {
            heading("[[noise]]");
            optionalText("name", noise.name());
            entry("effect", inlineTerms(noise.effect()));
        }
        definition.interventions().forEach(this::intervention);
    }

    private void lotkaVolterra(Model model) {
        heading("[lotka_volterra]");
        for (boolean birth : new boolean[] {true, false}) {
            entry(
                    birth ? "birth" : "death",
                    IntStream.range(0, 2)
                            .mapToObj(i -> IntStream.range(0, 3)
                                    .mapToObj(j -> Numbers.exact(model.value(LotkaVolterra.coefficient(birth, i, j))))
                                    .collect(Collectors.joining(", ", "[", "]")))
                            .collect(Collectors.joining(", ", "[", "]")));
        }
        if (LotkaVolterra.hasLineOfEquilibria(model)) {
            entry(
                    "equilibrium",
                    "[" + Numbers.exact(model.value("K1")) + ", " + Numbers.exact(model.value("K2")) + "]");
        }
    }

    private static String parameter(Parameter parameter) {
        List<String> fields = new ArrayList<>(List.of("value = " + Numbers.exact(parameter.value())));
        if (parameter.min() != null) {
            fields.add("min = " + Numbers.exact(parameter.min()));
        }
        if (parameter.max() != null) {
            fields.add("max = " + Numbers.exact(parameter.max()));
        }
        if (!parameter.about().isEmpty()) {
            fields.add("about = " + quoted(parameter.about()));
        }
        return fields.size() == 1 ? Numbers.exact(parameter.value()) : inline(fields);
    }

    private void species(Definition definition) {
        List<Species> implied = List.of(
                new Species("N1", LotkaVolterra.defaultStart(0), ""),
                new Species("N2", LotkaVolterra.defaultStart(1), ""));
        if (definition.lotkaVolterra() && definition.species().equals(implied)) {
            return;
        }
        heading("[species]");
        for (int i = 0; i < definition.species().size(); i++) {
            Species species = definition.species().get(i);
            boolean stated = !definition.lotkaVolterra() || !species.start().equals(LotkaVolterra.defaultStart(i));
            List<String> fields = new ArrayList<>();
            if (stated) {
                fields.add("start = " + formula(species.start()));
            }
            if (!species.label().isEmpty()) {
                fields.add("label = " + quoted(species.label()));
            }
            entry(species.name(), stated && fields.size() == 1 ? formula(species.start()) : inline(fields));
        }
    }

    private void intervention(Definition.Intervention intervention) {
        heading("[[interventions]]");
        optionalText("name", intervention.name());
        if (!intervention.at().isEmpty()) {
            entry("at", formula(intervention.at()));
        }
        if (!intervention.every().isEmpty()) {
            entry("every", formula(intervention.every()));
        }
        optionalText("when", intervention.when());
        if (!intervention.atStart()) {
            entry("at_start", "false");
        }
        entry("set", inlineTerms(intervention.set()));
    }

    private void settings(Document document) {
        String group = "";
        for (var setting : document.settings().values().entrySet()) {
            String[] path = setting.getKey().split("\\.", 2);
            if (!path[0].equals(group)) {
                group = path[0];
                heading("[view." + key(group) + "]");
            }
            String text = setting.getValue();
            entry(path[1], text.equals("true") || text.equals("false") ? text : formula(text));
        }
    }

    private void terms(String heading, List<Term> terms) {
        if (!terms.isEmpty()) {
            heading(heading);
            terms.forEach(term -> entry(term.name(), formula(term.formula())));
        }
    }

    private void heading(String heading) {
        out.append('\n').append(heading).append('\n');
    }

    private void optionalText(String key, String text) {
        if (!text.isEmpty()) {
            entry(key, quoted(text));
        }
    }

    private void entry(String key, String value) {
        out.append(key(key)).append(" = ").append(value).append('\n');
    }

    private static String inlineTerms(List<Term> terms) {
        return inline(terms.stream()
                .map(term -> key(term.name()) + " = " + formula(term.formula()))
                .toList());
    }

    private static String inline(List<String> fields) {
        return fields.isEmpty() ? "{}" : "{ " + String.join(", ", fields) + " }";
    }

    /** Bare only if it reads back as the same text. */
    private static String formula(String text) {
        boolean bare = PLAIN_NUMBER.matcher(text).matches()
                && Numbers.exact(Double.parseDouble(text)).equals(text);
        return bare ? text : quoted(text);
    }

    private static String key(String name) {
        return BARE_KEY.matcher(name).matches() ? name : quoted(name);
    }

    private static String quoted(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        text.chars()
                .forEach(c -> quoted.append(
                        switch (c) {
                            case '"' -> "\\\"";
                            case '\\' -> "\\\\";
                            case '\n' -> "\\n";
                            default ->
                                Character.isISOControl(c)
                                        ? String.format(Locale.ROOT, "\\u%04X", c)
                                        : String.valueOf((char) c);
                        }));
        return quoted.append('"').toString();
    }
}
