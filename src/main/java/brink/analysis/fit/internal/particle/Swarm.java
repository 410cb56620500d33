package brink.analysis.fit.internal.particle;

/** The particles of one pass through one series: equally likely states of the model at one time. Not thread-safe. */
interface Swarm {
    /** Moves every particle on to a time of the model's. */
    void advance(double until);

    /** Writes each particle's true value of an observation, or NaN for a particle that has been given up. */
    void read(int observation, double[] out);

    /** The same, as logarithms. */
    default void readLogs(int observation, double[] out) {
        read(observation, out);
        for (int i = 0; i < out.length; i++) {
            out[i] = Math.log(out[i]);
        }
    }

    /** Replaces each particle by a copy of its parent, with a future of its own. */
    void select(int[] parents);

    /** A particle's whole state, in a new array. */
    double[] state(int particle);

    void place(int particle, double[] state);

    /** The events or steps taken so far. */
    long steps();
}
