package brink.io.toml;

import brink.model.Lesson;
import brink.model.Lesson.Staging;
import brink.model.Lesson.Step;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the text of a lesson. Every mistake is a {@link SourceException}. */
public final class LessonReader {
    private static final int FORMAT = 1;
    private static final int MAX_STEPS = 200;

    private LessonReader() {}

    public static Lesson read(String text) {
        LocatedValue root = new LocatedValue("the lesson", TomlSyntax.parse(text), 1, 1);
        LocatedValue format = root.require("format");
        if (format.whole() != FORMAT) {
            throw format.error(
                    "This lesson has format " + format.whole() + ", and this Brink reads format " + FORMAT + ".");
        }
        LocatedValue steps =
                root.find("steps").orElseThrow(() -> root.error("This is not a lesson: it has no [[steps]]."));
        root.allow("format", "title", "about", "steps");
        if (steps.items().isEmpty() || steps.items().size() > MAX_STEPS) {
            throw steps.error("A lesson has from 1 to " + MAX_STEPS + " steps.");
        }
        return new Lesson(
                root.require("title").text(),
                prose(root, "about"),
                steps.items().stream().map(LessonReader::step).toList());
    }

    private static Step step(LocatedValue node) {
        node.allow("title", "text", "model", "set", "start", "options", "view", "predict", "answer", "reveal");
        if (node.find("predict").isPresent() != node.find("answer").isPresent()
                || (node.find("reveal").isPresent() && node.find("predict").isEmpty())) {
            throw node.error("\"predict\" and \"answer\" go together, and \"reveal\" needs both.");
        }
        node.find("reveal").ifPresent(reveal -> reveal.allow("set", "start", "options", "view"));
        return new Step(
                node.require("title").text(),
                prose(node, "text"),
                staging(node),
                prose(node, "predict"),
                prose(node, "answer"),
                node.find("reveal").map(LessonReader::staging).orElse(Staging.NOTHING));
    }

    private static Staging staging(LocatedValue node) {
        Map<String, Double> values = new LinkedHashMap<>();
        node.entriesOf("set").forEach(entry -> values.put(entry.key(), entry.number()));
        Map<String, String> options = new LinkedHashMap<>();
        for (LocatedValue entry : node.entriesOf("options")) {
            // phase.rays = false is a table to TOML, and "phase.rays" = false is not.
            for (LocatedValue leaf : entry.isTable() ? entry.entries() : List.of(entry)) {
                String key = entry.isTable() ? entry.key() + "." + leaf.key() : leaf.key();
                options.put(key, leaf.value() instanceof Boolean flag ? flag.toString() : leaf.formula());
            }
        }
        List<Double> start =
                node.itemsOf("start").stream().map(LocatedValue::number).toList();
        return new Staging(node.textOf("model"), values, start, options, node.textOf("view"), node.line());
    }

    /** Line breaks in the file are for its author; the window wraps text itself. */
    private static String prose(LocatedValue node, String key) {
        return node.textOf(key).strip().replaceAll("\\s+", " ");
    }
}
