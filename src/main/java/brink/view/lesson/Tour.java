package brink.view.lesson;

import brink.base.InputException;
import brink.io.ModelFiles;
import brink.io.Presets;
import brink.model.Document;
import brink.model.Lesson;
import brink.model.Model;
import brink.view.catalog.Views;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A lesson whose every step has been checked, and turned into the workspace that it shows. */
public record Tour(Lesson lesson, List<Stop> stops) {
    /**
     * One step.
     *
     * @param preset the name of the preset that it builds on, if it does
     * @param base that preset or file, unchanged
     * @param revealed the workspace once the answer is shown
     */
    public record Stop(Lesson.Step step, Optional<String> preset, Document base, Document shown, Document revealed) {}

    /** Checks a lesson whose model files lie in a folder. Errors give the line of the step. */
    public static Tour of(Lesson lesson, Path folder) {
        List<Stop> stops = new ArrayList<>();
        for (Lesson.Step step : lesson.steps()) {
            try {
                stops.add(stop(step, stops, folder));
            } catch (InputException e) {
                throw new InputException(
                        "Line " + step.staging().line() + ", step " + (stops.size() + 1) + ": " + e.getMessage(), e);
            }
        }
        return new Tour(lesson, List.copyOf(stops));
    }

    private static Stop stop(Lesson.Step step, List<Stop> earlier, Path folder) {
        String model = step.staging().model();
        if (model.isEmpty() && earlier.isEmpty()) {
            throw new InputException("The first step must name a model.");
        }
        if (model.isEmpty()) {
            Stop before = earlier.get(earlier.size() - 1);
            return staged(step, before.preset(), before.base(), before.revealed());
        }
        boolean isPreset = Presets.exists(model) || !model.contains(".");
        Document base = isPreset ? Presets.load(model) : ModelFiles.open(folder.resolve(model));
        Views.check(base);
        return staged(step, isPreset ? Optional.of(model) : Optional.empty(), base, base);
    }

    private static Stop staged(Lesson.Step step, Optional<String> preset, Document base, Document from) {
        Document shown = apply(step.staging(), from);
        return new Stop(step, preset, base, shown, apply(step.reveal(), shown));
    }

    private static Document apply(Lesson.Staging staging, Document from) {
        Model model = from.model();
        for (Map.Entry<String, Double> value : staging.set().entrySet()) {
            model = model.with(value.getKey(), value.getValue());
        }
        if (!staging.start().isEmpty()) {
            model = model.withStart(
                    staging.start().stream().mapToDouble(count -> count).toArray());
        }
        Document document = from.withModel(model);
        for (Map.Entry<String, String> option : staging.options().entrySet()) {
            document = Views.set(document, option.getKey(), option.getValue());
        }
        return staging.view().isEmpty() ? document : Views.show(document, staging.view());
    }
}
