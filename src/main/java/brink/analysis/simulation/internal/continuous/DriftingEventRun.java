package brink.analysis.simulation.internal.continuous;

import brink.analysis.simulation.internal.run.CounterRandom;
import brink.analysis.simulation.internal.run.EventRun;
import brink.analysis.simulation.internal.run.ReplicateRun;
import brink.analysis.simulation.internal.run.RunLimits;
import brink.analysis.simulation.internal.run.RunSetup;
import brink.base.FailureException;
import brink.base.Numbers;
import brink.model.Field;
import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.events.EventHandler;
import org.apache.commons.math3.ode.nonstiff.DormandPrince54Integrator;

/**
 * Events beside deterministic terms: Davis's piecewise-deterministic process. The terms are integrated together with
 * the total rate, and an event fires when that integral reaches an exponential variate.
 */
public final class DriftingEventRun extends EventRun implements FirstOrderDifferentialEquations {
    private static final double TOLERANCE = 1e-9;
    /** Stands for a slope that is not finite, so that the integrator rejects the step and tries a shorter one. */
    private static final double WILD = 1e120;

    private final boolean averaged;
    private final DriftThresholds thresholds;
    private final Field rates;
    private final double[] rateValues;
    private final double[] counts;
    /** The state, and then the integral of the total rate that is still to pass before the next event. */
    private final double[] extended;

    private final int hazard;
    private final double[] floors;
    private long evaluations;
    /** A formula may switch at the very end of a move, and that belongs to the next. */
    private double lastInstant;

    private double reached;
    private boolean sliding;

    /** With {@code averaged}, events act only through their mean, which gives the deterministic solution. */
    public DriftingEventRun(RunSetup setup, CounterRandom random, boolean averaged) {
        super(setup, random);
        this.averaged = averaged;
        thresholds = new DriftThresholds(model, averaged);
        rates = model.rates();
        rateValues = new double[rates.size()];
        hazard = state.length;
        counts = new double[hazard];
        extended = new double[hazard + 1];
        floors = new double[hazard + 1];
        Arrays.setAll(floors, i -> 0.1 * TOLERANCE * (i < hazard && state[i] != 0 ? Math.abs(state[i]) : 1));
    }

    @Override
    public void tidy(double[] values, int species) {
        if (!averaged) {
            super.tidy(values, species);
        } else if (dynamics.isCounted(species)) {
            values[species] = Math.max(0, values[species]);
        }
    }

    @Override
    public void disturbed() {
        extended[hazard] = random.exponential();
    }

    @Override
    public void move(double limit) {
        double total = averaged ? 0 : totalRate(state, time);
        double span = Math.min(limit - time, setup.forcing().smoothStep(state, time, setup.longestStep()));
        span = Math.min(span, 4 * (extended[hazard] + 0.1) / total);
        double end = span >= limit - time ? limit : time + span;
        System.arraycopy(state, 0, extended, 0, hazard);
        sliding = thresholds.beginMove(state, time);
        if (span > 4000 * Math.ulp(end)) {
            time = integrate(end);
        } else {
            extended[hazard] -= total * span;
            time = end;
        }
        for (int i = 0; i < hazard; i++) {
            state[i] = extended[i];
            tidy(state, i);
        }
        if (extended[hazard] <= 0) {
            fire(random.uniform() * totalRate(state, time));
            disturbed();
        }
    }

    @Override
    protected boolean flows(int variable) {
        return averaged || !dynamics.isWhole(variable);
    }

    @Override
    protected double earliestSwitch() {
        // A state that follows a moving threshold is always about to cross it.
        return sliding ? time + setup.longestStep() : time;
    }

    private double integrate(double end) {
        double[] relative = new double[floors.length];
        Arrays.fill(relative, TOLERANCE);
        double span = end - time;
        DormandPrince54Integrator integrator = new DormandPrince54Integrator(2 * Math.ulp(end), span, floors, relative);
        integrator.setInitialStepSize(span);
        double precision = Math.max(1e-11 * span, 4 * Math.ulp(end));
        integrator.addEventHandler(new Stop((when, y) -> y[hazard]), span, precision, 1000);
        if (interventions.isConditional() || sides.count() > 0) {
            Stop change = new Stop((when, y) -> interventions.changed(y, when) || sides.met(y, when) >= 0 ? -1 : 1);
            integrator.addEventHandler(change, span / 4, precision, 1000);
        }
        evaluations = 0;
        lastInstant = Math.nextDown(end);
        try {
            return integrator.integrate(this, time, extended, end, extended);
        } catch (MathIllegalStateException | MathIllegalArgumentException e) {
            throw new FailureException(
                    "The deterministic terms explode or become undefined at t = " + Numbers.significant(reached, 6)
                            + ", after " + String.join(", ", model.speciesNames()) + " = " + Numbers.point(state, 6)
                            + ".",
                    e);
        }
    }

    @Override
    public int getDimension() {
        return extended.length;
    }

    @Override
    public void computeDerivatives(double when, double[] y, double[] velocity) {
        if (++evaluations % 1024 == 0) {
            progress.check();
            if (evaluations > RunLimits.PACE_STEPS) {
                throw RunLimits.stalled(model, Arrays.copyOf(y, hazard), when, false);
            }
        }
        for (int i = 0; i < hazard; i++) {
            counts[i] = dynamics.isCounted(i) ? Math.max(0, y[i]) : y[i];
        }
        reached = Math.min(when, lastInstant);
        thresholds.velocity(counts, reached, 1 / setup.longestStep(), velocity);
        rates.evaluate(counts, reached, rateValues);
        velocity[hazard] = 0;
        for (int e = 0; e < rateValues.length && !averaged; e++) {
            // Trial states may be impossible ones, so rates are judged only where a move ends.
            velocity[hazard] -= rateValues[e] > 0 && dynamics.canFire(e, counts) ? rateValues[e] : 0;
        }
        for (int i = 0; i <= hazard; i++) {
            if (!(Math.abs(velocity[i]) < WILD)) {
                velocity[i] = evaluations % 2 == 0 ? WILD : -WILD;
            } else if (i < hazard && dynamics.isCounted(i) && y[i] <= 0) {
                velocity[i] = Math.max(0, velocity[i]);
            }
        }
    }

    /** Ends the integration just after a function of the time and the extended state turns negative. */
    private record Stop(ToDoubleBiFunction<Double, double[]> function) implements EventHandler {
        @Override
        public void init(double start, double[] y, double end) {}

        @Override
        public double g(double when, double[] y) {
            return function.applyAsDouble(when, y);
        }

        @Override
        public Action eventOccurred(double when, double[] y, boolean increasing) {
            return Action.STOP;
        }

        @Override
        public void resetState(double when, double[] y) {}
    }

    @Override
    protected ReplicateRun blank(CounterRandom stream) {
        return new DriftingEventRun(setup, stream, averaged);
    }

    @Override
    protected void copyPlanFrom(ReplicateRun original) {
        extended[hazard] = ((DriftingEventRun) original).extended[hazard];
        sliding = ((DriftingEventRun) original).sliding;
    }
}
