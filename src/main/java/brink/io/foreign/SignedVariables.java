package brink.io.foreign;

import brink.model.Equations;
import brink.model.Model;
import brink.model.expr.Expr;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Finds the variables of an imported model that go below zero, such as a voltage, and so are no populations. */
public final class SignedVariables {
    private static final int TRIALS = 60;
    private static final int MOST_NAMED = 6;

    private SignedVariables() {}

    /** A note that names them, if there are any. */
    public static Optional<String> note(Model model) {
        List<String> names = IntStream.range(0, model.speciesCount())
                .filter(i -> !isCounted(model, i) && (model.start()[i] < 0 || crossesZero(model, i)))
                .mapToObj(i -> model.speciesNames().get(i))
                .toList();
        if (names.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(listed(names) + " can be negative, so "
                + (names.size() == 1 ? "it is no population" : "they are no populations")
                + ". Simulation follows such a variable below zero, but equilibria are sought only where none is"
                + " negative, and reaching zero counts as a loss.");
    }

    /** The first few names, and how many more there are. */
    public static String listed(List<String> names) {
        return names.size() > MOST_NAMED
                ? String.join(", ", names.subList(0, MOST_NAMED)) + " and " + (names.size() - MOST_NAMED) + " more"
                : String.join(", ", names);
    }

    /** Whether events or a stage matrix change the state variable, which then cannot be negative. */
    public static boolean isCounted(Model model, int index) {
        return reacts(model, index) || (model.equations().matrix().isPresent() && index < model.speciesCount());
    }

    /** Whether an event changes the state variable. */
    public static boolean reacts(Model model, int index) {
        Equations equations = model.equations();
        BitSet changed = equations.shared(SignedVariables.class, BitSet.class, () -> {
            BitSet found = new BitSet();
            IntStream.range(0, model.eventCount())
                    .flatMap(e -> IntStream.of(equations.changedSpecies(e)))
                    .forEach(found::set);
            return found;
        });
        return changed.get(index);
    }

    /** Whether drift or noise carries the species on from zero, with the others at sizes about their starts. */
    public static boolean crossesZero(Model model, int species) {
        Expr drift = model.equations().extraDrift().get(species);
        List<Expr> effects = model.equations().effects().stream()
                .map(effect -> effect.get(species))
                .filter(effect -> !effect.isZero())
                .toList();
        SplittableRandom random = new SplittableRandom(species);
        double[] start = model.start();
        double[] values = model.values();
        for (int trial = 0; trial < TRIALS; trial++) {
            double[] state = new double[start.length];
            for (int i = 0; i < state.length; i++) {
                state[i] = i == species ? 0 : (start[i] == 0 ? 0.5 : start[i]) * Math.exp(random.nextGaussian());
            }
            double time = Math.exp(3 * random.nextGaussian());
            if (drift.evaluate(state, values, time) < 0
                    || effects.stream().anyMatch(effect -> Math.abs(effect.evaluate(state, values, time)) > 0)) {
                return true;
            }
        }
        return false;
    }
}
