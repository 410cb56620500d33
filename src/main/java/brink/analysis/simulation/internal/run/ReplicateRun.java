package brink.analysis.simulation.internal.run;

import brink.base.Progress;
import brink.model.Field;
import brink.model.Model;
import org.jspecify.annotations.Nullable;

/** One replicate on its way through time: what every engine shares. Not thread-safe. */
public abstract class ReplicateRun {
    private static final int STEPS_BETWEEN_CHECKS = 64;

    public final RunSetup setup;
    public final Model model;
    public final CounterRandom random;
    public final BoundarySides sides;
    public final InterventionSchedule interventions;
    public final double[] state;
    public double time;
    public long steps;
    public int side = BoundarySides.NONE;
    /** The least that the {@linkplain RunSetup#watched watched} quantity has been. */
    public double lowest = Double.POSITIVE_INFINITY;

    public Progress progress = Progress.NONE;

    private final @Nullable Field watched;
    private final double[] abundance = new double[1];
    private double nextSwitch;
    /** Calls of {@link #move}, which are work even when nothing happens. */
    private long moves;

    private long pacedSteps;
    private double pacedTime;

    public ReplicateRun(RunSetup setup, CounterRandom random) {
        this.setup = setup;
        this.random = random;
        model = setup.model();
        sides = new BoundarySides(model, setup.boundary());
        state = model.start();
        watched = setup.watchedField();
        interventions = new InterventionSchedule(this);
    }

    public final double time() {
        return time;
    }

    public final double count(int species) {
        return state[species];
    }

    /** The events so far, or the steps of the Langevin equation. */
    public final long steps() {
        return steps;
    }

    /** Whether it has met its boundary, where it stays. */
    public final boolean hasEnded() {
        return side != BoundarySides.NONE;
    }

    /** Runs on until a finite time, or until the boundary is met. */
    public final void advance(double until, Progress watcher) {
        advance(until, watcher, () -> {});
    }

    public final void advance(double until, Progress watcher, Runnable everySoOften) {
        progress = watcher;
        while (isShortOf(until)) {
            proceed(until);
            checkLimits(until);
            everySoOften.run();
        }
    }

    /** Puts an ended run back at a state, keeping its clock, its drivers and its random streams. */
    public final void restart(double[] counts) {
        System.arraycopy(counts, 0, state, 0, state.length);
        side = BoundarySides.NONE;
        begin();
    }

    /** A run that stands where this one does, and whose future is the very same. */
    public final ReplicateRun copy() {
        ReplicateRun twin = blank(random.copy());
        twin.moveTo(this);
        return twin;
    }

    /** A replicate of the same engine at time 0, from other counts. */
    public final ReplicateRun siblingFrom(double[] counts, long replicate) {
        ReplicateRun sibling = blank(setup.random(replicate));
        sibling.restart(counts);
        return sibling;
    }

    /** Stands where another run of the same engine does, but keeps its own stream of events. */
    public final void moveTo(ReplicateRun other) {
        takeOver(other);
        side = other.side;
        nextSwitch = other.nextSwitch;
        copyPlanFrom(other);
    }

    /** Goes on from where a run of the same model has ended, under this run's own boundary. */
    public final void resumeFrom(ReplicateRun ended) {
        random.become(ended.random);
        takeOver(ended);
        side = BoundarySides.NONE;
        nextSwitch = time;
        interventions.apply();
        disturbed();
        noteLowest();
        side = sides.met(state, time);
    }

    /** Takes the present state into {@link #lowest}. */
    public final void noteLowest() {
        if (watched != null) {
            watched.evaluate(state, time, abundance);
            lowest = abundance[0] < lowest ? abundance[0] : lowest;
        }
    }

    private void takeOver(ReplicateRun other) {
        System.arraycopy(other.state, 0, state, 0, state.length);
        time = other.time;
        steps = other.steps;
        lowest = other.lowest;
        moves = other.moves;
        pacedSteps = other.pacedSteps;
        pacedTime = other.pacedTime;
        interventions.copyFrom(other.interventions);
    }

    /**
     * Takes all its further random numbers, the environment's too, from another stream. Waits that were already drawn
     * are drawn again, which changes no law since they have no memory.
     */
    public final void reseed(long stream) {
        random.become(setup.random(stream));
        interventions.reseed();
        disturbed();
    }

    /** A measure of the work done so far, which counts moves in which nothing happened too. */
    public final long work() {
        return Math.max(steps, moves);
    }

    /** A new run of the same engine, not yet begun. */
    protected abstract ReplicateRun blank(CounterRandom stream);

    /** Takes over what a run of the same engine has planned, such as a pending wait. Its state is copied already. */
    protected void copyPlanFrom(ReplicateRun original) {
        disturbed();
    }

    /** Whether a variable changes gradually in a move, rather than at its end. */
    protected boolean flows(int variable) {
        return false;
    }

    /** Switches of the formulas before this time are not stopped for. */
    protected double earliestSwitch() {
        return time;
    }

    /** Makes one move, which ends at {@code limit} at the latest. It may set {@link #side}. */
    public abstract void move(double limit);

    /** Forgets whatever was planned, because the state has been set from outside. */
    public abstract void disturbed();

    /** Makes a species' value a possible one. */
    public abstract void tidy(double[] counts, int species);

    /** Takes as many steps as may pass between checks of the limits. */
    public void proceed(double until) {
        for (int k = 0; k < STEPS_BETWEEN_CHECKS && isShortOf(until); k++) {
            step(until);
        }
    }

    public final void begin() {
        for (int i = 0; i < state.length; i++) {
            tidy(state, i);
        }
        interventions.begin();
        disturbed();
        noteLowest();
        side = sides.met(state, time);
    }

    public final boolean isShortOf(double until) {
        return time < until && side == BoundarySides.NONE;
    }

    /** One move, and whatever it sets off. */
    public final void step(double until) {
        moves++;
        move(nextStop(until));
        if (side == BoundarySides.NONE) {
            side = sides.met(state, time);
        }
        noteLowest();
        if (side == BoundarySides.NONE && interventions.apply()) {
            disturbed();
            noteLowest();
            side = sides.met(state, time);
        }
    }

    /** The next time at which the law may change, up to {@code until}. */
    public final double nextStop(double until) {
        if (time >= nextSwitch || setup.switchesUseState()) {
            nextSwitch = Math.max(earliestSwitch(), setup.forcing().nextSwitch(state, time, until));
        }
        return Math.min(until, Math.min(nextSwitch, interventions.nextDue()));
    }

    /** Throws if the run is unwanted, has exploded or would never reach {@code until}. */
    public final void checkLimits(double until) {
        progress.check();
        for (int i = 0; i < state.length; i++) {
            if (Math.abs(state[i]) > setup.ceiling(i)) {
                throw RunLimits.exploded(model, i, setup.ceiling(i), time);
            }
        }
        long work = work();
        if (work - pacedSteps >= RunLimits.PACE_STEPS) {
            // A run that may end sooner is stopped only when its clock has all but ceased to move.
            double wanted = sides.count() > 0 ? Math.min(until - time, time) : until - time;
            if ((work - pacedSteps) * wanted >= RunLimits.MOST_STEPS * (time - pacedTime) && time < until) {
                throw RunLimits.stalled(model, state, time, this instanceof EventRun);
            }
            pacedSteps = work;
            pacedTime = time;
        }
    }
}
