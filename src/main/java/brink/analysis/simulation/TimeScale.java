package brink.analysis.simulation;

import brink.analysis.phase.Equilibria;
import brink.analysis.phase.Equilibrium;
import brink.analysis.simulation.internal.continuous.LangevinForm;
import brink.analysis.simulation.internal.run.TimeGrid;
import brink.model.Equations;
import brink.model.MethodSupport;
import brink.model.Model;
import brink.model.ModelFeature;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** How quickly a model moves, for choosing default times. */
public final class TimeScale {
    private static final MethodSupport SEARCH = MethodSupport.constantRates("The search for equilibria");

    private static final double BEATS = 5;

    private TimeScale() {}

    /**
     * The relaxation time at the foremost equilibrium, or else the time in which the start changes by its own size. It is
     * longer if need be for several years, droughts or spells of weather to pass in ten of it.
     */
    public static double of(Model model) {
        Equations equations = model.equations();
        double scale = Math.max(ofFlow(model), BEATS * beat(model).orElse(0));
        for (Equations.DriverLaw driver : equations.drivers()) {
            scale = Math.max(scale, model.evaluate(driver.memory()));
        }
        double catastrophes = equations.triggers().stream()
                .filter(trigger -> trigger.rate() != null)
                .mapToDouble(trigger -> pace(model, trigger))
                .sum();
        return catastrophes > 0 ? Math.max(scale, Math.min(20 * scale, 0.5 / catastrophes)) : scale;
    }

    /** The interval of a model that moves in steps: a year of its stage matrix, or the repeat of its random draws. */
    public static OptionalDouble beat(Model model) {
        return model.has(ModelFeature.STAGE_MATRIX)
                ? OptionalDouble.of(1)
                : model.equations().triggers().stream()
                        .filter(trigger -> model.eventCount() == 0 && !model.has(ModelFeature.DRIFT_TERMS))
                        .filter(trigger ->
                                trigger.every() != null && !trigger.draws().isEmpty())
                        .mapToDouble(trigger -> 1 / pace(model, trigger))
                        .min();
    }

    /** A time between records, made a whole number of {@linkplain #beat beats} if the model has them. */
    public static double onBeat(Model model, double every) {
        OptionalDouble beat = beat(model);
        return beat.isEmpty()
                ? every
                : TimeGrid.tidy(beat.getAsDouble() * Math.max(1, Math.floor(every / beat.getAsDouble() + 1e-9)));
    }

    /** As {@link #of}, from the events and the deterministic terms alone. */
    static double ofFlow(Model model) {
        return foremost(model).map(Equilibrium::relaxationTime).orElseGet(() -> atStart(model));
    }

    /** How often an intervention comes, by its interval or by its rate at the start; 0 if that cannot be told. */
    static double pace(Model model, Equations.Trigger trigger) {
        double pace = trigger.rate() != null
                ? trigger.rate().evaluate(model.start(), model.values(), 0)
                : trigger.every() != null ? 1 / model.evaluate(trigger.every()) : 0;
        return pace > 0 && Double.isFinite(pace) ? pace : 0;
    }

    /** The same, but no longer than half a turn of any cycle: the time within which a path shows some shape. */
    public static double ofShape(Model model) {
        double turning = foremost(model).stream()
                .flatMap(equilibrium -> equilibrium.eigenvalues().stream())
                .filter(z -> z.getImaginary() > -z.getReal())
                .mapToDouble(z -> Math.abs(z.getImaginary()))
                .max()
                .orElse(0);
        return Math.min(of(model), Math.PI / turning);
    }

    /** Whether the model's law is the same at all times. */
    static boolean isSteady(Model model) {
        return SEARCH.accepts(model);
    }

    /** None for a model that has none, or in which they are not sought. */
    static List<Equilibrium> equilibria(Model model) {
        return SEARCH.accepts(model) && model.dimension() <= Equilibria.MAX_SPECIES
                ? Equilibria.of(model).all()
                : List.of();
    }

    private static Optional<Equilibrium> foremost(Model model) {
        return equilibria(model).stream()
                .filter(equilibrium -> equilibrium.eigenvalues().stream().anyMatch(z -> z.abs() > 0))
                .findFirst();
    }

    /** The nearest of 1, 2 and 5 times a power of ten. */
    public static double round(double time) {
        double decade = Math.pow(10, Math.floor(Math.log10(time)));
        double leading = time / decade;
        return TimeGrid.tidy(decade * (leading < 1.4 ? 1 : leading < 3.2 ? 2 : leading < 7 ? 5 : 10));
    }

    /** From the start alone, with no search for equilibria. */
    static double atStart(Model model) {
        return LangevinForm.timeScale(model);
    }
}
