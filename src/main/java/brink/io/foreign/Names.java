package brink.io.foreign;

import java.util.Collection;
import java.util.HashSet;
import java.util.Set;

/** Hands out names that are not yet in use. */
public final class Names {
    private final Set<String> taken;

    public Names(Collection<String> reserved) {
        taken = new HashSet<>(reserved);
    }

    /** The wanted name if it is free, or else that name with a number. */
    public String claim(String wanted) {
        String name = wanted;
        for (int n = 2; !taken.add(name); n++) {
            name = wanted + "_" + n;
        }
        return name;
    }
}
