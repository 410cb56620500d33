package brink.analysis.extinction;

import brink.analysis.rays.Hamiltonian;

/**
 * How the methods go about a question, and how hard they try. Limits count work, not seconds, so that an answer does
 * not depend on the machine.
 *
 * @param tolerance the relative error at which the exact method stops raising the cap
 * @param meshTolerance the relative error at which the diffusion method stops refining
 * @param operations the most multiplications in one elimination
 */
public record Effort(
        double tolerance, double meshTolerance, double operations, Sample sample, Hamiltonian hamiltonian) {
    /** About a second for each method: for the window, and for the cells of a sweep. */
    public static final Effort QUICK = new Effort(1e-6, 1e-3, 1.5e9, Sample.of(2000, 1e8), Hamiltonian.DIFFUSION);

    /** As much as memory allows: for the command line. */
    public static final Effort FULL = new Effort(1e-8, 1e-4, 1e12, Sample.of(10_000, 1e9), Hamiltonian.DIFFUSION);

    /** How a refusal ends if it is for want of effort. */
    public static final String MORE = "Use smaller populations, or allow more effort.";

    /**
     * What to simulate.
     *
     * @param runs how many, if the work allows
     * @param events the work allowed over all runs, in events of a small model
     * @param cutoff the time at which a run is censored, or infinity to let nearly all finish
     * @param langevin whether to simulate the Langevin equation even where the exact process would do
     */
    public record Sample(int runs, double events, long seed, double cutoff, boolean langevin) {
        static Sample of(int runs, double events) {
            return new Sample(runs, events, 1, Double.POSITIVE_INFINITY, false);
        }
    }

    public Effort withRuns(int value) {
        return with(new Sample(value, sample.events, sample.seed, sample.cutoff, sample.langevin));
    }

    public Effort withEvents(double value) {
        return with(new Sample(sample.runs, value, sample.seed, sample.cutoff, sample.langevin));
    }

    public Effort withSeed(long value) {
        return with(new Sample(sample.runs, sample.events, value, sample.cutoff, sample.langevin));
    }

    public Effort withCutoff(double value) {
        return with(new Sample(sample.runs, sample.events, sample.seed, value, sample.langevin));
    }

    public Effort withLangevin(boolean value) {
        return with(new Sample(sample.runs, sample.events, sample.seed, sample.cutoff, value));
    }

    public Effort withOperations(double value) {
        return new Effort(tolerance, meshTolerance, value, sample, hamiltonian);
    }

    public Effort withMeshTolerance(double value) {
        return new Effort(tolerance, value, operations, sample, hamiltonian);
    }

    public Effort withHamiltonian(Hamiltonian value) {
        return new Effort(tolerance, meshTolerance, operations, sample, value);
    }

    /** The most steps in a risk curve. */
    int riskSteps() {
        return (int) Math.min(1000, Math.sqrt(operations) / 1500);
    }

    /** This without the options that a method ignores, so that changing them does not make it run again. */
    Effort neededBy(Method method) {
        return new Effort(
                tolerance,
                meshTolerance,
                operations,
                method == Method.SIMULATION || method == Method.SPLITTING ? sample : QUICK.sample,
                method == Method.RAYS ? hamiltonian : Hamiltonian.DIFFUSION);
    }

    private Effort with(Sample value) {
        return new Effort(tolerance, meshTolerance, operations, value, hamiltonian);
    }
}
