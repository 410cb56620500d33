package brink.view;

import brink.figure.Axis;
import brink.figure.Figure;
import brink.figure.Window;
import brink.model.Model;
import java.util.Arrays;

/**
 * The two species that a phase plane shows, and the passage from counts to its coordinates.
 *
 * @param xUnit the count that stands at 1 on the horizontal axis: 1, or the equilibrium if the axes are scaled
 * @param window what is in view, in the plane's coordinates
 */
public record Plane(int x, int y, double xUnit, double yUnit, Window window) {
    /** The first two species, in counts. */
    public static Plane inCounts(Window window) {
        return new Plane(0, 1, 1, 1, window);
    }

    public double across(double[] state) {
        return state[x] / xUnit;
    }

    public double up(double[] state) {
        return state[y] / yUnit;
    }

    /** The horizontal coordinates of counts of species {@link #x}. */
    public double[] xs(double[] counts) {
        return Arrays.stream(counts).map(count -> count / xUnit).toArray();
    }

    /** The vertical coordinates of counts of species {@link #y}. */
    public double[] ys(double[] counts) {
        return Arrays.stream(counts).map(count -> count / yUnit).toArray();
    }

    /** Whole states as {x, y} pairs. */
    public double[][] points(double[][] states) {
        return Arrays.stream(states)
                .map(state -> new double[] {across(state), up(state)})
                .toArray(double[][]::new);
    }

    /** Empty, labelled axes fixed to the window. */
    public Figure figure(String title, Model model) {
        return Figure.of(title, axis(model, x, xUnit), axis(model, y, yUnit)).withWindow(window);
    }

    private static Axis axis(Model model, int species, double unit) {
        String counted = model.eventCount() > 0 ? " (individuals)" : "";
        return Axis.of(model.label(species) + (unit == 1 ? counted : " / equilibrium"));
    }
}
