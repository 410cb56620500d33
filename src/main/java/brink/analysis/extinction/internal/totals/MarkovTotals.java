package brink.analysis.extinction.internal.totals;

import brink.analysis.extinction.internal.FormulaModel;
import brink.analysis.extinction.internal.LossRule;
import brink.analysis.extinction.internal.totals.Polynomials.Polynomial;
import brink.base.Progress;
import brink.model.Model;
import brink.model.PatchLayout;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import brink.model.expr.Expr.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Totals of species that are a Markov chain of their own, as those of patches that share their crowding are: the rate
 * of every change in the totals, and the loss, depend on the totals alone (Kemeny and Snell's lumpability).
 */
public final class MarkovTotals {
    private final Model model;
    /** The total that each species belongs to. */
    private final int[] groups;

    private final List<String> names;
    /** The first species of each total. */
    private final int[] firsts;
    /** The events that make each change in the totals. */
    private final Map<List<Integer>, List<Integer>> events = new LinkedHashMap<>();

    private MarkovTotals(Model model, IntUnaryOperator group, List<String> names) {
        this.model = model;
        this.names = names;
        groups = IntStream.range(0, model.dimension()).map(group).toArray();
        firsts = new int[names.size()];
        for (int i = groups.length - 1; i >= 0; i--) {
            firsts[groups[i]] = i;
        }
        for (int e = 0; e < model.eventCount(); e++) {
            List<Integer> change = new ArrayList<>(Collections.nCopies(names.size(), 0));
            for (int i : model.equations().changedSpecies(e)) {
                change.set(groups[i], change.get(groups[i]) + model.equations().change(e, i));
            }
            if (change.stream().anyMatch(step -> step != 0)) {
                events.computeIfAbsent(change, unused -> new ArrayList<>()).add(e);
            }
        }
    }

    /** Tries each species' total over the patches, and the total of the species in the loss. */
    public static Optional<MarkovTotals> of(LossRule rule, Progress progress) {
        Model model = rule.model();
        if (!model.features().isEmpty() || !rule.isCondition() || rule.dependsOnTime()) {
            return Optional.empty();
        }
        List<MarkovTotals> guesses = new ArrayList<>();
        model.patches()
                .filter(layout -> layout.patches().size() > 1)
                .ifPresent((PatchLayout layout) ->
                        guesses.add(new MarkovTotals(model, layout::speciesOf, layout.species())));
        int[] watched = rule.watched();
        if (watched.length > 1) {
            List<Integer> kept = IntStream.range(0, model.dimension())
                    .filter(i -> Arrays.binarySearch(watched, i) <= 0)
                    .boxed()
                    .toList();
            guesses.add(new MarkovTotals(
                    model,
                    i -> kept.indexOf(Arrays.binarySearch(watched, i) > 0 ? watched[0] : i),
                    kept.stream().map(model.speciesNames()::get).toList()));
        }
        return guesses.stream()
                .sorted((a, b) -> Integer.compare(a.names.size(), b.names.size()))
                .filter(guess -> guess.holds(progress))
                .findFirst();
    }

    /** The total that a species belongs to. */
    public int totalOf(int species) {
        return groups[species];
    }

    /** The totals of some counts. */
    public double[] totals(double[] counts) {
        double[] totals = new double[names.size()];
        for (int i = 0; i < counts.length; i++) {
            totals[groups[i]] += counts[i];
        }
        return totals;
    }

    /** The chain of the totals, with the loss, from a start in whole counts. */
    public Model model(double[] start) {
        List<Object> key = List.of(
                MarkovTotals.class,
                Arrays.stream(groups).boxed().toList(),
                model.loss().condition());
        return model.equations()
                .shared(key, Model.class, this::write)
                .withValues(model.values())
                .withStart(totals(start));
    }

    private Model write() {
        FormulaModel written = new FormulaModel(names, model.values());
        events.forEach((change, members) -> written.addEvent(
                model.eventName(members.get(0)),
                change.stream().mapToInt(Integer::intValue).toArray(),
                rates(members).stream().map(this::gathered).reduce(Algebra.ZERO, Algebra::add)));
        written.setLoss(gathered(model.loss().condition()));
        return written.build();
    }

    /** A formula when each total is all in its first species. */
    private Expr gathered(Expr formula) {
        return formula.substitute(variable -> variable.kind() != Variable.Kind.STATE
                ? variable
                : firsts[groups[variable.index()]] == variable.index()
                        ? new Variable(Variable.Kind.STATE, groups[variable.index()], variable.name())
                        : Algebra.ZERO);
    }

    /** The first species of each total is written as the total less the others, which must then cancel. */
    private boolean holds(Progress progress) {
        Polynomial[] states = new Polynomial[groups.length];
        Arrays.setAll(states, i -> Polynomial.of(1, i));
        BitSet others = new BitSet();
        for (int i = 0; i < groups.length; i++) {
            if (firsts[groups[i]] != i) {
                others.set(i);
                states[firsts[groups[i]]].add(List.of(i), -1);
            }
        }
        Polynomials algebra = new Polynomials(model.values(), groups.length, i -> states[i], others);
        if (algebra.usesUnwanted(algebra.sum(List.of(model.loss().condition())))) {
            return false;
        }
        for (List<Integer> members : events.values()) {
            progress.check();
            if (algebra.usesUnwanted(algebra.sum(rates(members)))) {
                return false;
            }
        }
        return events.values().stream().flatMap(List::stream).allMatch(event -> isNeverBlocked(event, progress));
    }

    /** An event cannot fire if it would make a count negative, which the totals cannot tell unless its rate is 0 then. */
    private boolean isNeverBlocked(int event, Progress progress) {
        progress.check();
        for (int species : model.equations().changedSpecies(event)) {
            for (int count = 0; count < -model.equations().change(event, species); count++) {
                Polynomial fixed = Polynomial.of(count);
                Polynomials algebra = new Polynomials(
                        model.values(), groups.length, i -> i == species ? fixed : Polynomial.of(1, i), new BitSet());
                if (!algebra.sum(rates(List.of(event))).terms().isEmpty()) {
                    return false;
                }
            }
        }
        return true;
    }

    private List<Expr> rates(List<Integer> members) {
        return members.stream().map(model.equations().rates()::get).toList();
    }
}
