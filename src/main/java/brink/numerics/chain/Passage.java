package brink.numerics.chain;

import brink.base.Progress;
import brink.base.UncertainValue;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The time until a chain is left from one start, over the paths that do leave. Everything is a logarithm. */
public final class Passage {
    /** The chance of ever visiting a state that is left out is about this share of the tolerance. */
    private static final double RARE = 1e-3;

    /** A second moment this near to twice the squared mean marks an exponential time. */
    private static final double EXPONENTIAL = 1e-7;

    private static final double LATEST = 1e280;

    private final Chain chain;
    private final double[] logTimes;
    private final double[] logOccupation;
    private final double[] logLeaving;
    /** From each state, the probability of leaving times the mean time to do so. */
    private final double[] logWeightedTimes;

    private final double logSquare;
    private final int start;

    public Passage(Chain chain, Absorption absorption, int start, Progress progress) {
        this.chain = chain;
        this.start = start;
        logTimes = absorption.logTimes();
        progress.check();
        logOccupation = absorption.occupy(Logs.unit(chain.size, start), progress);
        progress.check();
        boolean uncertain = chain.hasTraps() || chain.canBeTrapped();
        logLeaving = uncertain
                ? absorption.accumulate(Logs.of(chain.exitRates(), progress), progress)
                : Vectors.zeros(chain.size, progress);
        logWeightedTimes = uncertain ? absorption.accumulate(logLeaving, progress) : logTimes;
        progress.check();
        logSquare = Math.log(2) + Logs.dot(logOccupation, logWeightedTimes) - logLeaving[start];
    }

    /** The probability of ever leaving; not a logarithm. */
    public double leaving() {
        return Math.min(1, Math.exp(logLeaving[start]));
    }

    public double logMean() {
        return logMeanFrom(start);
    }

    public double logMeanFrom(int state) {
        return logWeightedTimes[state] - logLeaving[state];
    }

    /** Of the second moment. */
    public double logSquare() {
        return logSquare;
    }

    /** Of the standard deviation. */
    public double logDeviation() {
        return logMean() + Math.log(Math.max(0, Math.expm1(logSquare - 2 * logMean()))) / 2;
    }

    /** A time by which the probability of having left has surely passed a half, or 0 if it never does. */
    public double beyondMedian() {
        // Markov's inequality, on the paths that leave.
        return leaving() > 0.5 ? Math.min(LATEST, 1.01 * Math.exp(logMean()) * leaving() / (leaving() - 0.5)) : 0;
    }

    /**
     * ln of the median where the moments alone give it: if it is infinite, if the time is exponential, or if it is so
     * long that the only other outcome is an early exit. Otherwise it is unknown, and {@link #law} finds it.
     */
    public UncertainValue logMedianFromMoments() {
        if (leaving() <= 0.5) {
            return UncertainValue.exact(Double.POSITIVE_INFINITY);
        }
        double excess = logSquare - 2 * logMean() - Math.log(2);
        boolean known = Math.abs(excess) < EXPONENTIAL || (logMean() > Math.log(LATEST) - 20 && excess < Math.log(2));
        return known && leaving() > 1 - 1e-12
                ? UncertainValue.numerical(
                        logMean() + excess + Math.log(Math.log(2) - excess),
                        Math.min(EXPONENTIAL, 2 * Math.abs(excess)))
                : UncertainValue.UNKNOWN;
    }

    /** The share of the time that is spent in a state; not a logarithm. */
    public double share(int state) {
        return Math.exp(logOccupation[state] - logTimes[start]);
    }

    /** The probability that the chain ends by a jump of a given rate from a state; not a logarithm. */
    public double endsBy(int state, double rate) {
        return Math.exp(logOccupation[state] + Math.log(rate));
    }

    /**
     * The probability of having left by each of some ascending times. States that are almost never visited are left out,
     * which on a lattice with empty corners is most of them.
     */
    public ExitLaw.Values law(double[] times, ExitLaw.Limits limits, Progress progress) {
        double logRare = Math.log(RARE * limits.tolerance() / Math.sqrt(chain.size));
        int[] kept = IntStream.range(0, chain.size)
                .filter(i -> {
                    progress.checkAt(i);
                    return i == start || logOccupation[i] + Math.log(chain.totalRate(i)) > logRare;
                })
                .toArray();
        Dissection plan = new Dissection(chain.restrict(kept, progress), progress);
        double[] keptTimes = Vectors.of(kept.length, progress, k -> logTimes[kept[k]]);
        return ExitLaw.at(plan, keptTimes, Arrays.binarySearch(kept, start), times, limits, progress);
    }
}
