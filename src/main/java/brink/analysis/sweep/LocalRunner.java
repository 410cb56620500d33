package brink.analysis.sweep;

import brink.base.Parallel;
import brink.base.Progress;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;

/** Computes cells on this machine, one to a thread. */
public final class LocalRunner implements CellRunner {
    @Override
    public void run(Sweep sweep, List<Integer> indices, Progress progress, Sink sink) {
        Progress inner = new Share(progress, Math.max(1, progress.threads() / Math.max(1, indices.size())));
        AtomicInteger done = new AtomicInteger();
        Sink counted = (index, cell) -> {
            synchronized (done) {
                sink.accept(index, cell);
                progress.report((double) done.incrementAndGet() / indices.size());
            }
        };
        // Each lattice is sized as if it had the heap to itself, so one that was crowded out gets a turn alone.
        Queue<Integer> crowded = new ConcurrentLinkedQueue<>();
        Parallel.forEach(indices.size(), progress, k -> {
            try {
                counted.accept(indices.get(k), sweep.cell(indices.get(k), inner));
            } catch (OutOfMemoryError e) {
                crowded.add(indices.get(k));
            }
        });
        for (int index : crowded) {
            try {
                counted.accept(index, sweep.cell(index, new Share(progress, progress.threads())));
            } catch (OutOfMemoryError e) {
                counted.accept(index, Cell.failed("There is not enough memory for this."));
            }
        }
    }

    /** What one cell sees: it can be cancelled, but does not move the bar. */
    record Share(Progress whole, int threads) implements Progress {
        @Override
        public void check() {
            whole.check();
        }

        @Override
        public void advise(String cheaperWay) {
            whole.advise(cheaperWay);
        }

        @Override
        public void report(double fraction) {
            whole.check();
        }
    }
}
