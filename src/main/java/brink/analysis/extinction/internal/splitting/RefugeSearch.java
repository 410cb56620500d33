package brink.analysis.extinction.internal.splitting;

import brink.analysis.extinction.internal.LossRule;
import brink.analysis.phase.Equilibria;
import brink.analysis.phase.Equilibrium;
import brink.analysis.simulation.Method;
import brink.analysis.simulation.TimeScale;
import brink.base.BrinkException;
import brink.base.Progress;
import brink.model.Model;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Looks for states in which a run may last long, other than the one that the start leads to: the upper state of an
 * Allee effect, say, or the community without one of its species. However seldom runs get there, they may decide the
 * mean, and the rate of loss before then shows nothing of it.
 */
final class RefugeSearch {
    private static final double SCALES = 30;
    private static final double[] MULTIPLES = {5, 100};
    /** Fewer individuals than this are multiplied as if they were so many. */
    private static final double FEW = 20;

    private static final int MOST_SPECIES = 24;

    /**
     * A lasting state.
     *
     * @param margin 0 or less once a run is there
     * @param absent the species whose disappearance leads there, or −1
     */
    record Refuge(double[] state, Expr margin, int absent) {}

    final List<Refuge> refuges = new ArrayList<>();
    /** Species that can disappear for good without that being the loss. */
    final List<Integer> absences = new ArrayList<>();

    private final LossRule rule;
    private final Model model;
    private final Method process;
    private final long seed;
    private final Progress progress;
    private boolean growth;

    /** With {@code elsewhere}, it also looks for other states of the same species. */
    RefugeSearch(LossRule rule, Method process, long seed, boolean elsewhere, Progress progress) {
        this.rule = rule;
        this.process = process;
        this.seed = seed;
        this.progress = progress;
        model = rule.model();
        PlainProbe home = probe(model.start());
        findAbsences(home.grows() ? model.start() : home.mean());
        if (elsewhere) {
            findOtherStates(home);
        }
    }

    /** Whether populations may grow without limit, and so never be lost. */
    boolean foundGrowth() {
        return growth;
    }

    private void findAbsences(double[] home) {
        for (int i : model.populations().length <= MOST_SPECIES ? model.populations() : new int[0]) {
            double[] without = home.clone();
            without[i] = 0;
            if (model.start()[i] <= 0 || rule.isLost(without) || model.drift().at(without)[i] != 0) {
                continue;
            }
            Optional<PlainProbe> after = tryProbe(without);
            // A stage that the others replace has no drift either, if a matrix does the replacing.
            boolean forGood = after.filter(probe -> probe.surviving() > 0)
                    .map(probe -> probe.mean()[i] == 0 && !probe.grows())
                    .orElse(model.equations().matrix().isEmpty());
            growth |= after.filter(PlainProbe::grows).isPresent();
            if (forGood) {
                absences.add(i);
                if (after.filter(PlainProbe::lasts).isPresent()) {
                    refuges.add(new Refuge(without, model.equations().states().get(i), i));
                }
            }
        }
    }

    private void findOtherStates(PlainProbe home) {
        List<PlainProbe> known = new ArrayList<>(List.of(home));
        int[] species = Arrays.stream(model.populations())
                .filter(i -> model.start()[i] > 0 || home.mean()[i] > 0)
                .toArray();
        for (double[] start : candidates(species)) {
            PlainProbe found = rule.isLost(start) ? null : tryProbe(start).orElse(null);
            if (found == null || !found.lasts()) {
                continue;
            }
            if (found.grows()) {
                growth = true;
                return;
            }
            if (Arrays.stream(model.populations()).anyMatch(i -> found.mean()[i] == 0 && home.mean()[i] > 0)
                    || known.stream().anyMatch(other -> found.mingles(other, species))) {
                continue;
            }
            // Runs from far away may be still on their way home.
            PlainProbe settled = probe(found.mean());
            if (settled.lasts()
                    && settled.mingles(found, species)
                    && known.stream().noneMatch(other -> settled.mingles(other, species))) {
                known.add(settled);
                Expr margin = ellipsoid(settled, species);
                // A start within two deviations is there already.
                if (margin.evaluate(model.start(), model.values(), 0) > 3 * species.length) {
                    refuges.add(new Refuge(settled.mean(), margin, -1));
                }
            }
        }
    }

    private List<double[]> candidates(int[] species) {
        List<double[]> starts = new ArrayList<>();
        if (Equilibria.SUPPORT.accepts(model) && model.dimension() <= Equilibria.MAX_SPECIES) {
            Equilibria.of(model).all().stream()
                    .filter(Equilibrium::isStable)
                    .map(Equilibrium::state)
                    .forEach(starts::add);
        }
        for (double multiple : MULTIPLES) {
            double[] start = model.start();
            Arrays.stream(species)
                    .forEach(i -> start[i] = multiple * Math.max(model.eventCount() > 0 ? FEW : 0, start[i]));
            starts.add(start);
        }
        return starts;
    }

    /** Within about one deviation of the mean. */
    private Expr ellipsoid(PlainProbe place, int[] species) {
        Expr margin = Algebra.number(-species.length);
        for (int i : species) {
            Expr score = Algebra.divide(
                    Algebra.subtract(model.equations().states().get(i), Algebra.number(place.mean()[i])),
                    Algebra.number(place.deviation()[i] + 1e-3 * Math.abs(place.mean()[i]) + 1e-9));
            margin = Algebra.add(margin, Algebra.multiply(score, score));
        }
        return margin;
    }

    /** Nothing if the model's rates make no sense there. */
    private Optional<PlainProbe> tryProbe(double[] start) {
        try {
            return Optional.of(probe(start));
        } catch (BrinkException cannotStartThere) {
            return Optional.empty();
        }
    }

    private PlainProbe probe(double[] start) {
        return PlainProbe.from(rule, start, process, SCALES * TimeScale.of(model), seed, progress);
    }
}
