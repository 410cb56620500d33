package brink.view.internal.fitting;

import brink.analysis.Outcome;
import brink.analysis.fit.FamilyResult.Member;
import brink.analysis.fit.FitResult;
import brink.analysis.fit.FitWarning;
import brink.analysis.fit.Observation;
import brink.analysis.fit.ObservationLaw;
import brink.analysis.viability.internal.band.RiskBand;
import brink.base.Numbers;
import brink.model.Document;
import brink.model.Model;
import brink.view.Summary;
import brink.view.Summary.Action;
import brink.view.internal.LossQuestion;
import brink.view.internal.band.BandText;
import brink.view.internal.band.FitBand;
import brink.view.internal.fitted.FitSettings;
import brink.view.internal.fitted.FitTables;
import brink.view.internal.fitted.FittedDocuments;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;

/** A fit in words, with what can be done next. */
record FitSummary(ShownFit shown) {
    /** More than these would push the plots off a small screen, so the rest go among the notes. */
    private static final int MOST_WARNINGS = 2;
    /** Doubts that the band does not already allow for. */
    private static final Set<FitWarning.Kind> GRAVE =
            Set.of(FitWarning.Kind.NOT_CONVERGED, FitWarning.Kind.RESIDUALS, FitWarning.Kind.APPROXIMATION);

    Summary summary() {
        Outcome<FitResult> outcome = shown.outcome();
        FitResult fit = outcome.current().orElse(null);
        if (fit == null) {
            return outcome.failure()
                    .map(this::failed)
                    .orElseGet(() -> Summary.of((StandardWorkspace.isOne(shown.document())
                                    ? "Fitting the standard models"
                                    : "Fitting the counts")
                            + Summary.WAITING));
        }
        Summary opening = shown.ranking().map(this::ranked).orElseGet(() -> single(fit));
        return opening.and(moved()).and(details(fit));
    }

    private Summary ranked(ShownFit.Ranking ranking) {
        FamilyRisks risks = shown.risks().orElseThrow();
        Member best = ranking.result().members().get(0);
        Summary summary = Summary.of(risks.sentence(loss()) + " Best: " + best.title() + ".")
                .withWarning(risks.disagreement())
                .withWarning(FitBand.unreachable(asked().asCondition()))
                .with(risks.table(ranking.member().name()))
                .and(readouts(risks.average()));
        for (String note : ranking.result().notes()) {
            summary = summary.withNote(note);
        }
        if (shown.finished().isEmpty()) {
            return summary;
        }
        if (!shown.isApplied()) {
            return summary.with(new Action("Use the best", "", "", true, shown::apply));
        }
        for (Member member : ranking.result().members()) {
            summary = summary.with(new Action(
                    member.title(),
                    "The model that the plots, the sliders and the other views use",
                    "In use: " + FamilyRisks.shortTitle(ranking.member()),
                    false,
                    document -> StandardWorkspace.with(document, ranking.request(), member)));
        }
        return summary;
    }

    private Summary single(FitResult fit) {
        if (shown.finished().isEmpty()) {
            return Summary.of("Fitting by " + method(fit) + ": the best log likelihood so far is "
                    + Numbers.fixed(fit.logLikelihood().value(), 2) + Summary.WAITING);
        }
        int k = fit.estimates().size();
        Summary summary = Summary.of("Fitted " + k + (k == 1 ? " value" : " values") + " to " + fit.scored()
                + " counts by " + method(fit) + ".");
        Model model = asked().asCondition();
        boolean certain = model.loss().isDefault() && !model.isRandom();
        Outcome<RiskBand> band = shown.fitted()
                .filter(fitted -> !certain)
                .flatMap(fitted -> ShownFit.band(fitted).ask(shown.scene(), shown.horizon()))
                .orElse(null);
        if (band != null) {
            summary = Summary.of(band.current()
                            .map(found -> "The chance that " + loss() + " is "
                                    + BandText.meanAndRange(found.by(shown.horizon())) + ".")
                            .orElse(
                                    band.failure().isPresent()
                                            ? ""
                                            : "Finding the chance that " + loss() + Summary.WAITING))
                    .and(summary)
                    .and(readouts(band.current()))
                    .withWarning(band.failure()
                            .map(reason -> "There is no risk to give. " + reason)
                            .orElse(""))
                    .withWarning(FitBand.unreachable(model));
        }
        return compared(
                shown.isApplied()
                        ? summary.withNote(
                                "The workspace holds this fit: it starts at the last census, and Extinction and Viability give its band.")
                        : summary.with(Action.button(
                                "Apply this fit",
                                "Set the sliders to the estimates, start from the last census, and carry the uncertainty into the other views",
                                shown::apply)));
    }

