package brink.cli;

import brink.model.Document;
import brink.view.catalog.Views;
import brink.view.internal.LossSettings;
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
        // Each part of the question replaces those that say the same for other views, but not those given with it.
        for (String text : options) {
            String[] parts = ModelCommand.assignment(text);
            if (LossSettings.includes(parts[0])
                    && options.stream()
                                    .filter(other -> LossSettings.includes(ModelCommand.assignment(other)[0]))
                                    .count()
                            > 1) {
                document = document.withSettings(document.settings().with(parts[0], parts[1].strip()));
            }
        }
        return document;
    }
}
