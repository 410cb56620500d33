package brink.view.internal.fitted;

import brink.analysis.fit.FitQuestion;
import brink.analysis.fit.FitResult;
import brink.analysis.fit.ParameterEstimate;
import brink.analysis.fit.SavedFit;
import brink.analysis.simulation.MeanField;
import brink.analysis.simulation.Run;
import brink.base.InputException;
import brink.base.Numbers;
import brink.base.Progress;
import brink.io.toml.TomlReader;
import brink.io.toml.TomlWriter;
import brink.model.Definition;
import brink.model.Definition.Parameter;
import brink.model.Definition.Species;
import brink.model.Document;
import brink.model.Model;
import brink.model.ModelFeature;
import brink.view.census.CensusTables;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Applies a fit to a workspace, whose model then has the estimates and starts at the last census, and reads it back. */
public final class FittedDocuments {
    private FittedDocuments() {}

    /** A new workspace with a fit's model, counts and result. */
    public static Document of(FitResult fit) {
        return apply(Document.of(fit.question().model()), fit);
    }

    /** The workspace with the fit's model in place of its own. It keeps its loss and its other settings. */
    public static Document apply(Document document, FitResult fit) {
        FitQuestion question = fit.question();
        Model fitted = withRoomOnSliders(fit.modelAt(fit.best()), fit);
        double origin = question.series().get(0).lastTime();
        Definition shifted = ClockShift.from(fitted, origin);
        boolean rewritten =
                !shifted.equals(fitted.definition()) || fitted.patches().isPresent();
        Model forecast = withChangedParameters(Model.of(shifted), fitted, origin)
                .withStart(fit.lastState().stream().mapToDouble(count -> count).toArray());
        if (sameSpecies(forecast, document.model())
                && (isRewritten(document) || fitted.definition().loss().equals(Definition.Loss.DEFAULT))) {
            forecast = forecast.withLoss(document.model().definition().loss());
        }
        Document applied = FitTables.holding(document.withModel(forecast), question.series());
        applied = CensusTables.ORIGIN.set(FitSettings.asking(applied, question), Numbers.exact(origin));
        applied = FitSettings.ORIGINAL.set(applied, rewritten ? TomlWriter.write(Document.of(fitted)) : "");
        applied = FitSettings.STARTS.set(
                applied,
                rewritten
                        ? ""
                        : fitted.definition().species().stream()
                                .map(species -> species.name() + " = " + species.start())
                                .collect(Collectors.joining("; ")));
        return FitSettings.RESULT.set(applied, FitText.result(SavedFit.of(fit)));
    }

    public static Optional<SavedFit> saved(Document document) {
        return FitSettings.RESULT.in(document);
    }

    /**
     * The workspace's model on the clock of its census, with the start that it had before a fit moved it to the last
     * census. That is the model to fit again.
     */
    public static Model beforeForecast(Document document) {
        Model model = document.model();
        if (isRewritten(document)) {
            Model original =
                    TomlReader.read(FitSettings.ORIGINAL.text(document)).model();
            Definition expected = ClockShift.from(original, CensusTables.ORIGIN.in(document));
            Definition now = model.definition();
            boolean unedited = expected.equals(now.toBuilder()
                    .header(expected.header())
                    .parameters(expected.parameters())
                    .species(expected.species())
                    .patches(expected.patches())
                    .loss(expected.loss())
                    .scenarios(expected.scenarios())
                    .build());
            if (unedited && sameSpecies(original, model) && names(original).equals(names(model))) {
                double[] values = model.values();
                for (int i = 0; i < values.length; i++) {
                    values[i] =
                            original.speciesNames().contains(names(model).get(i)) ? original.values()[i] : values[i];
                }
                return original.withValues(values);
            }
            return Model.of(ClockShift.from(model, -CensusTables.ORIGIN.in(document)));
        }
        Map<String, String> starts = FitSettings.STARTS.in(document);
        if (starts.isEmpty()) {
            return model;
        }
        try {
            return Model.of(model.definition()
                    .withSpecies(model.definition().species().stream()
                            .map(one ->
                                    new Species(one.name(), starts.getOrDefault(one.name(), one.start()), one.label()))
                            .toList()));
        } catch (InputException renamed) {
            return model;
        }
    }

    private static boolean isRewritten(Document document) {
        return !FitSettings.ORIGINAL.text(document).isEmpty();
    }

    private static boolean sameSpecies(Model first, Model second) {
        return first.speciesNames()
                .subList(0, first.speciesCount())
                .equals(second.speciesNames().subList(0, second.speciesCount()));
    }

    private static List<String> names(Model model) {
        return model.parameters().stream().map(Parameter::name).toList();
    }

    /** A parameter that interventions have changed by the last census goes on from there. */
    private static Model withChangedParameters(Model forecast, Model fitted, double origin) {
        if (!fitted.has(ModelFeature.CHANGING_PARAMETERS) || !(origin > 0)) {
            return forecast;
        }
        Run run = MeanField.start(fitted);
        run.advance(origin, Progress.NONE);
        Model changed = forecast;
        for (int i = fitted.speciesCount() + fitted.equations().drivers().size(); i < fitted.dimension(); i++) {
            changed = changed.with(fitted.speciesNames().get(i), run.state()[i]);
        }
        return changed;
    }

    /** Widens each slider that its estimate has left, keeping the sign of its minimum. */
    private static Model withRoomOnSliders(Model model, FitResult fit) {
        Set<String> fitted =
                fit.estimates().stream().map(ParameterEstimate::name).collect(Collectors.toSet());
        if (model.definition().lotkaVolterra()) {
            return model;
        }
        return Model.of(model.definition()
                .withParameters(model.definition().parameters().stream()
                        .map(one -> fitted.contains(one.name()) ? withRoom(one) : one)
                        .toList()));
    }

    private static Parameter withRoom(Parameter one) {
        double value = one.value();
        Double min = one.min();
        Double max = one.max();
        if (min != null && value < min) {
            min = round(value > 0 ? value / 2 : 2 * value);
        }
        if (max != null && value > max) {
            max = round(value > 0 ? 2 * value : value / 2);
        }
        return new Parameter(one.name(), value, min, max, one.about());
    }

    private static double round(double value) {
        return new BigDecimal(value, new MathContext(1)).doubleValue();
    }
}
