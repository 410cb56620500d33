package brink.view.series;

import brink.analysis.Outcome;
import brink.analysis.simulation.Averages;
import brink.analysis.simulation.Ensemble;
import brink.analysis.simulation.LongRun;
import brink.analysis.simulation.Method;
import brink.analysis.simulation.internal.report.EnsembleCaveats;
import brink.analysis.simulation.internal.report.RecordedQuantity;
import brink.analysis.simulation.internal.run.SampleMeans;
import brink.base.Numbers;
import brink.base.Table;
import brink.base.UncertainValue;
import brink.base.internal.Prose;
import brink.model.Model;
import brink.view.Plot;
import brink.view.Scene;
import brink.view.Summary;
import brink.view.cloud.CloudSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The long run and the ensembles in words and numbers. */
final class SeriesSummary {
    /** A start that follows a slider is seldom whole, and is not worth a warning unless it moves by this share. */
    private static final double NOTABLE_ROUNDING = 0.05;

    private SeriesSummary() {}

    static Summary of(Scene scene) {
        LongRun request = CloudSettings.run(scene);
        Outcome<LongRun.Result> outcome = scene.get(request);
        Outcome<List<Averages.OfSpecies>> averages = new Outcome<>(Outcome.State.PENDING, null, "");
        Summary summary = Summary.of(outcome.failure().orElse("Simulating…"));
        if (outcome.state() == Outcome.State.READY) {
            LongRun.Result run = outcome.current().orElseThrow();
            summary = finished(scene.model(), run);
            averages = run.isRepresentative()
                    ? scene.get(new Averages(request, SeriesSettings.formulas(scene.model())))
                    : Outcome.failed("");
        } else if (outcome.failure().isPresent()) {
            averages = Outcome.failed("");
        }
        if (showsManyRuns(scene)) {
            summary = new Summary(manyRuns(scene), List.of(), List.of(), summary.notes());
        }
        return summary.with(table(scene, averages)).withWarnings(warnings(scene));
    }

    private static List<String> warnings(Scene scene) {
        Model model = scene.model();
        Method method = SeriesSettings.ensembleMethod(scene);
        Outcome<Ensemble.Result> outcome = scene.get(SeriesSettings.ensemble(scene, method));
        Optional<Ensemble.Result> runs = outcome.current().filter(unused -> outcome.state() == Outcome.State.READY);
        return Stream.of(
                        EnsembleCaveats.roundedStart(model, method, NOTABLE_ROUNDING),
                        runs.flatMap(result -> EnsembleCaveats.heavyTail(SeriesSettings.quantities(model), result)),
                        runs.flatMap(EnsembleCaveats::stepLeftOut))
                .flatMap(Optional::stream)
                .toList();
    }

    private static boolean showsManyRuns(Scene scene) {
        return EnsemblePlots.IDS.contains(scene.get(Plot.SHOWING));
    }

    private static String manyRuns(Scene scene) {
        Ensemble request = SeriesSettings.ensemble(scene, SeriesSettings.ensembleMethod(scene));
        Outcome<Ensemble.Result> outcome = scene.get(request);
        int species = (scene.get(Plot.SHOWING).equals(EnsemblePlots.OCCUPANCY_PLOT.id())
                                && scene.model().patches().isPresent()
                        ? SeriesSettings.places(scene.model(), RecordedQuantity.Kind.OCCUPANCY)
                        : scene.get(SeriesSettings.species(scene.model())))
                .get(0);
        return outcome.current()
                .map(runs -> "Over " + runs.runs() + " runs from one start, "
                        + SeriesSettings.quantities(scene.model()).get(species).symbol()
                        + " averages " + SampleMeans.words(finalMean(runs, species)) + " after "
                        + Prose.duration(
                                Numbers.significant(request.until(), 4),
                                scene.model().definition().header().timeUnit())
                        + spread(runs.sd()[species][runs.times().length - 1]))
                .orElse(outcome.failure().orElse("Simulating…"));
    }

