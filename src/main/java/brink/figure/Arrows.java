package brink.figure;

/** A direction field: an arrow of constant length on the page, centred at each point and along (dx, dy). */
public record Arrows(double[] x, double[] y, double[] dx, double[] dy, Style style) implements Mark {
    public Arrows {
        ParallelArrays.requireSameLength(x, y, dx, dy);
    }

    /** Directions are in data units; an arrow with none is left out. */
    public static Arrows of(double[] x, double[] y, double[] dx, double[] dy, Style style) {
        return new Arrows(x, y, dx, dy, style);
    }
}
