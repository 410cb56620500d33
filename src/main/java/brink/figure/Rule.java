package brink.figure;

/**
 * A line across the whole plot.
 *
 * @param label if not empty, written beside the line
 */
public record Rule(double at, boolean horizontal, Style style, String label) implements Mark {
    public static Rule horizontal(double y, Style style) {
        return new Rule(y, true, style, "");
    }

    public static Rule vertical(double x, Style style) {
        return new Rule(x, false, style, "");
    }

    public Rule withLabel(String text) {
        return new Rule(at, horizontal, style, text);
    }
}
