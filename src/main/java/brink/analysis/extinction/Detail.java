package brink.analysis.extinction;

import brink.analysis.extinction.Estimate.Risk;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the plots need beyond an estimate's numbers.
 *
 * @param curve the risk at many times, ascending
 * @param logTimes ln T over all starts
 */
public record Detail(
        List<Risk> curve, List<Profile> profiles, @Nullable Surface logTimes) {
    /** Beyond this ln T, times and risks leave the range of a double, and the curve has only the times asked for. */
    public static final double LONGEST_CURVE = 600;

    /**
     * Where one species stands when another is lost.
     *
     * @param density the probability per individual; its integral is the probability of that loss being first
     */
    public record Profile(int lost, int other, double[] counts, double[] density) {}

    /**
     * Values over one or two species. With more, the others are held at their start.
     *
     * @param ySpecies −1 in one dimension, where {@code y} has a single entry
     * @param values row by row, x changing fastest; NaN where there is none
     */
    public record Surface(int xSpecies, int ySpecies, double[] x, double[] y, double[] values) {}
}
