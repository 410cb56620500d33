package brink.view.phase;

import brink.analysis.Outcome;
import brink.analysis.internal.local.ExpectedCourse;
import brink.analysis.phase.Orbit;
import brink.base.Numbers;
import brink.base.Symbols;
import brink.base.internal.Prose;
import brink.figure.Axis;
import brink.figure.Bars;
import brink.figure.Figure;
import brink.figure.Line;
import brink.figure.Markers;
import brink.figure.Rule;
import brink.figure.internal.LayerStyles;
import brink.model.Definition;
import brink.model.LossCondition;
import brink.model.Model;
import brink.model.ModelFeature;
import brink.model.PatchLayout;
import brink.view.Plot;
import brink.view.Scene;
import brink.view.Summary;
import brink.view.internal.LossQuestion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** The first pictures of stages and of patches, of which a plane could show only two. */
final class CoursePlots {
    static final Plot COURSE = plot("course", "Expected course", CoursePlots::course);
    static final Plot PATCHES = plot("patch-counts", "Patches", CoursePlots::patches);

    private static final double USUAL_HORIZON = 50;

    /** More patches than this are numbered along the axis, and not named. */
    private static final int NAMED = 12;

    private CoursePlots() {}

    /** Whether these plots come before the plane. */
    static boolean suit(Model model) {
        return model.has(ModelFeature.STAGE_MATRIX) || (model.patches().isPresent() && model.speciesCount() > 2);
    }

    static Outcome<Orbit> orbit(Scene scene) {
        return scene.get(new ExpectedCourse(
                scene.model(), LossQuestion.of(scene.document()).horizon().orElse(USUAL_HORIZON)));
    }

    static Summary summary(Scene scene) {
        Outcome<Orbit> outcome = orbit(scene);
        if (outcome.current().isEmpty()) {
            return Summary.of(outcome.failure().orElse("Projecting the counts…"));
        }
        Model model = scene.model();
        Orbit orbit = outcome.current().get();
        double[] total = total(orbit, model.populations());
        int last = total.length - 1;
        LossQuestion question = LossQuestion.of(scene.document());
        String unit = question.timeUnit();
        String time = Numbers.significant(orbit.times()[last], 4);
        List<String> without = new ArrayList<>(List.of("chance"));
        if (!model.expanded().interventions().isEmpty()) {
            without.add(model.has(ModelFeature.RANDOM_INTERVENTIONS) ? "catastrophes" : "interventions");
        }
        Summary summary = Summary.of("Without " + String.join(" or ", without) + ", the whole would go from "
                        + Numbers.significant(total[0], 3) + " to " + Numbers.significant(total[last], 3)
                        + (unit.isEmpty() ? " by time " + time : " in " + Prose.duration(time, unit))
                        + ". The Viability view gives the risk that " + question.words() + ".")
                .with("Total at the start", Numbers.significant(total[0], 4), "All the populations together")
                .with(
                        unit.isEmpty() ? "At time " + time : "After " + Prose.duration(time, unit),
                        Numbers.significant(total[last], 4),
                        "The same at the end, without chance");
        if (model.has(ModelFeature.STAGE_MATRIX) && last > 0 && total[last - 1] > 0) {
            summary = summary.with(
                            "Last year's growth",
                            "× " + Numbers.significant(total[last] / total[last - 1], 4),
                            "The factor by which the whole changes in the last year shown")
                    .withNote(
                            "Each year is the average one. A population in varying years usually grows more slowly than that.");
        }
        return orbit.complete()
                ? summary
                : summary.withWarning("The counts could be followed only to time " + time
                        + ": they grow without bound, or change too fast.");
    }

    private static Plot plot(String id, String title, BiFunction<Scene, Orbit, Figure> draw) {
        return Plot.of(id, title, scene -> Plot.show(title, orbit(scene), orbit -> draw.apply(scene, orbit)));
    }

    private static Figure course(Scene scene, Orbit orbit) {
        Model model = scene.model();
        if (orbit.counts().length != model.dimension()) {
            return Figure.message("Expected course", "Computing…");
        }
        Figure figure = Figure.of(
                model.name() + ", without chance",
                Axis.of(model.timeLabel("Time")),
                Axis.of(model.patches().isPresent() ? "Count in all patches" : "Count")
                        .from(0));
        int kinds = model.definition().species().size();
        if (kinds > 1) {
            figure = figure.with("Total", Line.of(orbit.times(), total(orbit, model.populations()), LayerStyles.TOTAL));
        }
        for (int k = 0; k < kinds; k++) {
            int[] copies = IntStream.iterate(k, i -> i < model.speciesCount(), i -> i + kinds)
                    .toArray();
            figure = figure.with(
                    name(model, k),
                    Line.of(
                            orbit.times(),
                            total(orbit, copies),
                            LayerStyles.species(
                                    k, model.definition().species().get(k).name())));
        }
        List<LossCondition.LinearLevel> levels = model.loss().linearLevels();
        if (!model.loss().isDefault()
                && levels.size() == 1
                && levels.get(0).level() > 0
                && Arrays.stream(levels.get(0).weights()).allMatch(w -> w == 0 || w == 1)) {
            figure = figure.with(
                    "Loss: " + model.loss().words(),
                    Rule.horizontal(levels.get(0).level(), LossLayer.STYLE));
        }
        return figure;
    }

    /** Each patch's species stacked as they end, beside its total at the start. */
    private static Figure patches(Scene scene, Orbit orbit) {
        Model model = scene.model();
        if (orbit.counts().length != model.dimension()) {
            return Figure.message("Patches", "Computing…");
        }
        PatchLayout layout = model.patches().orElseThrow();
        int count = layout.patches().size();
        boolean named = count <= NAMED;
        double[] places =
                IntStream.range(0, count).mapToDouble(p -> named ? p : p + 1).toArray();
        double[] end = orbit.end();
        Figure figure = Figure.of(
                "Each patch at time " + Numbers.significant(orbit.times()[orbit.times().length - 1], 4)
                        + ", without chance",
                named ? Axis.categories("Patch", layout.patches()) : Axis.of("Patch"),
                Axis.of("Count").from(0));
        double[] below = new double[count];
        double[] starts = new double[count];
        for (int k = 0; k < layout.species().size(); k++) {
            double[] tops = new double[count];
            for (int p = 0; p < count; p++) {
                tops[p] = below[p] + end[layout.index(p, k)];
                starts[p] += orbit.counts()[layout.index(p, k)][0];
            }
            figure = figure.with(
                    name(model, k),
                    Bars.vertical(
                                    places,
                                    tops,
                                    named ? 0.7 : 1,
                                    LayerStyles.species(
                                            k,
                                            model.definition().species().get(k).name()))
                            .withBase(below));
            below = tops;
        }
        return figure.with(
                "At the start", Markers.of(places, starts, LayerStyles.START).withSize(named ? 7 : 3));
    }

    private static String name(Model model, int kind) {
        Definition.Species species = model.definition().species().get(kind);
        return (species.label() + " " + Symbols.pretty(species.name())).strip();
    }

    private static double[] total(Orbit orbit, int[] species) {
        return IntStream.range(0, orbit.times().length)
                .mapToDouble(k -> Arrays.stream(species)
                        .mapToDouble(i -> orbit.counts()[i][k])
                        .sum())
                .toArray();
    }
}
