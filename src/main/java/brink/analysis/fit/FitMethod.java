package brink.analysis.fit;

import brink.base.InputException;
import brink.base.Suggestions;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** A way to compute the likelihood. */
public enum FitMethod {
    /** Brink chooses. No result has this method. */
    AUTO("Brink's choice"),
    TRAJECTORY("trajectory matching"),
    GAUSSIAN("Kalman filter"),
    EXACT("master equation"),
    PARTICLE("particle filter");

    private final String words;

    FitMethod(String words) {
        this.words = words;
    }

    public String words() {
        return words;
    }

    /** The name in flags and files. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static FitMethod parse(String text) {
        List<String> keys = Arrays.stream(values()).map(FitMethod::key).toList();
        int index = keys.indexOf(text.strip().toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw new InputException("\"" + text + "\" is no method of fitting." + Suggestions.hintOrList(text, keys));
        }
        return values()[index];
    }
}
