package brink.analysis.simulation.internal.run;

import brink.base.InputException;
import brink.base.Numbers;
import brink.model.Equations.Trigger;
import brink.model.Field;
import brink.model.Model;
import brink.model.ModelFeature;
import brink.model.draw.DrawEvaluator;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Whatever sets one run's state from outside its engine. At any one time the drivers move first, then the stage matrix,
 * and then the interventions: in the order written, unless some have delays or priorities.
 */
public final class InterventionSchedule {
    private static final int MAX_CASCADE = 1000;

    private final ReplicateRun run;
    private final Model model;
    private final List<Trigger> triggers;
    private final Field conditions;
    private final boolean watchesConditions;
    private final boolean watchesRates;
    private final double[] truth;
    private final boolean[] held;
    private final InterventionTimes times;
    private final @Nullable InterventionQueue queue;
    private final @Nullable DriverPath drivers;
    private final @Nullable YearlyStep matrix;
    /** For what befalls individuals. The run's own stream will not do: an engine may have looked ahead in it. */
    private final CounterRandom fates;

    private double nextDue;

    InterventionSchedule(ReplicateRun run) {
        this.run = run;
        model = run.model;
        triggers = model.equations().triggers();
        conditions = run.setup.conditions();
        watchesConditions = run.setup.watchesConditions();
        watchesRates = run.setup.watchesRates();
        truth = new double[triggers.size()];
        held = new boolean[triggers.size()];
        for (int k = 0; k < held.length; k++) {
            held[k] = !triggers.get(k).atStart();
        }
        times = new InterventionTimes(run);
        queue = model.has(ModelFeature.QUEUED_INTERVENTIONS) ? new InterventionQueue() : null;
        DriverTransition transition = run.setup.drivers();
        drivers = transition == null ? null : new DriverPath(transition, model, run.random);
        matrix = model.equations()
                .matrix()
                .map(step -> new YearlyStep(run, step))
                .orElse(null);
        fates = run.random.named("fates");
    }

    /** Each intervention's condition, or zero for one that has none. */
    public static List<Expr> conditions(Model model) {
        return model.equations().triggers().stream()
                .map(trigger -> trigger.when() == null ? Algebra.ZERO : trigger.when())
                .toList();
    }

    /** Whether any event may set off an intervention or change its rate, so that a move must end with each. */
    public static boolean isConditional(Model model) {
        return model.equations().triggers().stream()
                .anyMatch(trigger -> trigger.when() != null
                        || (trigger.rate() != null && RandomClock.watchesCounts(model, trigger.rate())));
    }

    /** Throws if an intervention repeats so often that no run could reach the given time within hours. */
    public static void requireReachable(Model model, double until) {
        InterventionTimes.requireReachable(model, until);
    }

    /** As {@link #isConditional(Model)}. */
    public boolean isConditional() {
        return watchesConditions || watchesRates;
    }

    /** The next time at which the run must stop, or infinity. */
    public double nextDue() {
        return nextDue;
    }

