package brink.analysis.fit;

import brink.base.InputException;
import brink.base.Suggestions;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** How a series begins. Exact counts are always {@link #GIVEN}. */
public enum FirstCount {
    /** From the model's start at time 0. A census at that time is not scored. */
    KNOWN,
    /** The start is fitted, and every count is scored. */
    ESTIMATE,
    /** The start is drawn from the stationary law, and every count is scored. */
    STATIONARY,
    /**
     * The first census is conditioned on, and not scored. With counting error, the true numbers then are as uncertain as
     * that one count leaves them, so fits with and without counting error can be compared.
     */
    GIVEN;

    /** The name in flags and files. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static FirstCount parse(String text) {
        List<String> keys = Arrays.stream(values()).map(FirstCount::key).toList();
        int index = keys.indexOf(text.strip().toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw new InputException("\"" + text + "\" is no way to begin." + Suggestions.hintOrList(text, keys));
        }
        return values()[index];
    }
}
