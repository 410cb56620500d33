package brink.figure;

import java.util.List;

/**
 * One axis of a figure.
 *
 * @param min NaN to fit this end to the data, with some padding
 * @param max likewise
 * @param logarithmic values that are not positive are then left out
 * @param categories names standing at 0, 1, 2, …, from the left or from the top; empty for a numeric axis
 */
public record Axis(String label, double min, double max, boolean logarithmic, List<String> categories) {
    public Axis {
        categories = List.copyOf(categories);
    }

    /** Linear, and fitted to the data. */
    public static Axis of(String label) {
        return new Axis(label, Double.NaN, Double.NaN, false, List.of());
    }

    /** Named positions 0, 1, 2, …, for bar charts. */
    public static Axis categories(String label, List<String> names) {
        return new Axis(label, Double.NaN, Double.NaN, false, names);
    }

    /** For a diagram: a range whose ticks, label and frame are not drawn. As with names, a y axis then points down. */
    public static Axis blank(String label, double from, double to) {
        return categories(label, List.of("")).range(from, to);
    }

    public boolean isBlank() {
        return categories.equals(List.of(""));
    }

    public Axis withLabel(String text) {
        return new Axis(text, min, max, logarithmic, categories);
    }

    public Axis range(double from, double to) {
        return new Axis(label, from, to, logarithmic, categories);
    }

    /** Fixes the lower end only. */
    public Axis from(double lowest) {
        return range(lowest, max);
    }

    /** Fixes the upper end only. */
    public Axis to(double highest) {
        return range(min, highest);
    }

    public Axis log() {
        return log(true);
    }

    public Axis log(boolean on) {
        return new Axis(label, min, max, on, categories);
    }
}
