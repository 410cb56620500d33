package brink.cli;

import brink.analysis.internal.local.LocalLoss;
import brink.analysis.internal.local.SettlingPart;
import brink.analysis.phase.Threshold;
import brink.analysis.rays.ExitRays;
import brink.analysis.rays.Hamiltonian;
import brink.analysis.rays.LossRay;
import brink.analysis.rays.Ray;
import brink.analysis.rays.RayExit;
import brink.analysis.rays.RayToPoint;
import brink.base.BrinkException;
import brink.base.InputException;
import brink.base.Numbers;
import brink.base.Progress;
import brink.base.Table;
import brink.cli.internal.CommandAnswer;
import brink.cli.internal.JsonBuilder;
import brink.model.Document;
import brink.model.Model;
import brink.view.internal.LossQuestion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code brink ray}. */
@Command(name = "ray", description = "Find the most likely path to a point, or to each species' loss, and its action.")
final class RayCommand extends ModelCommand {
    @Option(
            names = "--to",
            paramLabel = "A,B",
            order = 1,
            description = "The point, in counts; * leaves a species free.")
    private @Nullable String to;

    @Option(
            names = "--threshold",
            paramLabel = "LEVEL",
            order = 2,
            description = "Find the exits at this count or percentage; one, or one for each species (default: 0).")
    private @Nullable String threshold;

    @Mixin
    private HamiltonianOption hamiltonian = new HamiltonianOption();

    @Option(names = "--path", order = 11, description = "Include the states along each ray in the JSON.")
    private boolean withPath;

    @Override
    boolean speaksOfLoss() {
        return to == null;
    }

    @Override
    CommandAnswer answer(Document document, Progress progress) {
        String point = to;
        String level = threshold;
        if (point != null && level != null) {
            throw new InputException("Give either --to or --threshold, not both.");
        }
        return point != null ? toPoint(document.model(), point, progress) : toLoss(LossQuestion.of(document), progress);
    }

    private CommandAnswer toPoint(Model model, String text, Progress progress) {
        List<Double> target = flag(
                "--to",
                () -> Arrays.stream(Numbers.split(text))
                        .map(count -> count.equals("*") ? Double.NaN : Numbers.parse(count))
                        .toList());
        RayToPoint request = new RayToPoint(model, hamiltonian.value(), target);
        flag("--to", request::prescribed);
        Ray ray = run(request, progress);
        return CommandAnswer.of(
                describe(header(model), Optional.of(ray)),
                "",
                new Table("Ray", columns(model, "To"), List.of(cells(model, ray))));
    }

    private CommandAnswer toLoss(LossQuestion question, Progress progress) {
        LocalLoss loss = LocalLoss.of(question.model(), question.threshold(), question.watched());
        Model model = loss.model();
        List<String> leftOut = model.equals(question.model())
                ? List.of()
                : SettlingPart.of(question.model()).remarks();
        if (loss.levels().isPresent()) {
            return exits(model, loss.levels().get(), progress).withNotes(leftOut);
        }
        Ray ray = run(new LossRay(model, hamiltonian.value()), progress);
        return CommandAnswer.of(
                        describe(header(model), Optional.of(ray)),
                        "The mean time until " + question.words() + " grows as exp("
                                + Numbers.significant(ray.action(), 4) + ").",
                        new Table("Most likely loss", columns(model, "Exit point"), List.of(cells(model, ray))))
                .withNotes(leftOut)
                .withWarning(jumpsDiffer(
                        model,
                        ray.action(),
                        () -> run(new LossRay(model, Hamiltonian.JUMP), progress.part(1, 1))
                                .action()));
    }

