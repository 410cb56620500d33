package brink.io.foreign;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Hands out names that are not yet in use. */
public final class Names {
    private final Set<String> taken;
    private final Map<String, Integer> numbers = new HashMap<>();

    public Names(Collection<String> reserved) {
        taken = new HashSet<>(reserved);
    }

    /** The wanted name if it is free, or else that name with a number. */
    public String claim(String wanted) {
        String name = wanted;
        while (!taken.add(name)) {
            name = wanted + "_" + (1 + numbers.merge(wanted, 1, Integer::sum));
        }
        return name;
    }
}
