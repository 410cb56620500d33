package brink.view.census;

import brink.analysis.Area;
import brink.analysis.Outcome;
import brink.analysis.gaussian.Gaussian;
import brink.analysis.rays.ContourSet;
import brink.base.BrinkException;
import brink.base.Numbers;
import brink.base.Table;
import brink.model.census.CensusCounts;
import brink.view.CommonSettings;
import brink.view.Plane;
import brink.view.Scene;
import brink.view.Summary;
import brink.view.rays.ContourLayer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** How many of the censuses lie inside each Gaussian ellipse and each ray contour. */
record CensusShares(double[][] states, Plane plane) {

    static Summary of(CensusCounts census, Scene scene, Plane plane) {
        double[][] states = census.states(plane.x(), plane.y());
        Summary summary = Summary.EMPTY.withDetail(
                "Censuses",
                states.length == census.size() ? "" + states.length : states.length + " of " + census.size(),
                "How many rows of the census table have counts of the species shown");
        Gaussian gaussian;
        try {
            gaussian = Gaussian.of(scene.model());
        } catch (BrinkException e) {
            return summary.withNote("There are no contours to set the census against. " + e.getMessage());
        }
        return states.length == 0 ? summary : summary.with(new CensusShares(states, plane).table(scene, gaussian));
    }

    private Table table(Scene scene, Gaussian gaussian) {
        Optional<Outcome<ContourSet>> rays = scene.get(ContourLayer.TOGGLE)
                ? Optional.of(scene.get(ContourLayer.request(scene, plane)))
                : Optional.empty();
        List<String> columns = new ArrayList<>(List.of("Level", "Gaussian"));
        rays.ifPresent(unused -> columns.add("Rays"));
        List<List<String>> rows = new ArrayList<>();
        for (double level : scene.get(CommonSettings.LEVELS)) {
            List<String> row = new ArrayList<>(List.of(Numbers.percent(level, 6), inEllipse(gaussian, level)));
            rays.ifPresent(outcome -> row.add(inContour(outcome, level)));
            rows.add(row);
        }
        return new Table("Censuses inside each contour", columns, rows);
    }

    private String inEllipse(Gaussian gaussian, double level) {
        Area ellipse = gaussian.inside(plane.x(), plane.y(), level);
        return Double.isNaN(gaussian.correlation(plane.x(), plane.y()))
                ? Numbers.NONE
                : share(state -> ellipse.contains(state[plane.x()], state[plane.y()]));
    }

    private String inContour(Outcome<ContourSet> outcome, double level) {
        boolean settled = outcome.state() == Outcome.State.READY || outcome.state() == Outcome.State.FAILED;
        return outcome.current().stream()
                .flatMap(set -> set.contours().stream())
                .filter(contour -> contour.level() == level)
                .filter(contour -> contour.region().isPresent())
                .findFirst()
                .map(contour -> share(state -> contour.contains(state[plane.x()], state[plane.y()])))
                .orElse(settled ? Numbers.NONE : Summary.WAITING);
    }

    private String share(Predicate<double[]> inside) {
        long count = Arrays.stream(states).filter(inside).count();
        return count + " of " + states.length + " (" + Numbers.percent((double) count / states.length, 3) + ")";
    }
}
