package brink.analysis.extinction.internal.splitting;

/**
 * How hard splitting tries.
 *
 * @param seconds the work allowed, in seconds of one core of an ordinary computer; it is counted, and never timed
 * @param precision the 95% margin of a logarithm at which less work will do
 * @param keepPaths whether to keep runs that ended in a loss
 */
public record SplittingEffort(double seconds, double precision, long seed, boolean keepPaths) {
    /** The work allowed for each event that plain simulation may take. */
    private static final double SECONDS_PER_EVENT = 4.5e-8;

    /** The effort that goes with plain simulation of so many events. */
    public static SplittingEffort ofEvents(double events, double precision, long seed) {
        return new SplittingEffort(events * SECONDS_PER_EVENT, precision, seed, false);
    }

    public SplittingEffort keepingPaths() {
        return new SplittingEffort(seconds, precision, seed, true);
    }

    /** A share of the work, with random numbers of its own for each part. */
    SplittingEffort part(double share, long number) {
        return new SplittingEffort(share * seconds, precision, seed * 1_000_003 + number, keepPaths);
    }
}
