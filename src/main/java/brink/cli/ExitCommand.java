package brink.cli;

import brink.analysis.Outcome;
import brink.analysis.Results;
import brink.analysis.exit.Condition;
import brink.analysis.exit.Exit;
import brink.analysis.exit.Generator;
import brink.analysis.exit.Region;
import brink.analysis.exit.Solution;
import brink.analysis.exit.Theorem;
import brink.analysis.simulation.Method;
import brink.analysis.simulation.Tally;
import brink.analysis.simulation.Tallying;
import brink.base.Progress;
import brink.base.UncertainValue;
import brink.cli.internal.CommandAnswer;
import brink.cli.internal.JsonBuilder;
import brink.model.Document;
import brink.model.Model;
import brink.view.Summary;
import brink.view.exit.ExitSummary;
import brink.view.exit.ExitView;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code brink exit}. */
@Command(name = "exit", description = "Find when, and through which side, the populations leave a region.")
final class ExitCommand extends ModelCommand {
    @Option(
            names = "--region",
            paramLabel = "\"LOW < V < HIGH\"",
            description = "A function of the species between two levels, or with one. Repeatable."
                    + " Default: the file's region, or a box round the start.")
    private List<String> conditions = new ArrayList<>();

    @Option(
            names = "--runs",
            paramLabel = "N",
            description = "Runs to simulate, or 0 for none (default: up to 10000, as time allows).")
    private @Nullable Long runs;

    @Option(
            names = "--method",
            paramLabel = "METHOD",
            description = "Simulate by exact, hybrid or langevin (default: the first that suits the model).")
    private @Nullable Method method;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of the simulation (default: 1).")
    private long seed = 1;

    @Override
    CommandAnswer answer(Document document, Progress progress) {
        Model model = document.model();
        Region region = conditions.isEmpty()
                ? ExitView.region(document)
                : new Region(conditions.stream()
                        .map(text -> flag("--region \"" + text + "\"", () -> Condition.parse(text, model)))
                        .toList());
        Exit exit = Exit.ask(model, region, simulation(model, region), Results.blocking(progress));
        Summary summary = ExitSummary.of(exit);
        CommandAnswer answer = new CommandAnswer(
                describe(exit),
                summary.headline(),
                summary.tables(),
                Stream.concat(summary.notes().stream(), ExitSummary.derivations(exit).stream())
                        .toList(),
                true);
        boolean answered = exit.equation().current().isPresent() || exit.tally().isPresent();
        return answered && exit.simulation().flatMap(Outcome::failure).isEmpty() ? answer : answer.incomplete();
    }

    private Optional<Tallying> simulation(Model model, Region region) {
        Optional<Long> count = Optional.ofNullable(runs);
        if (count.equals(Optional.of(0L))) {
            return Optional.empty();
        }
        Method process = method == null ? Method.suiting(model) : method;
        process.require(model);
        return Optional.of(Exit.runs(
                model, region, process, count.map(n -> flag("--runs", () -> Tallying.requireRuns(n))), seed));
    }

    private static JsonBuilder describe(Exit exit) {
        Optional<UncertainValue> solved = exit.trusted().map(Solution::meanTime);
        Optional<Double> simulated = exit.tally()
                .filter(tally -> tally.censored() == 0)
                .map(tally -> tally.meanTime().value());
        Region region = exit.region();
        return new JsonBuilder()
                .put(
                        "mean_time",
                        solved.map(UncertainValue::value).or(() -> simulated).orElse(null))
                .put(
                        "log_mean_time",
                        exit.trusted()
                                .map(solution -> solution.logTime().value())
                                .or(() -> simulated.map(Math::log))
                                .orElse(null))
                .put("mean_time_error", solved.map(UncertainValue::error).orElse(null))
                .put("source", solved.isPresent() ? "equation" : exit.tally().isPresent() ? "simulation" : null)
                .put(
                        "sides",
                        IntStream.range(0, region.sideCount())
                                .mapToObj(side -> side(exit, side))
                                .toList())
                .put(
                        "functions",
                        IntStream.range(0, region.conditions().size())
                                .mapToObj(k -> function(exit, k))
                                .toList())
                .put(
                        "simulation",
                        exit.tally()
                                .map(tally -> new JsonBuilder()
                                        .put("runs", tally.runs())
                                        .put("censored", tally.censored())
                                        .put("mean_time", tally.meanTime().value())
                                        .put("mean_time_interval", interval(tally.meanTime())))
                                .orElse(null));
    }

    private static JsonBuilder side(Exit exit, int side) {
        OptionalDouble bound = exit.bound(side);
        return new JsonBuilder()
                .put("function", exit.region().name(side / 2))
                .put("level", exit.region().level(side))
                .put("probability", exit.chance(side).orElse(null))
                .put(
                        "probability_error",
                        exit.trusted()
                                .map(solution -> solution.chance(side).error())
                                .orElse(null))
                .put("bound", bound.isPresent() ? bound.getAsDouble() : null)
                .put("simulated", exit.share(side).map(Tally.Estimate::value).orElse(null))
                .put(
                        "simulated_interval",
                        exit.share(side).map(ExitCommand::interval).orElse(null));
    }

    private static JsonBuilder function(Exit exit, int k) {
        Optional<Theorem.Verdict> verdict =
                exit.theorem().current().map(theorem -> theorem.verdicts().get(k));
        return new JsonBuilder()
                .put("name", exit.region().name(k))
                .put("region", exit.region().conditions().get(k).toString())
                .put("generator", exit.hasGenerator() ? Generator.inWords(exit.model(), exit.region(), k) : null)
                .put(
                        "c",
                        verdict.flatMap(Theorem.Verdict::bound)
                                .map(Theorem.Bound::c)
                                .orElse(null))
                .put(
                        "reason",
                        verdict.map(Theorem.Verdict::reason)
                                .orElse(exit.theorem().reason()));
    }

    private static List<Double> interval(Tally.Estimate estimate) {
        return List.of(estimate.low(), estimate.high());
    }
}
