package brink.analysis.simulation.internal.run;

/** What is done with replicates as they pass the times at which they are recorded. */
public interface RunObserver {
    /** Called for each time in turn, on any thread. A run that has ended is recorded once, and no more. */
    void record(int replicate, int timeIndex, ReplicateRun run);

    /** Called every so often in between. Calls for one replicate never overlap. */
    default void glimpse(int replicate, ReplicateRun run) {}
}
