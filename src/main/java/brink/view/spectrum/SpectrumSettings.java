package brink.view.spectrum;

import brink.analysis.Outcome;
import brink.analysis.simulation.Method;
import brink.analysis.spectrum.Measurement;
import brink.base.InputException;
import brink.base.Numbers;
import brink.model.Model;
import brink.view.CommonSettings;
import brink.view.Scene;
import brink.view.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The settings of the spectrum view, and the requests that follow from them. */
final class SpectrumSettings {
    static final Setting<Boolean> EXACT =
            Setting.toggle("spectrum.exact", "Exact process", "An estimate from runs that follow every event", true);
    static final Setting<Boolean> LANGEVIN = Setting.toggle(
            "spectrum.langevin", "Langevin equation", "An estimate from runs that treat counts as continuous", true);
    static final Setting<Optional<Integer>> RUNS =
            Setting.optional("spectrum.runs", "Runs", "More runs narrow the error bands", SpectrumSettings::runs);

    private static final int MAX_RUNS = 100_000;

    private SpectrumSettings() {}

    static Setting<Integer> first(Model model) {
        return CommonSettings.species("spectrum.first", "Species", "The first species shown", model, 0);
    }

    static Setting<Integer> second(Model model) {
        return CommonSettings.species(
                "spectrum.second", "With", "The second species shown", model, Math.min(1, model.dimension() - 1));
    }

    /** The estimates that are switched on and apply to the model. */
    static List<Outcome<Measurement.Result>> estimates(Scene scene) {
        List<Outcome<Measurement.Result>> estimates = new ArrayList<>();
        for (Method method : List.of(
                Method.suiting(scene.model()) == Method.HYBRID ? Method.HYBRID : Method.EXACT, Method.LANGEVIN)) {
            if (scene.get(method == Method.LANGEVIN ? LANGEVIN : EXACT)
                    && method.objection(scene.model()).isEmpty()) {
                estimates.add(scene.get(
                        new Measurement(scene.model(), method, scene.get(RUNS), scene.get(CommonSettings.SEED))));
            }
        }
        return estimates;
    }

    private static int runs(String text) {
        double runs = Numbers.parse(text);
        if (runs != Math.rint(runs) || runs < Measurement.FEWEST_RUNS || runs > MAX_RUNS) {
            throw new InputException(
                    "It must be a whole number from " + Measurement.FEWEST_RUNS + " to " + MAX_RUNS + ".");
        }
        return (int) runs;
    }
}
