package brink.analysis.simulation;

import brink.analysis.simulation.internal.run.EventTable;
import brink.model.Equations;
import brink.model.Model;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Finds the losses that are for good. A count of zero is not one if immigrants, adults or a restocking can end it, so
 * what is lost is a group of species that nothing brings back once all are gone.
 */
public final class Losses {
    private final Model model;
    private final Equations equations;
    private final double[] values;

    private Losses(Model model) {
        this.model = model;
        equations = model.equations();
        values = model.values();
    }

    /** The boundary at which a group that is present at the start is gone for good. */
    public static Boundary boundary(Model model) {
        Losses losses = new Losses(model);
        EventTable dynamics = EventTable.of(model);
        double[] start = model.start();
        double[] thresholds = new double[start.length];
        Arrays.fill(thresholds, Double.NEGATIVE_INFINITY);
        Set<Expr> totals = new LinkedHashSet<>();
        for (int i = 0; i < start.length; i++) {
            Set<Integer> group = dynamics.isCounted(i) ? losses.groupAround(i) : Set.of();
            if (group.stream().noneMatch(member -> start[member] >= 0.5)) {
                continue;
            }
            if (group.size() == 1) {
                thresholds[i] = 0;
            } else {
                totals.add(
                        group.stream().<Expr>map(losses.equations.states()::get).reduce(Algebra.ZERO, Algebra::add));
            }
        }
        return new Boundary(Arrays.stream(thresholds).boxed().toList(), List.copyOf(totals));
    }

    /** The species with those that could bring it back, or none if it can always return. */
    private Set<Integer> groupAround(int species) {
        Set<Integer> group = new TreeSet<>(Set.of(species));
        for (Optional<Expr> source = source(group); source.isPresent(); source = source(group)) {
            Expr inflow = source.get();
            List<Integer> needed = IntStream.range(0, model.dimension())
                    .filter(j -> inflow.uses(equations.states().get(j)::equals))
                    .boxed()
                    .toList();
            if (!without(inflow, Set.copyOf(needed)).isZero()) {
                return Set.of();
            }
            group.addAll(needed.stream()
                    .filter(j -> without(inflow, Set.of(j)).isZero())
                    .findFirst()
                    .map(List::of)
                    .orElse(needed));
        }
        return group;
    }

    /** Something that still adds to the group when all of it is gone. */
    private Optional<Expr> source(Set<Integer> group) {
        List<Expr> inflows = new ArrayList<>();
        for (int member : group) {
            for (int e = 0; e < model.eventCount(); e++) {
                if (equations.change(e, member) > 0) {
                    inflows.add(equations.rates().get(e));
                }
            }
            inflows.add(equations.extraDrift().get(member));
            equations.effects().forEach(effect -> inflows.add(effect.get(member)));
            equations.triggers().forEach(trigger -> inflows.add(trigger.set().getOrDefault(member, Algebra.ZERO)));
        }
        return inflows.stream()
                .map(inflow -> without(inflow, group))
                .filter(inflow -> !inflow.isZero())
                .findFirst();
    }

    private Expr without(Expr formula, Set<Integer> gone) {
        return formula.substitute(variable -> switch (variable.kind()) {
            case STATE -> gone.contains(variable.index()) ? Algebra.ZERO : variable;
            case PARAMETER -> Algebra.number(values[variable.index()]);
            case TIME -> variable;
        });
    }
}
