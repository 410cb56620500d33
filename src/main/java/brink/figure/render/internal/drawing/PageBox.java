package brink.figure.render.internal.drawing;

/** A rectangle on the page, where y grows downwards. */
public record PageBox(double left, double top, double right, double bottom) {
    public static PageBox around(double x, double y, double width, double height) {
        return new PageBox(x - width / 2, y - height / 2, x + width / 2, y + height / 2);
    }

    public double width() {
        return right - left;
    }

    public double height() {
        return bottom - top;
    }

    public double centreX() {
        return (left + right) / 2;
    }

    public double centreY() {
        return (top + bottom) / 2;
    }

    public PageBox grown(double margin) {
        return new PageBox(left - margin, top - margin, right + margin, bottom + margin);
    }

    public boolean contains(double x, double y) {
        return x >= left && x <= right && y >= top && y <= bottom;
    }

    public boolean contains(PageBox other) {
        return contains(other.left, other.top) && contains(other.right, other.bottom);
    }

    public boolean overlaps(PageBox other) {
        return left < other.right && other.left < right && top < other.bottom && other.top < bottom;
    }

    /** The part of the rectangle with these opposite corners that lies inside this one. */
    public PageBox cut(double x0, double y0, double x1, double y1) {
        return new PageBox(
                Math.max(left, Math.min(x0, x1)),
                Math.max(top, Math.min(y0, y1)),
                Math.min(right, Math.max(x0, x1)),
                Math.min(bottom, Math.max(y0, y1)));
    }

    public boolean isEmpty() {
        return !(right > left && bottom > top);
    }
}
