package brink.analysis.simulation.internal.continuous;

import brink.analysis.simulation.internal.graph.RejectionPlan;
import brink.analysis.simulation.internal.graph.RejectionStepper;
import brink.analysis.simulation.internal.run.BoundarySides;
import brink.analysis.simulation.internal.run.CounterRandom;
import brink.analysis.simulation.internal.run.EventRun;
import brink.analysis.simulation.internal.run.ReplicateRun;
import brink.analysis.simulation.internal.run.RunSetup;
import brink.model.Equations;
import brink.model.Field;
import brink.model.expr.Derivative;
import brink.model.expr.Expr;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.jspecify.annotations.Nullable;

/**
 * Events beside environmental noise, by Strang's splitting. Events come one by one; halfway through each step the
 * noise, the deterministic terms and any {@link FrequentEvents} act for the whole of it.
 *
 * <p>Noise moves a whole count by whole individuals. What is less than one is carried to later steps, so the count keeps
 * the mean and variance that the noise gives it, and can still reach zero.
 */
public final class NoisyEventRun extends EventRun {
    /** The fewest times that a frequent event is expected in a step. */
    public static final double OFTEN = 40;

    /** The most that noise may vary a species in a step, as a share of its square. */
    private static final double RELATIVE_VARIANCE = 0.03;

    private static final int MOST_HALVINGS = 6;
    private static final int CANDIDATES_IN_MOVE = 512;

    private final @Nullable RejectionPlan plan;
    private final @Nullable RejectionStepper stepper;
    private final FrequentEvents frequent;
    private final LangevinCoefficients planned;
    private final TrapezoidStep scheme;
    private final StepSize stepSize;
    private final DriftThresholds thresholds;
    private final BoundaryCrossing crossing;
    private final @Nullable BridgeMinimum dips;
    private final Field noiseSlopes;
    private final double[] slopes;
    private final double[] variances;
    private final double[] speeds;
    private final double[] moved;
    private final double[] origin;
    private final double[] carried;
    private double stepStart;
    private double stepEnd;
    private boolean leaps;
    private boolean kicked;
    /** The integral of the total rate that is still to pass before the next event. */
    private double hazard;

    /** With a plan, events are taken by the rejection method, which suits a model that has many. */
    public NoisyEventRun(RunSetup setup, CounterRandom random, @Nullable RejectionPlan plan) {
        super(setup, random);
        this.plan = plan;
        stepper = plan == null ? null : new RejectionStepper(plan, this);
        NormalizedGaussianSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
        frequent = new FrequentEvents(model, normal);
        planned = LangevinCoefficients.diffusing(model, frequent.chosen);
        moved = new double[state.length];
        scheme = new TrapezoidStep(model, moved, LangevinCoefficients.withoutEvents(model), normal);
        stepSize = new StepSize(model);
        thresholds = new DriftThresholds(model, false);
        crossing = new BoundaryCrossing(sides, planned);
        dips = BridgeMinimum.of(this);
        noiseSlopes = model.field(NoisyEventRun.class, () -> ownSlopes(model.equations()));
        slopes = new double[noiseSlopes.size()];
        variances = new double[state.length];
        speeds = new double[state.length];
        origin = new double[state.length];
        carried = new double[state.length];
        // The triangular law is the carry's stationary one. Equal carries keep a conserved total exact instead.
        for (int i = 0; i < state.length && !LangevinForm.of(model).conserves; i++) {
            carried[i] = random.uniform() + random.uniform() - 1;
        }
    }

    @Override
    public void disturbed() {
        hazard = random.exponential();
        crossing.startFrom(state, time);
        scheme.disturbed();
        synchronise();
    }

    @Override
    public void move(double limit) {
        if (time >= stepEnd) {
            planStep(limit);
        }
        double middle = stepStart + (stepEnd - stepStart) / 2;
        double stop = Math.min(limit, kicked ? stepEnd : middle);
        if (stepper != null && !leaps) {
            stepper.advance(stop, CANDIDATES_IN_MOVE);
        } else if (takeEvent(stop, middle + (kicked ? 0.25 : -0.25) * (stepEnd - stepStart))) {
            return;
        }
        if (!kicked && time >= middle) {
            kick();
            synchronise();
        }
    }

    /** Moves to the next event, with the rates of the given time, or else to the stop. */
    private boolean takeEvent(double stop, double when) {
        double total = totalRate(state, when, frequent.chosen);
        if (hazard < total * (stop - time)) {
            time = Math.min(stop, time + hazard / total);
            fire(random.uniform() * total);
            hazard = random.exponential();
            return true;
        }
        hazard -= total * (stop - time);
        time = stop;
        return false;
    }

    private void synchronise() {
        if (stepper != null) {
            stepper.synchronise();
        }
    }

    @Override
    protected ReplicateRun blank(CounterRandom stream) {
        return new NoisyEventRun(setup, stream.copy(), plan).drawingFrom(stream);
    }

