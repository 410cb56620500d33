package brink.analysis.fit.internal.likelihood;

/** Carries a normal law through time. It is held as the means and then the covariances, row by row. Not thread-safe. */
interface MomentFlow {
    /** Returns false if the law could not be followed. */
    boolean advance(double[] law, double from, double to);

    /** Goes to the stationary law, and returns false if there is none. */
    boolean settle(double[] law, double span);
}
