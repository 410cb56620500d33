package brink.io.foreign;

import brink.model.Model;
import brink.model.expr.Expr;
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
        List<String> names = IntStream.range(0, model.definition().species().size())
                .filter(i -> !isCounted(model, i) && (model.start()[i] < 0 || crossesZero(model, i)))
                .mapToObj(i -> model.speciesNames().get(i))
                .toList();
        if (names.isEmpty()) {
            return Optional.empty();
        }
        String listed = names.size() > MOST_NAMED
                ? String.join(", ", names.subList(0, MOST_NAMED)) + " and " + (names.size() - MOST_NAMED) + " more"
                : String.join(", ", names);
        return Optional.of(listed + " can be negative, so "
                + (names.size() == 1 ? "it is no population" : "they are no populations")
                + ". Simulation follows such a variable below zero, but equilibria are sought only where none is"
                + " negative, and reaching zero counts as a loss.");
    }

    /** Whether an event changes the species. */
    public static boolean isCounted(Model model, int species) {
        return IntStream.range(0, model.eventCount())
                .anyMatch(e -> model.equations().change(e, species) != 0);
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
