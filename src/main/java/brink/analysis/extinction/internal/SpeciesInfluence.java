package brink.analysis.extinction.internal;

import brink.model.Definition;
import brink.model.Definition.Event;
import brink.model.Definition.Noise;
import brink.model.Definition.Parameter;
import brink.model.Definition.Term;
import brink.model.Equations;
import brink.model.Model;
import brink.model.ModelFeature;
import brink.model.draw.RandomDraws;
import brink.model.expr.Expr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which species bear on which, and the smaller models that follow from that. */
public final class SpeciesInfluence {
    /** The features that {@link #restrict} knows how to divide. */
    private static final Set<ModelFeature> DIVISIBLE = Set.of(
            ModelFeature.NOISE,
            ModelFeature.DRIFT_TERMS,
            ModelFeature.TIME_DEPENDENCE,
            ModelFeature.INTERVENTIONS,
            ModelFeature.RANDOM_INTERVENTIONS,
            ModelFeature.RANDOM_DRAWS);

    private final Model model;
    /** For each species, those that its changes depend on directly. */
    private final BitSet[] sources;

    public SpeciesInfluence(Model model) {
        this.model = model;
        int n = model.dimension();
        sources = new BitSet[n];
        Arrays.setAll(sources, i -> new BitSet());
        if (!DIVISIBLE.containsAll(model.features())) {
            Arrays.stream(sources).forEach(set -> set.set(0, n));
            return;
        }
        Equations equations = model.equations();
        for (int e = 0; e < model.eventCount(); e++) {
            BitSet needs = statesIn(equations.rates().get(e));
            int[] changed = equations.changedSpecies(e);
            for (int i : changed) {
                // An event cannot take more than there is, which its rate may not show.
                if (equations.change(e, i) < 0) {
                    needs.set(i);
                }
            }
            Arrays.stream(changed).forEach(i -> sources[i].or(needs));
        }
        for (int i = 0; i < n; i++) {
            sources[i].or(statesIn(equations.extraDrift().get(i)));
            for (List<Expr> effect : equations.effects()) {
                sources[i].or(statesIn(effect.get(i)));
            }
        }
        for (Equations.Trigger trigger : equations.triggers()) {
            BitSet timing = new BitSet();
            Stream.of(trigger.when(), trigger.rate())
                    .filter(Objects::nonNull)
                    .forEach(formula -> timing.or(statesIn(formula)));
            trigger.set().forEach((i, formula) -> {
                sources[i].or(timing);
                addSources(formula, trigger.draws(), sources[i]);
            });
        }
    }

    private static void addSources(Expr formula, RandomDraws draws, BitSet sources) {
        formula.forEachState(i -> {
            if (i < draws.firstSlot()) {
                sources.set(i);
            } else {
                RandomDraws.Draw draw = draws.all().get(i - draws.firstSlot());
                addSources(draw.first(), draws, sources);
                addSources(draw.second(), draws, sources);
            }
        });
    }

    /** Some species, with all that bear on them however indirectly. */
    public BitSet closure(int... species) {
        BitSet all = new BitSet();
        Arrays.stream(species).forEach(all::set);
        for (BitSet open = (BitSet) all.clone(); !open.isEmpty(); ) {
            BitSet found = new BitSet();
            open.stream().forEach(i -> found.or(sources[i]));
            found.andNot(all);
            all.or(found);
            open = found;
        }
        return all;
    }

    /** The groups of species that share no event, no intervention and no dependence, for a model without noise. */
    public List<BitSet> independentGroups() {
        List<BitSet> groups = new ArrayList<>();
        IntStream.range(0, sources.length).forEach(i -> merge(groups, closure(i)));
        IntStream.range(0, model.eventCount())
                .forEach(e -> merge(groups, closure(model.equations().changedSpecies(e))));
        model.equations()
                .triggers()
                .forEach(trigger -> merge(
                        groups,
                        closure(trigger.set().keySet().stream().mapToInt(i -> i).toArray())));
        groups.sort(Comparator.comparingInt(group -> group.nextSetBit(0)));
        return groups;
    }

    /** The model of a {@link #closure}. The other species become parameters, so that every formula still reads. */
    public Model restrict(BitSet kept) {
        if (kept.cardinality() == sources.length) {
            return model;
        }
        Definition whole = model.expanded();
        BitSet deciding = statesIn(model.loss().condition());
        deciding.andNot(kept);
        List<String> all = model.speciesNames();
        Set<String> names = kept.stream().mapToObj(all::get).collect(Collectors.toSet());
        List<Parameter> parameters = new ArrayList<>(whole.parameters());
        IntStream.range(0, all.size())
                .filter(i -> !kept.get(i))
                .forEach(i -> parameters.add(Parameter.of(all.get(i), model.start()[i])));
        UnaryOperator<List<Term>> own = terms ->
                terms.stream().filter(term -> names.contains(term.name())).toList();
        List<Event> events = new ArrayList<>();
        for (Event event : whole.events()) {
            Map<String, Integer> change = new LinkedHashMap<>(event.change());
            change.entrySet().removeIf(entry -> entry.getValue() == 0 || !names.contains(entry.getKey()));
            if (!change.isEmpty()) {
                events.add(new Event(event.name(), change, event.rate()));
            }
        }
        return Model.of(Definition.EMPTY
                .withHeader(whole.header())
                .withLoss(deciding.isEmpty() ? whole.loss() : Definition.Loss.DEFAULT)
                .withParameters(parameters)
                .withDerived(whole.derived())
                .withSpecies(kept.stream().mapToObj(whole.species()::get).toList())
                .withEvents(events)
                .withDrift(own.apply(whole.drift()))
                .withNoise(whole.noise().stream()
                        .map(noise -> new Noise(noise.name(), own.apply(noise.effect())))
                        .filter(noise -> !noise.effect().isEmpty())
                        .toList())
                .withInterventions(whole.interventions().stream()
                        .map(old -> old.withSet(own.apply(old.set())))
                        .filter(intervention -> !intervention.set().isEmpty())
                        .toList()));
    }

    public static BitSet statesIn(Expr expression) {
        BitSet states = new BitSet();
        expression.forEachState(states::set);
        return states;
    }

    private static void merge(List<BitSet> groups, BitSet linked) {
        groups.stream().filter(linked::intersects).toList().forEach(group -> {
            groups.remove(group);
            linked.or(group);
        });
        groups.add(linked);
    }
}
