package brink.view.internal.band;

import brink.analysis.Outcome;
import brink.analysis.fit.ParameterEstimate;
import brink.analysis.fit.SavedFit;
import brink.analysis.viability.internal.RiskQuestion;
import brink.analysis.viability.internal.band.BandAnalysis;
import brink.analysis.viability.internal.band.DrawnModels;
import brink.analysis.viability.internal.band.RiskBand;
import brink.analysis.viability.internal.line.LineRisk;
import brink.base.InputException;
import brink.base.Numbers;
import brink.base.Symbols;
import brink.model.Document;
import brink.model.Model;
import brink.view.CommonSettings;
import brink.view.Scene;
import brink.view.Summary;
import brink.view.internal.fitted.FittedDocuments;
import brink.view.internal.scenario.ChosenScenario;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Whether a workspace's fit still speaks for a model.
 *
 * @param draws present if it does
 * @param warning why it no longer does, or empty
 */
public record FitBand(Optional<DrawnModels> draws, String warning) {
    public static final FitBand NONE = new FitBand(Optional.empty(), "");

    private static final String EDITED =
            "The fit's band no longer applies, since the model has been edited. Fit it again.";
    /** The work for one band in the window, in seconds on one thread. */
    private static final double SECONDS = 2;

    /**
     * For a model that comes from a workspace.
     *
     * @param written the workspace with its model as written
     * @param scenario empty for none
     * @param inForce the model in that scenario, with its loss as a condition and any other changes
     */
    public static FitBand of(Document written, String scenario, Model inForce) {
        SavedFit saved = FittedDocuments.saved(written).orElse(null);
        if (saved == null || saved.sample().isEmpty()) {
            return NONE;
        }
        Model fitted = written.model();
        for (ParameterEstimate estimate : saved.estimates()) {
            if (estimate.kind() == ParameterEstimate.Kind.PARAMETER) {
                try {
                    fitted = fitted.with(estimate.name(), estimate.estimate());
                } catch (InputException gone) {
                    return new FitBand(Optional.empty(), EDITED);
                }
            }
        }
        if (fitted.speciesCount() != saved.species().size()) {
            return new FitBand(Optional.empty(), EDITED);
        }
        fitted = fitted.withStart(
                saved.lastState().stream().mapToDouble(count -> count).toArray());
        Model reference = scenario.isEmpty() ? fitted : fitted.inScenario(scenario);
        List<String> moved = saved.estimates().stream()
                .filter(estimate -> estimate.kind() == ParameterEstimate.Kind.PARAMETER)
                .map(ParameterEstimate::name)
                .filter(name ->
                        Math.abs(inForce.value(name) - reference.value(name)) > 1e-5 * Math.abs(reference.value(name)))
                .toList();
        if (moved.isEmpty()) {
            return new FitBand(
                    Optional.of(new DrawnModels(inForce, fitted, scenario, saved.estimates(), saved.sample())), "");
        }
        return new FitBand(
                Optional.empty(),
                "The fit's band no longer applies, since "
                        + moved.stream()
                                .map(name -> Symbols.pretty(name) + " has moved from its estimate of "
                                        + Numbers.significant(reference.value(name), 4))
                                .collect(Collectors.joining(" and "))
                        + ". To try a change and keep the band, make it in a scenario.");
    }

    /** For a model in the scenario that a scene has chosen. */
    public static FitBand of(Scene scene, Model inForce) {
        return of(scene.written(), ChosenScenario.nameIn(scene.written()), inForce);
    }

    /** Asks for the band up to a horizon. Every view asks alike, so that they show the same numbers. */
    public Optional<Outcome<RiskBand>> ask(Scene scene, double horizon) {
        return draws.map(models -> scene.get(request(models, horizon, scene.get(CommonSettings.SEED))));
    }

    public static BandAnalysis request(DrawnModels models, double horizon, long seed) {
        return BandAnalysis.of(
                models, RiskQuestion.of(models.inForce(), horizon).grid(), SECONDS, seed);
    }

    /** What follows a view's own risk by the horizon: the band's sentence and numbers, or why there are none. */
    public Summary summary(Scene scene, double horizon, String subject) {
        Outcome<RiskBand> outcome = ask(scene, horizon).orElse(null);
        if (outcome == null) {
            return Summary.EMPTY.withWarning(warning);
        }
        if (outcome.failure().isPresent()) {
            return Summary.EMPTY.withWarning("There is no band over the fit. " + outcome.reason());
        }
        Optional<RiskBand> band = outcome.current();
        Optional<RiskBand.At> risk = band.map(found -> found.by(horizon));
        return Summary.of(risk.map(at -> BandText.sentence(subject, at))
                        .orElse("Allowing for the fit's uncertainty" + Summary.WAITING))
                .and(readouts(risk))
                .withNote(band.map(BandText::basis).orElse(""))
                .withWarning(unreachable(draws.orElseThrow().inForce()));
    }

    public static Summary readouts(Optional<RiskBand.At> risk) {
        return Summary.EMPTY
                .with(
                        "Mean risk",
                        risk.map(BandText::mean).orElse(Summary.WAITING),
                        "The risk by the horizon, averaged over the parameters that the counts allow")
                .with(
                        "95% range",
                        risk.map(BandText::shortRange).orElse(Summary.WAITING),
                        "How low or high the risk could be, for all that the counts can tell of the parameters");
    }

    /** A warning if the loss is one that the model cannot meet; else empty. */
    public static String unreachable(Model model) {
        return LineRisk.neverLost(model)
                ? "This model's count can come near 0 but never reach it. Set the loss at a level above 0."
                : "";
    }
}