    @Override
    protected void copyPlanFrom(ReplicateRun original) {
        NoisyEventRun other = (NoisyEventRun) original;
        System.arraycopy(other.carried, 0, carried, 0, carried.length);
        System.arraycopy(other.frequent.chosen, 0, frequent.chosen, 0, frequent.chosen.length);
        scheme.copyFrom(other.scheme);
        stepSize.copyFrom(other.stepSize);
        crossing.copyFrom(other.crossing);
        if (stepper != null && other.stepper != null) {
            stepper.copyFrom(other.stepper);
        }
        stepStart = other.stepStart;
        stepEnd = other.stepEnd;
        leaps = other.leaps;
        kicked = other.kicked;
        hazard = other.hazard;
    }

    /** Undoes the draws of the constructor. */
    private ReplicateRun drawingFrom(CounterRandom stream) {
        random.become(stream);
        return this;
    }

    private void planStep(double limit) {
        if (leaps) {
            synchronise();
        }
        Arrays.fill(frequent.chosen, false);
        planned.evaluate(state, time);
        // The two parts are split, so each must be slow in a step even where they cancel.
        Arrays.setAll(speeds, i -> Math.abs(planned.drift[i] - planned.term(i)) + Math.abs(planned.term(i)));
        double step = Math.min(longestStep(), limit - time);
        leaps = frequent.choose(state, planned, step);
        step = leaps ? Math.min(step, longestStep()) : step;
        if (setup.isSupervised()) {
            step = setup.forcing().smoothStep(state, time, Math.min(step, setup.longestStep()));
        }
        Arrays.setAll(speeds, planned::term);
        step = thresholds.shorten(step, state, time, speeds);
        for (int k = 0; k < MOST_HALVINGS && interventions.isConditional() && setsOff(step); k++) {
            step /= 2;
        }
        leaps = leaps && frequent.choose(state, planned, step);
        stepStart = time;
        stepEnd = step >= limit - time ? limit : time + step;
        kicked = false;
    }

    private double longestStep() {
        planned.variances(variances);
        double step = stepSize.at(state, time, speeds, variances);
        double total = 0;
        for (int e = 0; e < frequent.chosen.length; e++) {
            total += planned.rate(e);
        }
        if (total > 0) {
            // An event may wake noise that is now silent, as an immigrant does.
            noiseSlopes.evaluate(state, time, slopes);
            for (double slope : slopes) {
                step = Double.isFinite(slope) ? Math.min(step, RELATIVE_VARIANCE / (slope * slope)) : step;
            }
            step = Double.isFinite(step) ? step : 1 / total;
        }
        return Math.min(scheme.shorten(step, state, time, planned), crossing.prepare(state, time, variances));
    }

    /** Whether the deterministic terms would turn an intervention's condition true within a step. */
    private boolean setsOff(double step) {
        Arrays.setAll(moved, i -> state[i] + step * speeds[i]);
        return interventions.turnsTrue(moved, time);
    }

    private void kick() {
        double step = stepEnd - stepStart;
        kicked = true;
        steps++;
        if (sides.count() > 0 || dips != null) {
            System.arraycopy(state, 0, origin, 0, state.length);
            planned.evaluate(state, time);
            planned.variances(variances);
            crossing.prepare(state, time, variances);
        }
        if (leaps) {
            frequent.leap(state, stepStart, step / 2);
        }
        diffuse(step);
        if (leaps) {
            frequent.leap(state, time, step / 2);
        }
        side = sides.count() > 0 ? crossing.crossed(origin, state, stepEnd, step, random) : side;
        if (side != BoundarySides.NONE) {
            endOnSide(step);
        } else if (dips != null) {
            dips.note(origin, step, planned);
        }
    }

    private void diffuse(double step) {
        System.arraycopy(state, 0, moved, 0, state.length);
        scheme.first.evaluate(moved, stepStart);
        scheme.take(stepStart, step);
        for (int i = 0; i < state.length; i++) {
            if (dynamics.isWhole(i)) {
                double due = carried[i] + (moved[i] - state[i]);
                double whole = due < 0 ? Math.ceil(due) : Math.floor(due);
                carried[i] = due - whole;
                state[i] += whole;
            } else {
                state[i] = moved[i];
            }
            tidy(state, i);
        }
    }

    private void endOnSide(double step) {
        time = stepStart + crossing.share() * step;
        Arrays.setAll(state, i -> origin[i] + crossing.share() * (state[i] - origin[i]));
        crossing.settle(side, state, time);
        for (int i = 0; i < state.length; i++) {
            state[i] = i == side && side < sides.thresholds.length && dynamics.isWhole(i)
                    ? Math.floor(state[i])
                    : state[i];
            tidy(state, i);
        }
    }

    /** How each noise's effect on a species grows with that species. */
    private static List<Expr> ownSlopes(Equations equations) {
        return equations.effects().stream()
                .flatMap(effects ->
                        equations.states().stream().map(state -> Derivative.of(effects.get(state.index()), state)))
                .filter(slope -> !slope.isZero())
                .toList();
    }
}
