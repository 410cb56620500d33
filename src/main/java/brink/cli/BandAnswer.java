package brink.cli;

import brink.analysis.viability.internal.band.BandAnalysis;
import brink.analysis.viability.internal.band.RiskBand;
import brink.base.Numbers;
import brink.base.Progress;
import brink.base.Table;
import brink.cli.internal.CommandAnswer;
import brink.cli.internal.JsonBuilder;
import brink.view.internal.band.BandText;
import brink.view.internal.band.FitBand;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The risk over a fit's parameters, as the commands give it. */
final class BandAnswer {
    /** The work for one band, in seconds on one thread. */
    private static final double SECONDS = 6;

    private BandAnswer() {}

    static Optional<RiskBand> find(FitBand fit, double[] times, long seed, Progress progress) {
        return fit.draws()
                .filter(models -> times.length > 0)
                .map(models -> ModelCommand.run(BandAnalysis.of(models, times, SECONDS, seed), progress));
    }

    /** One number to a key. */
    static JsonBuilder put(JsonBuilder json, RiskBand.At risk) {
        return json.put("risk_mean", risk.mean().value())
                .put("risk_mean_error", risk.mean().error())
                .put("risk_low", risk.low())
                .put("risk_high", risk.high());
    }

    /** An answer that gives the risk by some times, with the band by each if the model is fitted. */
    static CommandAnswer byTimes(CommandAnswer answer, FitBand fit, List<Double> times, long seed, Progress progress) {
        double[] by = times.stream().mapToDouble(Double::doubleValue).toArray();
        RiskBand band = find(fit, by, seed, progress).orElse(null);
        if (band == null) {
            fit.draws().ifPresent(unused -> put(answer.json(), List.of()));
            return answer.withWarning(fit.warning())
                    .withWarning(fit.draws().isEmpty() ? "" : "Give --times for the risk with its band over the fit.");
        }
        List<RiskBand.At> risks = band.by(by);
        put(answer.json(), risks);
        List<String> names = times.stream().map(Numbers::exact).toList();
        return with(
                answer,
                BandText.sentence("the risk by time " + names.get(0), risks.get(0)),
                BandText.table("By time", names, risks),
                band);
    }

    private static JsonBuilder put(JsonBuilder json, List<RiskBand.At> risks) {
        return json.put("risk_mean", risks.stream().map(at -> at.mean().value()).toList())
                .put(
                        "risk_mean_error",
                        risks.stream().map(at -> at.mean().error()).toList())
                .put("risk_low", risks.stream().map(RiskBand.At::low).toList())
                .put("risk_high", risks.stream().map(RiskBand.At::high).toList());
    }

    /** With a table of bands, and what they rest on. */
    private static CommandAnswer with(CommandAnswer answer, String sentence, Table table, RiskBand band) {
        return new CommandAnswer(
                        answer.json(),
                        (answer.headline() + "\n" + sentence).strip(),
                        Stream.concat(answer.tables().stream(), Stream.of(table))
                                .toList(),
                        answer.notes(),
                        answer.complete())
                .withWarning(BandText.basis(band));
    }
}
