package brink.analysis.viability.internal;

import brink.analysis.simulation.Method;
import brink.base.Progress;

/** The runs of one scenario. A run depends on the seed and its number alone, which is what scenarios share. */
interface RunSource {
    /** Takes one wave of runs, from {@code from} to {@code to - 1}. */
    void run(int from, int to, RunOutcomes out, Progress progress);

    /** How the runs are made. */
    Method method();
}
