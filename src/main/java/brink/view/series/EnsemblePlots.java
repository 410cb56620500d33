package brink.view.series;

import brink.analysis.Outcome;
import brink.analysis.simulation.Ensemble;
import brink.analysis.simulation.MeanField;
import brink.analysis.simulation.Method;
import brink.analysis.simulation.Path;
import brink.analysis.simulation.internal.report.EnsembleCaveats;
import brink.analysis.simulation.internal.report.RecordedQuantity;
import brink.figure.Axis;
import brink.figure.Band;
import brink.figure.Figure;
import brink.figure.Layer;
import brink.figure.Line;
import brink.figure.Markers;
import brink.figure.Style;
import brink.figure.internal.LayerStyles;
import brink.model.Model;
import brink.model.ModelFeature;
import brink.view.CommonSettings;
import brink.view.Plot;
import brink.view.Scene;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Many runs from one start: beside the deterministic solution, and one method beside the other. */
final class EnsemblePlots {
    static final Plot TIME_PLOT = Plot.of("ensemble", EnsemblePlots.AGAINST_TIME, EnsemblePlots::againstTime);
    static final Plot OCCUPANCY_PLOT = Plot.of("ensemble-occupancy", EnsemblePlots.OCCUPANCY, EnsemblePlots::occupancy);
    static final Plot PLANE_PLOT = Plot.of("ensemble-plane", EnsemblePlots.IN_PLANE, EnsemblePlots::inPlane);
    static final Plot METHODS_PLOT = Plot.of("langevin", EnsemblePlots.METHODS, EnsemblePlots::methods);
    static final List<String> IDS = List.of(TIME_PLOT.id(), OCCUPANCY_PLOT.id(), PLANE_PLOT.id(), METHODS_PLOT.id());

    private static final String AGAINST_TIME = "Many runs";
    private static final String OCCUPANCY = "Occupied patches";
    private static final String IN_PLANE = "Many runs, phase plane";
    private static final String METHODS = "Exact and Langevin";

    /** With more species than this, single paths would hide the means. */
    private static final int MOST_WITH_PATHS = 3;

    private static final double[] NOWHERE = {};

    private EnsemblePlots() {}

    private static Figure againstTime(Scene scene) {
        return againstTime(scene, AGAINST_TIME, scene.get(SeriesSettings.species(scene.model())));
    }

    private static Figure occupancy(Scene scene) {
        return againstTime(scene, OCCUPANCY, SeriesSettings.places(scene.model(), RecordedQuantity.Kind.OCCUPANCY));
    }

    private static Figure againstTime(Scene scene, String name, List<Integer> shown) {
        Ensemble request = SeriesSettings.ensemble(scene, SeriesSettings.ensembleMethod(scene));
        Outcome<Path> solution = scene.get(meanField(request));
        Model model = scene.model();
        List<RecordedQuantity> quantities = SeriesSettings.quantities(model);
        // The deterministic solution leaves no patch empty.
        boolean occupancy = quantities.get(shown.get(0)).kind() == RecordedQuantity.Kind.OCCUPANCY;
        boolean alone = shown.size() == 1;
        return Plot.show(name, scene.get(request), runs -> {
            List<Layer> layers = new ArrayList<>();
            boolean skewed =
                    occupancy || EnsembleCaveats.heavyTail(quantities, runs).isPresent();
            String spread = skewed ? ", and 90% of runs" : " ± SD";
            for (int i : shown) {
                Style colour = alone ? LayerStyles.MEAN : SeriesAxes.style(model, i);
                layers.add(Layer.of(
                        alone
                                ? "Mean of " + runs.runs() + spread
                                : quantities.get(i).label() + ": mean" + spread,
                        skewed ? quantileBand(runs, i, colour) : band(model, runs, i, colour),
                        Line.of(runs.times(), runs.mean()[i], colour.thick())));
            }
            for (int i : shown.size() <= MOST_WITH_PATHS ? shown : List.<Integer>of()) {
                Style colour = LayerStyles.runBeside(alone, SeriesAxes.style(model, i));
                layers.add(Layer.of(Line.of(runs.times(), runs.first()[i], colour)));
                layers.add(Layer.of("One run", Line.of(NOWHERE, NOWHERE, LayerStyles.RUN)));
            }
            Style dashed = alone ? LayerStyles.DETERMINISTIC : LayerStyles.DETERMINISTIC_AMONG;
            solution.drawable()
                    .filter(path -> !occupancy)
                    .ifPresent(path -> shown.forEach(i -> layers.add(Layer.of(
                                    deterministic(model),
                                    Line.of(
                                            path.times(),
                                            path.valuesOf(quantities.get(i).formula(), model),
                                            dashed))
                            .withStale(solution.isStale()))));
            return SeriesAxes.figure(scene, title(model, runs), end(runs), shown)
                    .with(layers)
                    .with(SeriesAxes.census(scene, shown))
                    .withNotes(solution.failure().stream().toList());
        });
    }

