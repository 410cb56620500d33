package brink.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The patches in which a model is repeated, as its author wrote them.
 *
 * @param values for each parameter that differs, its value in each patch
 * @param start for each species whose start differs, a formula for each patch
 * @param dispersal by species
 */
public record Patches(
        List<String> names,
        Map<String, List<Double>> values,
        Map<String, List<String>> start,
        Map<String, Dispersal> dispersal) {
    public static final int MAX_COUNT = 200;

    public Patches {
        names = List.copyOf(names);
        values = copyOf(values);
        start = copyOf(start);
        dispersal = Collections.unmodifiableMap(new LinkedHashMap<>(dispersal));
    }

    /** How one individual moves between patches. A rate is a formula, evaluated in the patch that is left. */
    public sealed interface Dispersal {
        /** The formula for the rate from one patch to another, or "0". */
        String rate(int to, int from, int patchCount);
    }

    /** Which patches are joined. */
    public enum Layout {
        ALL,
        /** Each to the one before and the one after. */
        CHAIN,
        /** A chain whose ends are joined too. */
        RING
    }

    /** The same rate to each patch that is joined to this one. */
    public record OneRate(String rate, Layout layout) implements Dispersal {
        @Override
        public String rate(int to, int from, int patchCount) {
            int apart = Math.abs(to - from);
            boolean joined = layout == Layout.ALL || apart == 1 || (layout == Layout.RING && apart == patchCount - 1);
            return joined && apart > 0 ? rate : "0";
        }
    }

    /** A rate for each pair, from its column to its row. */
    public record RateGrid(List<List<String>> rates) implements Dispersal {
        public RateGrid {
            rates = StageMatrix.copyOf(rates);
        }

        @Override
        public String rate(int to, int from, int patchCount) {
            return rates.get(to).get(from);
        }
    }

    /** The names "1", "2" and so on, which {@code count} stands for. */
    public static List<String> numbered(int count) {
        return IntStream.rangeClosed(1, count).mapToObj(String::valueOf).toList();
    }

    public boolean isNumbered() {
        return names.equals(numbered(names.size()));
    }

    /** The name of one patch's copy of something, such as A_north. Spaces and signs in the patch's name become underscores. */
    public String localName(String name, int patch) {
        StringBuilder local = new StringBuilder(name).append('_');
        names.get(patch)
                .codePoints()
                .forEach(c -> local.appendCodePoint(Character.isLetter(c) || (c >= '0' && c <= '9') ? c : '_'));
        return local.toString();
    }

    private static <T> Map<String, List<T>> copyOf(Map<String, List<T>> lists) {
        Map<String, List<T>> copy = new LinkedHashMap<>();
        lists.forEach((name, list) -> copy.put(name, List.copyOf(list)));
        return Collections.unmodifiableMap(copy);
    }
}
