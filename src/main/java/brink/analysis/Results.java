package brink.analysis;

import brink.base.BrinkException;
import brink.base.Progress;
import java.util.HashMap;
import java.util.Map;

/**
 * Where views get their numbers. In the window a request returns at once, and the view is asked again when the answer
 * comes; for an export it waits.
 */
public interface Results {
    <T> Outcome<T> get(Analysis<T> analysis);

    /** Starts nothing, and says that every result is still to come. */
    static Results pending() {
        return new Results() {
            @Override
            public <T> Outcome<T> get(Analysis<T> analysis) {
                return new Outcome<>(Outcome.State.PENDING, null, "");
            }
        };
    }

    /** Computes each distinct request once, on the calling thread. Not thread-safe. */
    static Results blocking(Progress progress) {
        Map<Analysis<?>, Outcome<?>> known = new HashMap<>();
        return new Results() {
            @Override
            @SuppressWarnings("unchecked") // Each outcome is stored under the analysis that produced it.
            public <T> Outcome<T> get(Analysis<T> analysis) {
                return (Outcome<T>) known.computeIfAbsent(analysis, unused -> {
                    try {
                        return Outcome.ready(analysis.run(Monitor.of(progress)));
                    } catch (BrinkException e) {
                        return Outcome.failed(e.getMessage());
                    }
                });
            }
        };
    }
}
