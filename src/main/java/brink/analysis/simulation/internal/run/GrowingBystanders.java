package brink.analysis.simulation.internal.run;

import brink.analysis.phase.Orbit;
import brink.base.Numbers;
import brink.base.RecentValues;
import brink.model.Definition;
import brink.model.Equations;
import brink.model.MethodSupport;
import brink.model.Model;
import brink.model.ModelFeature;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Species that grow without limit and on which no others depend. Following them would take all the work of a run to a
 * boundary, and then stop it as an explosion, so they are held still once they are too many ever to meet the boundary.
 *
 * @param model the model in which they are held; until then its runs are the very same
 * @param held for each species, whether it is one
 * @param level the count that all of them have reached when they are held
 */
public record GrowingBystanders(Model model, boolean[] held, double level) {
    private static final MethodSupport SUPPORT = MethodSupport.constantRates("The search for growing bystanders")
            .and(ModelFeature.TIME_DEPENDENCE, ModelFeature.INTERVENTIONS);
    private static final int MOST_SPECIES = 50;
    private static final double LEAST_LEVEL = 1000;
    /** How far beyond the level the deterministic path must go for its growth to count as endless. */
    private static final double ENDLESS = 1e9;
    /** Minus the logarithm of the chance that a held species would still have fallen to half. */
    private static final double SAFETY = 30;

    private static final RecentValues<Request, GrowingBystanders> KNOWN = new RecentValues<>(8);

    private record Request(Model model, RunBoundary boundary) {}

    /** With the model itself if it has none. */
    public static GrowingBystanders of(Model model, RunBoundary boundary) {
        return KNOWN.get(new Request(model, boundary), request -> find(model, boundary));
    }

    /** Replaces the counts that were held by NaN, since they were not followed. */
    public double[] blank(double[] state) {
        if (IntStream.range(0, held.length).allMatch(i -> !held[i] || state[i] >= level)) {
            Arrays.setAll(state, i -> i < held.length && held[i] ? Double.NaN : state[i]);
        }
        return state;
    }

    private static GrowingBystanders find(Model model, RunBoundary boundary) {
        int n = model.dimension();
        GrowingBystanders none = new GrowingBystanders(model, new boolean[n], 0);
        if (n < 2 || n > MOST_SPECIES || boundary.sides() == 0 || !SUPPORT.accepts(model)) {
            return none;
        }
        double[] start = model.start();
        double level = Math.max(LEAST_LEVEL, 10 * Arrays.stream(start).max().orElse(0));
        Orbit orbit = Orbit.trace(model, start, 1e4 * slowestTime(model));
        double[] end = orbit.end();
        boolean[] held = new boolean[n];
        for (int i = 0; i < n; i++) {
            held[i] = end[i] > ENDLESS * level;
        }
        int[] growing = IntStream.range(0, n).filter(i -> held[i]).toArray();
        if (growing.length == 0 || growing.length == n || !areIgnored(model, boundary, held)) {
            return none;
        }
        if (IntStream.of(growing).anyMatch(i -> isWatched(boundary, i))) {
            level = standAlone(model, held) ? safeLevel(model, orbit, growing, level) : Double.NaN;
        }
        return Double.isNaN(level) ? none : new GrowingBystanders(holding(model, held, level), held, level);
    }

    private static double slowestTime(Model model) {
        return 1
                / Arrays.stream(model.jacobian().at(model.start()))
                        .map(Math::abs)
                        .filter(slope -> slope > 0 && Double.isFinite(slope))
                        .min()
                        .orElse(1);
    }

    private static boolean isWatched(RunBoundary boundary, int species) {
        return !boundary.thresholds().isEmpty() && boundary.thresholds().get(species) >= 0;
    }

