package brink.numerics.chain;

import brink.base.Progress;

/** The time until a chain is left from one start, over the paths that do leave. Everything is a logarithm. */
public final class Passage {
    private final double[] logTimes;
    private final double[] logOccupation;
    private final double[] logLeaving;
    /** From each state, the probability of leaving times the mean time to do so. */
    private final double[] logWeightedTimes;

    private final double logSquare;
    private final int start;

    public Passage(Chain chain, Absorption absorption, int start, Progress progress) {
        this.start = start;
        logTimes = absorption.logTimes();
        logOccupation = absorption.occupy(Logs.unit(chain.size, start), progress);
        logLeaving =
                chain.hasTraps() ? absorption.accumulate(Logs.of(chain.exitRates()), progress) : new double[chain.size];
        logWeightedTimes = chain.hasTraps() ? absorption.accumulate(logLeaving, progress) : logTimes;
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

    /** The share of the time that is spent in a state; not a logarithm. */
    public double share(int state) {
        return Math.exp(logOccupation[state] - logTimes[start]);
    }

    /** The probability that the chain ends by a jump of a given rate from a state; not a logarithm. */
    public double endsBy(int state, double rate) {
        return Math.exp(logOccupation[state] + Math.log(rate));
    }

    /** The probability of having left by each of some ascending times. */
    public ExitLaw.Values law(Dissection plan, double[] times, double tolerance, Progress progress) {
        return ExitLaw.at(plan, logTimes, start, times, tolerance, progress);
    }
}
