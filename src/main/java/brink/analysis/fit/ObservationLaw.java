package brink.analysis.fit;

import brink.base.InputException;
import brink.base.Suggestions;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** How a count scatters about the true number. */
public enum ObservationLaw {
    /** The count is the true number. */
    EXACT,
    /** The true number is the median, and the error parameter is the sd of the log. */
    LOGNORMAL,
    /** The error parameter is the sd. */
    NORMAL,
    POISSON,
    /** The error parameter is the dispersion φ: a count of mean m has the variance m + φm². */
    NEGATIVE_BINOMIAL;

    /** The name in flags and files. */
    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public boolean hasErrorParameter() {
        return this != EXACT && this != POISSON;
    }

    public boolean needsWholeCounts() {
        return this == POISSON || this == NEGATIVE_BINOMIAL;
    }

    public static ObservationLaw parse(String text) {
        List<String> keys = Arrays.stream(values()).map(ObservationLaw::key).toList();
        int index = keys.indexOf(text.strip().toLowerCase(Locale.ROOT).replace('_', '-'));
        if (index < 0) {
            throw new InputException("\"" + text + "\" is no law of counting." + Suggestions.hintOrList(text, keys));
        }
        return values()[index];
    }
}
