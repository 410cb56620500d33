package brink.analysis.simulation;

import brink.analysis.phase.Equilibrium;
import brink.analysis.phase.Orbit;
import brink.analysis.simulation.internal.exact.ExactEngine;
import brink.analysis.simulation.internal.run.ReplicateRun;
import brink.base.BrinkException;
import brink.model.Field;
import brink.model.Model;
import java.util.Arrays;
import java.util.Optional;

/**
 * A rough forecast of the work in simulating a model, good to a small factor. It reads no clock, so whatever is
 * decided from it is the same on every machine.
 *
 * @param stepsPerTime events, or Langevin steps, in a unit of the model's time
 * @param stepsPerSecond how many of them one thread of an ordinary computer takes in a second, in an ensemble
 */
public record Cost(double stepsPerTime, double stepsPerSecond) {
    private static final int PILOT_STEPS = 200;
    private static final double RELAXATIONS = 10;

    /** Takes a few milliseconds. */
    public static Cost of(Model model, Method method) {
        int size = model.eventCount()
                + model.dimension() * (1 + model.equations().effects().size());
        if (method == Method.LANGEVIN) {
            return new Cost(langevinPace(model), 1e9 / (60 + 20 * size));
        }
        double events = eventPace(model);
        if (model.hasExtraDrift()) {
            return new Cost(events + 10 / TimeScale.atStart(model), 1e9 / (3000 + 100 * size));
        }
        return new Cost(events, 1e9 / (ExactEngine.isDirect(model) ? 2 + size : 30 + 10 * size));
    }

    /** The seconds on one thread to simulate this much of the model's time, summed over all runs. */
    public double seconds(double time) {
        return time * stepsPerTime / stepsPerSecond;
    }

    /** The total rate at the stable equilibrium, or else its mean along the deterministic orbit. */
    private static double eventPace(Model model) {
        Optional<Equilibrium> rest = TimeScale.equilibria(model).stream()
                .filter(equilibrium -> equilibrium.isInterior() && equilibrium.isStable())
                .findFirst();
        if (rest.isPresent()) {
            return total(model.rates().at(rest.get().state()));
        }
        Orbit orbit = Orbit.trace(model, model.start(), RELAXATIONS * TimeScale.of(model));
        double[] times = orbit.times();
        Field rates = model.rates();
        double[] state = new double[model.dimension()];
        double[] values = new double[rates.size()];
        double events = 0;
        for (int k = 1; k < times.length && orbit.complete(); k++) {
            for (int i = 0; i < state.length; i++) {
                state[i] = orbit.counts()[i][k];
            }
            rates.evaluate(state, times[k], values);
            events += (times[k] - times[k - 1]) * total(values);
        }
        return events > 0 ? events / times[times.length - 1] : total(rates.at(model.start()));
    }

    private static double total(double[] rates) {
        double total = 0;
        for (double rate : rates) {
            total += rate > 0 && Double.isFinite(rate) ? rate : 0;
        }
        return total;
    }

    private static double langevinPace(Model model) {
        double[] paces = new double[PILOT_STEPS];
        int taken = 0;
        try {
            ReplicateRun run = new Simulator(model, Method.LANGEVIN, Boundary.NONE, 0)
                    .engine()
                    .start(0);
            double until = 1e6 * TimeScale.atStart(model);
            while (taken < PILOT_STEPS && run.isShortOf(until)) {
                double before = run.time;
                run.step(until);
                paces[taken++] = 1 / (run.time - before);
            }
        } catch (BrinkException e) {
            // The real run will meet the same trouble, and report it.
        }
        Arrays.sort(paces, 0, taken);
        return taken == 0 ? 0 : paces[taken / 2];
    }
}
