package brink.io.toml;

import brink.base.InputException;
import brink.io.text.Text;
import brink.model.Definition;
import brink.model.Definition.Event;
import brink.model.Definition.Header;
import brink.model.Definition.Intervention;
import brink.model.Definition.Noise;
import brink.model.Definition.Parameter;
import brink.model.Definition.Species;
import brink.model.Definition.Term;
import brink.model.Document;
import brink.model.LotkaVolterra;
import brink.model.Model;
import brink.model.ModelException;
import brink.model.Settings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads the text of a model file. Every mistake is a {@link SourceException}. */
public final class TomlReader {
    static final int NEWEST_FORMAT = 2;

    private TomlReader() {}

    public static Document read(String source) {
        String text = Text.withLineFeeds(source);
        LocatedValue root = new LocatedValue("the file", TomlSyntax.parse(text), 1, 1);
        checkFormat(root);
        if (root.find("steps").isPresent() && root.find("species").isEmpty()) {
            throw root.error("This is a lesson, not a model. Open it in the window, with Learn > Open a lesson.");
        }
        root.allow(
                "format",
                "name",
                "about",
                "time_unit",
                "system_size",
                "parameters",
                "derived",
                "species",
                "events",
                "drift",
                "noise",
                "interventions",
                "lotka_volterra",
                "loss",
                "environment",
                "matrix",
                "patches",
                "scenarios",
                "view");
        try {
            return new Document(Model.of(definition(root)), settings(root), source);
        } catch (ModelException e) {
            throw MistakeLocator.locate(e, root, text);
        }
    }

    private static void checkFormat(LocatedValue root) {
        LocatedValue format =
                root.find("format").orElseThrow(() -> root.error("A model file begins with the line: format = 1"));
        if (format.whole() < 1 || format.whole() > NEWEST_FORMAT) {
            throw format.error(wrongFormat(format.whole()));
        }
    }

    static String wrongFormat(int format) {
        return "This file has format " + format + ", and this version of Brink reads formats 1 and " + NEWEST_FORMAT
                + "." + (format > NEWEST_FORMAT ? " Open it with a newer Brink." : "");
    }

    private static Definition definition(LocatedValue root) {
        Definition written = ViabilityReader.read(
                        root,
                        Definition.builder()
                                .header(new Header(
                                        root.textOf("name"),
                                        root.textOf("about"),
                                        root.textOf("time_unit"),
                                        root.textOf("system_size")))
                                .parameters(root.entriesOf("parameters").stream()
                                        .map(TomlReader::parameter)
                                        .toList())
                                .derived(terms(root.entriesOf("derived")))
                                .species(species(root))
                                .events(root.itemsOf("events").stream()
                                        .map(TomlReader::event)
                                        .toList())
                                .drift(terms(root.entriesOf("drift")))
                                .noise(root.itemsOf("noise").stream()
                                        .map(TomlReader::noise)
                                        .toList())
                                .interventions(root.itemsOf("interventions").stream()
                                        .map(TomlReader::intervention)
                                        .toList()))
                .build();
        return root.find("lotka_volterra")
                .map(table -> lotkaVolterra(written, table))
                .orElse(written);
    }

    private static Parameter parameter(LocatedValue node) {
        if (!node.isTable()) {
            return Parameter.of(node.key(), node.number());
        }
        node.allow("value", "min", "max", "about");
        return new Parameter(
                node.key(),
                node.require("value").number(),
                node.find("min").map(LocatedValue::number).orElse(null),
                node.find("max").map(LocatedValue::number).orElse(null),
                node.textOf("about"));
    }

    private static List<Species> species(LocatedValue root) {
        List<LocatedValue> nodes = root.entriesOf("species");
        boolean startIsOptional = root.find("lotka_volterra").isPresent();
        return IntStream.range(0, nodes.size())
                .mapToObj(i -> {
                    LocatedValue node = nodes.get(i);
                    if (!node.isTable()) {
                        return new Species(node.key(), node.formula(), "");
                    }
                    node.allow("start", "label");
                    String start = startIsOptional && node.find("start").isEmpty()
                            ? LotkaVolterra.defaultStart(i)
                            : node.require("start").formula();
                    return new Species(node.key(), start, node.textOf("label"));
                })
                .toList();
    }

