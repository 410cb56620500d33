package brink.cli;

import brink.model.Document;
import brink.view.catalog.Views;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The flag that sets what the window's right-hand column sets. */
final class ViewOptions {
    @Option(
            names = "--option",
            paramLabel = "KEY=VALUE",
            order = 80,
            description = "Set a view setting; brink presets MODEL lists them. Repeatable.")
    private List<String> options = new ArrayList<>();

    Document applyTo(Document original) {
        Document document = original;
        for (String text : options) {
            Document before = document;
            document = ModelCommand.flag("--option " + text, () -> {
                String[] parts = ModelCommand.assignment(text);
                return Views.set(before, parts[0], parts[1]);
            });
        }
        return document;
    }
}