    /** The way back, if a slider has left its estimate. */
    private Summary moved() {
        boolean moved = shown.isApplied()
                && !FittedDocuments.saved(shown.document())
                        .orElseThrow()
                        .moved(shown.document().model())
                        .isEmpty();
        return moved
                ? Summary.EMPTY
                        .withWarning(
                                "A fitted slider has moved, so the band no longer applies in the other views. This one still shows the fit.")
                        .with(Action.button(
                                "Back to the estimates", "Return the sliders to the fitted values", shown::apply))
                : Summary.EMPTY;
    }

    private Summary details(FitResult fit) {
        String title = shown.ranking()
                .map(ranking -> "Estimates: " + ranking.member().title())
                .orElse(shown.finished().isPresent() ? "Estimates" : "The best values so far");
        double error = fit.logLikelihood().error();
        Summary summary = Summary.EMPTY
                .with(EstimateText.table(title, fit, shown.finished().isPresent()))
                .withDetail("Method", fit.method().words(), fit.why())
                .withDetail(
                        "Log likelihood",
                        error > 0.005
                                ? Numbers.withError(fit.logLikelihood().value(), error)
                                : Numbers.fixed(fit.logLikelihood().value(), 2),
                        "The log of the counts' probability at the estimates, with every constant")
                .withDetail(
                        "AICc",
                        Double.isFinite(fit.aicc()) ? Numbers.fixed(fit.aicc(), 2) : Numbers.NONE,
                        "Akaike's criterion for few counts: of two fits to the same counts, the lower is the better")
                .withDetail("Counts scored", String.valueOf(fit.scored()), "How many counts the likelihood rests on");
        List<FitWarning> warnings = fit.warnings().stream()
                .sorted(Comparator.comparing(warning -> !GRAVE.contains(warning.kind())))
                .toList();
        for (int i = 0; i < warnings.size(); i++) {
            FitWarning warning = warnings.get(i);
            boolean leads = shown.ranking().isPresent() ? i == 0 && GRAVE.contains(warning.kind()) : i < MOST_WARNINGS;
            summary = leads ? summary.withWarning(warning.text()) : summary.withNote(warning.text());
        }
        return summary.withNote("Why " + method(fit) + "? " + fit.why());
    }

    private Summary readouts(Optional<RiskBand> band) {
        Optional<RiskBand.At> risk = band.map(found -> found.by(shown.horizon()));
        return FitBand.readouts(risk)
                .with(
                        "At the estimates",
                        risk.map(BandText::atEstimates).orElse(Summary.WAITING),
                        "The risk if the estimates were exactly right, which is often far too low");
    }

    /** The reason, and a way out where there is a usual one. */
    private Summary failed(String reason) {
        List<Observation> observations = shown.question().observations();
        boolean zeros = observations.stream().anyMatch(this::hasImpossibleZero);
        if (!zeros || StandardWorkspace.awaitsBest(shown.document())) {
            return compared(Summary.of(reason));
        }
        String laws = observations.stream()
                .map(one -> one.name() + "="
                        + (hasImpossibleZero(one)
                                ? ObservationLaw.POISSON.key()
                                : new FitSettings.Counting(one.law(), one.error()).text()))
                .collect(Collectors.joining(", "));
        return compared(Summary.of(reason)
                .with(Action.button(
                        "Use Poisson errors",
                        "Poisson errors allow a count of 0",
                        document -> FitSettings.OBSERVE.set(document, laws))));
    }

    private boolean hasImpossibleZero(Observation observation) {
        return observation.law() == ObservationLaw.LOGNORMAL
                && shown.question().series().stream()
                        .anyMatch(series -> series.counts()
                                .getOrDefault(observation.name(), List.of())
                                .contains(0.0));
    }

    private Summary compared(Summary summary) {
        Document document = shown.document();
        return FitTables.family(document).isEmpty() || StandardWorkspace.awaitsBest(document)
                ? summary
                : summary.with(Action.button(
                        "Try the standard models",
                        "Rank the standard models on these counts, and put the best in this one's place. Undo brings it back.",
                        now -> StandardWorkspace.MEMBER.set(now, StandardWorkspace.BEST)));
    }

    private LossQuestion asked() {
        return LossQuestion.of(shown.ranking()
                .map(ranking -> Document.of(ranking.member()
                        .fit()
                        .question()
                        .model()
                        .withLoss(StandardWorkspace.loss(shown.document(), ranking.request()))))
                .orElse(shown.document()));
    }

    private String loss() {
        LossQuestion asked = asked();
        return new LossQuestion(asked.model(), asked.threshold(), asked.watched(), OptionalDouble.of(shown.horizon()))
                        .wordsWithHorizon()
                + shown.clock().byYear(shown.horizon());
    }

    private static String method(FitResult fit) {
        String words = fit.method().words();
        return words.endsWith("ing") ? words : "the " + words;
    }
}
