package brink.view.editor;

import brink.base.InputException;
import brink.io.toml.SourceException;
import brink.io.toml.TomlReader;
import brink.io.toml.TomlWriter;
import brink.model.Definition.Parameter;
import brink.model.Document;
import brink.model.LotkaVolterra;
import brink.model.Model;
import brink.model.Settings;
import brink.view.catalog.Views;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Editing a workspace as the text that Save would write, with line feeds whatever the file has. */
public final class FileText implements Editing.Medium<String> {
    @Override
    public Editing<String> begin(Document document) {
        return new Editing<>("", "", document, List.of());
    }

    @Override
    public Editing<String> reconcile(Editing<String> state, Document current) {
        Document document = current;
        if (!state.typed().equals(state.agreed())) {
            try {
                boolean windows = current.source().contains("\r\n");
                Document read = TomlReader.read(windows ? state.typed().replace("\n", "\r\n") : state.typed());
                checkSettings(read, state.typed());
                document = withChanges(read, state.base(), current);
            } catch (SourceException e) {
                Problem problem = new Problem.InText(e.line(), e.column(), e.getMessage());
                return new Editing<>(state.typed(), state.agreed(), state.base(), List.of(problem));
            }
        }
        String text = TomlWriter.write(document).replace("\r\n", "\n");
        return new Editing<>(text, text, document, List.of());
    }

    private static void checkSettings(Document document, String text) {
        document.settings().values().forEach((key, value) -> {
            try {
                Views.set(document, key, value);
            } catch (InputException e) {
                String[] path = key.split("\\.", 2);
                Matcher entry = Pattern.compile("(?<![\\w-])" + Pattern.quote(path[1]) + "\"?\\s*=")
                        .matcher(text);
                int heading = Math.max(0, text.indexOf("view." + path[0]));
                String lead = text.substring(0, entry.find(heading) ? entry.start() : heading);
                int line = 1 + (int) lead.chars().filter(c -> c == '\n').count();
                throw new SourceException(line, lead.length() - lead.lastIndexOf('\n'), e.getMessage(), e);
            }
        });
    }

    /** Keeps what sliders and view settings have done since the text was written, unless the text changes it too. */
    private static Document withChanges(Document read, Document base, Document current) {
        Model model = read.model();
        Map<String, Double> before = values(base.model());
        Map<String, Double> now = values(current.model());
        for (Parameter parameter : read.model().parameters()) {
            Double moved = now.get(parameter.name());
            boolean follows = model.definition().lotkaVolterra() && LotkaVolterra.SHAPE.contains(parameter.name());
            boolean retyped = !Objects.equals(before.get(parameter.name()), parameter.value());
            if (moved != null && moved != parameter.value() && !follows && !retyped) {
                model = movedIfValid(model, parameter.name(), moved);
            }
        }
        Settings settings = read.settings();
        Set<String> keys = new HashSet<>(base.settings().values().keySet());
        keys.addAll(current.settings().values().keySet());
        for (String key : keys) {
            String value = current.settings().values().get(key);
            if (Objects.equals(
                    read.settings().values().get(key), base.settings().values().get(key))) {
                settings = value == null ? settings.without(key) : settings.with(key, value);
            }
        }
        return Views.pruned(new Document(model, settings, read.source()));
    }

    private static Model movedIfValid(Model model, String parameter, double value) {
        try {
            return model.with(parameter, value);
        } catch (InputException e) {
            return model;
        }
    }

    private static Map<String, Double> values(Model model) {
        Map<String, Double> values = new HashMap<>();
        model.parameters().forEach(parameter -> values.put(parameter.name(), parameter.value()));
        return values;
    }
}
