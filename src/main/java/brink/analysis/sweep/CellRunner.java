package brink.analysis.sweep;

import brink.base.Progress;
import java.util.List;

/** Somewhere to compute cells. The command line uses one that {@link java.util.ServiceLoader} offers, if any does. */
public interface CellRunner {
    /** Takes finished cells, one at a time and in any order. */
    @FunctionalInterface
    interface Sink {
        void accept(int index, Cell cell);
    }

    /** Calls {@link Sweep#cell} for each index, starting them in the order given, and returns when all are sunk. */
    void run(Sweep sweep, List<Integer> indices, Progress progress, Sink sink);
}
