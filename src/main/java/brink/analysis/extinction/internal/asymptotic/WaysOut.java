package brink.analysis.extinction.internal.asymptotic;

import brink.analysis.phase.Equilibria;
import brink.analysis.phase.Equilibrium;
import brink.analysis.rays.internal.prefactor.BoundaryEscape;
import brink.analysis.rays.internal.prefactor.Escape;
import brink.analysis.rays.internal.prefactor.SaddleEscape;
import brink.analysis.rays.internal.solver.LossBoundary;
import brink.analysis.rays.internal.solver.RaySystem;
import brink.analysis.rays.internal.solver.SaddleSides;
import brink.base.Progress;
import brink.model.Model;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Lists the ways out of a stable state: to each boundary of the loss, over each saddle, and by a species dying out. */
final class WaysOut {
    /**
     * One of them.
     *
     * @param isLoss whether it ends in the loss, or else in a state from which the rest carry on
     */
    record Way(Escape escape, boolean isLoss) {}

    private final StableState home;
    private final Model model;
    private final Progress progress;
    private final List<Way> found = new ArrayList<>();
    /** The smallest groups of species that cannot return once they are gone. */
    private final List<BitSet> mortal = new ArrayList<>();
    /** The watched species that reach zero only as such a group nearly does. */
    private final BitSet withTheirGroup = new BitSet();

    private WaysOut(StableState home, Progress progress) {
        this.home = home;
        this.progress = progress;
        model = home.model;
    }

    static List<Way> of(StableState home, Progress progress) {
        WaysOut search = new WaysOut(home, progress);
        search.findMortalGroups();
        home.ways.forEach(search::toBoundaries);
        for (Equilibrium saddle : home.system.saddles) {
            search.over(saddle);
        }
        search.mortal.forEach(search::dying);
        return search.found;
    }

    private void toBoundaries(List<LossBoundary> way) {
        double corner = 0;
        boolean met = false;
        for (LossBoundary part : way) {
            if (!part.quantity().usesKind(Expr.Variable.Kind.STATE)
                    || (way.size() > 1 && part.isCrossed(model, home.rest, home.rest))) {
                continue;
            }
            BoundaryEscape boundary = new BoundaryEscape(home.system, part, home.start);
            BitSet gone = bits(Arrays.stream(boundary.vanishing()));
            if (mortal.stream().anyMatch(group -> contains(gone, group) && !group.equals(gone))) {
                continue;
            }
            Escape escape = find(part).orElse(null);
            if (way.size() == 1
                    && gone.cardinality() == 1
                    && (escape == null || !escape.isKnown())
                    && mortal.stream()
                            .anyMatch(group -> contains(group, gone)
                                    && !group.equals(gone)
                                    && group.cardinality() <= FirstZero.MOST_MEMBERS)) {
                withTheirGroup.or(gone);
                continue;
            }
            if (escape == null) {
                continue;
            }
            boolean enough = way.size() == 1
                    || (escape.isKnown()
                            && way.stream().allMatch(other -> other.isCrossed(model, home.rest, escape.end())));
            if (enough) {
                found.add(new Way(escape, true));
            }
            met |= enough;
            corner = Math.max(corner, escape.action());
        }
        if (!met && corner > 0) {
            found.add(
                    new Way(Escape.unknown(corner, "the likeliest loss lies where two of its conditions meet"), true));
        }
    }