    private static String spread(double deviation) {
        return deviation == 0
                ? "; every run ends there."
                : "; single runs differ from that by about " + Numbers.significant(deviation, 2) + ".";
    }

    private static Summary finished(Model model, LongRun.Result run) {
        boolean stated = LongRun.followsLoss(model);
        String loss = stated ? "the loss (" + model.loss().words() + ") " : "";
        String losses = run.restarts() == 0
                ? (stated ? loss + "never came." : "no species was lost.")
                : (stated ? loss + "came " : "a species was lost ")
                        + (run.restarts() == 1 ? "once" : run.restarts() + " times")
                        + (run.restarts() == 1 ? ", and" : "; each time") + " the run began again from the start.";
        String unit = model.definition().header().timeUnit();
        Summary summary = Summary.of(
                        "In one run of " + Prose.duration(Numbers.significant(run.duration(), 3), unit) + ", " + losses)
                .with(
                        model.timeLabel("Length of the run"),
                        Numbers.significant(run.duration(), 3),
                        "The time that the one long run covers; the plot shows its beginning")
                .with("Losses in it", String.valueOf(run.restarts()), "After each, the run began again from the start")
                .withDetail(
                        run.sampling().method().countsEvents(model) ? "Events simulated" : "Steps simulated",
                        Numbers.significant((double) run.steps(), 3),
                        "The work done in the long run")
                .withDetail(
                        model.timeLabel("Time between dots"),
                        Numbers.significant(run.sampling().every(), 3),
                        "Each dot of the cloud is one point of this plot");
        for (String caveat : run.caveats()) {
            summary = summary.withNote(caveat);
        }
        return summary;
    }

    private static Table table(Scene scene, Outcome<List<Averages.OfSpecies>> averages) {
        Ensemble request = SeriesSettings.ensemble(scene, Method.LANGEVIN);
        Outcome<Ensemble.Result> exact = EnsemblePlots.exact(scene);
        String when = " at t = " + Numbers.significant(request.until(), 4);
        Model model = scene.model();
        // With no events to diffuse the Langevin equation adds nothing, and in patches it has small counts and long
        // runs.
        boolean twice = (model.eventCount() > 0 && model.patches().isEmpty())
                || exact.failure().isPresent();
        List<String> columns = new ArrayList<>(List.of(
                "Species",
                "Long-run mean",
                "Long-run SD",
                (SeriesSettings.eventMethod(model) == Method.EXACT ? "Exact" : "Hybrid") + when));
        if (twice) {
            columns.add("Langevin" + when);
        }
        List<List<String>> rows = new ArrayList<>();
        for (int i : Stream.concat(
                        scene.get(SeriesSettings.species(model)).stream(),
                        SeriesSettings.places(model, RecordedQuantity.Kind.OCCUPANCY).stream())
                .distinct()
                .toList()) {
            List<String> row = new ArrayList<>(List.of(
                    SeriesSettings.quantities(model).get(i).label(),
                    cell(averages, all -> all.get(i).level()),
                    cell(averages, all -> all.get(i).spread()),
                    cell(exact, runs -> finalMean(runs, i))));
            if (twice) {
                row.add(cell(scene.get(request), runs -> finalMean(runs, i)));
            }
            rows.add(row);
        }
        return new Table(
                "Averages over the long run, and means of " + request.runs() + " runs, with 95% margins",
                columns,
                rows);
    }

    private static UncertainValue finalMean(Ensemble.Result runs, int species) {
        int last = runs.times().length - 1;
        return UncertainValue.sampled(
                runs.mean()[species][last],
                SampleMeans.student(runs.runs()) * runs.sd()[species][last] / Math.sqrt(runs.runs()));
    }

    private static <T> String cell(Outcome<T> outcome, Function<T, UncertainValue> estimate) {
        return outcome.current()
                .map(estimate)
                .map(SampleMeans::words)
                .orElse(outcome.failure().isPresent() ? Numbers.NONE : Summary.WAITING);
    }
}
