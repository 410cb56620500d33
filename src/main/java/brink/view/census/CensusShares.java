package brink.view.census;

import brink.analysis.gaussian.Gaussian;
import brink.base.BrinkException;
import brink.base.Numbers;
import brink.base.Table;
import brink.io.census.Census;
import brink.view.CommonSettings;
import brink.view.Plane;
import brink.view.Scene;
import brink.view.Summary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/** How many of the censuses lie inside each Gaussian ellipse and each ray contour. */
final class CensusShares {
    /** Closer to ±1 than this, a correlation is that of a conserved total, and the ellipse has no inside. */
    private static final double FLAT = 1e-9;

    private CensusShares() {}

    static Summary of(Census census, Scene scene, Plane plane) {
        double[][] states = census.states(plane.x(), plane.y());
        Summary summary = Summary.EMPTY.with(
                "Censuses",
                states.length == census.size() ? "" + states.length : states.length + " of " + census.size(),
                "How many rows of the census table have counts of the species shown");
        Gaussian gaussian;
        try {
            gaussian = Gaussian.of(scene.model());
        } catch (BrinkException e) {
            return summary.withNote("There are no contours to set the census against. " + e.getMessage());
        }
        if (states.length == 0 || scene.model().dimension() == 1) {
            return summary;
        }
        List<List<String>> rows = new ArrayList<>();
        for (double level : scene.get(CommonSettings.LEVELS)) {
            rows.add(List.of(Numbers.percent(level, 6), inEllipse(states, gaussian, plane, level)));
        }
        return summary.with(new Table("Censuses inside each contour", List.of("Level", "Gaussian ellipse"), rows));
    }

    private static String inEllipse(double[][] states, Gaussian gaussian, Plane plane, double level) {
        double rho = gaussian.correlation(plane.x(), plane.y());
        if (!(1 - rho * rho > FLAT)) {
            return Numbers.NONE;
        }
        return share(states, state -> {
            double u = (state[plane.x()] - gaussian.mean()[plane.x()]) / gaussian.deviation(plane.x());
            double v = (state[plane.y()] - gaussian.mean()[plane.y()]) / gaussian.deviation(plane.y());
            return (u * u - 2 * rho * u * v + v * v) / (2 * (1 - rho * rho)) <= Gaussian.planarAction(level);
        });
    }

    private static String share(double[][] states, Predicate<double[]> inside) {
        long count = Arrays.stream(states).filter(inside).count();
        return count + " of " + states.length + " (" + Numbers.percent((double) count / states.length, 3) + ")";
    }
}