    private static Event event(LocatedValue node) {
        node.allow("name", "change", "rate");
        Map<String, Integer> change = new LinkedHashMap<>();
        node.require("change").entries().forEach(entry -> change.put(entry.key(), entry.whole()));
        return new Event(node.textOf("name"), change, node.require("rate").formula());
    }

    private static Noise noise(LocatedValue node) {
        node.allow("name", "effect");
        return new Noise(node.textOf("name"), terms(node.require("effect").entries()));
    }

    private static Intervention intervention(LocatedValue node) {
        node.allow(
                "name",
                "at",
                "every",
                "when",
                "at_start",
                "set",
                "rate",
                "draw",
                "local",
                "delay",
                "priority",
                "persistent",
                "values_at_trigger");
        return new Intervention(
                node.textOf("name"),
                node.formulaOf("at"),
                node.formulaOf("every"),
                node.textOf("when"),
                node.flagOf("at_start", true),
                terms(node.require("set").entries()),
                node.formulaOf("rate"),
                terms(node.entriesOf("draw")),
                node.flagOf("local", false),
                new Definition.Queueing(
                        node.formulaOf("delay"),
                        node.formulaOf("priority"),
                        node.flagOf("persistent", true),
                        node.flagOf("values_at_trigger", false)));
    }

    static List<Term> terms(List<LocatedValue> nodes) {
        return nodes.stream().map(node -> new Term(node.key(), node.formula())).toList();
    }

    private static Definition lotkaVolterra(Definition rest, LocatedValue table) {
        table.allow("birth", "death", "equilibrium", "shape");
        if (!rest.events().isEmpty() || !rest.drift().isEmpty()) {
            throw table.error("[lotka_volterra] stands in place of [[events]] and [drift]; use one or the other.");
        }
        double[][] birth = coefficients(table.require("birth"));
        double[][] death = coefficients(table.require("death"));
        double[] equilibrium =
                table.find("equilibrium").map(node -> row(node, 2)).orElse(new double[0]);
        Optional<double[]> shape = table.find("shape").map(node -> row(node, LotkaVolterra.SHAPE.size()));
        try {
            Definition family = LotkaVolterra.define(rest, birth, death, equilibrium);
            return shape.map(values -> LotkaVolterra.withShape(family, values)).orElse(family);
        } catch (InputException e) {
            throw table.error(e.getMessage());
        }
    }

    private static double[][] coefficients(LocatedValue node) {
        if (node.items().size() != 2 || !node.items().stream().allMatch(LocatedValue::isArray)) {
            throw node.error("\"" + node.key() + "\" must have two rows, as in [[1, 0.004, 0], [0.8, 0, 0.0016]].");
        }
        return node.items().stream().map(row -> row(row, 3)).toArray(double[][]::new);
    }

    private static double[] row(LocatedValue node, int length) {
        if (node.items().size() != length) {
            throw node.error("This row of \"" + node.key() + "\" must have " + length + " numbers.");
        }
        return node.items().stream().mapToDouble(LocatedValue::number).toArray();
    }

    private static Settings settings(LocatedValue root) {
        Map<String, String> values = new LinkedHashMap<>();
        for (LocatedValue group : root.entriesOf("view")) {
            group.entries().forEach(entry -> addSetting(values, group.key(), entry));
        }
        return new Settings(values);
    }

    /** A figure's edits have keys of several parts, which may be quoted whole or written as nested tables. */
    private static void addSetting(Map<String, String> values, String group, LocatedValue node) {
        String key = group + "." + node.key();
        if (node.isTable() && key.startsWith("style.")) {
            node.entries().forEach(entry -> addSetting(values, key, entry));
        } else {
            values.put(key, settingText(node));
        }
    }

    private static String settingText(LocatedValue node) {
        if (node.isArray()) {
            return node.items().stream().map(LocatedValue::formula).collect(Collectors.joining(", "));
        }
        return node.value() instanceof Boolean ? String.valueOf(node.flag()) : node.formula();
    }
}
