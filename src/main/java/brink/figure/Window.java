package brink.figure;

/** The part of the plane that a figure shows, in data coordinates. */
public record Window(double x0, double x1, double y0, double y1) {
    public double width() {
        return x1 - x0;
    }

    public double height() {
        return y1 - y0;
    }

    public boolean contains(double x, double y) {
        return x >= x0 && x <= x1 && y >= y0 && y <= y1;
    }
}
