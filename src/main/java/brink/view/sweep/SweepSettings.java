package brink.view.sweep;

import brink.analysis.extinction.Effort;
import brink.analysis.extinction.Method;
import brink.analysis.internal.local.SettlingPart;
import brink.analysis.phase.Equilibria;
import brink.analysis.phase.Threshold;
import brink.analysis.sweep.Gauge;
import brink.analysis.sweep.Measure;
import brink.analysis.sweep.Variation;
import brink.base.InputException;
import brink.base.Numbers;
import brink.base.Symbols;
import brink.model.Definition.Parameter;
import brink.model.Document;
import brink.model.Model;
import brink.view.CommonSettings;
import brink.view.Setting;
import brink.view.SettingGroup;
import brink.view.internal.LossQuestion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The controls of the Sweep view, and the requests that they describe. */
final class SweepSettings {
    /** No parameter can have this name. */
    private static final String NOTHING = "-";

    private static final int MAX_STEPS = 257;

    /** Inside the square in which Lotka–Volterra coexistence is always stable. */
    private static final double COUPLING = 0.8;

    /** Up to this product of the starting counts, the exact time is quick enough to be the default. */
    private static final double SMALL_LATTICE = 4000;

    /** From this product on, the asymptotic method is sharp over the whole map of a Lotka–Volterra pair. */
    private static final double LARGE_PAIR = 4e4;
    /** With more species, finding equilibria is too slow for choosing a default. */
    private static final int FEW_SPECIES = 3;

    /** Enough for a picture. The tolerance is on the change between two caps; the error is usually far smaller. */
    private static final Effort QUICK =
            new Effort(1e-2, 1e-2, 6e8, Effort.QUICK.sample(), Effort.QUICK.hamiltonian()).withEvents(4e7);

    private static final Setting<Optional<Variation>> X_RANGE = range("sweep.x_range", "Range across");
    private static final Setting<Optional<Variation>> Y_RANGE = range("sweep.y_range", "Range up");

    private static final Setting<String> METHOD = Setting.choice(
            "sweep.method",
            "Method",
            "How times, risks and variances are found; a measure that has no such method uses its own",
            Stream.concat(
                            Stream.of(new Setting.Option("auto", "Automatic")),
                            Measure.LOG_MEAN_TIME.methods().stream()
                                    .map(method -> new Setting.Option(method.id(), method.label())))
                    .toList());

    private static final Setting<Threshold> THRESHOLD = Setting.typed(
                    "sweep.threshold",
                    "Threshold",
                    "A species is lost at or below this count, or percentage of its equilibrium",
                    "0",
                    Threshold::parse)
            .withControl(new Setting.Control.Hidden());

    private static final Setting<Double> HORIZON = Setting.typed(
                    "sweep.horizon", "Horizon", "The time by which a loss counts as a risk", "100", Setting::positive)
            .withControl(new Setting.Control.Hidden());

    private static final Setting<Long> RUNS =
            Setting.whole("sweep.runs", "Runs", "The most simulated runs for each cell", 200, 30, 100_000);

    private static final Setting<Double> EFFORT = Setting.typed(
            "sweep.effort",
            "Effort",
            "Multiplies the work that one cell may take before it gives up",
            "1",
            Setting::positive);

    private SweepSettings() {}

    static List<SettingGroup> groups(Model model) {
        return List.of(
                SettingGroup.of("Sweep", measure(model), across(model), up(model)),
                SettingGroup.of("Ranges", X_RANGE, Y_RANGE),
                SettingGroup.of(
                        "Options", METHOD, species(model), THRESHOLD, HORIZON, RUNS, CommonSettings.SEED, EFFORT));
    }

    static Setting<Measure> measure(Model model) {
        return Setting.choice(
                "sweep.measure", "Measure", "What to compute for each value", usualMeasure(model), Measure::label);
    }

    /** The most telling measure that is quick, and has a value for the model as it stands. */
    private static Measure usualMeasure(Model model) {
        if (!Equilibria.SUPPORT.accepts(model) || model.dimension() > Equilibria.MAX_SPECIES) {
            return Measure.RISK;
        }
        double states = Arrays.stream(model.start()).reduce(1, (product, count) -> product * (count + 1));
        // Other models are swept over the whole of a slider, where the lattice may be far larger.
        boolean quick = states <= SMALL_LATTICE / 4
                || (model.definition().lotkaVolterra() && (states <= SMALL_LATTICE || states >= LARGE_PAIR));
        if (model.eventCount() > 0 && (model.dimension() == 1 || (model.dimension() == 2 && quick))) {
            return Measure.LOG_MEAN_TIME;
        }
        boolean stable = model.dimension() > FEW_SPECIES
                || Equilibria.of(SettlingPart.of(model).model()).reference().isPresent();
        return stable ? Measure.XI : Measure.EIGENVALUE;
    }

    static Setting<Integer> species(Model model) {
        return CommonSettings.species(
                "sweep.species", "Species", "Whose variance, first loss and equilibria are shown", model, 0);
    }

