package brink.numerics.backward;

/** A region of any shape, with numbered sides. */
public interface Shape {
    /** Stands in place of a side for a point that is beyond none. */
    int INSIDE = -1;

    /** Where a step leaves the region: the share of it that is inside, and the side crossed. */
    record Crossing(double share, int side) {}

    int sideCount();

    boolean contains(double[] point);

    /** For a step from a point inside to one that is not. */
    Crossing cross(double[] from, double[] to);
}
