package brink.analysis.simulation.internal.run;

import brink.base.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Interventions that have been set off and wait to act, with the rules of SBML's events. */
final class InterventionQueue {
    private static final int MOST_WAITING = 100_000;

    /**
     * One occasion of an intervention.
     *
     * @param values the new values, if they were worked out when it was set off
     */
    record Waiting(int index, double due, double @Nullable [] values) {}

    private final List<Waiting> waiting = new ArrayList<>();

    void add(Waiting entry, String name) {
        if (waiting.size() == MOST_WAITING) {
            throw new InputException(
                    "More than 100,000 occasions of intervention " + name + " are waiting to act. Shorten its delay.");
        }
        waiting.add(entry);
    }

    void cancel(int index) {
        waiting.removeIf(entry -> entry.index == index);
    }

    int size() {
        return waiting.size();
    }

    double nextDue() {
        double first = Double.POSITIVE_INFINITY;
        for (Waiting entry : waiting) {
            first = Math.min(first, entry.due);
        }
        return first;
    }

    /**
     * Removes the one to act next, if any is due. Equal priorities are drawn by lot; those with none come last, in the
     * order in which they were set off.
     *
     * @param priority of each intervention now, or NaN if it has none
     */
    @Nullable
    Waiting take(double time, IntToDoubleFunction priority, CounterRandom lots) {
        int chosen = -1;
        double highest = Double.NaN;
        int ties = 0;
        for (int k = 0; k < waiting.size(); k++) {
            if (waiting.get(k).due > time) {
                continue;
            }
            double own = priority.applyAsDouble(waiting.get(k).index);
            if (chosen < 0 || own > highest || (Double.isNaN(highest) && !Double.isNaN(own))) {
                chosen = k;
                highest = own;
                ties = 1;
            } else if (own == highest && lots.uniform() * ++ties < 1) {
                chosen = k;
            }
        }
        return chosen < 0 ? null : waiting.remove(chosen);
    }

    void copyFrom(InterventionQueue other) {
        waiting.clear();
        waiting.addAll(other.waiting);
    }
}
