package brink.figure;

/** Where a legend stands. */
public enum LegendPlace {
    /** Below the plot, or beside a wide one. */
    AUTO,
    BELOW,
    RIGHT,
    TOP_LEFT,
    TOP_RIGHT,
    BOTTOM_LEFT,
    BOTTOM_RIGHT,
    NONE;

    /** Whether it is in a corner of the data area. */
    public boolean isInside() {
        return this == TOP_LEFT || this == TOP_RIGHT || this == BOTTOM_LEFT || this == BOTTOM_RIGHT;
    }
}
