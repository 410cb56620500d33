package brink.analysis.simulation;

import brink.analysis.simulation.internal.run.ReplicateRun;
import brink.base.Progress;

/** One replicate on its way through time, from {@link Simulator#start}. Not thread-safe. */
public abstract class Run {
    final ReplicateRun inner;

    private Run(ReplicateRun inner) {
        this.inner = inner;
    }

    static Run of(ReplicateRun inner) {
        return new Run(inner) {};
    }

    public final double time() {
        return inner.time;
    }

    public final double count(int species) {
        return inner.count(species);
    }

    /** The events so far, or the steps of the Langevin equation. */
    public final long steps() {
        return inner.steps;
    }

    /** Whether it has met its boundary, where it stays. */
    public final boolean hasEnded() {
        return inner.hasEnded();
    }

    /** Runs on until a finite time, or until the boundary is met. */
    public final void advance(double until, Progress watcher) {
        inner.advance(until, watcher);
    }

    /** Puts an ended run back at a state, keeping its clock, its drivers and its random streams. */
    public final void restart(double[] counts) {
        inner.restart(counts);
    }

    /** A replicate of the same simulator at time 0, from a whole state that need not be the model's start. */
    public final Run siblingFrom(double[] state, long replicate) {
        return of(inner.siblingFrom(state, replicate));
    }

    /** The counts, in a new array. */
    public final double[] state() {
        return inner.state.clone();
    }

    /** The side of the {@link Boundary} that it has met, or −1. */
    public final int side() {
        return inner.side;
    }

    /** A run that stands where this one does, pending interventions and all, and whose future is the very same. */
    public final Run copy() {
        return of(inner.copy());
    }

    /**
     * A copy with a future of its own, as particle filters and splitting need.
     *
     * @param stream a number that no replicate or other branch of this simulator has
     */
    public final Run branch(long stream) {
        ReplicateRun twin = inner.copy();
        twin.reseed(stream);
        return of(twin);
    }

    /** Turns this run into a {@link #branch} of another of the same simulator, which is quicker than making one. */
    public final void branchFrom(Run original, long stream) {
        inner.moveTo(original.inner);
        inner.reseed(stream);
    }

    /** The least that the quantity which its simulator is {@linkplain Simulator#watching watching} has been so far. */
    public final double lowest() {
        return inner.lowest;
    }
}
