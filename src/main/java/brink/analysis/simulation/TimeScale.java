package brink.analysis.simulation;

import brink.analysis.phase.Equilibria;
import brink.analysis.phase.Equilibrium;
import brink.analysis.simulation.internal.continuous.LangevinForm;
import brink.analysis.simulation.internal.run.TimeGrid;
import brink.model.MethodSupport;
import brink.model.Model;
import java.util.List;
import java.util.Optional;

/** How quickly a model moves, for choosing default times. */
public final class TimeScale {
    private static final MethodSupport SEARCH = MethodSupport.constantRates("The search for equilibria");

    private TimeScale() {}

    /** The relaxation time at the foremost equilibrium, or else the time in which the start changes by its own size. */
    public static double of(Model model) {
        return foremost(model).map(Equilibrium::relaxationTime).orElseGet(() -> atStart(model));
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
