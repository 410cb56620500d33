package brink.view.extinction;

import brink.analysis.Outcome;
import brink.analysis.extinction.Effort;
import brink.analysis.extinction.Estimate;
import brink.analysis.extinction.Method;
import brink.analysis.extinction.Question;
import brink.analysis.phase.Threshold;
import brink.analysis.simulation.TimeScale;
import brink.base.InputException;
import brink.base.Numbers;
import brink.model.Model;
import brink.view.CommonSettings;
import brink.view.Scene;
import brink.view.Setting;
import brink.view.internal.LossQuestion;
import brink.view.internal.band.FitBand;
import brink.view.rays.RaySettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The settings of the Extinction view, and the requests that follow from them. */
final class ExtinctionSettings {
    static final Setting<Threshold> THRESHOLD = Setting.typed(
                    "extinction.threshold",
                    "Lost at",
                    "A species is lost at or below this count, or percentage of its equilibrium; one value, or one for each",
                    "0",
                    Threshold::parse)
            .withControl(new Setting.Control.Hidden());

    static final Setting<Optional<List<Double>>> START = Setting.optional(
            "extinction.start",
            "Start",
            "The counts to start from, if not the model's own",
            ExtinctionSettings::counts);

    static final Setting<Optional<Double>> HORIZON = Setting.optional(
                    "extinction.horizon",
                    "Risk by time",
                    "The time by which the risk of a loss is given",
                    Setting::positive)
            .withControl(new Setting.Control.Hidden());

    static final Setting<Optional<List<Double>>> CAP = Setting.optional(
            "extinction.cap",
            "Cap",
            "Counts that cannot be exceeded; if empty, they are raised until they have no effect",
            ExtinctionSettings::counts);

    static final Setting<Optional<List<Double>>> SIZES = Setting.optional(
            "extinction.sizes", "Sizes", "The system sizes at which ln T is plotted", ExtinctionSettings::sizes);

    static final Setting<Boolean> LOGARITHMIC = Setting.toggle(
            "extinction.logarithmic",
            "Log axes for risk",
            "Show small risks and early times as well as late ones",
            false);

    static final Setting<Boolean> THOROUGH = Setting.toggle(
            "extinction.thorough",
            "Full effort",
            "Allow larger lattices, finer meshes and longer simulations, which can take minutes",
            false);

    static final Setting<Long> RUNS = Setting.whole(
            "extinction.runs", "Runs", "How many runs to simulate, if the effort allows", 2000, 2, 1_000_000);

    static final Setting<Boolean> LANGEVIN = Setting.toggle(
            "extinction.langevin", "Simulate Langevin", "Simulate the Langevin equation, not the exact process", false);

    private static final String ANY = "any species";
    private static final double RELAXATIONS = 10;
    private static final double THOROUGH_EVENTS = 1e10;
    private static final int MOST_SIZES = 20;

    private ExtinctionSettings() {}

    static Setting<List<String>> watched(Model model) {
        List<Setting.Option> options = new ArrayList<>(List.of(new Setting.Option(ANY, "Any species")));
        IntStream.range(0, model.dimension())
                .forEach(i -> options.add(
                        new Setting.Option(model.speciesNames().get(i), CommonSettings.shortLabel(model, i))));
        return Setting.choice("extinction.species", "Loss of", "The species whose loss counts", options)
                .map(text -> text.equals(ANY) ? List.<String>of() : List.of(text))
                .withControl(new Setting.Control.Hidden());
    }

    /** The question from the model's own start, with no cap and no times. */
    static Question plainQuestion(Scene scene) {
        LossQuestion loss = LossQuestion.of(scene.document());
        return Question.of(scene.model(), loss.threshold()).withWatched(loss.watched());
    }

    static Question question(Scene scene) {
        Model model = scene.get(START)
                .map(counts -> scene.model()
                        .withStart(
                                counts.stream().mapToDouble(Double::doubleValue).toArray()))
                .orElse(scene.model());
        return plainQuestion(scene)
                .withModel(model)
                .withCap(scene.get(CAP).orElse(List.of()))
                .withTimes(List.of(horizon(scene)))
                .withDetail(true);
    }

    static FitBand fit(Scene scene) {
        Model asked = LossQuestion.of(scene.document()).asCondition();
        return FitBand.of(
                scene,
                scene.get(START).isEmpty()
                        ? asked
                        : asked.withStart(question(scene).model().start()));
    }

    static double horizon(Scene scene) {
        return LossQuestion.of(scene.document())
                .horizon()
                .orElseGet(() -> TimeScale.round(RELAXATIONS * TimeScale.of(scene.model())));
    }

    static Effort effort(Scene scene) {
        return (scene.get(THOROUGH) ? Effort.FULL.withEvents(THOROUGH_EVENTS) : Effort.QUICK)
                .withRuns(scene.get(RUNS).intValue())
                .withSeed(scene.get(CommonSettings.SEED))
                .withLangevin(scene.get(LANGEVIN))
                .withHamiltonian(scene.get(RaySettings.HAMILTONIAN));
    }

    /** Asks for the answers of some methods. */
    static Comparison compare(Scene scene, int digits, Method... methods) {
        Question question = question(scene);
        Effort effort = effort(scene);
        Map<Method, Outcome<Estimate>> outcomes = new EnumMap<>(Method.class);
        for (Method method : methods) {
            outcomes.put(method, scene.get(new Method.Request(method, question, effort)));
        }
        return new Comparison(Wording.of(scene.document(), question, digits), outcomes);
    }

    /** Asks for the usual methods, and for splitting once they have left the answer open. */
    static Comparison compareAll(Scene scene, int digits) {
        Comparison usual = compare(scene, digits, Method.usual());
        return usual.needsSplitting() ? compare(scene, digits, Method.values()) : usual;
    }

    private static List<Double> counts(String text) {
        double[] counts = Numbers.parseList(text);
        if (Arrays.stream(counts).anyMatch(count -> count < 0)) {
            throw new InputException("A count cannot be negative.");
        }
        return Arrays.stream(counts).boxed().toList();
    }

    private static List<Double> sizes(String text) {
        List<Double> sizes = Arrays.stream(Numbers.split(text))
                .map(Setting::positive)
                .distinct()
                .sorted()
                .toList();
        if (sizes.size() > MOST_SIZES) {
            throw new InputException("Give up to " + MOST_SIZES + " sizes.");
        }
        return sizes;
    }
}
