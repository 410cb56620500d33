package brink.analysis.sweep;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fills in a sweep from coarse to fine, publishing it as it goes. */
public record SweepAnalysis(Sweep sweep) implements Analysis<SweepResult> {
    private static final long PUBLISH_NANOS = 200_000_000;

    @Override
    public String title() {
        return "Sweeping parameters";
    }

    @Override
    public Object slot() {
        return List.of(SweepAnalysis.class, sweep.gauge().measure());
    }

    @Override
    public SweepResult run(Monitor<SweepResult> monitor) {
        @Nullable Cell[] cells = new Cell[sweep.size()];
        long[] due = {System.nanoTime() + PUBLISH_NANOS};
        new LocalRunner().run(sweep, sweep.coarseToFine(), monitor, (index, cell) -> {
            cells[index] = cell;
            if (System.nanoTime() - due[0] > 0) {
                monitor.publish(new SweepResult(sweep, cells));
                due[0] = System.nanoTime() + PUBLISH_NANOS;
            }
        });
        return new SweepResult(sweep, cells);
    }
}
