package brink.analysis.simulation.internal.leap;

import brink.analysis.simulation.internal.graph.RejectionPlan;
import brink.analysis.simulation.internal.graph.RejectionStepper;
import brink.analysis.simulation.internal.run.CounterRandom;
import brink.analysis.simulation.internal.run.EventRun;
import brink.analysis.simulation.internal.run.ReplicateRun;
import brink.analysis.simulation.internal.run.RunSetup;
import org.jspecify.annotations.Nullable;

/**
 * A run by tau-leaping. Each leap's length comes from the state before it. Events of rare counts end a leap and are
 * taken singly, and where a leap would hold only a few events the exact method takes over.
 */
final class LeapRun extends EventRun {
    /** The step times the speed of the fastest mode that is still followed. */
    static final double STIFFNESS = 0.06;

    /** Beyond this many states, solving for an implicit leap costs more than it is likely to save. */
    private static final int MOST_IMPLICIT_STATES = 60;
    /** How far from a straight line a rate's course in time may bend within a leap, as a share of it. */
    private static final double BEND = 0.005;

    private final RejectionPlan plan;
    private final LeapRates now;
    private final SwitchGaps gaps;
    private final SettledModes modes;
    private final LeapSchemes schemes;
    /** The events that exact steps take in the time of one leap. */
    private final int worthwhile;

    private final double[] ahead;
    private final double[] spread;
    private final double[] middleRates;
    private final double[] endRates;
    private @Nullable RejectionStepper exact;
    private boolean exactIsCurrent;

    LeapRun(RunSetup setup, CounterRandom random, RejectionPlan plan) {
        super(setup, random);
        this.plan = plan;
        now = new LeapRates(model, setup.parameters());
        gaps = new SwitchGaps(setup);
        modes = new SettledModes(state.length);
        schemes = new LeapSchemes(now, random);
        worthwhile = 8 + 2 * model.eventCount();
        ahead = new double[state.length];
        spread = new double[state.length];
        middleRates = new double[model.eventCount()];
        endRates = new double[model.eventCount()];
    }

    @Override
    protected ReplicateRun blank(CounterRandom stream) {
        return new LeapRun(setup, stream, plan);
    }

    @Override
    protected void copyPlanFrom(ReplicateRun original) {
        LeapRun other = (LeapRun) original;
        modes.copyFrom(other.modes);
        exactIsCurrent = other.exactIsCurrent;
        if (other.exact != null) {
            exact().copyFrom(other.exact);
        }
    }

    @Override
    protected boolean flows(int variable) {
        return !exactIsCurrent;
    }

    @Override
    public void disturbed() {
        exactIsCurrent = false;
        modes.reset();
    }

    @Override
    public void move(double limit) {
        progress.check();
        now.update(state, time);
        double explicit = now.leapedTotal == 0
                ? 0
                : Math.min(now.gentleStep(state, now.drift, now.variance), STIFFNESS / now.fastestMode(state, time));
        boolean mayBeStiff = explicit > 0 && !now.form.dependsOnTime && state.length <= MOST_IMPLICIT_STATES;
        double implicit = mayBeStiff ? modes.step(explicit, state, time, now) : 0;
        double step = gaps.shorten(implicit > 2 * explicit ? implicit : explicit, state, time, now);
        double criticalRate = now.criticalTotal(now.rates);
        if (!(now.leapedTotal * Math.min(step, 1 / criticalRate) >= worthwhile) || time + step == time) {
            takeExactSteps(limit);
            return;
        }
        step = Math.min(step, limit - time);
        if (now.form.dependsOnTime) {
            step = smoothInTime(step);
        }
        double wait = now.anyCritical ? criticalWait(criticalRate, step, step > explicit) : Double.POSITIVE_INFINITY;
        double taken = Math.min(step, wait);
        if (!(taken > explicit ? schemes.implicit(state, taken) : schemes.explicit(state, time, taken))) {
            takeExactSteps(limit);
            return;
        }
        exactIsCurrent = false;
        time = taken == limit - time ? limit : Math.min(limit, time + taken);
        steps++;
        if (wait < step) {
            fireCritical();
        }
    }

    private void takeExactSteps(double limit) {
        if (!exactIsCurrent) {
            exact().synchronise();
            exactIsCurrent = true;
            modes.reset();
        }
        exact().advance(limit, 8 * worthwhile);
    }

    private RejectionStepper exact() {
        if (exact == null) {
            exact = new RejectionStepper(plan, this);
        }
        return exact;
    }

    /** Halves a step until every rate is nearly linear in time over it, and is gentle enough at its end too. */
    private double smoothInTime(double longest) {
        double step = setup.forcing().smoothStep(state, time, longest);
        while (time + step / 4 > time && !isSmooth(step)) {
            step /= 2;
        }
        return step;
    }

    private boolean isSmooth(double step) {
        now.evaluateAhead(state, time + step / 2, middleRates);
        // Just short of the end, where a rate may switch.
        now.evaluateAhead(state, time + step * (1 - 1e-6), endRates);
        for (int e = 0; e < endRates.length; e++) {
            double bend = Math.abs(now.rates[e] + endRates[e] - 2 * middleRates[e]);
            if (bend > BEND * middleRates[e] && bend * step > 1e-6) {
                return false;
            }
        }
        now.sumUp(endRates, ahead, spread);
        return step <= 1.5 * now.gentleStep(state, ahead, spread);
    }

    /** The wait for a critical event, or infinity, with its rate taken as linear along the leap's drift. */
    private double criticalWait(double rate, double step, boolean stiff) {
        for (int i = 0; i < state.length; i++) {
            // In a stiff leap the drift is mostly the noise of fast modes, and the counts barely move.
            ahead[i] = state[i] + (stiff ? 0 : now.drift[i] * step / 2);
        }
        now.evaluateAhead(ahead, time + step / 2, middleRates);
        double middle = now.criticalTotal(middleRates);
        double hazard = random.exponential();
        if (!(hazard < middle * step)) {
            return Double.POSITIVE_INFINITY;
        }
        double slope = 2 * (middle - rate) / step;
        return 2 * hazard / (rate + Math.sqrt(Math.max(0, rate * rate + 2 * slope * hazard)));
    }

    private void fireCritical() {
        now.evaluateChecked(state, time, endRates);
        double pick = random.uniform() * now.criticalTotal(endRates);
        for (int e = 0; e < endRates.length; e++) {
            pick -= now.critical[e] ? endRates[e] : 0;
            if (pick < 0) {
                dynamics.apply(e, 1, state);
                modes.reset();
                return;
            }
        }
    }
}
