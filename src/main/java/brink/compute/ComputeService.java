package brink.compute;

import brink.analysis.Analysis;
import brink.analysis.Outcome;
import brink.analysis.Results;
import brink.base.Progress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the results that the screen asks for up to date. Each redraw is one {@linkplain #pass pass}: what it asks for
 * is started, and what it no longer asks for is cancelled.
 */
public final class ComputeService implements AutoCloseable {
    private record SlotKey(Object slot, int position) {}

    private final WorkerThreads workers = new WorkerThreads();
    private final ResultCache cache = new ResultCache();
    private final Map<SlotKey, RequestSlot<?>> slots = new ConcurrentHashMap<>();
    private final Runnable onChange;
    private @Nullable Object family;

    /** Starts a service that calls {@code onChange}, from any thread, whenever a new pass would see something new. */
    public ComputeService(Runnable onChange) {
        this.onChange = onChange;
    }

    /**
     * Runs a pass. Passes must not overlap.
     *
     * @param requestFamily while this stays equal, earlier results may stand in for later ones as stale
     */
    public <R> R pass(Object requestFamily, Function<Results, R> draw) {
        if (!requestFamily.equals(family)) {
            family = requestFamily;
            close();
        }
        Pass pass = new Pass();
        try {
            return draw.apply(pass);
        } finally {
            slots.forEach((key, slot) -> {
                if (!pass.used.contains(key)) {
                    slot.abandon();
                }
                slot.frameDrawn();
            });
        }
    }

    /** Results that are waited for, as an export needs them, and shared with the screen through the cache. */
    public Results blocking(Progress progress) {
        return new Results() {
            @Override
            public <T> Outcome<T> get(Analysis<T> analysis) {
                return cache.find(analysis)
                        .orElseGet(() -> new AnalysisJob<>(analysis, progress, cache, null, partial -> {}).run());
            }
        };
    }

    /** Waits a little for the results that are not costly. */
    public void awaitQuickResults(long millis) {
        long deadline = System.nanoTime() + millis * 1_000_000;
        try {
            for (RequestSlot<?> slot : slots.values()) {
                slot.awaitIfQuick(deadline);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** The work that is running for the screen. */
    public List<Ticket> running() {
        return slots.values().stream().flatMap(slot -> slot.ticket().stream()).toList();
    }

    /** Whether any result that was asked for is still to come. */
    public boolean isBusy() {
        return slots.values().stream().anyMatch(RequestSlot::isBusy);
    }

    /** Whether any result is missing because it was cancelled. */
    public boolean isStopped() {
        return slots.values().stream().anyMatch(RequestSlot::isStopped);
    }

    public void cancel() {
        slots.values().forEach(RequestSlot::stop);
        onChange.run();
    }

    /** Lets the next pass start again what was cancelled. */
    public void resume() {
        slots.values().forEach(RequestSlot::resume);
        onChange.run();
    }

    /** Stops all work. */
    @Override
    public void close() {
        slots.values().forEach(RequestSlot::abandon);
        slots.clear();
    }

    private final class Pass implements Results {
        private final Map<Object, List<Analysis<?>>> asked = new HashMap<>();
        private final Set<SlotKey> used = new HashSet<>();

        @Override
        @SuppressWarnings("unchecked") // The analyses of one slot have one type of result.
        public <T> Outcome<T> get(Analysis<T> analysis) {
            // Different requests for one slot in one pass get a slot each, or they would cancel each other for ever.
            List<Analysis<?>> siblings = asked.computeIfAbsent(analysis.slot(), unused -> new ArrayList<>());
            if (!siblings.contains(analysis)) {
                siblings.add(analysis);
            }
            SlotKey key = new SlotKey(analysis.slot(), siblings.indexOf(analysis));
            used.add(key);
            RequestSlot<T> slot =
                    (RequestSlot<T>) slots.computeIfAbsent(key, unused -> new RequestSlot<T>(workers, cache, onChange));
            return slot.request(analysis);
        }
    }
}