    /** Whether nothing that moves another species, and no margin, depends on the held ones. */
    private static boolean areIgnored(Model model, RunBoundary boundary, boolean[] held) {
        Equations equations = model.equations();
        EventTable dynamics = EventTable.of(model);
        List<Expr> others = new ArrayList<>(boundary.margins());
        for (int e = 0; e < model.eventCount(); e++) {
            int event = e;
            if (IntStream.of(dynamics.touched[e]).anyMatch(i -> !held[i])) {
                others.add(equations.rates().get(e));
                if (IntStream.of(dynamics.touched[e]).anyMatch(i -> held[i] && equations.change(event, i) < 0)) {
                    return false;
                }
            }
        }
        for (int i : IntStream.range(0, held.length).filter(i -> !held[i]).toArray()) {
            others.add(equations.extraDrift().get(i));
            equations.effects().forEach(effect -> others.add(effect.get(i)));
            equations.triggers().forEach(trigger -> others.add(trigger.set().getOrDefault(i, Algebra.ZERO)));
        }
        others.addAll(InterventionSchedule.conditions(model));
        return others.stream().noneMatch(formula -> StateUses.any(formula, i -> held[i]));
    }

    /** Whether nothing from outside could turn their growth round: no other species' chance, noise or intervention. */
    private static boolean standAlone(Model model, boolean[] held) {
        Equations equations = model.equations();
        EventTable dynamics = EventTable.of(model);
        boolean disturbed = IntStream.range(0, held.length)
                .filter(i -> held[i])
                .anyMatch(i -> StateUses.any(equations.extraDrift().get(i), j -> !held[j])
                        || equations.effects().stream()
                                .anyMatch(effect -> !effect.get(i).isZero())
                        || equations.triggers().stream()
                                .anyMatch(trigger -> trigger.set().containsKey(i)));
        return !disturbed
                && IntStream.range(0, model.eventCount())
                        .filter(e -> IntStream.of(dynamics.touched[e]).allMatch(i -> held[i]))
                        .noneMatch(e -> StateUses.any(equations.rates().get(e), j -> !held[j]));
    }

    /** The least count from which, all along the path, growth outweighs chance beyond doubt; NaN if there is none. */
    private static double safeLevel(Model model, Orbit orbit, int[] growing, double least) {
        int n = model.dimension();
        double[] drift = new double[n];
        double[] diffusion = new double[n * n];
        double level = least;
        for (int k = 0; k < orbit.times().length; k++) {
            int point = k;
            double[] state = Arrays.stream(orbit.counts())
                    .mapToDouble(series -> series[point])
                    .toArray();
            double fewest =
                    IntStream.of(growing).mapToDouble(i -> state[i]).min().orElseThrow();
            if (fewest > ENDLESS * least) {
                return level < 1e3 * least ? Math.ceil(level) : Double.NaN;
            }
            model.drift().evaluate(state, orbit.times()[k], drift);
            model.diffusion().evaluate(state, orbit.times()[k], diffusion);
            for (int i : growing) {
                level = drift[i] * state[i] > SAFETY * diffusion[i * n + i] ? level : Math.max(level, 2 * fewest);
            }
        }
        return Double.NaN;
    }

    private static Model holding(Model model, boolean[] held, double level) {
        List<String> names = IntStream.range(0, held.length)
                .filter(i -> held[i])
                .mapToObj(model.speciesNames()::get)
                .toList();
        String fewest =
                names.stream().reduce((a, b) -> "min(" + a + ", " + b + ")").orElseThrow();
        UnaryOperator<String> hold = formula -> "if(" + fewest + " < " + Numbers.exact(level) + ", " + formula + ", 0)";
        UnaryOperator<List<Definition.Term>> holdTerms = terms -> terms.stream()
                .map(term -> names.contains(term.name())
                        ? new Definition.Term(term.name(), hold.apply(term.formula()))
                        : term)
                .toList();
        Definition written = model.expanded();
        return Model.of(written.withEvents(written.events().stream()
                        .map(event -> names.containsAll(event.change().keySet())
                                ? new Definition.Event(event.name(), event.change(), hold.apply(event.rate()))
                                : event)
                        .toList())
                .withDrift(holdTerms.apply(written.drift()))
                .withNoise(written.noise().stream()
                        .map(noise -> new Definition.Noise(noise.name(), holdTerms.apply(noise.effect())))
                        .toList()));
    }
}
