package brink.analysis.simulation.internal.exact;

import brink.base.Parallel;
import brink.base.Progress;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;

/**
 * Keeps every thread busy with rosters. Cores differ in speed and runs in length, so when a thread runs out of work, a
 * roster that is still under way is halved.
 */
final class BatchScheduler {
    private final Progress progress;
    private final BiConsumer<ReplicateBatch, BatchScheduler> work;
    private final AtomicInteger unfinished = new AtomicInteger();

    /** The work may stop early for a roster that the crew {@link #wouldHalve}. */
    BatchScheduler(Progress progress, BiConsumer<ReplicateBatch, BatchScheduler> work) {
        this.progress = progress;
        this.work = work;
    }

    /** The rosters must be in the order of their replicates, so that the lowest failure is the one thrown. */
    void run(int rosters, IntFunction<ReplicateBatch> roster) {
        unfinished.addAndGet(rosters);
        Parallel.forEach(rosters, progress, index -> finish(roster.apply(index)));
    }

    boolean wouldHalve(ReplicateBatch roster) {
        return unfinished.get() < progress.threads()
                && roster.remaining() >= 2 * InterleavedBatchRunner.LANES
                && !roster.hasFailed();
    }

    private void finish(ReplicateBatch roster) {
        try {
            work.accept(roster, this);
        } finally {
            unfinished.decrementAndGet();
        }
        if (roster.remaining() == 0) {
            roster.finish();
        } else {
            ReplicateBatch upper = roster.takeUpperHalf();
            run(2, half -> half == 0 ? roster : upper);
        }
    }
}
