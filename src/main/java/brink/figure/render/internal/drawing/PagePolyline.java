package brink.figure.render.internal.drawing;

import java.awt.geom.Path2D;
import java.util.Arrays;

/** An unbroken polyline on the page. */
public final class PagePolyline {
    private static final int STRETCH = 128;

    private double[] x = new double[32];
    private double[] y = new double[32];
    private int size;

    /** A place along a trace, with the direction of travel there. */
    public record Spot(double x, double y, double angle) {}

    public void add(double across, double down) {
        if (size > 0 && across == x[size - 1] && down == y[size - 1]) {
            return;
        }
        if (size == x.length) {
            x = Arrays.copyOf(x, 2 * size);
            y = Arrays.copyOf(y, 2 * size);
        }
        x[size] = across;
        y[size++] = down;
    }

    public int size() {
        return size;
    }

    public double x(int index) {
        return x[index];
    }

    public double y(int index) {
        return y[index];
    }

    public double length() {
        double length = 0;
        for (int i = 1; i < size; i++) {
            length += step(i);
        }
        return length;
    }

    /** The place at a distance from the start, heading along the chord that reaches this far to either side. */
    public Spot at(double distance, double reach) {
        PagePolyline chord = between(distance - reach, distance + reach);
        PagePolyline rest = between(distance, distance + reach);
        int last = chord.size - 1;
        return new Spot(rest.x[0], rest.y[0], Math.atan2(chord.y[last] - chord.y[0], chord.x[last] - chord.x[0]));
    }

    /** The part between two distances from the start. */
    public PagePolyline between(double from, double to) {
        PagePolyline part = new PagePolyline();
        double travelled = 0;
        for (int i = 1; i < size && travelled <= to; i++) {
            double step = step(i);
            if (travelled + step >= from && step > 0) {
                if (part.size == 0) {
                    part.addBetween(this, i, Math.max(0, (from - travelled) / step));
                }
                part.addBetween(this, i, Math.min(1, (to - travelled) / step));
            }
            travelled += step;
        }
        return part;
    }

    /** The trace without the points that lie within a tolerance of a chord (Douglas and Peucker). */
    public PagePolyline simplified(double tolerance) {
        PagePolyline simple = new PagePolyline();
        // Short stretches bound both the recursion and the quadratic worst case.
        for (int start = 0; start < size; start += STRETCH) {
            simple.add(x[start], y[start]);
            simplify(start, Math.min(start + STRETCH, size - 1), tolerance * tolerance, simple);
        }
        return simple;
    }

    private void simplify(int from, int to, double allowedSquare, PagePolyline into) {
        double across = x[to] - x[from];
        double down = y[to] - y[from];
        double inverse = 1 / (across * across + down * down + 1e-30);
        double worstSquare = allowedSquare;
        int worst = -1;
        for (int i = from + 1; i < to; i++) {
            double share = ((x[i] - x[from]) * across + (y[i] - y[from]) * down) * inverse;
            share = share < 0 ? 0 : share > 1 ? 1 : share;
            double offX = x[i] - x[from] - share * across;
            double offY = y[i] - y[from] - share * down;
            if (offX * offX + offY * offY > worstSquare) {
                worstSquare = offX * offX + offY * offY;
                worst = i;
            }
        }
        if (worst < 0) {
            into.add(x[to], y[to]);
        } else {
            simplify(from, worst, allowedSquare, into);
            simplify(worst, to, allowedSquare, into);
        }
    }

    public void appendTo(Path2D path) {
        for (int i = 0; i < size; i++) {
            if (i == 0) {
                path.moveTo(x[i], y[i]);
            } else {
                path.lineTo(x[i], y[i]);
            }
        }
    }

    private void addBetween(PagePolyline source, int end, double share) {
        add(
                source.x[end - 1] + share * (source.x[end] - source.x[end - 1]),
                source.y[end - 1] + share * (source.y[end] - source.y[end - 1]));
    }

    private double step(int end) {
        double across = x[end] - x[end - 1];
        double down = y[end] - y[end - 1];
        return Math.sqrt(across * across + down * down);
    }
}
