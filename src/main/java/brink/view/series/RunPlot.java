package brink.view.series;

import brink.analysis.simulation.Ensemble;
import brink.analysis.simulation.LongRun;
import brink.analysis.simulation.Method;
import brink.analysis.simulation.TimeScale;
import brink.analysis.simulation.internal.report.RecordedQuantity;
import brink.figure.Figure;
import brink.figure.Line;
import brink.figure.Markers;
import brink.figure.Style;
import brink.figure.Window;
import brink.figure.internal.LayerStyles;
import brink.model.MethodSupport;
import brink.model.Model;
import brink.view.CommonSettings;
import brink.view.Plot;
import brink.view.Scene;
import brink.view.census.CensusMarks;
import brink.view.cloud.CloudSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** The run behind the dot cloud, against time. Only the stretch in view is turned into lines. */
final class RunPlot {
    static final String ID = "series";
    static final String TITLE = "One long run";

    private static final int DOTS_SHOWN = 400;
    private static final int FEW_DOTS = 100;
    /** Beyond this many, each bunch of dots is drawn by its least and greatest. */
    private static final int MOST_BUNCHES = 5000;

    private static final MethodSupport CLOSE_UP = MethodSupport.constantRates("The close-up of a run");

    private RunPlot() {}

    static Figure figure(Scene scene) {
        return Plot.show(TITLE, scene.get(CloudSettings.run(scene)), run -> draw(scene, run));
    }

    private static Figure draw(Scene scene, LongRun.Result run) {
        Model model = scene.model();
        double every = run.sampling().every();
        double length = run.ending().isEmpty() ? run.counts()[0].length : run.size();
        double until = SeriesSettings.chosenEnd(scene)
                .orElse(Math.min(TimeScale.beat(model).isPresent() ? FEW_DOTS : DOTS_SHOWN, length) * every);
        Optional<Window> zoom = scene.get(Plot.zoom(ID));
        // A zoomed plot is drawn beyond its edges too, so that dragging it uncovers no blank.
        double from = zoom.map(window -> window.x0() - window.width()).orElse(0.0);
        double to = zoom.map(window -> window.x1() + window.width()).orElse(until);
        int first = (int) Math.max(0, from / every);
        int end = (int) Math.min(run.size(), Math.ceil(to / every) + 1);
        List<LongRun.Loss> losses = run.losses().stream()
                .filter(loss -> loss.time() >= first * every && loss.time() <= (end - 1) * every)
                .toList();
        List<Integer> shown = scene.get(SeriesSettings.species(model));
        Figure figure = SeriesAxes.figure(
                scene,
                SeriesAxes.title(
                        model, "one run of the " + run.sampling().method().words()),
                until,
                shown);
        boolean coarse = zoom.isEmpty() && until < FEW_DOTS * every;
        boolean samePath = losses.isEmpty() && run.sampling().method() == Method.EXACT && CLOSE_UP.accepts(model);
        // Beside a census a fine run matters more than that it be the cloud's own.
        Optional<Ensemble.Result> closeUp =
                coarse && (samePath || !CensusMarks.series(scene).isEmpty())
                        ? closeUp(scene, run, until)
                        : Optional.empty();
        double[] values = model.values();
        List<double[]> crosses = new ArrayList<>();
        for (int place : shown) {
            RecordedQuantity quantity = SeriesSettings.quantities(model).get(place);
            Style style = LayerStyles.longRun(SeriesAxes.style(model, place));
            ToDoubleFunction<LongRun.Loss> atLoss =
                    loss -> quantity.formula().evaluate(loss.state(), values, loss.time());
            figure = figure.with(
                    quantity.label(),
                    closeUp.map(runs -> Line.of(runs.times(), runs.first()[place], style))
                            .orElseGet(() -> line(
                                    run.valuesOf(quantity.formula(), model, first, end),
                                    every,
                                    first,
                                    end,
                                    losses,
                                    atLoss,
                                    style)));
            // A stated loss may leave no count at zero, and is marked on the first curve.
            boolean stated = LongRun.followsLoss(model);
            losses.stream()
                    .filter(loss -> stated ? place == shown.get(0) : atLoss.applyAsDouble(loss) == 0)
                    .forEach(loss -> crosses.add(new double[] {loss.time(), atLoss.applyAsDouble(loss)}));
        }
        if (!crosses.isEmpty() && closeUp.isEmpty() && !scene.get(SeriesAxes.LOGARITHMIC)) {
            figure = figure.with(
                    "Lost, and restarted",
                    Markers.at(crosses.toArray(double[][]::new), LayerStyles.LOSSES)
                            .withShape(Markers.Shape.CROSS));
        }
        boolean unmarked = run.restarts() > run.losses().size()
                && to > run.losses().get(run.losses().size() - 1).time();
        return figure.with(SeriesAxes.census(scene, shown))
                .withNote(run.ending())
                .withNote(unmarked ? "Only the first " + run.losses().size() + " losses are marked." : "");
    }

    private static Line line(
            float[] counts,
            double every,
            int first,
            int end,
            List<LongRun.Loss> losses,
            ToDoubleFunction<LongRun.Loss> atLoss,
            Style style) {
        int bunch = Math.max(1, (end - first) / MOST_BUNCHES);
        DoubleStream.Builder times = DoubleStream.builder();
        DoubleStream.Builder values = DoubleStream.builder();
        for (int k = first, lost = 0; k < end; k += bunch) {
            for (; lost < losses.size() && losses.get(lost).time() <= k * every; lost++) {
                times.add(losses.get(lost).time()).add(Double.NaN);
                values.add(atLoss.applyAsDouble(losses.get(lost))).add(Double.NaN);
            }
            int least = k;
            int greatest = k;
            for (int j = k + 1; j < Math.min(end, k + bunch); j++) {
                least = counts[j] < counts[least] ? j : least;
                greatest = counts[j] > counts[greatest] ? j : greatest;
            }
            times.add(Math.min(least, greatest) * every);
            values.add(counts[Math.min(least, greatest)]);
            if (least != greatest) {
                times.add(Math.max(least, greatest) * every);
                values.add(counts[Math.max(least, greatest)]);
            }
        }
        return Line.of(times.build().toArray(), values.build().toArray(), style);
    }

    /** A run from the same seed, recorded more often. For the exact process with constant rates it is the same path. */
    private static Optional<Ensemble.Result> closeUp(Scene scene, LongRun.Result run, double until) {
        return scene.get(new Ensemble(
                        scene.model(),
                        run.sampling().method(),
                        until,
                        until / DOTS_SHOWN,
                        1,
                        scene.get(CommonSettings.SEED),
                        SeriesSettings.formulas(scene.model())))
                .current();
    }
}
