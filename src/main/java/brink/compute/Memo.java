package brink.compute;

import brink.analysis.Analysis;
import brink.analysis.Outcome;
import brink.analysis.Results;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Rebuilds something only when its inputs, or the results it asked for last time, have changed. */
public final class Memo<V> {
    private Map<Analysis<?>, Outcome<?>> seen = Map.of();
    private @Nullable Object inputs;
    private @Nullable V value;

    public V get(Object currentInputs, Results results, Function<Results, V> build) {
        V known = value;
        if (known != null && currentInputs.equals(inputs) && unchanged(results)) {
            return known;
        }
        Map<Analysis<?>, Outcome<?>> asked = new LinkedHashMap<>();
        V built = build.apply(new Results() {
            @Override
            public <T> Outcome<T> get(Analysis<T> analysis) {
                Outcome<T> outcome = results.get(analysis);
                asked.putIfAbsent(analysis, outcome);
                return outcome;
            }
        });
        seen = asked;
        inputs = currentInputs;
        value = built;
        return built;
    }

    @SuppressWarnings("ReferenceEquality") // Outcomes are too large to compare, and a changed one is a new object.
    private boolean unchanged(Results results) {
        return seen.entrySet().stream().allMatch(entry -> results.get(entry.getKey()) == entry.getValue());
    }
}
