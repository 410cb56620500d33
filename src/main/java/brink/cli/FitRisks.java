package brink.cli;

import brink.analysis.fit.FamilyResult;
import brink.analysis.fit.FitResult;
import brink.analysis.viability.internal.band.RiskBand;
import brink.base.BrinkException;
import brink.base.Progress;
import brink.base.Table;
import brink.cli.internal.CommandAnswer;
import brink.cli.internal.FitAnswer;
import brink.cli.internal.JsonBuilder;
import brink.model.Document;
import brink.model.Model;
import brink.view.census.CensusTables;
import brink.view.internal.LossQuestion;
import brink.view.internal.band.BandText;
import brink.view.internal.band.FitBand;
import brink.view.internal.fitted.FitSettings;
import brink.view.internal.fitted.FittedDocuments;
import brink.view.internal.fitting.FamilyRisks;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The answer of {@code brink fit} with the risk that follows, where the workspace has a horizon. */
final class FitRisks {
    private FitRisks() {}

    static CommandAnswer of(FitResult fit, Document document, Progress progress) {
        CommandAnswer answer = FitAnswer.of(fit);
        if (LossQuestion.of(document).horizon().isEmpty() || fit.sample().isEmpty()) {
            return answer;
        }
        Document fitted = FittedDocuments.apply(document, fit);
        LossQuestion loss = LossQuestion.of(fitted);
        double horizon = loss.horizon().orElseThrow();
        Model asked = loss.asCondition();
        try {
            RiskBand.At risk = ModelCommand.run(
                            FitBand.request(
                                    FitBand.of(fitted, "", asked).draws().orElseThrow(),
                                    horizon,
                                    fit.question().seed()),
                            progress)
                    .by(horizon);
            put(answer.json().put("horizon", horizon), risk);
            return with(
                            answer,
                            "The chance that " + words(fitted) + " is " + BandText.meanAndRange(risk)
                                    + ". At the estimates it is " + BandText.atEstimates(risk) + ".",
                            answer.tables())
                    .withWarning(FitBand.unreachable(asked));
        } catch (BrinkException e) {
            return answer.withWarning("There is no risk to give. " + e.getMessage());
        }
    }

    static CommandAnswer of(FamilyResult family, Document document, Progress progress) {
        LossQuestion loss = LossQuestion.of(document);
        if (loss.horizon().isEmpty()) {
            return FitAnswer.of(family, (json, member) -> {});
        }
        double horizon = loss.horizon().getAsDouble();
        Model asked = loss.asCondition();
        FamilyRisks risks;
        try {
            risks = FamilyRisks.of(
                    family,
                    asked.definition().loss(),
                    horizon,
                    FitSettings.SEED.in(document),
                    request -> Optional.of(ModelCommand.run(request, progress.part(0, 0))));
        } catch (BrinkException e) {
            return FitAnswer.of(family, (json, member) -> {})
                    .withWarning("There is no risk to give. " + e.getMessage());
        }
        CommandAnswer answer =
                FitAnswer.of(family, (json, member) -> risks.risk(member).ifPresent(risk -> put(json, risk)));
        risks.average().ifPresent(band -> put(answer.json().put("horizon", horizon), band.by(horizon)));
        List<Table> tables = new ArrayList<>(answer.tables());
        tables.set(0, risks.beside(tables.get(0)));
        Document last = CensusTables.ORIGIN.set(
                document, String.valueOf(FitSettings.series(document).get(0).lastTime()));
        return with(answer, risks.sentence(words(last)), tables)
                .withWarning(risks.disagreement())
                .withWarning(FitBand.unreachable(asked));
    }

    /** With the calendar year, for a workspace whose time 0 is the last census. */
    private static String words(Document fitted) {
        LossQuestion loss = LossQuestion.of(fitted);
        return loss.wordsWithHorizon()
                + CensusTables.yearAt(fitted, loss.horizon().orElseThrow()).stream()
                        .mapToObj(year -> " (by " + (long) Math.floor(year + 1e-9) + ")")
                        .findFirst()
                        .orElse("");
    }

    private static void put(JsonBuilder json, RiskBand.At risk) {
        BandAnswer.put(
                json.put("risk", risk.best().value())
                        .put("risk_error", risk.best().error()),
                risk);
    }

    private static CommandAnswer with(CommandAnswer answer, String sentence, List<Table> tables) {
        return new CommandAnswer(
                answer.json(), answer.headline() + "\n" + sentence, tables, answer.notes(), answer.complete());
    }
}
