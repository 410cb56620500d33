package brink.analysis.simulation;

/**
 * How one replicate of a {@link FirstPassage} ended.
 *
 * @param time when it met the boundary, or the horizon
 * @param side the side of the {@link Boundary} that it met, which for thresholds is the species lost; −1 if censored
 * @param state where it then stood; NaN for a species that had grown too large to follow, and affected no other
 * @param steps its events, or its steps of the Langevin equation
 */
public record Passage(double time, int side, double[] state, long steps) {
    /** Whether it reached the horizon without meeting the boundary. */
    public boolean censored() {
        return side < 0;
    }
}
