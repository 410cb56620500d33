package brink.view.internal.fitting;

import brink.analysis.Outcome;
import brink.analysis.fit.FamilyResult;
import brink.analysis.fit.FamilyResult.Member;
import brink.analysis.fit.FitQuestion;
import brink.analysis.fit.FitResult;
import brink.analysis.fit.ParameterEstimate;
import brink.analysis.fit.SavedFit;
import brink.analysis.fitting.FamilyAnalysis;
import brink.analysis.fitting.FitAnalysis;
import brink.base.RecentValues;
import brink.model.Definition;
import brink.model.Document;
import brink.model.Model;
import brink.view.CommonSettings;
import brink.view.Scene;
import brink.view.internal.LossQuestion;
import brink.view.internal.band.FitBand;
import brink.view.internal.fitted.FitSettings;
import brink.view.internal.fitted.FitTables;
import brink.view.internal.fitted.FittedDocuments;
import brink.view.internal.scenario.ChosenScenario;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;

/**
 * The fit that the view shows: the workspace's own question, or a member of the standard family that answers it.
 *
 * @param document as written, whichever scenario is chosen
 */
record ShownFit(
        Scene scene, Document document, FitQuestion question, Outcome<FitResult> outcome, Optional<Ranking> ranking) {
    /** Applying a fit changes the first guesses and so the question, whose answer is nonetheless that same fit. */
    private static final RecentValues<FitQuestion, AtomicReference<FitResult>> APPLIED = new RecentValues<>(16);

    private static final RecentValues<Map.Entry<Model, FitResult>, Document> PREVIEWS = new RecentValues<>(2);

    /** The standard models, and the one of them that is shown. */
    record Ranking(FamilyAnalysis request, FamilyResult result, Member member) {}

    static ShownFit of(Scene scene) {
        Document document = ChosenScenario.choose(scene.written(), "");
        FitQuestion question = FitSettings.question(document);
        FamilyAnalysis family = FitTables.family(document)
                .filter(unused -> StandardWorkspace.isOne(document))
                .orElse(null);
        if (family != null) {
            Outcome<FamilyResult> ranked = scene.get(family);
            FamilyResult result = ranked.current().orElse(null);
            if (result == null) {
                Outcome<FitResult> none = ranked.failure().isPresent()
                        ? Outcome.failed(ranked.reason())
                        : new Outcome<>(Outcome.State.PENDING, null, "");
                return new ShownFit(scene, document, question, none, Optional.empty());
            }
            boolean choosing = StandardWorkspace.awaitsBest(document);
            Member member = result.members().stream()
                    .filter(one -> choosing || asksAlike(one.fit().question(), question))
                    .findFirst()
                    .orElse(null);
            if (member != null
                    && (ranked.state() != Outcome.State.READY
                            || !member.fit().sample().isEmpty())) {
                return new ShownFit(
                        scene,
                        document,
                        question,
                        new Outcome<>(ranked.state(), member.fit(), ""),
                        Optional.of(new Ranking(family, result, member)));
            }
        }
        FitQuestion plain = plain(document, question);
        Outcome<FitResult> outcome = Optional.ofNullable(applied(plain).get())
                .map(Outcome::ready)
                .orElseGet(() -> scene.get(new FitAnalysis(plain)));
        return new ShownFit(scene, document, question, outcome, Optional.empty());
    }

    Optional<FitResult> finished() {
        return outcome.current().filter(fit -> outcome.state() == Outcome.State.READY);
    }

    /** Whether the workspace holds this very fit, though its sliders may have moved since. */
    boolean isApplied() {
        FitResult fit = finished().orElse(null);
        SavedFit saved = FittedDocuments.saved(document).orElse(null);
        return fit != null
                && saved != null
                && !StandardWorkspace.awaitsBest(document)
                && names(saved.estimates()).equals(names(fit.estimates()))
                && saved.method() == fit.method()
                && Math.abs(saved.logLikelihood().value() - fit.logLikelihood().value())
                        <= 0.005
                                + saved.logLikelihood().error()
                                + fit.logLikelihood().error();
    }

    /** A workspace with the finished fit applied to it. */
    Document apply(Document to) {
        FitResult fit = finished().orElseThrow();
        if (ranking.isPresent() && !isApplied()) {
            return StandardWorkspace.with(
                    to, ranking.get().request(), ranking.get().member());
        }
        Document applied =
                FittedDocuments.apply(to, answering(fit, fit.question().withModel(question.model())));
        applied(plain(applied, FitSettings.question(applied))).set(fit);
        return ranking.isPresent() ? applied : StandardWorkspace.MEMBER.set(applied, "");
    }

    /** The workspace as it is once the fit is applied, with the loss as it now stands. */
    Optional<Document> fitted() {
        if (isApplied() && band(document).draws().isPresent()) {
            return Optional.of(document);
        }
        Document asked = document.withModel(LossQuestion.of(document).asCondition());
        return finished().map(fit -> PREVIEWS.get(Map.entry(asked.model(), fit), unused -> apply(asked)));
    }

    static FitBand band(Document fitted) {
        return FitBand.of(fitted, "", LossQuestion.of(fitted).asCondition());
    }

    double horizon() {
        return LossQuestion.of(document)
                .horizon()
                .orElseGet(() -> StandardWorkspace.usualHorizon(
                        question.series().get(0),
                        document.model().definition().header().timeUnit()));
    }

    CensusClock clock() {
        return CensusClock.of(document, question.series().get(0));
    }

    /** Once the ranking is finished. */
    Optional<FamilyRisks> risks() {
        return ranking.map(found -> FamilyRisks.of(
                found.result(),
                StandardWorkspace.loss(document, found.request()),
                horizon(),
                scene.get(CommonSettings.SEED),
                request -> scene.get(request).current()));
    }

    private static AtomicReference<FitResult> applied(FitQuestion plain) {
        return APPLIED.get(plain, unused -> new AtomicReference<>());
    }

    /** The question without what a likelihood does not depend on, so that a new horizon or a moved slider starts no fit. */
    private static FitQuestion plain(Document document, FitQuestion question) {
        Model model = question.model();
        for (ParameterEstimate saved :
                FittedDocuments.saved(document).map(SavedFit::estimates).orElse(List.of())) {
            if (saved.kind() == ParameterEstimate.Kind.PARAMETER
                    && question.free().contains(saved.name())
                    && has(model, saved.name())) {
                model = model.with(saved.name(), saved.estimate());
            }
        }
        model = model.withLoss(Definition.Loss.DEFAULT);
        return question.withModel(
                model.scenarioNames().isEmpty()
                        ? model
                        : Model.of(model.definition().toBuilder()
                                .scenarios(List.of())
                                .build()));
    }

    private static boolean has(Model model, String parameter) {
        return model.parameters().stream().anyMatch(one -> one.name().equals(parameter) && !Double.isNaN(one.value()));
    }

    private static boolean asksAlike(FitQuestion member, FitQuestion own) {
        Definition standard = member.model().definition();
        Definition written = own.model().definition();
        return standard.drift().equals(written.drift())
                && standard.noise().equals(written.noise())
                && written.events().isEmpty()
                && own.model().features().equals(member.model().features())
                && Set.copyOf(member.free()).equals(Set.copyOf(own.free()))
                && member.observations().equals(own.observations())
                && member.first() == own.first()
                && member.method() == own.method();
    }

    private static Set<String> names(List<ParameterEstimate> estimates) {
        return Set.copyOf(estimates.stream().map(ParameterEstimate::name).toList());
    }

    private static FitResult answering(FitResult fit, FitQuestion other) {
        return new FitResult(
                other,
                fit.method(),
                fit.why(),
                fit.estimates(),
                fit.logLikelihood(),
                fit.scored(),
                fit.profiles(),
                fit.residuals(),
                fit.band(),
                fit.lastState(),
                fit.sample(),
                fit.warnings());
    }
}
