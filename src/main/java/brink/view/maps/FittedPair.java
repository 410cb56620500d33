package brink.view.maps;

import brink.analysis.Outcome;
import brink.analysis.viability.internal.band.CoexistenceAnalysis;
import brink.analysis.viability.internal.band.LinearPair;
import brink.base.Numbers;
import brink.figure.Figure;
import brink.figure.Layer;
import brink.figure.Line;
import brink.figure.Polygon;
import brink.figure.internal.LayerStyles;
import brink.view.Scene;
import brink.view.Summary;
import brink.view.internal.band.BandText;
import brink.view.internal.band.FitBand;
import java.util.Optional;
import java.util.function.Function;

/** What a fit adds to the maps: the region that it leaves open for α and β, and the chance that the two coexist. */
final class FittedPair {
    private static final double NEARLY_ALL = 0.975;

    private FittedPair() {}

    static Figure withRegion(
            Figure map, Scene scene, Function<CoexistenceAnalysis.Result, CoexistenceAnalysis.Region> plane) {
        return ask(scene)
                .flatMap(Outcome::current)
                .map(plane)
                .map(result -> map.with(Layer.of(
                                result.outline()[0].length == 0 ? "" : "95% region of the fit",
                                Polygon.of(result.outline()[0], result.outline()[1], LayerStyles.FIT_REGION),
                                Line.of(result.outline()[0], result.outline()[1], LayerStyles.FIT_REGION_EDGE)))
                        .withNote(
                                result.placed() < NEARLY_ALL
                                        ? Numbers.percent(1 - result.placed(), 2)
                                                + " of the fit has no place on this map."
                                        : ""))
                .orElse(map);
    }

    static Summary summary(Scene scene) {
        Optional<Outcome<CoexistenceAnalysis.Result>> outcome = ask(scene);
        return outcome.flatMap(Outcome::current)
                .map(result -> Summary.of("For all that the counts tell, the chance that the two can coexist is "
                                + BandText.chance(result.chance()) + ".")
                        .with(
                                "Can coexist",
                                BandText.chance(result.chance()),
                                "The share of the fit's draws with a stable equilibrium that holds both")
                        .withNote(
                                result.couplings().placed() < NEARLY_ALL
                                        ? "α and β describe an equilibrium that holds both species. Draws of the fit that have none cannot coexist, and are not on their maps."
                                        : ""))
                .orElseGet(() -> Summary.EMPTY
                        .withWarning(FitBand.of(scene, scene.model()).warning())
                        .withNote(outcome.flatMap(Outcome::failure).orElse("")));
    }

    private static Optional<Outcome<CoexistenceAnalysis.Result>> ask(Scene scene) {
        return FitBand.of(scene, scene.model())
                .draws()
                .filter(models -> LinearPair.of(models.inForce()).isPresent())
                .map(models -> scene.get(new CoexistenceAnalysis(models)));
    }
}
