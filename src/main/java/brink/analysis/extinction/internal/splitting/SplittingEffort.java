package brink.analysis.extinction.internal.splitting;

/**
 * How hard splitting tries.
 *
 * @param seconds the work allowed, in seconds of one core of an ordinary computer; it is counted, and never timed
 * @param precision the 95% margin of a logarithm at which less work will do
 * @param keepPaths whether to keep runs that ended in a loss
 */
public record SplittingEffort(double seconds, double precision, long seed, boolean keepPaths) {
    /** A share of the work, with random numbers of its own for each part. */
    SplittingEffort part(double share, long number) {
        return new SplittingEffort(share * seconds, precision, seed * 1_000_003 + number, keepPaths);
    }
}