    /** Doubova and Vadillo's Figure 1, in its colours. */
    private static Figure inPlane(Scene scene) {
        Ensemble request = SeriesSettings.ensemble(scene, SeriesSettings.ensembleMethod(scene));
        Outcome<Path> solution = scene.get(meanField(request));
        Model model = scene.model();
        int x = scene.get(CommonSettings.across(model));
        int y = scene.get(CommonSettings.up(model));
        String unit = SeriesAxes.countsIndividuals(model) ? " (individuals)" : "";
        return Plot.show(
                IN_PLANE,
                scene.get(request),
                runs -> Figure.of(title(model, runs), Axis.of(model.label(x) + unit), Axis.of(model.label(y) + unit))
                        .with("One run", Line.of(runs.first()[x], runs.first()[y], LayerStyles.RUN))
                        .with(solution.drawable().stream()
                                .map(path -> Line.of(path.counts()[x], path.counts()[y], LayerStyles.DETERMINISTIC))
                                .map(line ->
                                        Layer.of(deterministic(model), line).withStale(solution.isStale()))
                                .toList())
                        .with(
                                "Mean of " + runs.runs(),
                                Line.of(runs.mean()[x], runs.mean()[y], LayerStyles.MEAN.thick()))
                        .with("Start", Markers.at(runs.mean()[x][0], runs.mean()[y][0], LayerStyles.MARKED_START))
                        .withNotes(solution.failure().stream().toList()));
    }

    /** One species at a time, since colour is needed for the methods. */
    private static Figure methods(Scene scene) {
        Model model = scene.model();
        int species = scene.get(SeriesSettings.species(model)).get(0);
        Ensemble request = SeriesSettings.ensemble(scene, Method.LANGEVIN);
        Outcome<Ensemble.Result> langevin = scene.get(request);
        Outcome<Ensemble.Result> exact = exact(scene);
        if (langevin.drawable().isEmpty() && exact.drawable().isEmpty()) {
            return Figure.message(METHODS, langevin.failure().orElse("Computing…"));
        }
        List<Layer> layers = new ArrayList<>();
        exact.drawable()
                .ifPresent(runs -> layers.add(Layer.of(
                                runs.method() == Method.EXACT ? "Exact process" : "Hybrid process",
                                band(model, runs, species, LayerStyles.WITH_EVENTS),
                                Line.of(runs.times(), runs.mean()[species], LayerStyles.WITH_EVENTS.thick()),
                                Line.of(runs.times(), runs.first()[species], LayerStyles.WITH_EVENTS.thin()))
                        .withStale(exact.isStale())));
        langevin.drawable()
                .ifPresent(runs -> layers.add(Layer.of(
                                "Langevin equation",
                                band(model, runs, species, LayerStyles.WITH_NOISE),
                                Line.of(
                                        runs.times(),
                                        runs.mean()[species],
                                        LayerStyles.WITH_NOISE.dashed().thick()),
                                Line.of(runs.times(), runs.first()[species], LayerStyles.WITH_NOISE.thin()))
                        .withStale(langevin.isStale())));
        String title = SeriesAxes.title(model, "one run, and the mean ± SD of " + request.runs());
        return SeriesAxes.figure(scene, title, request.until(), List.of(species))
                .with(layers)
                .with(SeriesAxes.census(scene, List.of(species)))
                .withNotes(exact.failure().stream().toList())
                .withNotes(langevin.failure().stream().toList());
    }

    static Outcome<Ensemble.Result> exact(Scene scene) {
        return SeriesSettings.whyNotExact(scene)
                .map(Outcome::<Ensemble.Result>failed)
                .orElseGet(() -> scene.get(SeriesSettings.ensemble(scene, SeriesSettings.eventMethod(scene.model()))));
    }

    /** One standard deviation either side of the mean, cut off where counts cannot go. */
    private static Band band(Model model, Ensemble.Result runs, int species, Style style) {
        double floor = SeriesAxes.countsIndividuals(model)
                        && SeriesSettings.quantities(model).get(species).kind() != RecordedQuantity.Kind.CONDITION
                ? 0
                : Double.NEGATIVE_INFINITY;
        double[] mean = runs.mean()[species];
        double[] sd = runs.sd()[species];
        return Band.of(
                runs.times(),
                IntStream.range(0, mean.length)
                        .mapToDouble(k -> mean[k] < floor ? mean[k] - sd[k] : Math.max(floor, mean[k] - sd[k]))
                        .toArray(),
                IntStream.range(0, mean.length)
                        .mapToDouble(k -> mean[k] + sd[k])
                        .toArray(),
                style.withOpacity(0.15));
    }

    /** For a heavy tail, where a standard deviation says little of any run. */
    private static Band quantileBand(Ensemble.Result runs, int species, Style style) {
        List<double[]> ends = IntStream.range(0, runs.times().length)
                .mapToObj(k -> runs.sample().quantiles(species, k, 0.05, 0.95))
                .toList();
        return Band.of(
                runs.times(),
                ends.stream().mapToDouble(pair -> pair[0]).toArray(),
                ends.stream().mapToDouble(pair -> pair[1]).toArray(),
                style.withOpacity(0.15));
    }

    private static String deterministic(Model model) {
        return model.has(ModelFeature.RANDOM_INTERVENTIONS)
                ? "Deterministic, with nothing at random times"
                : "Deterministic";
    }

    private static MeanField meanField(Ensemble request) {
        return new MeanField(request.model(), request.until(), request.every());
    }

    private static String title(Model model, Ensemble.Result runs) {
        return SeriesAxes.title(
                model, runs.runs() + " runs of the " + runs.method().words());
    }

    private static double end(Ensemble.Result runs) {
        return runs.times()[runs.times().length - 1];
    }
}
