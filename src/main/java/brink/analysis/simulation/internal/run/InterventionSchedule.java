package brink.analysis.simulation.internal.run;

import brink.base.InputException;
import brink.base.Numbers;
import brink.model.Equations.Trigger;
import brink.model.Field;
import brink.model.Model;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;

/** A model's interventions as one run meets them. Those due together act in the order in which they are written. */
public final class InterventionSchedule {
    private static final int MAX_CASCADE = 1000;
    private static final double MOST_REPEATS = 1e10;

    private final Model model;
    private final List<Trigger> triggers;
    private final Field conditions;
    private final boolean conditional;
    private final double[] truth;
    private final boolean[] held;
    private final long[] repeats;
    private final double[] due;
    private double nextDue = Double.POSITIVE_INFINITY;

    public InterventionSchedule(Model model) {
        this.model = model;
        triggers = model.equations().triggers();
        conditions = model.field(InterventionSchedule.class, () -> conditions(model));
        conditional = triggers.stream().anyMatch(trigger -> trigger.when() != null);
        truth = new double[triggers.size()];
        held = new boolean[triggers.size()];
        repeats = new long[triggers.size()];
        due = new double[triggers.size()];
        for (int k = 0; k < due.length; k++) {
            held[k] = !triggers.get(k).atStart();
            schedule(k);
        }
    }

    /** Takes over the state of another run's schedule. */
    public void copyFrom(InterventionSchedule other) {
        System.arraycopy(other.held, 0, held, 0, held.length);
        System.arraycopy(other.repeats, 0, repeats, 0, repeats.length);
        System.arraycopy(other.due, 0, due, 0, due.length);
        nextDue = other.nextDue;
    }

    /** Each intervention's condition, or zero for one that goes by the clock. */
    public static List<Expr> conditions(Model model) {
        return model.equations().triggers().stream()
                .map(trigger -> trigger.when() == null ? Algebra.ZERO : trigger.when())
                .toList();
    }

    public boolean isConditional() {
        return conditional;
    }

    /** Throws if an intervention repeats so often that no run could reach the given time within hours. */
    public void requireReachable(double until) {
        for (int k = 0; k < due.length; k++) {
            Expr every = triggers.get(k).every();
            double times = every == null ? 0 : (until - due[k]) / model.evaluate(every);
            if (every != null && times > MOST_REPEATS) {
                throw new InputException("Intervention " + name(k) + " repeats every "
                        + Numbers.significant(model.evaluate(every), 3) + ", which is " + Numbers.significant(times, 2)
                        + " times by t = " + Numbers.significant(until, 6) + ": more than the limit of "
                        + Numbers.significant(MOST_REPEATS, 1)
                        + ". Repeat it less often, or write it as a drift term.");
            }
        }
    }

    /** The next time that is set by the clock, or infinity. */
    public double nextDue() {
        return nextDue;
    }

    /** Whether any condition differs from what it was when last {@linkplain #apply applied}. */
    public boolean changed(double[] state, double time) {
        if (conditional) {
            conditions.evaluate(state, time, truth);
            for (int k = 0; k < truth.length; k++) {
                if ((truth[k] != 0) != held[k]) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether a condition that was false has become true. */
    public boolean turnsTrue(double[] state, double time) {
        if (changed(state, time)) {
            for (int k = 0; k < truth.length; k++) {
                if (truth[k] != 0 && !held[k]) {
                    return true;
                }
            }
        }
        return false;
    }

    /**
     * Carries out whatever is due or has turned true, and whatever that sets off in turn.
     *
     * @param tidy makes a species' new value a possible one
     * @return whether anything acted
     */
    public boolean apply(double[] state, double time, ObjIntConsumer<double[]> tidy) {
        boolean acted = false;
        for (int round = 0; time >= nextDue || changed(state, time); round++) {
            if (round == MAX_CASCADE) {
                throw new InputException("The interventions set one another off without end at t = "
                        + Numbers.significant(time, 6) + ".");
            }
            conditions.evaluate(state, time, truth);
            for (int k = 0; k < due.length; k++) {
                boolean turned = truth[k] != 0 && !held[k];
                held[k] = truth[k] != 0;
                if (turned || time >= due[k]) {
                    act(k, state, time, tidy);
                    repeats[k]++;
                    schedule(k);
                    acted = true;
                }
            }
        }
        return acted;
    }

    private void act(int index, double[] state, double time, ObjIntConsumer<double[]> tidy) {
        double[] before = state.clone();
        for (Map.Entry<Integer, Expr> assignment : triggers.get(index).set().entrySet()) {
            int species = assignment.getKey();
            state[species] = assignment.getValue().evaluate(before, model.values(), time);
            if (!Double.isFinite(state[species])) {
                throw new InputException("Intervention " + name(index) + " gives " + model.symbol(species)
                        + " no finite value at t = " + Numbers.significant(time, 6) + ", from "
                        + Numbers.point(before, 6) + ".");
            }
            tidy.accept(state, species);
        }
    }

    private void schedule(int index) {
        Expr at = triggers.get(index).at();
        Expr every = triggers.get(index).every();
        double next =
                at == null || (every == null && repeats[index] > 0) ? Double.POSITIVE_INFINITY : model.evaluate(at);
        if (every != null) {
            double interval = model.evaluate(every);
            if (!(interval > 0)) {
                throw new InputException("Intervention " + name(index) + " must repeat at a positive interval, not "
                        + Numbers.significant(interval, 6) + ".");
            }
            double missed = Math.max(0, Math.ceil(-next / interval));
            next = TimeGrid.tidy(next + (missed + repeats[index]) * interval);
        }
        due[index] = next >= 0 ? next : Double.POSITIVE_INFINITY;
        nextDue = Double.POSITIVE_INFINITY;
        for (double time : due) {
            nextDue = Math.min(nextDue, time);
        }
    }

    private String name(int index) {
        String name = triggers.get(index).name();
        return name.isEmpty() ? String.valueOf(index + 1) : "\"" + name + "\"";
    }
}