    /** A species that is what a conserved total leaves over cannot be followed to zero, so then another is made that. */
    private Optional<Escape> find(LossBoundary part) {
        BoundaryEscape boundary = new BoundaryEscape(home.system, part, home.start);
        BitSet gone = bits(Arrays.stream(boundary.vanishing()));
        if (contains(bits(Arrays.stream(home.system.reduction.kept())), gone)) {
            return boundary.find(progress);
        }
        List<Integer> order = IntStream.concat(
                        gone.stream(), IntStream.range(0, model.dimension()).filter(i -> !gone.get(i)))
                .boxed()
                .toList();
        UnaryOperator<double[]> forth =
                state -> order.stream().mapToDouble(i -> state[i]).toArray();
        Model reordered = model.equations()
                .shared(
                        List.of(WaysOut.class, order),
                        Model.class,
                        () -> Model.of(model.expanded()
                                .withSpecies(order.stream()
                                        .map(model.expanded().species()::get)
                                        .toList())))
                .withValues(model.values())
                .withStart(forth.apply(model.start()));
        Equilibrium rest = home.system.equilibrium;
        RaySystem system = new RaySystem(
                reordered, true, new Equilibrium(forth.apply(home.rest), rest.eigenvalues(), rest.kind()));
        Expr quantity = part.quantity()
                .substitute(variable -> variable.kind() == Expr.Variable.Kind.STATE
                        ? reordered.equations().states().get(order.indexOf(variable.index()))
                        : variable);
        return new BoundaryEscape(
                        system, new LossBoundary(quantity, part.level(), part.strict()), forth.apply(home.start))
                .find(progress)
                .map(escape -> escape.reordered(values -> IntStream.range(0, values.length)
                        .mapToDouble(i -> values[order.indexOf(i)])
                        .toArray()));
    }

    private void over(Equilibrium saddle) {
        for (int side = -1; side <= 1 && !home.rule.isLost(saddle.state()); side += 2) {
            double[][] back = home.flow(SaddleSides.beside(home.system, saddle, side));
            double[][] fall = home.flow(SaddleSides.beside(home.system, saddle, -side));
            if (!returns(back) || (returns(fall) && home.firstLoss(fall).isEmpty())) {
                continue;
            }
            Optional<double[]> loss = home.firstLoss(fall);
            double[] end = loss.orElse(home.cleared(fall[fall.length - 1]));
            Escape escape = SaddleEscape.of(home.system, saddle, side, end, progress);
            boolean onwards = loss.isPresent() || Arrays.stream(end).anyMatch(count -> count == 0);
            // However rarely it is reached, another stable state might hold the populations for longer still.
            found.add(new Way(
                    onwards ? escape : Escape.unknown(0, "another stable state lies beyond a saddle"),
                    loss.isPresent()));
        }
    }

    private boolean returns(double[][] flow) {
        return home.system.separation(flow[flow.length - 1], home.rest) < 1;
    }

    private void dying(BitSet group) {
        int[] watched = group.stream().filter(withTheirGroup::get).toArray();
        if (watched.length == 0 && home.rule.isLost(without(group))) {
            return;
        }
        Expr total = group.stream()
                .<Expr>mapToObj(model.equations().states()::get)
                .reduce(Algebra::add)
                .orElseThrow();
        Optional<Escape> whole = find(new LossBoundary(total, 0, false));
        if (watched.length > 0) {
            whole.map(escape -> escape.isKnown()
                            ? FirstZero.from(escape, model, group.stream().toArray(), watched, progress)
                            : List.of(escape))
                    .orElse(List.of())
                    .forEach(escape -> found.add(new Way(escape, true)));
            return;
        }
        whole.filter(escape -> !escape.isKnown() || !home.rule.isLost(escape.end()))
                .ifPresent(escape -> found.add(new Way(escape, false)));
    }

    private void findMortalGroups() {
        List<BitSet> guesses = new ArrayList<>();
        IntStream.range(0, model.dimension()).forEach(i -> guesses.add(bits(IntStream.of(i))));
        Equilibria.of(model).all().stream()
                .map(point -> bits(IntStream.range(0, model.dimension()).filter(i -> point.state()[i] == 0)))
                .filter(group -> !group.isEmpty())
                .sorted((a, b) -> a.cardinality() - b.cardinality())
                .forEach(guesses::add);
        // Under noise alone no count reaches zero.
        for (BitSet group : model.eventCount() == 0 ? List.<BitSet>of() : guesses) {
            double[] drift = model.drift().at(without(group));
            if (group.stream().allMatch(i -> drift[i] == 0)
                    && mortal.stream().noneMatch(smaller -> contains(group, smaller))) {
                mortal.add(group);
            }
        }
    }

    private double[] without(BitSet group) {
        double[] state = home.rest.clone();
        group.stream().forEach(i -> state[i] = 0);
        return state;
    }

    private static boolean contains(BitSet whole, BitSet part) {
        return part.stream().allMatch(whole::get);
    }

    private static BitSet bits(IntStream indices) {
        return indices.collect(BitSet::new, BitSet::set, BitSet::or);
    }
}
