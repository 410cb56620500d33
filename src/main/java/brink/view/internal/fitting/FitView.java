package brink.view.internal.fitting;

import brink.analysis.fit.FitResult;
import brink.analysis.fit.Observation;
import brink.analysis.viability.internal.band.CountForecast;
import brink.base.NotApplicableException;
import brink.figure.Figure;
import brink.model.Document;
import brink.model.LossCondition;
import brink.model.Model;
import brink.view.CommonSettings;
import brink.view.Plot;
import brink.view.Scene;
import brink.view.SettingGroup;
import brink.view.Summary;
import brink.view.View;
import brink.view.census.CensusTables;
import brink.view.internal.LossQuestion;
import brink.view.internal.fitted.FitSettings;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Fits the model, or the standard ones, to the counts, and gives the risk with all that the fit leaves open. */
public final class FitView implements View {
    static final String ID = "fit";

    private static final String NO_COUNTS =
            "Open or drop a table of counts to fit this model, with a column for time and one for each species.";
    private static final String NEXT = "Click for the next fitted value";
    private static final int MOST_REPORTED = 12;

    private static final Plot COUNTS = plot("fit-counts", "Counts", FitView::counts);
    private static final Plot RISK = plot("fit-risk", "Risk", FitView::risk);
    private static final Plot MODELS = plot("fit-models", "Models", FitView::models);
    private static final Plot INTERVAL = ofResult(
                    "fit-interval", "Interval", (shown, fit) -> new UnknownPlots(fit).single(shown(shown, fit)))
            .onClick(NEXT, (document, x, y) -> next(document, false));
    private static final Plot PAIRS = ofResult("fit-pairs", "Pairs", FitView::pair)
            .onClick("Click for the next pair", (document, x, y) -> next(document, true));
    private static final Plot RESIDUALS =
            ofResult("fit-residuals", "Residuals", (shown, fit) -> plots(shown).residuals(fit));

    @Override
    public String id() {
        return ID;
    }

    @Override
    public String title() {
        return "Fit";
    }

    @Override
    public List<SettingGroup> settings(Model model) {
        return FitControls.typed();
    }

    @Override
    public List<SettingGroup> settings(Document document, Model model) {
        return hasCounts(document)
                ? FitControls.of(document)
                : List.of(SettingGroup.of("Sums and shares", FitSettings.COUNTED));
    }

    /** Counts that are only there to be seen start no fit in a report. */
    @Override
    public boolean hasSubject(Document document) {
        return hasCounts(document)
                && document.settings().values().entrySet().stream()
                        .anyMatch(entry -> entry.getKey().startsWith("fit.")
                                || (entry.getKey().equals("window.tab")
                                        && entry.getValue().equals(ID)));
    }

    @Override
    public List<Plot> plots(Model model) {
        return List.of(COUNTS, RISK, MODELS, INTERVAL, PAIRS, RESIDUALS);
    }

    @Override
    public List<Plot> companions(Model model) {
        return List.of(RISK, MODELS, INTERVAL);
    }

    /** With the interval of each fitted value, and not only the one that is chosen. */
    @Override
    public List<Plot> reported(Document document, List<Plot> own) {
        Stream<Plot> each = IntStream.range(0, MOST_REPORTED)
                .mapToObj(i -> ofResult(
                        INTERVAL.id() + "-" + i,
                        INTERVAL.title(),
                        (shown, fit) -> new UnknownPlots(fit)
                                .single(Math.min(i, fit.estimates().size() - 1))));
        return Stream.concat(
                        own.stream()
                                .filter(plot -> !plot.equals(INTERVAL)
                                        && (StandardWorkspace.isOne(document) || !plot.equals(MODELS))),
                        each.limit(FitControls.unknowns(document).size()))
                .toList();
    }

    @Override
    public Summary summary(Scene scene) {
        return hasCounts(scene.written()) ? new FitSummary(ShownFit.of(scene)).summary() : Summary.of(NO_COUNTS);
    }

    private static boolean hasCounts(Document document) {
        return CensusTables.isAttached(document)
                || !FitSettings.SERIES.text(document).isEmpty();
    }

