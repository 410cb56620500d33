package brink.analysis.simulation;

import brink.analysis.simulation.internal.run.EventTable;
import brink.analysis.simulation.internal.run.StateUses;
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
import java.util.stream.Stream;

/**
 * Finds the losses that are for good. A count of zero is not one if immigrants, adults or a restocking can end it, so
 * what is lost is a group of species that nothing brings back once all are gone.
 */
public final class Losses {
    private final Model model;
    private final Equations equations;
    private final double[] values;
    /** For each variable, whatever may add to it. */
    private final List<List<Expr>> inflows = new ArrayList<>();

    private Losses(Model model) {
        this.model = model;
        equations = model.equations();
        values = model.values();
        equations.states().forEach(state -> inflows.add(new ArrayList<>()));
        gatherInflows();
    }

    /** The boundary at which a group that is present at the start is gone for good. With patches, it is gone from all. */
    public static Boundary boundary(Model model) {
        Losses losses = new Losses(model);
        double[] start = model.start();
        double[] thresholds = new double[start.length];
        Arrays.fill(thresholds, Double.NEGATIVE_INFINITY);
        Set<Expr> totals = new LinkedHashSet<>();
        int patches = model.patches().map(layout -> layout.patches().size()).orElse(1);
        int kinds = model.speciesCount() / patches;
        for (int kind = 0; kind < kinds; kind++) {
            List<Integer> everywhere = IntStream.iterate(kind, i -> i + kinds)
                    .limit(patches)
                    .boxed()
                    .toList();
            Set<Integer> group = losses.canVanish(kind) ? losses.groupAround(everywhere) : Set.of();
            if (group.stream().noneMatch(member -> start[member] >= 0.5)) {
                continue;
            }
            if (group.size() == 1) {
                thresholds[kind] = 0;
            } else {
                totals.add(StateUses.total(model, List.copyOf(group)));
            }
        }
        return new Boundary(Arrays.stream(thresholds).boxed().toList(), List.copyOf(totals));
    }

    /** Whether it is a count, by its events or by the draws that set it. */
    private boolean canVanish(int species) {
        return EventTable.of(model).isCounted(species)
                || equations.triggers().stream()
                        .anyMatch(trigger -> trigger.set().containsKey(species)
                                && trigger.draws().all().stream()
                                        .anyMatch(draw -> draw.distribution().isCount()));
    }

    /** The species with those that could bring it back, or none if it can always return. */
    private Set<Integer> groupAround(List<Integer> species) {
        Set<Integer> group = new TreeSet<>(species);
        for (Optional<Expr> source = source(group); source.isPresent(); source = source(group)) {
            Expr inflow = source.get();
            Set<Integer> needed = new TreeSet<>();
            inflow.forEachState(needed::add);
            needed.removeIf(j -> j >= model.speciesCount());
            if (!without(inflow, needed).isZero()) {
                return Set.of();
            }
            Set<Integer> added = needed.stream()
                    .filter(j -> without(inflow, Set.of(j)).isZero())
                    .findFirst()
                    .map(Set::of)
                    .orElse(needed);
            int kinds = model.patches().map(layout -> layout.species().size()).orElse(model.speciesCount());
            added.forEach(j -> IntStream.iterate(j % kinds, i -> i < model.speciesCount(), i -> i + kinds)
                    .forEach(group::add));
        }
        return group;
    }

    /** Something that still adds to the group when all of it is gone. */
    private Optional<Expr> source(Set<Integer> group) {
        return group.stream()
                .flatMap(member -> inflows.get(member).stream())
                .map(inflow -> without(inflow, group))
                .filter(inflow -> !inflow.isZero())
                .findFirst();
    }

    private void gatherInflows() {
        EventTable dynamics = EventTable.of(model);
        for (int e = 0; e < model.eventCount(); e++) {
            for (int k = 0; k < dynamics.touched[e].length; k++) {
                if (dynamics.changes[e][k] > 0) {
                    inflows.get(dynamics.touched[e][k]).add(equations.rates().get(e));
                }
            }
        }
        for (int i = 0; i < inflows.size(); i++) {
            inflows.get(i).add(equations.extraDrift().get(i));
            for (List<Expr> effect : equations.effects()) {
                inflows.get(i).add(effect.get(i));
            }
        }
        equations
                .triggers()
                .forEach(trigger -> trigger.set()
                        .forEach(
                                (i, value) -> inflows.get(i).add(trigger.draws().atMeans(value))));
        equations.matrix().stream()
                .flatMap(matrix -> matrix.years().stream())
                .flatMap(year -> Stream.concat(year.survival().stream(), year.births().stream()))
                .forEach(entry -> inflows.get(entry.to()).add(equations.states().get(entry.from())));
    }

    private Expr without(Expr formula, Set<Integer> gone) {
        return formula.substitute(variable -> switch (variable.kind()) {
            case STATE -> gone.contains(variable.index()) ? Algebra.ZERO : variable;
            case PARAMETER -> Algebra.number(values[variable.index()]);
            case TIME -> variable;
        });
    }
}
