package brink.analysis.extinction;

/**
 * How hard the methods try. Limits count work, not seconds, so that an answer does not depend on the machine.
 *
 * @param tolerance the relative error at which the exact method stops raising the cap
 * @param meshTolerance the relative error at which the diffusion method stops refining
 * @param operations the most multiplications in one elimination
 * @param runs the number of simulated runs
 * @param events the most simulated events or steps, over all runs
 */
public record Effort(double tolerance, double meshTolerance, double operations, int runs, double events, long seed) {
    /** About a second for each method: for the window, and for the cells of a sweep. */
    public static final Effort QUICK = new Effort(1e-6, 1e-3, 3e9, 2000, 1e8, 1);

    /** As much as memory allows: for the command line. */
    public static final Effort FULL = new Effort(1e-8, 1e-4, 1e12, 10_000, 2e9, 1);

    public Effort withRuns(int value) {
        return new Effort(tolerance, meshTolerance, operations, value, events, seed);
    }

    public Effort withEvents(double value) {
        return new Effort(tolerance, meshTolerance, operations, runs, value, seed);
    }

    public Effort withSeed(long value) {
        return new Effort(tolerance, meshTolerance, operations, runs, events, value);
    }

    public Effort withOperations(double value) {
        return new Effort(tolerance, meshTolerance, value, runs, events, seed);
    }

    public Effort withMeshTolerance(double value) {
        return new Effort(tolerance, value, operations, runs, events, seed);
    }
}