    static Gauge gauge(Document document, Measure measure) {
        Model model = document.model();
        Method method = measure.methods().stream()
                .filter(candidate -> candidate.id().equals(METHOD.in(document)))
                .findFirst()
                .orElse(measure.methodFor(model));
        double factor = EFFORT.in(document);
        Effort effort = QUICK.withOperations(factor * QUICK.operations())
                .withEvents(factor * QUICK.sample().events())
                .withRuns(RUNS.in(document).intValue())
                .withSeed(CommonSettings.SEED.in(document));
        boolean timed = measure == Measure.RISK || !Equilibria.SUPPORT.accepts(model);
        LossQuestion loss = LossQuestion.of(document);
        return new Gauge(
                measure,
                method,
                loss.threshold(),
                species(model).in(document),
                timed ? loss.horizon().orElse(Setting.positive(HORIZON.defaultText())) : 0,
                effort,
                loss.watched(),
                !method.id().equals(METHOD.in(document)));
    }

    /** The parameter across, and the one up if there is one, finely for a measure that is quick. */
    static List<Variation> variations(Document document, Gauge gauge) {
        Model model = document.model();
        String across = across(model).in(document);
        String up = up(model).in(document);
        boolean quick = gauge.method() == Method.GAUSSIAN;
        if (up.equals(NOTHING) || up.equals(across)) {
            return List.of(variation(document, across, X_RANGE, quick ? 129 : 17));
        }
        int count = quick ? 33 : 9;
        return List.of(variation(document, across, X_RANGE, count), variation(document, up, Y_RANGE, count));
    }

    /** The parameter across, over the whole of its slider unless a range is typed. */
    static Variation bifurcating(Document document) {
        String name = across(document.model()).in(document);
        return X_RANGE.in(document).isEmpty() && isCoupling(document.model(), name)
                ? new Variation(name, -2, 2, 2, false)
                : variation(document, name, X_RANGE, 2);
    }

    /** Sets the first one or two swept parameters, and holds the defaults that would otherwise follow them. */
    static Document moved(Document document, double... point) {
        Model model = document.model();
        Gauge gauge = gauge(document, measure(model).in(document));
        List<Variation> variations = variations(document, gauge);
        Document moved = document;
        for (int axis = 0; axis < Math.min(point.length, variations.size()); axis++) {
            Variation swept = variations.get(axis);
            double value = Numbers.parse(Numbers.significant(point[axis], 4));
            moved = moved.withModel(moved.model().with(swept.name(), value));
            Setting<Optional<Variation>> range = axis == 0 ? X_RANGE : Y_RANGE;
            if (!variation(moved, swept.name(), range, swept.count()).equals(swept)) {
                moved = range.set(moved, Numbers.exact(swept.from()) + ":" + Numbers.exact(swept.to()));
            }
        }
        return measure(moved.model()).set(moved, gauge.measure().id());
    }

    private static Setting<String> across(Model model) {
        List<Setting.Option> options = parameters(model);
        Setting<String> choice = Setting.choice(
                "sweep.x",
                "Across",
                "The parameter on the horizontal axis",
                options.isEmpty() ? List.of(new Setting.Option(NOTHING, "Nothing")) : options);
        return model.definition().lotkaVolterra() ? choice.withDefault("alpha") : choice;
    }

    private static Setting<String> up(Model model) {
        List<Setting.Option> options = new ArrayList<>(parameters(model));
        options.add(0, new Setting.Option(NOTHING, "Nothing"));
        Setting<String> choice = Setting.choice("sweep.y", "Up", "A second parameter, for a map", options);
        return model.definition().lotkaVolterra() ? choice.withDefault("beta") : choice;
    }

    private static List<Setting.Option> parameters(Model model) {
        return model.parameters().stream()
                .map(parameter -> new Setting.Option(parameter.name(), Symbols.pretty(parameter.name())))
                .toList();
    }

    private static Variation variation(Document document, String name, Setting<Optional<Variation>> range, int count) {
        Optional<Variation> typed = range.in(document);
        if (typed.isPresent()) {
            Variation given = typed.get();
            return new Variation(
                    name, given.from(), given.to(), given.count() > 1 ? given.count() : count, given.logarithmic());
        }
        if (isCoupling(document.model(), name)) {
            return new Variation(name, -COUPLING, COUPLING, count, false);
        }
        Parameter parameter = document.model().parameters().stream()
                .filter(candidate -> candidate.name().equals(name))
                .findFirst()
                .orElseThrow();
        double value = Double.isFinite(parameter.value()) ? parameter.value() : 0;
        double low = parameter.min() != null ? parameter.min() : Math.min(value / 2, 2 * value);
        double high = parameter.max() != null ? parameter.max() : Math.max(value / 2, 2 * value);
        return new Variation(name, low, high > low ? high : low + 1, count, false);
    }

    private static boolean isCoupling(Model model, String name) {
        return model.definition().lotkaVolterra() && (name.equals("alpha") || name.equals("beta"));
    }

    /** Read as a variation without a name, whose count is 1 where none was typed. */
    private static Setting<Optional<Variation>> range(String key, String label) {
        return Setting.optional(key, label, "from:to, then :count if you like, then :log for even ratios", text -> {
            Variation range = Variation.parse("", text.replaceFirst("^([^:]*:[^:]*)(:\\s*log)?$", "$1:1$2"));
            if (range.from() >= range.to() || range.count() > MAX_STEPS) {
                throw new InputException("A range must increase, in up to " + MAX_STEPS + " steps.");
            }
            return range;
        });
    }
}
