package brink.base;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/** Remembers the last few results of a pure function. Thread-safe; the function runs outside the lock. */
public final class RecentValues<K, V> {
    private final Map<K, V> values = new LinkedHashMap<>(16, 0.75f, true);
    private final int capacity;

    public RecentValues(int capacity) {
        this.capacity = capacity;
    }

    public V get(K key, Function<K, V> compute) {
        synchronized (values) {
            V known = values.get(key);
            if (known != null) {
                return known;
            }
        }
        V value = compute.apply(key);
        synchronized (values) {
            values.put(key, value);
            if (values.size() > capacity) {
                values.remove(values.keySet().iterator().next());
            }
        }
        return value;
    }
}
