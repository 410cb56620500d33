package brink.model;

import brink.base.Numbers;
import brink.model.Definition.Event;
import brink.model.Definition.Noise;
import brink.model.Definition.Parameter;
import brink.model.Definition.Species;
import brink.model.Definition.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A model with its conserved totals removed. Each total, fixed by the start, lets the last species in it be written
 * in terms of the others: full state = offset + link · reduced state. The reduced model does not know that removed
 * species must stay non-negative; a lattice or a simulator checks the {@linkplain #lift lifted} state.
 */
public final class Reduction {
    private final Model full;
    private final int[] kept;
    private final double[][] link;
    private final double[] offset;
    private final Model reduced;

    private Reduction(Model full, MoveDirections span) {
        this.full = full;
        kept = span.pivots();
        link = span.basis();
        offset = full.start();
        double[] fromStart = lift(project(offset), new double[offset.length]);
        for (int i = 0; i < offset.length; i++) {
            offset[i] -= fromStart[i];
        }
        reduced = removesSpecies() ? Model.of(reducedDefinition()) : full;
    }

    /** A model with drivers, changing parameters, a stage matrix or more than 100 species is left whole. */
    public static Reduction of(Model model) {
        int n = model.dimension();
        if (n > model.speciesCount() || n > SizeChecks.MAX_SPECIES || model.has(ModelFeature.STAGE_MATRIX)) {
            double[][] identity = new double[n][n];
            IntStream.range(0, n).forEach(i -> identity[i][i] = 1);
            return new Reduction(model, new MoveDirections(IntStream.range(0, n).toArray(), identity));
        }
        return new Reduction(model, MoveDirections.ofMoves(model));
    }

    public Model full() {
        return full;
    }

    /** The model itself if nothing is conserved. Otherwise it has fewer species, and the same events and names. */
    public Model reduced() {
        return reduced;
    }

    public boolean removesSpecies() {
        return kept.length < offset.length;
    }

    /** The index in the full model of each species of the reduced one. */
    public int[] kept() {
        return kept.clone();
    }

    /** How a species of the full model changes with one of the reduced model. */
    public double link(int fullSpecies, int reducedSpecies) {
        return link[reducedSpecies][fullSpecies];
    }

    public double[] project(double[] fullState) {
        return Arrays.stream(kept).mapToDouble(i -> fullState[i]).toArray();
    }

    public double[] lift(double[] reducedState) {
        return lift(reducedState, offset.clone());
    }

    /** Each conserved total in words, such as "S + I = 100". */
    public List<String> totals() {
        List<String> totals = new ArrayList<>();
        for (int removed : removed()) {
            StringBuilder sum = new StringBuilder();
            for (int i = 0; i < offset.length; i++) {
                int r = Arrays.binarySearch(kept, i);
                double weight = i == removed ? 1 : r < 0 ? 0 : -link[r][removed];
                if (weight != 0) {
                    sum.append(weight < 0 ? " − " : sum.isEmpty() ? "" : " + ")
                            .append(Math.abs(weight) == 1 ? "" : Numbers.significant(Math.abs(weight), 6) + " ")
                            .append(full.symbol(i));
                }
            }
            totals.add(sum.toString().strip() + " = " + Numbers.significant(offset[removed], 9));
        }
        return totals;
    }

    private double[] lift(double[] reducedState, double[] sum) {
        for (int r = 0; r < kept.length; r++) {
            for (int i = 0; i < sum.length; i++) {
                sum[i] += link[r][i] * reducedState[r];
            }
        }
        return sum;
    }

    private int[] removed() {
        return IntStream.range(0, offset.length)
                .filter(i -> Arrays.binarySearch(kept, i) < 0)
                .toArray();
    }

    private Definition reducedDefinition() {
        Definition definition = full.expanded().withScenarios(List.of());
        List<String> names = full.speciesNames();
        List<Parameter> parameters = new ArrayList<>(definition.parameters());
        List<Term> derived = new ArrayList<>();
        for (int i : removed()) {
            String total = "total_" + names.get(i);
            while (full.equations().scope().names().contains(total)) {
                total += "_";
            }
            parameters.add(Parameter.of(total, offset[i]));
            StringBuilder formula = new StringBuilder(total);
            for (int r = 0; r < kept.length; r++) {
                if (link[r][i] != 0) {
                    formula.append(" + " + Numbers.exact(link[r][i]) + "*" + names.get(kept[r]));
                }
            }
            derived.add(new Term(names.get(i), formula.toString()));
        }
        derived.addAll(definition.derived());
        List<Species> species =
                Arrays.stream(kept).mapToObj(definition.species()::get).toList();
        List<String> keptNames = species.stream().map(Species::name).toList();
        return definition
                .withParameters(parameters)
                .withDerived(derived)
                .withSpecies(species)
                .withEvents(definition.events().stream()
                        .map(event -> restrict(event, keptNames))
                        .toList())
                .withDrift(restrict(definition.drift(), keptNames))
                .withNoise(definition.noise().stream()
                        .map(noise -> new Noise(noise.name(), restrict(noise.effect(), keptNames)))
                        .filter(noise -> !noise.effect().isEmpty())
                        .toList());
    }

    private static Event restrict(Event event, List<String> keptNames) {
        Map<String, Integer> change = new LinkedHashMap<>(event.change());
        change.keySet().retainAll(keptNames);
        return new Event(event.name(), change, event.rate());
    }

    private static List<Term> restrict(List<Term> terms, List<String> keptNames) {
        return terms.stream().filter(term -> keptNames.contains(term.name())).toList();
    }
}
