package brink.view.series;

import brink.analysis.simulation.Cost;
import brink.analysis.simulation.Ensemble;
import brink.analysis.simulation.Method;
import brink.analysis.simulation.TimeScale;
import brink.analysis.simulation.internal.report.RecordedQuantity;
import brink.base.RecentValues;
import brink.figure.Markers;
import brink.model.Model;
import brink.model.expr.Expr;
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
import java.util.stream.Stream;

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

    private static final RecentValues<Model, List<RecordedQuantity>> QUANTITIES = new RecentValues<>(2);

    private SeriesSettings() {}

    /** What the plots can show. Ensembles and averages have their results in this order. */
    static List<RecordedQuantity> quantities(Model model) {
        return QUANTITIES.get(model, RecordedQuantity::summary);
    }

    /** The places in {@link #quantities} of those shown. */
    static Setting<List<Integer>> species(Model model) {
        List<RecordedQuantity> quantities = quantities(model);
        List<String> keys = quantities.stream().map(RecordedQuantity::key).toList();
        List<Setting.Option> options = new ArrayList<>(List.of(new Setting.Option(ALL, "All")));
        quantities.forEach(each -> options.add(new Setting.Option(
                each.key(),
                each.formula() instanceof Expr.Variable state
                        ? CommonSettings.shortLabel(model, state.index())
                        : each.label())));
        List<Integer> all = Stream.of(RecordedQuantity.Kind.WHOLE, RecordedQuantity.Kind.SPECIES)
                .flatMap(kind -> places(model, kind).stream())
                .toList();
        return Setting.choice("series.species", "Species", "The species to plot", options)
                .map(text -> text.equals(ALL) ? all : List.of(keys.indexOf(text)));
    }

    static List<Integer> places(Model model, RecordedQuantity.Kind kind) {
        List<RecordedQuantity> quantities = quantities(model);
        return IntStream.range(0, quantities.size())
                .filter(i -> quantities.get(i).kind() == kind)
                .boxed()
                .toList();
    }

    static List<Expr> formulas(Model model) {
        return RecordedQuantity.formulas(model, quantities(model));
    }

    static Ensemble ensemble(Scene scene, Method method) {
        Model model = scene.model();
        double until = until(scene);
        boolean fine = scene.get(RUNS) <= FEW_RUNS && model.patches().isEmpty();
        return new Ensemble(
                model,
                method,
                until,
                TimeScale.onBeat(model, until / (fine ? FINE_RECORDS : COARSE_RECORDS)),
                scene.get(RUNS).intValue(),
                scene.get(CommonSettings.SEED),
                formulas(model));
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

    /** The end that was typed, or else a little after the last census, or else the model's horizon. */
    static Optional<Double> chosenEnd(Scene scene) {
        return scene.get(UNTIL)
                .or(() -> CensusMarks.series(scene).stream()
                        .flatMap(layer -> layer.marks().stream())
                        .filter(Markers.class::isInstance)
                        .flatMap(mark -> Arrays.stream(((Markers) mark).x()).boxed())
                        .filter(time -> time > 0)
                        .max(Double::compare)
                        .map(last -> 1.02 * last))
                .or(() -> scene.model().loss().horizon().stream().boxed().findFirst());
    }

    private static double until(Scene scene) {
        return chosenEnd(scene).orElseGet(() -> TimeScale.round(SHAPES_SHOWN * TimeScale.ofShape(scene.model())));
    }
}
