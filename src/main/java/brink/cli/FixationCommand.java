package brink.cli;

import brink.analysis.Outcome;
import brink.analysis.Results;
import brink.analysis.fixation.ExactFixation;
import brink.analysis.fixation.Fixation;
import brink.analysis.fixation.FullModel;
import brink.analysis.fixation.ReducedModel;
import brink.analysis.simulation.Tally;
import brink.analysis.simulation.Tallying;
import brink.base.Numbers;
import brink.base.Progress;
import brink.base.Table;
import brink.cli.internal.CommandAnswer;
import brink.cli.internal.JsonBuilder;
import brink.model.Document;
import brink.model.Model;
import brink.numerics.IntervalExit;
import brink.view.Summary;
import brink.view.fixation.FixationSummary;
import brink.view.fixation.FixationView;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code brink fixation}. */
@Command(name = "fixation", description = "Find which of two competing types takes over, and how soon.")
final class FixationCommand extends ModelCommand {
    @Option(
            names = "--fraction",
            paramLabel = "Z",
            description = "The starting share of the first type (default: its share in the model's start).")
    private @Nullable String fraction;

    @Option(names = "--runs", paramLabel = "N", description = "Also simulate the full model this many times.")
    private @Nullable Long runs;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of the simulation (default: 1).")
    private long seed = 1;

    @Override
    CommandAnswer answer(Document document, Progress progress) {
        Model model = document.model();
        double z = Optional.ofNullable(fraction)
                .map(text -> flag("--fraction", () -> Fixation.requireMixture(Numbers.parse(text))))
                .or(() -> FixationView.FRACTION.in(document))
                .orElse(Fixation.startingFraction(model));
        Optional<Long> count = Optional.ofNullable(runs).map(n -> flag("--runs", () -> Tallying.requireRuns(n)));
        Fixation fixation = run(new Fixation.Request(model, z), progress);
        Optional<Tally> tally = count.map(n -> run(FullModel.from(model, z, count, seed, 0), progress));
        Optional<ExactFixation> exact = fixation.isInDoubt()
                ? Results.blocking(progress)
                        .get(new ExactFixation.Request(model, z))
                        .current()
                : Optional.empty();
        Summary summary = FixationSummary.of(model, Outcome.ready(fixation), exact, tally.map(Outcome::ready), true);
        JsonBuilder json = describe(fixation);
        exact.ifPresent(found -> json.put(
                "exact",
                new JsonBuilder()
                        .put("start", found.start())
                        .put("probability", found.chance().value())
                        .put("mean_time", Math.exp(found.logTime().value()))
                        .put("log_mean_time", found.logTime().value())));
        tally.ifPresent(t -> json.put("simulation", describe(t)));
        Table readouts = new Table(
                "Reduced model",
                List.of("Quantity", "Value"),
                summary.readouts().stream()
                        .map(readout -> List.of(readout.caption().replace('\u2002', ' '), readout.value()))
                        .toList());
        return CommandAnswer.of(json, summary.headline(), summary.tables().get(0), readouts)
                .withNotes(summary.notes());
    }

    private static JsonBuilder describe(Fixation fixation) {
        ReducedModel reduced = fixation.model();
        return describe(fixation.reduced())
                .put("fraction", fixation.fraction())
                .put("size", reduced.size())
                .put("departure", reduced.neutrality().departure())
                .put(
                        "fixed_points",
                        reduced.fixedPoints().stream()
                                .map(point -> new JsonBuilder()
                                        .put("fraction", point.fraction())
                                        .put("stable", point.stable()))
                                .toList())
                .put("moran", describe(fixation.moran()).put("selection", reduced.selectionStrength()))
                .put("caveats", fixation.caveats());
    }

    private static JsonBuilder describe(IntervalExit exit) {
        return new JsonBuilder()
                .put("probability", exit.start().high())
                .put("mean_time", exit.start().time())
                .put("log_mean_time", exit.start().logTime());
    }

    private static JsonBuilder describe(Tally tally) {
        Tally.Estimate share = tally.share(FullModel.FIRST_FIXED);
        return new JsonBuilder()
                .put("runs", tally.runs())
                .put("censored", tally.censored())
                .put("probability", share.value())
                .put("probability_interval", List.of(share.low(), share.high()))
                .put("mean_time", tally.meanTime().value())
                .put(
                        "mean_time_interval",
                        List.of(tally.meanTime().low(), tally.meanTime().high()));
    }
}
