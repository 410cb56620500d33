package brink.figure;

import java.util.List;

/** How the values of a heat map become colours. */
public sealed interface ColourScale {
    /** What the values are. */
    String label();

    /** Viridis, fitted to the values. */
    static Continuous viridis(String label) {
        return new Continuous(label, ColourMap.VIRIDIS, Double.NaN, Double.NaN, false);
    }

    /** Blue through white to red, fitted symmetrically about zero. */
    static Continuous diverging(String label) {
        return viridis(label).withMap(ColourMap.DIVERGING);
    }

    /** From clear to blue, for a density that lies under other layers. */
    static Continuous density(String label) {
        return viridis(label).withMap(ColourMap.DENSITY);
    }

    /** The values 0, 1, 2, … stand for these categories. */
    static Categories categories(String label, List<Category> categories) {
        return new Categories(label, categories);
    }

    /**
     * A scale shown by a colour bar, whose ends are pointed where values lie beyond them.
     *
     * @param label empty for no colour bar
     * @param min NaN to fit this end to the values
     * @param max likewise
     */
    record Continuous(String label, ColourMap map, double min, double max, boolean logarithmic) implements ColourScale {
        public Continuous range(double from, double to) {
            return new Continuous(label, map, from, to, logarithmic);
        }

        public Continuous log() {
            return new Continuous(label, map, min, max, true);
        }

        public Continuous withMap(ColourMap other) {
            return new Continuous(label, other, min, max, logarithmic);
        }
    }

    /** A scale shown by a legend entry for each named category that occurs. */
    record Categories(String label, List<Category> categories) implements ColourScale {
        public Categories {
            categories = List.copyOf(categories);
        }
    }

    /** One kind of cell, filled at the style's opacity: about 0.5 leaves lines on top readable. */
    record Category(String name, Style style) {}
}
