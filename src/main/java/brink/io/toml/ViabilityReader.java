package brink.io.toml;

import brink.model.Definition.Driver;
import brink.model.Definition.Loss;
import brink.model.Definition.Scenario;
import brink.model.Definition.Term;
import brink.model.DefinitionBuilder;
import brink.model.Patches;
import brink.model.Patches.Dispersal;
import brink.model.Patches.Layout;
import brink.model.StageMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads the tables that format 2 adds: the loss, drivers, the stage matrix, patches and scenarios. */
final class ViabilityReader {
    private ViabilityReader() {}

    static DefinitionBuilder read(LocatedValue root, DefinitionBuilder definition) {
        Patches patches = root.find("patches").map(ViabilityReader::patches).orElse(null);
        return definition
                .loss(root.find("loss").map(ViabilityReader::loss).orElse(Loss.DEFAULT))
                .environment(root.entriesOf("environment").stream()
                        .map(ViabilityReader::driver)
                        .toList())
                .matrix(root.find("matrix").map(ViabilityReader::matrix).orElse(null))
                .patches(patches)
                .scenarios(root.entriesOf("scenarios").stream()
                        .map(node -> scenario(node, patches))
                        .toList());
    }

    private static Loss loss(LocatedValue node) {
        node.allow("when", "horizon");
        return new Loss(
                node.textOf("when"),
                node.find("horizon").map(LocatedValue::number).orElse(null));
    }

    private static Driver driver(LocatedValue node) {
        node.allow("mean", "sd", "memory", "correlation", "local");
        return new Driver(
                node.key(),
                node.find("mean").map(LocatedValue::formula).orElse("0"),
                node.require("sd").formula(),
                node.require("memory").formula(),
                byKey(node.entriesOf("correlation"), LocatedValue::number),
                node.flagOf("local", false));
    }

    private static StageMatrix matrix(LocatedValue node) {
        node.allow("individuals", "draw", "years");
        return new StageMatrix(
                node.flagOf("individuals", true),
                TomlReader.terms(node.entriesOf("draw")),
                node.itemsOf("years").stream().map(ViabilityReader::year).toList());
    }

    private static StageMatrix.Year year(LocatedValue node) {
        node.allow("name", "weight", "survival", "births", "projection");
        Function<String, List<List<String>>> grid =
                key -> node.find(key).map(ViabilityReader::grid).orElse(List.of());
        return new StageMatrix.Year(
                node.formulaOf("name"),
                node.formulaOf("weight"),
                grid.apply("survival"),
                grid.apply("births"),
                grid.apply("projection"));
    }

    private static List<List<String>> grid(LocatedValue node) {
        if (!node.isArray() || node.items().isEmpty() || !node.items().stream().allMatch(LocatedValue::isArray)) {
            throw node.error("\"" + node.key() + "\" must be a list of rows, as in [[0, 0], [0.4, 0.7]].");
        }
        return node.items().stream()
                .map(row -> each(row, LocatedValue::formula))
                .toList();
    }

    private static Patches patches(LocatedValue node) {
        node.allow("names", "count", "values", "start", "dispersal");
        return new Patches(
                names(node),
                byKey(node.entriesOf("values"), list -> each(list, LocatedValue::number)),
                byKey(node.entriesOf("start"), list -> each(list, LocatedValue::formula)),
                byKey(node.entriesOf("dispersal"), ViabilityReader::dispersal));
    }

    private static List<String> names(LocatedValue patches) {
        if (patches.find("names").isPresent() == patches.find("count").isPresent()) {
            throw patches.error("Give the patches either \"names\" or a \"count\".");
        }
        if (patches.find("names").isPresent()) {
            return each(patches.require("names"), LocatedValue::formula);
        }
        LocatedValue count = patches.require("count");
        if (count.whole() < 1 || count.whole() > Patches.MAX_COUNT) {
            throw count.error("There must be from 1 to " + Patches.MAX_COUNT + " patches, not " + count.whole() + ".");
        }
        return Patches.numbered(count.whole());
    }

    private static Dispersal dispersal(LocatedValue node) {
        if (node.isArray()) {
            return new Patches.RateGrid(grid(node));
        }
        if (!node.isTable()) {
            return new Patches.OneRate(node.formula(), Layout.ALL);
        }
        node.allow("rate", "layout");
        Layout layout = node.find("layout")
                .map(word -> Arrays.stream(Layout.values())
                        .filter(one -> one.name().equalsIgnoreCase(word.text()))
                        .findFirst()
                        .orElseThrow(() -> word.error("\"layout\" must be \"all\", \"chain\" or \"ring\".")))
                .orElse(Layout.ALL);
        return new Patches.OneRate(node.require("rate").formula(), layout);
    }

    private static Scenario scenario(LocatedValue node, @Nullable Patches patches) {
        node.allow("set", "start", "without");
        return new Scenario(
                node.key(),
                changes(node.entriesOf("set"), patches),
                changes(node.entriesOf("start"), patches),
                node.find("without")
                        .map(list -> list.isArray() ? each(list, LocatedValue::text) : List.of(list.text()))
                        .orElse(List.of()));
    }

    /** A list gives a value for each patch. */
    private static List<Term> changes(List<LocatedValue> nodes, @Nullable Patches patches) {
        List<Term> terms = new ArrayList<>();
        for (LocatedValue node : nodes) {
            if (patches == null || !node.isArray()) {
                terms.add(new Term(node.key(), node.formula()));
                continue;
            }
            List<String> formulas = each(node, LocatedValue::formula);
            if (formulas.size() != patches.names().size()) {
                throw node.error("\"" + node.key() + "\" needs one value, or one for each of the "
                        + patches.names().size() + " patches.");
            }
            for (int p = 0; p < formulas.size(); p++) {
                terms.add(new Term(patches.localName(node.key(), p), formulas.get(p)));
            }
        }
        return terms;
    }

    private static <T> List<T> each(LocatedValue list, Function<LocatedValue, T> read) {
        if (!list.isArray()) {
            throw list.error(
                    "\"" + list.key() + "\" must be a list in square brackets, with one value for each patch.");
        }
        return list.items().stream().map(read).toList();
    }

    private static <T> Map<String, T> byKey(List<LocatedValue> nodes, Function<LocatedValue, T> read) {
        Map<String, T> values = new LinkedHashMap<>();
        nodes.forEach(node -> values.put(node.key(), read.apply(node)));
        return values;
    }
}
