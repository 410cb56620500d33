package brink.analysis.simulation;

import brink.analysis.phase.Equilibrium;
import brink.analysis.phase.Orbit;
import brink.analysis.simulation.internal.continuous.NoisyEventRun;
import brink.analysis.simulation.internal.exact.ExactEngine;
import brink.analysis.simulation.internal.run.DriverTransition;
import brink.analysis.simulation.internal.run.EventTable;
import brink.analysis.simulation.internal.run.GrowingBystanders;
import brink.analysis.simulation.internal.run.ReplicateRun;
import brink.analysis.simulation.internal.run.RunLimits;
import brink.base.BrinkException;
import brink.model.Equations;
import brink.model.Field;
import brink.model.MatrixStep;
import brink.model.Model;
import brink.model.ModelFeature;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A rough forecast of the work in simulating a model, good to a small factor. It reads no clock, so whatever is
 * decided from it is the same on every machine.
 *
 * @param stepsPerTime events, or Langevin steps, in a unit of the model's time
 * @param stepsPerSecond how many of them one thread of an ordinary computer takes in a second, in an ensemble
 */
public record Cost(double stepsPerTime, double stepsPerSecond) {
    private static final int PILOT_STEPS = 200;
    private static final int PILOT_LEAPS = 1000;
    private static final double RELAXATIONS = 10;
    private static final double FEW = 50;
    /** Where there are more, each moves only a few species, as in patches. */
    private static final int MOST_NOISES = 8;

    /** Takes a few milliseconds. */
    public static Cost of(Model model, Method method) {
        Cost engine = ofEngine(model, method);
        Equations equations = model.equations();
        double stops = 1 / DriverTransition.interval(model);
        double nanos = stops * 15 * equations.drivers().size();
        for (MatrixStep matrix : equations.matrix().stream().toList()) {
            MatrixStep.Year year = matrix.years().get(0);
            stops++;
            nanos += (year.survival().size() + year.births().size()) * (matrix.individuals() ? 60 : 10);
        }
        for (Equations.Trigger trigger : equations.triggers()) {
            double pace = trigger.rate() == null && trigger.draws().isEmpty() ? 0 : TimeScale.pace(model, trigger);
            stops += pace;
            nanos += pace * (200 + 100 * trigger.set().size());
        }
        if (stops == 0) {
            return engine;
        }
        double stopSeconds = (100 + 5 * model.eventCount()) * 1e-9 + 1 / engine.stepsPerSecond;
        double steps = engine.stepsPerTime + stops;
        return new Cost(steps, steps / (engine.seconds(1) + nanos * 1e-9 + stops * stopSeconds));
    }

    private static Cost ofEngine(Model model, Method method) {
        int size = model.eventCount()
                + model.dimension()
                        * (1 + Math.min(MOST_NOISES, model.equations().effects().size()));
        if (method == Method.LANGEVIN) {
            return new Cost(langevinPace(model), 1e9 / (60 + 20 * size));
        }
        double events = eventPace(model);
        if (method == Method.LEAP) {
            return new Cost(leapPace(model, events), 1e9 / (100 + 50 * size));
        }
        if (method == Method.EXACT && ExactEngine.isLarge(model) && !model.has(ModelFeature.DRIFT_TERMS)) {
            return new Cost(events, 1e9 / Math.min(100, 30 + size / 20));
        }
        if (method == Method.HYBRID) {
            double steps = langevinPace(model);
            double[] rates =
                    model.rates().at(rest(model).map(Equilibrium::state).orElse(model.start()));
            double all = total(rates);
            double rare = total(Arrays.stream(rates)
                    .filter(rate -> rate < NoisyEventRun.OFTEN * steps)
                    .toArray());
            double singly =
                    all > 0 ? Math.min(events * rare / all, model.eventCount() * NoisyEventRun.OFTEN * steps) : 0;
            return new Cost(
                    singly + steps,
                    1e9
                            / (40
                                    + 5 * Math.min(size, 40)
                                    + (200 + 60 * size) * steps / Math.max(singly + steps, Double.MIN_NORMAL)));
        }
        if (model.has(ModelFeature.DRIFT_TERMS)) {
            return new Cost(events + 10 / TimeScale.atStart(model), 1e9 / (3000 + 100 * size));
        }
        return new Cost(events, 1e9 / (ExactEngine.isDirect(model) ? 2 + size : 30 + 10 * size));
    }

    /** The same for runs to a boundary, in which species that only grow and affect no others are not followed far. */
    public static Cost of(Model model, Method method, Boundary boundary) {
        return of(GrowingBystanders.of(model, boundary.inner()).model(), method);
    }

    /** Whether, where the model rests or else where it starts, a diffusion would misrepresent some event. */
    static boolean hasRareEvents(Model model) {
        double[] state = rest(model).map(Equilibrium::state).orElse(model.start());
        EventTable dynamics = EventTable.of(model);
        double scale = TimeScale.of(model);
        return IntStream.range(0, state.length).anyMatch(i -> dynamics.isCounted(i) && state[i] < FEW)
                || Arrays.stream(model.rates().at(state)).anyMatch(rate -> rate > 0 && rate * scale < 1);
    }

    private static Optional<Equilibrium> rest(Model model) {
        return TimeScale.equilibria(model).stream()
                .filter(equilibrium -> equilibrium.isInterior() && equilibrium.isStable())
                .findFirst();
    }

    /** The seconds on one thread to simulate this much of the model's time, summed over all runs. */
    public double seconds(double time) {
        return time * stepsPerTime / stepsPerSecond;
    }

    /** The total rate at the stable equilibrium, or else its mean along the deterministic orbit. */
    private static double eventPace(Model model) {
        Optional<Equilibrium> rest = rest(model);
        if (rest.isPresent()) {
            return total(model.rates().at(rest.get().state()));
        }
        Orbit orbit = Orbit.trace(model, model.start(), RELAXATIONS * TimeScale.ofFlow(model));
        double[] times = orbit.times();
        Field rates = model.rates();
        double[] state = new double[model.dimension()];
        double[] values = new double[rates.size()];
        double events = 0;
        double reached = 0;
        // No run is followed through more events than a count may have.
        double most = RunLimits.GROWTH + 100 * Arrays.stream(model.start()).sum();
        for (int k = 1;
                k < times.length && orbit.complete() && Arrays.stream(state).sum() < most;
                k++) {
            reached = times[k];
            for (int i = 0; i < state.length; i++) {
                state[i] = orbit.counts()[i][k];
            }
            rates.evaluate(state, times[k], values);
            events += (times[k] - times[k - 1]) * total(values);
        }
        return events > 0 ? events / reached : total(rates.at(model.start()));
    }

    private static double total(double[] rates) {
        double total = 0;
        for (double rate : rates) {
            total += rate > 0 && Double.isFinite(rate) ? rate : 0;
        }
        return total;
    }

    /** Leaps lengthen as fast modes settle and give way to single events where those are few, so only a pilot can tell. */
    private static double leapPace(Model model, double events) {
        try {
            ReplicateRun run =
                    new Simulator(model, Method.LEAP, Boundary.NONE, 0).engine().start(0);
            double until = 1e6 * TimeScale.atStart(model);
            for (int move = 0; move < PILOT_LEAPS && run.isShortOf(until); move++) {
                run.step(until);
            }
            return run.time > 0 && run.time < until ? (double) run.steps / run.time : events;
        } catch (BrinkException e) {
            // The real run will meet the same trouble, and report it.
            return events;
        }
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