    private static Figure counts(ShownFit shown) {
        Optional<Model> asked =
                shown.fitted().map(fitted -> LossQuestion.of(fitted).asCondition());
        List<String> formulas = shown.question().observations().stream()
                .map(Observation::formula)
                .toList();
        Optional<CountForecast.Fan> fan = shown.fitted()
                .flatMap(fitted -> ShownFit.band(fitted).draws())
                .flatMap(models -> shown.scene()
                        .get(new CountForecast(
                                models, formulas, shown.horizon(), shown.scene().get(CommonSettings.SEED)))
                        .current());
        OptionalDouble level = asked.stream()
                .flatMap(model -> model
                        .loss()
                        .fallingQuantity()
                        .filter(falling ->
                                formulas.size() == 1 && falling.quantity().equals(model.parse(formulas.get(0))))
                        .stream())
                .mapToDouble(LossCondition.FallingQuantity::level)
                .findFirst();
        Figure figure = plots(shown)
                .counts(shown.outcome().current(), fan, level, shown.scene().get(FitControls.SCALE));
        return shown.ranking()
                .map(ranking -> figure.withTitle(ranking.member().title()))
                .orElse(figure);
    }

    private static Figure risk(ShownFit shown) {
        String loss = LossQuestion.of(shown.fitted().orElse(shown.document())).words();
        if (shown.ranking().isPresent()) {
            return shown.risks()
                    .flatMap(FamilyRisks::average)
                    .map(band -> RiskPlots.againstTime(band, true, loss, shown.clock()))
                    .orElseGet(() -> waiting(RISK.title(), shown));
        }
        return shown.fitted()
                .flatMap(fitted -> ShownFit.band(fitted).ask(shown.scene(), shown.horizon()))
                .map(outcome -> Plot.show(
                        RISK.title(), outcome, band -> RiskPlots.againstTime(band, false, loss, shown.clock())))
                .orElseGet(() -> waiting(RISK.title(), shown));
    }

    private static Figure models(ShownFit shown) {
        return shown.risks()
                .map(risks -> RiskPlots.byModel(risks, "by each model"))
                .orElseGet(() -> StandardWorkspace.isOne(shown.document())
                                && shown.outcome().current().isEmpty()
                        ? waiting(MODELS.title(), shown)
                        : Figure.message(
                                MODELS.title(),
                                "This plot sets the standard models side by side, for counts of one or two species."));
    }

    private static Figure pair(ShownFit shown, FitResult fit) {
        int first = shown(shown, fit);
        int second = FitControls.place(shown.scene().get(FitControls.AGAINST), fit.estimates(), 1);
        return new UnknownPlots(fit)
                .pair(first, second == first ? (first + 1) % fit.estimates().size() : second);
    }

    private static int shown(ShownFit shown, FitResult fit) {
        if (fit.estimates().isEmpty()) {
            throw new NotApplicableException("Nothing is being fitted. Tick a parameter.");
        }
        return FitControls.place(shown.scene().get(FitControls.SHOWN), fit.estimates(), 0);
    }

    /** Steps to the next unknown, or through every pair of them. */
    private static Document next(Document document, boolean pairs) {
        List<String> names = FitControls.unknowns(document);
        int n = names.size();
        if (n < 2) {
            return document;
        }
        int first = Math.max(0, names.indexOf(FitControls.SHOWN.in(document)));
        int second = Math.max(first + 1, names.indexOf(FitControls.AGAINST.in(document))) + 1;
        if (!pairs || second >= n) {
            first = pairs && first + 2 >= n ? 0 : (first + 1) % n;
            second = (first + 1) % n;
        }
        return FitControls.AGAINST.set(FitControls.SHOWN.set(document, names.get(first)), names.get(second));
    }

    private static CountPlots plots(ShownFit shown) {
        return new CountPlots(
                shown.question().series(),
                shown.question().observations().stream().map(Observation::name).toList(),
                shown.clock());
    }

    private static Figure waiting(String title, ShownFit shown) {
        return Figure.message(title, shown.outcome().failure().isPresent() ? "There is no fit to show." : "Computing…");
    }

    private static Plot ofResult(String id, String title, BiFunction<ShownFit, FitResult, Figure> draw) {
        return plot(
                id,
                title,
                shown -> shown.outcome()
                        .current()
                        .map(fit -> draw.apply(shown, fit))
                        .orElseGet(() -> waiting(title, shown)));
    }

    private static Plot plot(String id, String title, Function<ShownFit, Figure> draw) {
        return Plot.of(
                id,
                title,
                scene -> hasCounts(scene.written())
                        ? draw.apply(ShownFit.of(scene))
                        : Figure.message(title, "There are no counts yet."));
    }
}
