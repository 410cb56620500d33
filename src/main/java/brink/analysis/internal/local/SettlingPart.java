package brink.analysis.internal.local;

import brink.analysis.phase.Equilibria;
import brink.analysis.phase.Equilibrium;
import brink.analysis.phase.Orbit;
import brink.analysis.phase.Threshold;
import brink.analysis.phase.internal.FrozenStates;
import brink.base.BrinkException;
import brink.base.RecentValues;
import brink.model.Equations;
import brink.model.Model;
import brink.model.StateRole;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A model without the species that never settle and that do not touch the rest: tallies, and bystanders that grow
 * without limit. With them it has no equilibrium, though the rest may have one.
 *
 * @param model the whole model if nothing is left out
 * @param kept the index in the whole model of each species of the part
 * @param remarks a sentence for each kind of species that is left out
 */
public record SettlingPart(Model model, List<Integer> kept, List<String> remarks) {
    private static final RecentValues<Model, SettlingPart> RECENT = new RecentValues<>(8);

    /** Quick, and remembered. Only a model in which some species does not touch the others is searched at all. */
    public static SettlingPart of(Model whole) {
        return RECENT.get(whole, SettlingPart::find);
    }

    public boolean isWhole() {
        return remarks.isEmpty();
    }

    /** A threshold for the whole model's species as one for the part's. */
    public Threshold threshold(Threshold whole) {
        List<Threshold.Level> levels = whole.levels();
        return isWhole() || levels.size() <= kept.size() || levels.size() <= kept.get(kept.size() - 1)
                ? whole
                : new Threshold(kept.stream().map(levels::get).toList());
    }

    private static SettlingPart find(Model whole) {
        int n = whole.dimension();
        TreeSet<Integer> left = new TreeSet<>();
        if (n > 1 && n <= Equilibria.MAX_SPECIES && Equilibria.SUPPORT.accepts(whole)) {
            List<BitSet> groups = untouchingGroups(whole);
            try {
                if (!groups.isEmpty() && Equilibria.of(whole).interior().isEmpty()) {
                    IntPredicate unsettled = unsettled(whole);
                    groups.stream()
                            .filter(group -> group.stream().allMatch(unsettled))
                            .forEach(group -> group.stream().forEach(left::add));
                }
            } catch (BrinkException e) {
                // Whoever needs the equilibria will meet this again.
            }
        }
        if (left.isEmpty() || left.size() == n) {
            return new SettlingPart(whole, IntStream.range(0, n).boxed().toList(), List.of());
        }
        return new SettlingPart(
                FrozenStates.species(whole, left, whole.start()),
                IntStream.range(0, n).filter(i -> !left.contains(i)).boxed().toList(),
                Stream.of(true, false)
                        .flatMap(tallies -> remark(whole, left, tallies).stream())
                        .toList());
    }

    /** Each species with all that it affects, directly or not, unless that is everything or the loss speaks of it. */
    private static List<BitSet> untouchingGroups(Model model) {
        int n = model.dimension();
        Equations equations = model.equations();
        List<BitSet> affected =
                IntStream.range(0, n).mapToObj(unused -> new BitSet()).toList();
        for (int i = 0; i < n; i++) {
            int species = i;
            affected.get(i).set(i);
            Stream.concat(
                            Stream.of(equations.drift().get(i)),
                            equations.effects().stream().map(effect -> effect.get(species)))
                    .forEach(formula ->
                            formula.forEachState(cause -> affected.get(cause).set(species)));
        }
        for (int via = 0; via < n; via++) {
            for (BitSet group : affected) {
                if (group.get(via)) {
                    group.or(affected.get(via));
                }
            }
        }
        BitSet watched = new BitSet();
        if (!model.loss().isDefault()) {
            model.loss().condition().forEachState(watched::set);
        }
        return affected.stream()
                .filter(group -> group.cardinality() < n && !group.intersects(watched))
                .toList();
    }

    /** A tally that a conserved total fixes does settle. Any other species must still be rising at the end of an orbit. */
    private static IntPredicate unsettled(Model model) {
        Equilibria equilibria = Equilibria.of(model);
        int[] free = equilibria.reduction().kept();
        double slowest = equilibria.all().stream()
                .mapToDouble(Equilibrium::relaxationTime)
                .max()
                .orElse(1);
        Orbit orbit = Orbit.trace(model, model.start(), 30 * slowest);
        return i -> {
            if (model.roles().get(i) == StateRole.TALLY) {
                return Arrays.binarySearch(free, i) >= 0;
            }
            double[] counts = orbit.counts()[i];
            return counts.length > 1
                    && counts[counts.length - 1] > 1.2 * Math.max(counts[0], counts[counts.length / 2])
                    && equilibria.all().stream().allMatch(point -> point.state()[i] == 0 || !point.isStable());
        };
    }

    private static Optional<String> remark(Model model, Set<Integer> left, boolean tallies) {
        List<String> names = left.stream()
                .filter(i -> (model.roles().get(i) == StateRole.TALLY) == tallies)
                .map(model::symbol)
                .toList();
        boolean one = names.size() == 1;
        String doing = tallies ? (one ? " only counts" : " only count") : (one ? " grows" : " grow") + " without limit";
        return names.isEmpty()
                ? Optional.empty()
                : Optional.of(String.join(" and ", names) + doing + (one ? " and does" : " and do")
                        + " not affect the rest, so " + (one ? "it is" : "they are") + " left out here.");
    }
}
