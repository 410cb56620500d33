package brink.figure;

/**
 * Text that stays where it is put, in data coordinates, or as near as the frame allows.
 *
 * @param x the middle of the text; NaN for the middle of the frame
 * @param tipX where an arrow from the text ends; NaN for no arrow
 */
public record TextNote(String id, String text, double x, double y, double tipX, double tipY) {
    public boolean hasArrow() {
        return !Double.isNaN(tipX) && !Double.isNaN(tipY);
    }
}
