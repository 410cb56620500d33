package brink.analysis.simulation.internal.run;

import brink.base.InputException;
import brink.base.Numbers;
import brink.model.Equations;
import brink.model.Model;
import brink.model.expr.Expr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** When each intervention of one run is next set off by the clock or by chance, and the random numbers of its occasions. */
final class InterventionTimes {
    private static final double MOST_REPEATS = 1e10;

    private final ReplicateRun run;
    private final Model model;
    private final List<Equations.Trigger> triggers;
    private final long[] repeats;
    private final double[] due;
    private final @Nullable RandomClock[] clocks;
    private final @Nullable CounterRandom[] streams;

    /** What each intervention's stream is named for. It stays the same when a scenario leaves out others. */
    private record Purposes(List<String> names) {}

    InterventionTimes(ReplicateRun run) {
        this.run = run;
        model = run.model;
        triggers = model.equations().triggers();
        repeats = new long[triggers.size()];
        due = new double[repeats.length];
        clocks = new RandomClock[repeats.length];
        streams = new CounterRandom[repeats.length];
        for (int k = 0; k < due.length; k++) {
            Expr rate = triggers.get(k).rate();
            clocks[k] = rate == null || run.setup.isAveraged() ? null : new RandomClock(run, rate, name(model, k));
            due[k] = setTime(model, k, 0);
        }
        reseed();
    }

    /** An intervention's name in quotes, or its number, for a message. */
    static String name(Model model, int index) {
        String name = model.equations().triggers().get(index).name();
        return name.isEmpty() ? String.valueOf(index + 1) : "\"" + name + "\"";
    }

    /** Throws if an intervention repeats so often that no run could reach the given time within hours. */
    static void requireReachable(Model model, double until) {
        for (int k = 0; k < model.equations().triggers().size(); k++) {
            Expr every = model.equations().triggers().get(k).every();
            double times = every == null ? 0 : (until - setTime(model, k, 0)) / model.evaluate(every);
            if (every != null && times > MOST_REPEATS) {
                throw new InputException("Intervention " + name(model, k) + " repeats every "
                        + Numbers.significant(model.evaluate(every), 3) + ", which is " + Numbers.significant(times, 2)
                        + " times by t = " + Numbers.significant(until, 6) + ": more than the limit of "
                        + Numbers.significant(MOST_REPEATS, 1)
                        + ". Repeat it less often, or write it as a drift term.");
            }
        }
    }

    boolean isDue(int index) {
        RandomClock clock = clocks[index];
        return clock == null ? run.time >= due[index] : clock.rings();
    }

    /** Moves on to an intervention's next occasion. */
    void pass(int index) {
        RandomClock clock = clocks[index];
        if (clock == null) {
            due[index] = setTime(model, index, ++repeats[index]);
        } else {
            clock.reset(stream(index).exponential());
        }
    }

    /** A stream for the draws of one occasion, so that however many it takes, later occasions are the same. */
    CounterRandom occasion(int index) {
        return new CounterRandom(stream(index).nextLong(), 0);
    }

    /** Brings the random clocks up to the run's time: all, or those that watch counts. Says whether one rings. */
    boolean catchUp(boolean all) {
        boolean rings = false;
        for (RandomClock clock : clocks) {
            if (clock != null && (all || clock.watchesCounts())) {
                clock.catchUp();
                rings |= clock.rings();
            }
        }
        return rings;
    }

    /** Winds the same clocks, and returns the first time at which anything here needs attention. */
    double wind(boolean all) {
        double first = Double.POSITIVE_INFINITY;
        for (int k = 0; k < due.length; k++) {
            RandomClock clock = clocks[k];
            if (clock != null && (all || clock.watchesCounts())) {
                clock.wind();
            }
            first = Math.min(first, clock == null ? due[k] : clock.wake());
        }
        return first;
    }

    /** Takes its streams afresh from the run's, and draws each wait again. */
    void reseed() {
        Arrays.fill(streams, null);
        for (int k = 0; k < clocks.length; k++) {
            if (clocks[k] != null) {
                pass(k);
            }
        }
    }

    void copyFrom(InterventionTimes other) {
        System.arraycopy(other.repeats, 0, repeats, 0, repeats.length);
        System.arraycopy(other.due, 0, due, 0, due.length);
        for (int k = 0; k < clocks.length; k++) {
            RandomClock clock = clocks[k];
            RandomClock original = other.clocks[k];
            CounterRandom stream = other.streams[k];
            if (clock != null && original != null) {
                clock.copyFrom(original);
            }
            streams[k] = stream == null ? null : stream.copy();
        }
    }

    private CounterRandom stream(int index) {
        CounterRandom stream = streams[index];
        if (stream == null) {
            stream = run.random.named(model.equations()
                    .shared(Purposes.class, Purposes.class, this::purposes)
                    .names()
                    .get(index));
            streams[index] = stream;
        }
        return stream;
    }

    private Purposes purposes() {
        Map<String, Integer> seen = new HashMap<>();
        List<String> names = new ArrayList<>();
        triggers.forEach(trigger ->
                names.add("intervention " + seen.merge(trigger.name(), 1, Integer::sum) + " " + trigger.name()));
        return new Purposes(List.copyOf(names));
    }

    private static double setTime(Model model, int index, long repeats) {
        Expr at = model.equations().triggers().get(index).at();
        Expr every = model.equations().triggers().get(index).every();
        double next = at == null || (every == null && repeats > 0) ? Double.POSITIVE_INFINITY : model.evaluate(at);
        if (every != null) {
            double interval = model.evaluate(every);
            if (!(interval > 0)) {
                throw new InputException("Intervention " + name(model, index)
                        + " must repeat at a positive interval, not " + Numbers.significant(interval, 6) + ".");
            }
            double missed = Math.max(0, Math.ceil(-next / interval));
            next = TimeGrid.tidy(next + (missed + repeats) * interval);
        }
        return next >= 0 ? next : Double.POSITIVE_INFINITY;
    }
}
