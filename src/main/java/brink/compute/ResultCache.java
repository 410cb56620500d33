package brink.compute;

import brink.analysis.Analysis;
import brink.analysis.Outcome;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The most recently used outcomes. Each slot keeps only a few, so that dragging cannot fill the heap with clouds. */
final class ResultCache {
    private static final int PER_SLOT = 4;
    private static final int IN_ALL = 48;

    private final Map<Analysis<?>, Outcome<?>> outcomes = new LinkedHashMap<>(16, 0.75f, true);

    @SuppressWarnings("unchecked") // put() pairs each analysis with an outcome of its own type.
    synchronized <T> Optional<Outcome<T>> find(Analysis<T> analysis) {
        return Optional.ofNullable((Outcome<T>) outcomes.get(analysis));
    }

    synchronized <T> void put(Analysis<T> analysis, Outcome<T> outcome) {
        outcomes.put(analysis, outcome);
        List<Analysis<?>> siblings = outcomes.keySet().stream()
                .filter(other -> other.slot().equals(analysis.slot()))
                .toList();
        if (siblings.size() > PER_SLOT) {
            outcomes.remove(siblings.get(0));
        } else if (outcomes.size() > IN_ALL) {
            outcomes.remove(outcomes.keySet().iterator().next());
        }
    }
}
