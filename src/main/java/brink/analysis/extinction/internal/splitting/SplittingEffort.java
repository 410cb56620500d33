package brink.analysis.extinction.internal.splitting;

/**
 * How hard splitting tries.
 *
 * @param seconds the work allowed, in seconds of one core of an ordinary computer; it is counted, and never timed
 * @param limit the work allowed, no less than that, where nothing less gives even a rough answer
 * @param precision the 95% margin of a logarithm at which less work will do
 * @param keepPaths whether to keep runs that ended in a loss
 */
public record SplittingEffort(double seconds, double limit, double precision, long seed, boolean keepPaths) {
    /** The work allowed for each event that plain simulation may take. */
    private static final double SECONDS_PER_EVENT = 4.5e-8;

    /** The effort that goes with plain simulation of so many events. */
    public static SplittingEffort ofEvents(double events, double precision, long seed) {
        double seconds = events * SECONDS_PER_EVENT;
        return new SplittingEffort(seconds, seconds, precision, seed, false);
    }

    /** The same, going on if it must to the work that goes with so many events. */
    public SplittingEffort extendingTo(double events) {
        return new SplittingEffort(seconds, Math.max(seconds, events * SECONDS_PER_EVENT), precision, seed, keepPaths);
    }

    public SplittingEffort keepingPaths() {
        return new SplittingEffort(seconds, limit, precision, seed, true);
    }

    /** A share of the work, with random numbers of its own for each part. */
    SplittingEffort part(double share, long number) {
        return new SplittingEffort(share * seconds, share * limit, precision, seed * 1_000_003 + number, keepPaths);
    }
}
