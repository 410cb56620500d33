package brink.analysis.simulation.internal.exact;

import brink.analysis.simulation.internal.run.RunBoundary;
import brink.base.Parallel;
import brink.model.Model;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Provides a {@link VectorLoop} once a model's ensembles have proved busy enough to repay its compiling, which is done in
 * the background. No result depends on when that is. Thread-safe.
 */
public final class VectorLoopCache {
    private static final long EVENTS_BEFORE_COMPILING = 20_000_000;

    private final Model model;
    private final RunBoundary boundary;
    private final AtomicBoolean compiling = new AtomicBoolean();
    private volatile @Nullable VectorLoop loop;
    // Racy on purpose: a lost count only delays compiling.
    private long events;

    private VectorLoopCache(Model model, RunBoundary boundary) {
        this.model = model;
        this.boundary = boundary;
    }

    public static VectorLoopCache of(Model model, RunBoundary boundary) {
        List<Object> key = List.of(VectorLoopCache.class, boundary.thresholds().size(), boundary.margins());
        return model.equations().shared(key, VectorLoopCache.class, () -> new VectorLoopCache(model, boundary));
    }

    @Nullable
    public VectorLoop loop() {
        return loop;
    }

    /** Counts events that a wide loop could have taken. */
    public void missed(long more) {
        if (!compiling.get() && (events += more) > EVENTS_BEFORE_COMPILING && !compiling.getAndSet(true)) {
            Parallel.backgroundThread(this::compile).start();
        }
    }

    public void compile() {
        loop = VectorLoopWriter.compile(model, boundary).orElse(null);
    }
}
