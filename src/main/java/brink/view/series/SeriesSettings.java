package brink.view.series;

import brink.analysis.simulation.Cost;
import brink.analysis.simulation.Ensemble;
import brink.analysis.simulation.Method;
import brink.analysis.simulation.TimeScale;
import brink.base.RecentValues;
import brink.figure.Markers;
import brink.model.Model;
import brink.view.CommonSettings;
import brink.view.Scene;
import brink.view.Setting;
import brink.view.census.CensusMarks;
import brink.view.cloud.CloudSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The settings of the time series, and the requests that follow from them. */
final class SeriesSettings {
    static final Setting<Optional<Double>> UNTIL =
            Setting.optional("series.until", "Until", "The time at which the plots end", Setting::positive);

    static final Setting<Long> RUNS =
            Setting.whole("series.runs", "Runs", "How many independent runs are averaged", 100, 2, 1_000_000);

    private static final String ALL = "all species";
    private static final int FEW_RUNS = 300;
    private static final int FINE_RECORDS = 1500;
    private static final int COARSE_RECORDS = 300;
    private static final double SHAPES_SHOWN = 10;
    /** Beyond this forecast, in seconds, the exact method runs only if it is asked for by name. */
    private static final double PATIENCE = 10;

    private static final RecentValues<Model, Cost> EXACT_COSTS = new RecentValues<>(4);

    private SeriesSettings() {}

    /** The indices of the species shown. */
    static Setting<List<Integer>> species(Model model) {
        List<String> names = model.speciesNames();
        List<Integer> all = IntStream.range(0, names.size()).boxed().toList();
        List<Setting.Option> options = new ArrayList<>(List.of(new Setting.Option(ALL, "All")));
        all.forEach(i -> options.add(new Setting.Option(names.get(i), CommonSettings.shortLabel(model, i))));
        return Setting.choice("series.species", "Species", "The species to plot", options)
                .map(text -> text.equals(ALL) ? all : List.of(names.indexOf(text)));
    }

    static Ensemble ensemble(Scene scene, Method method) {
        double until = until(scene);
        return new Ensemble(
                scene.model(),
                method,
                until,
                until / (scene.get(RUNS) <= FEW_RUNS ? FINE_RECORDS : COARSE_RECORDS),
                scene.get(RUNS).intValue(),
                scene.get(CommonSettings.SEED));
    }

    static Method ensembleMethod(Scene scene) {
        return scene.get(CloudSettings.METHOD)
                .orElseGet(() ->
                        whyNotExact(scene).isEmpty() ? eventMethod(scene.model()) : Method.quickFor(scene.model()));
    }

    /** The method that keeps events as events. */
    static Method eventMethod(Model model) {
        return Method.suiting(model) == Method.HYBRID ? Method.HYBRID : Method.EXACT;
    }

    /** Why the {@link #eventMethod} is not run, if it is not. */
    static Optional<String> whyNotExact(Scene scene) {
        Method method = eventMethod(scene.model());
        Optional<String> objection = method.objection(scene.model());
        if (objection.isPresent()
                || method != Method.EXACT
                || scene.get(CloudSettings.METHOD).equals(Optional.of(method))) {
            return objection;
        }
        Cost cost = EXACT_COSTS.get(scene.model(), model -> Cost.of(model, Method.EXACT));
        return cost.seconds(until(scene) * scene.get(RUNS)) <= PATIENCE
                ? Optional.empty()
                : Optional.of(
                        "Exact runs would be slow for so many events. To wait for them, choose to simulate by the exact process.");
    }

    /** The end that was typed, or else a little after the last census, if there is one. */
    static Optional<Double> chosenEnd(Scene scene) {
        return scene.get(UNTIL)
                .or(() -> CensusMarks.series(scene).stream()
                        .flatMap(layer -> layer.marks().stream())
                        .filter(Markers.class::isInstance)
                        .flatMap(mark -> Arrays.stream(((Markers) mark).x()).boxed())
                        .filter(time -> time > 0)
                        .max(Double::compare)
                        .map(last -> 1.02 * last));
    }

    private static double until(Scene scene) {
        return chosenEnd(scene).orElseGet(() -> TimeScale.round(SHAPES_SHOWN * TimeScale.ofShape(scene.model())));
    }
}
