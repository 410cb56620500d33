package brink.analysis.simulation.internal.continuous;

import brink.analysis.simulation.internal.run.EventTable;
import brink.model.Equations;
import brink.model.Model;
import brink.model.ModelFeature;
import brink.model.Reduction;
import brink.model.expr.Algebra;
import brink.model.expr.Derivative;
import brink.model.expr.Expr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** The form of a model's Langevin equation, worked out once for all parameter values. */
public final class LangevinForm {
    /** How a species behaves near zero. */
    public enum Kind {
        /** Changed by events, none of which brings it back from zero. */
        ABSORBED,
        /** Changed by events, and able to return from zero. */
        COUNTED,
        /** Its drift and noise are proportional to it, so its logarithm is integrated. */
        LOGARITHMIC,
        /** Its noise is proportional to it, so noise never takes it to zero. */
        POSITIVE,
        /** A coordinate that may take either sign, unless its noise has {@link NoiseWalls}. */
        FREE
    }

    public final Kind[] kinds;
    /** The rates, then the deterministic terms, then each Wiener process's effect on each species that it moves. */
    public final List<Expr> terms = new ArrayList<>();
    /** The entries of the drift's Jacobian that are not zero, and where each stands. */
    public final List<Expr> slopes = new ArrayList<>();

    /** Where noise fades like a root. A species that events change has its own rule at zero. */
    final List<LevelSurface> walls;

    /** For each Wiener process, the species that it moves. */
    final int[][] noisy;
    /** The same one after another, as their effects stand at the end of {@link #terms}. */
    final int[] affected;

    /** Whether there is noise, and some total that it leaves alone. */
    final boolean conserves;

    public final int[] rows;
    public final int[] columns;

    private LangevinForm(Model model) {
        Equations equations = model.equations();
        terms.addAll(equations.rates());
        terms.addAll(equations.extraDrift());
        Set<Expr> radicands = new LinkedHashSet<>();
        noisy = new int[equations.effects().size()][];
        for (int k = 0; k < noisy.length; k++) {
            List<Expr> effects = equations.effects().get(k);
            noisy[k] = IntStream.range(0, effects.size())
                    .filter(i -> !effects.get(i).isZero())
                    .toArray();
            for (int i : noisy[k]) {
                terms.add(RootTerms.guarded(effects.get(i)));
                RootTerms.collectFactors(effects.get(i), radicands);
            }
        }
        affected = Arrays.stream(noisy).flatMapToInt(IntStream::of).toArray();
        EventTable dynamics = EventTable.of(model);
        walls = radicands.stream()
                .map(radicand -> new LevelSurface(
                        radicand, equations.states(), i -> !dynamics.isCounted(i) && isMoved(equations, i)))
                .filter(wall -> wall.movable.length > 0)
                .toList();
        int n = model.dimension();
        List<Expr> drift = equations.drift();
        IntStream.Builder places = IntStream.builder();
        for (int i = 0; i < n; i++) {
            Set<Integer> used = new TreeSet<>();
            drift.get(i).forEachState(used::add);
            for (int j : used) {
                // Drivers, and parameters that only interventions set, stand still within a step.
                boolean moves = j < model.speciesCount() || isMoved(equations, j);
                Expr slope =
                        moves ? Derivative.of(drift.get(i), equations.states().get(j)) : Algebra.ZERO;
                if (!slope.isZero()) {
                    slopes.add(slope);
                    places.add(i * n + j);
                }
            }
        }
        int[] flat = places.build().toArray();
        rows = IntStream.of(flat).map(place -> place / n).toArray();
        columns = IntStream.of(flat).map(place -> place % n).toArray();
        // Logarithms would let a conserved total wander.
        conserves = model.has(ModelFeature.NOISE) && Reduction.of(model).removesSpecies();
        boolean logarithms = model.has(ModelFeature.NOISE) && !conserves;
        kinds = IntStream.range(0, n)
                .mapToObj(i -> kind(model, i, drift.get(i), logarithms))
                .toArray(Kind[]::new);
    }

    /** The time in which the start changes by its own size. */
    public static double timeScale(Model model) {
        double[] slopes = model.field(StepSize.class, () -> of(model).slopes).at(model.start());
        double pace = Arrays.stream(slopes)
                .map(Math::abs)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        return pace > 0 ? 1 / pace : 1;
    }

    public static LangevinForm of(Model model) {
        return model.equations().shared(LangevinForm.class, LangevinForm.class, () -> new LangevinForm(model));
    }

    private static boolean isMoved(Equations equations, int species) {
        return !equations.extraDrift().get(species).isZero()
                || equations.effects().stream()
                        .anyMatch(effect -> !effect.get(species).isZero());
    }

    private static Kind kind(Model model, int species, Expr drift, boolean logarithms) {
        EventTable dynamics = EventTable.of(model);
        if (species >= model.speciesCount() && !isMoved(model.equations(), species)) {
            return Kind.FREE;
        }
        boolean staysAtZero = dynamics.vanishesWith(drift, species);
        if (dynamics.isCounted(species)) {
            return staysAtZero ? Kind.ABSORBED : Kind.COUNTED;
        }
        List<Expr> effects = model.equations().effects().stream()
                .map(effect -> effect.get(species))
                .filter(effect -> !effect.isZero())
                .toList();
        if (!effects.stream()
                .allMatch(effect -> dynamics.vanishesWith(effect, species)
                        && RootTerms.order(effect, model.equations().states().get(species)) >= 1)) {
            return Kind.FREE;
        }
        if (staysAtZero) {
            return logarithms ? Kind.LOGARITHMIC : Kind.POSITIVE;
        }
        return effects.isEmpty() ? Kind.FREE : Kind.POSITIVE;
    }
}
