package brink.cli;

import brink.analysis.gaussian.Gaussian;
import brink.analysis.internal.local.DrivenEquilibrium;
import brink.analysis.internal.local.LocalCaveats;
import brink.analysis.phase.Equilibria;
import brink.analysis.phase.Equilibrium;
import brink.analysis.phase.internal.FrozenStates;
import brink.analysis.phase.internal.HeldState;
import brink.base.BrinkException;
import brink.base.Numbers;
import brink.base.Progress;
import brink.base.Table;
import brink.cli.internal.CommandAnswer;
import brink.cli.internal.JsonBuilder;
import brink.model.Document;
import brink.model.Model;
import brink.model.ModelFeature;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;

/** {@code brink analyse}. */
@Command(
        name = "analyse",
        description = "Find the equilibria, their stability and covariance; or analyse a stage matrix.")
final class AnalyseCommand extends ModelCommand {
    private static final int DIGITS = 6;

    @Override
    CommandAnswer answer(Document document, Progress progress) {
        if (document.model().has(ModelFeature.STAGE_MATRIX)) {
            return StageAnswer.of(document.model(), progress);
        }
        Model driven = settlingPart(document);
        DrivenEquilibrium.SUPPORT.require(driven);
        Model model = FrozenStates.surroundings(driven);
        Equilibria equilibria = Equilibria.of(model);
        List<HeldState> held = HeldState.search(equilibria.reduction());
        List<JsonBuilder> entries = new ArrayList<>();
        List<Table> tables = new ArrayList<>(List.of(overview(model, equilibria, held)));
        List<String> notes = new ArrayList<>(LocalCaveats.of(driven));
        for (Equilibrium equilibrium : equilibria.all()) {
            JsonBuilder entry = describe(equilibrium);
            entries.add(entry);
            if (equilibrium.isStable()) {
                try {
                    Gaussian gaussian = DrivenEquilibrium.speciesLaw(driven, equilibrium);
                    entry.put("covariance", gaussian.covariance());
                    if (equilibrium.isInterior()) {
                        entry.put("xi", gaussian.xi());
                    }
                    tables.add(covariance(model, gaussian));
                } catch (BrinkException e) {
                    notes.add(e.getMessage());
                }
            }
        }
        held.forEach(point -> entries.add(new JsonBuilder()
                .put("state", point.state())
                .put("stable", point.stable())
                .put("type", point.words())
                .put("eigenvalues", List.of())
                .put("covariance", null)));
        try {
            equilibria.requireReference();
        } catch (BrinkException e) {
            notes.add(e.getMessage());
        }
        List<String> totals = equilibria.reduction().totals();
        JsonBuilder json = new JsonBuilder()
                .put("species", model.speciesNames())
                .put("equilibria", entries)
                .put("conserved", totals);
        String headline = totals.isEmpty() ? "" : "Conserved: " + String.join("; ", totals) + ".";
        return new CommandAnswer(json, headline, tables, notes, true);
    }

    private static JsonBuilder describe(Equilibrium equilibrium) {
        return new JsonBuilder()
                .put("state", equilibrium.state())
                .put("stable", equilibrium.isStable())
                .put("type", equilibrium.kind().words())
                .put(
                        "eigenvalues",
                        equilibrium.eigenvalues().stream()
                                .map(z -> new JsonBuilder()
                                        .put("real", z.getReal())
                                        .put("imaginary", z.getImaginary()))
                                .toList())
                .put("covariance", null);
    }

    private static Table overview(Model model, Equilibria equilibria, List<HeldState> held) {
        return new Table(
                "Equilibria",
                List.of(String.join(", ", model.speciesNames()), "Type", "Eigenvalues"),
                Stream.concat(
                                equilibria.all().stream()
                                        .map(e -> List.of(
                                                Numbers.point(e.state(), DIGITS),
                                                e.kind().words(),
                                                e.eigenvaluesInWords(DIGITS))),
                                held.stream()
                                        .map(point -> List.of(
                                                Numbers.point(point.state(), DIGITS), point.words(), Numbers.NONE)))
                        .toList());
    }

    private static Table covariance(Model model, Gaussian gaussian) {
        List<String> names = model.speciesNames();
        return new Table(
                "Covariance at " + Numbers.point(gaussian.mean(), DIGITS),
                Stream.concat(Stream.of(""), names.stream()).toList(),
                IntStream.range(0, names.size())
                        .mapToObj(i -> Stream.concat(
                                        Stream.of(names.get(i)),
                                        Arrays.stream(gaussian.covariance()[i])
                                                .mapToObj(value -> Numbers.significant(value, DIGITS)))
                                .toList())
                        .toList());
    }
}