    private CommandAnswer exits(Model model, Threshold levels, Progress progress) {
        flag("--threshold", () -> levels.counts(model));
        List<RayExit> exits = run(new ExitRays(model, hamiltonian.value(), levels), progress);
        List<String> columns = new ArrayList<>(List.of("Lost"));
        columns.addAll(columns(model, "Exit point"));
        List<List<String>> rows = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        for (RayExit exit : exits) {
            List<String> row = new ArrayList<>(List.of(model.speciesNames().get(exit.species())));
            exit.ray().ifPresentOrElse(ray -> row.addAll(cells(model, ray)), () -> notes.add(exit.failure()));
            while (row.size() < columns.size()) {
                row.add(Numbers.NONE);
            }
            rows.add(row);
            exit.saddle()
                    .ifPresent(saddle -> notes.add("The way out for " + model.symbol(exit.species())
                            + " passes over the saddle at " + Numbers.point(saddle, 6) + "."));
        }
        Optional<RayExit> likeliest = RayExit.likeliest(exits);
        likeliest.ifPresent(exit -> notes.add(jumpsDiffer(
                model,
                exit.action(),
                () -> RayExit.likeliest(run(new ExitRays(model, Hamiltonian.JUMP, levels), progress.part(1, 1)))
                        .map(RayExit::action)
                        .orElse(Double.NaN))));
        JsonBuilder json = header(model)
                .put("exits", exits.stream().map(exit -> describe(model, exit)).toList());
        String headline = likeliest
                .map(exit ->
                        model.symbol(exit.species()) + " is most at risk: the mean time to the first loss grows as exp("
                                + Numbers.significant(exit.action(), 4) + ").")
                .orElse("");
        return new CommandAnswer(
                json, headline, List.of(new Table("Exits", columns, rows)), notes, likeliest.isPresent());
    }

    /** A warning if the diffusion's exponent is out by more than a factor e in the time; otherwise nothing. */
    private String jumpsDiffer(Model model, double action, DoubleSupplier withJumps) {
        if (hamiltonian.value() == Hamiltonian.JUMP || model.eventCount() == 0) {
            return "";
        }
        try {
            double truer = withJumps.getAsDouble();
            return Math.abs(truer - action) > 1
                    ? "This is the exponent of the diffusion approximation. With events as whole jumps it is "
                            + Numbers.significant(truer, 4) + ": see --hamiltonian jump."
                    : "";
        } catch (BrinkException noRay) {
            return "";
        }
    }

    private JsonBuilder header(Model model) {
        return new JsonBuilder().put("species", model.speciesNames()).put("hamiltonian", hamiltonian.name());
    }

    private JsonBuilder describe(Model model, RayExit exit) {
        JsonBuilder json = new JsonBuilder()
                .put("species", model.speciesNames().get(exit.species()))
                .put("threshold", exit.threshold());
        describe(json, exit.ray()).put("saddle", exit.saddle().orElse(null));
        return exit.ray().isPresent()
                ? json
                : json.put("failure", exit.failure()).put("at_least", exit.atLeast());
    }

    private JsonBuilder describe(JsonBuilder json, Optional<Ray> ray) {
        json.put("point", ray.map(Ray::end).orElse(null))
                .put("action", ray.map(Ray::action).orElse(null))
                .put("error", ray.map(Ray::error).orElse(null))
                .put("largest_h", ray.map(Ray::largestH).orElse(null));
        return withPath ? json.put("path", ray.map(Ray::path).orElse(null)) : json;
    }

    private static List<String> columns(Model model, String first) {
        return model.definition().lotkaVolterra()
                ? List.of(first, "Action W", "Q = W/K", "Largest |H|")
                : List.of(first, "Action W", "Largest |H|");
    }

    private static List<String> cells(Model model, Ray ray) {
        List<String> cells = new ArrayList<>(List.of(Numbers.point(ray.end(), 6), ray.actionInWords(1, 7)));
        if (model.definition().lotkaVolterra()) {
            cells.add(ray.actionInWords(model.value("K"), 7));
        }
        cells.add(Numbers.significant(ray.largestH(), 1));
        return cells;
    }
}