    /** Whether any condition differs from what it was when last applied. */
    public boolean changed(double[] state, double time) {
        if (watchesConditions) {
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

    /** The run's state has been set anew, all but its drivers. */
    void begin() {
        if (drivers != null) {
            drivers.writeTo(run.state);
        }
        attend();
    }

    /** After a move, carries out whatever is due or has turned true, and says whether the state was set. */
    boolean apply() {
        return (run.time >= nextDue || changed(run.state, run.time) || (watchesRates && rings())) && attend();
    }

    /** Whether a rate that watches the counts has come due. If none has, their clocks are wound again. */
    private boolean rings() {
        if (times.catchUp(false)) {
            return true;
        }
        plan(false);
        return false;
    }

    void copyFrom(InterventionSchedule other) {
        System.arraycopy(other.held, 0, held, 0, held.length);
        times.copyFrom(other.times);
        fates.become(other.fates);
        nextDue = other.nextDue;
        if (queue != null && other.queue != null) {
            queue.copyFrom(other.queue);
        }
        if (drivers != null && other.drivers != null) {
            drivers.copyFrom(other.drivers);
        }
        if (matrix != null && other.matrix != null) {
            matrix.copyFrom(other.matrix);
        }
    }

    /** Takes its streams afresh from the run's. */
    void reseed() {
        times.reseed();
        fates.become(run.random.named("fates"));
        if (drivers != null) {
            drivers.reseed(run.random);
        }
        if (matrix != null) {
            matrix.reseed();
        }
        plan(true);
    }

    private boolean attend() {
        times.catchUp(true);
        boolean acted = false;
        if (drivers != null && run.time >= drivers.nextDue()) {
            drivers.step();
            drivers.writeTo(run.state);
            run.steps++;
            acted = true;
        }
        if (matrix != null && run.time >= matrix.nextDue()) {
            matrix.take(fates);
            run.steps++;
            acted = true;
        }
        if (!triggers.isEmpty()) {
            acted |= queue == null ? actInOrder() : actByPriority(queue);
        }
        plan(true);
        return acted;
    }

    private void plan(boolean all) {
        nextDue = times.wind(all);
        nextDue = queue == null ? nextDue : Math.min(nextDue, queue.nextDue());
        nextDue = drivers == null ? nextDue : Math.min(nextDue, drivers.nextDue());
        nextDue = matrix == null ? nextDue : Math.min(nextDue, matrix.nextDue());
    }

    private boolean actInOrder() {
        for (int round = 0; round < MAX_CASCADE; round++) {
            conditions.evaluate(run.state, run.time, truth);
            boolean acted = false;
            for (int k = 0; k < held.length; k++) {
                if (isSetOff(k)) {
                    assign(k, newValues(k));
                    acted = true;
                }
            }
            if (!acted) {
                return round > 0;
            }
        }
        throw endless();
    }

    /** Conditions and priorities are looked at again after each has acted. */
    private boolean actByPriority(InterventionQueue waiting) {
        int most = MAX_CASCADE * held.length + waiting.size();
        for (int round = 0; round < most; round++) {
            conditions.evaluate(run.state, run.time, truth);
            for (int k = 0; k < held.length; k++) {
                Trigger trigger = triggers.get(k);
                if (isSetOff(k)) {
                    waiting.add(
                            new InterventionQueue.Waiting(k, due(k), trigger.valuesAtTrigger() ? newValues(k) : null),
                            name(k));
                } else if (!trigger.persistent() && trigger.when() != null && !held[k]) {
                    waiting.cancel(k);
                }
            }
            InterventionQueue.Waiting next = waiting.take(run.time, this::priority, fates);
            if (next == null) {
                return round > 0;
            }
            assign(next.index(), next.values() == null ? newValues(next.index()) : next.values());
        }
        throw endless();
    }

    /** Uses up the occasion, if there is one. */
    private boolean isSetOff(int index) {
        boolean turned = truth[index] != 0 && !held[index];
        held[index] = truth[index] != 0;
        if (times.isDue(index)) {
            times.pass(index);
            return true;
        }
        return turned;
    }

    private double due(int index) {
        Expr formula = triggers.get(index).delay();
        double delay = formula == null ? 0 : formula.evaluate(run.state, run.setup.parameters(), run.time);
        if (!(delay >= 0)) {
            throw new InputException("The delay of intervention " + name(index) + " must be 0 or more, and at t = "
                    + Numbers.significant(run.time, 6) + " it is " + Numbers.significant(delay, 6) + ".");
        }
        return delay == 0 ? run.time : TimeGrid.tidy(run.time + delay);
    }

    private double priority(int index) {
        Expr formula = triggers.get(index).priority();
        return formula == null ? Double.NaN : formula.evaluate(run.state, run.setup.parameters(), run.time);
    }

    private double[] newValues(int index) {
        Trigger trigger = triggers.get(index);
        double[] parameters = run.setup.parameters();
        ToDoubleFunction<Expr> formulas = trigger.draws().isEmpty() || run.setup.isAveraged()
                ? formula -> trigger.draws().atMeans(formula).evaluate(run.state, parameters, run.time)
                : new DrawEvaluator(
                        trigger.draws(),
                        "intervention " + name(index),
                        run.state,
                        parameters,
                        run.time,
                        times.occasion(index),
                        fates)::evaluate;
        double[] values = new double[trigger.set().size()];
        int k = 0;
        for (Map.Entry<Integer, Expr> assignment : trigger.set().entrySet()) {
            values[k] = formulas.applyAsDouble(assignment.getValue());
            if (!Double.isFinite(values[k++])) {
                throw new InputException("Intervention " + name(index) + " gives " + model.symbol(assignment.getKey())
                        + " no finite value at t = " + Numbers.significant(run.time, 6) + ", from "
                        + Numbers.point(run.state, 6) + ".");
            }
        }
        return values;
    }

    private void assign(int index, double[] values) {
        Trigger trigger = triggers.get(index);
        int k = 0;
        for (int species : trigger.set().keySet()) {
            run.state[species] = values[k++];
            run.tidy(run.state, species);
        }
        if (trigger.rate() != null || !trigger.draws().isEmpty()) {
            run.steps++;
        }
    }

    private InputException endless() {
        return new InputException(
                "The interventions set one another off without end at t = " + Numbers.significant(run.time, 6) + ".");
    }

    private String name(int index) {
        return InterventionTimes.name(model, index);
    }
}
