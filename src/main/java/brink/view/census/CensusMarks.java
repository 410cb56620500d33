package brink.view.census;

import brink.base.InputException;
import brink.figure.Layer;
import brink.figure.Markers;
import brink.figure.Style;
import brink.figure.internal.LayerStyles;
import brink.model.census.CensusCounts;
import brink.view.Scene;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The census on a plot of counts against time. */
public final class CensusMarks {
    private static final List<Markers.Shape> SHAPES =
            List.of(Markers.Shape.CIRCLE, Markers.Shape.SQUARE, Markers.Shape.TRIANGLE, Markers.Shape.DIAMOND);

    private CensusMarks() {}

    /** A layer for each species that was counted, in its {@linkplain Style#series colour}; none with no table. */
    public static List<Layer> series(Scene scene) {
        return series(scene, species -> 1);
    }

    /** The same, with the count that stands at 1 for each species. */
    public static List<Layer> series(Scene scene, IntToDoubleFunction unit) {
        try {
            return CensusTables.counts(scene.document()).filter(census -> scene.get(CensusLayer.TOGGLE)).stream()
                    .flatMap(census -> IntStream.range(0, census.species().size())
                            .filter(census::covers)
                            .mapToObj(i -> Layer.of(
                                    "Census of " + scene.model().symbol(i), markers(census, i, unit.applyAsDouble(i)))))
                    .toList();
        } catch (InputException e) {
            // The phase plane gives the reason.
            return List.of();
        }
    }

    private static Markers markers(CensusCounts census, int species, double unit) {
        double[] counts = census.counts()[species];
        int[] rows = IntStream.range(0, census.size())
                .filter(row -> Double.isFinite(counts[row]))
                .toArray();
        return Markers.of(
                        IntStream.of(rows)
                                .mapToDouble(row -> census.times()[row])
                                .toArray(),
                        IntStream.of(rows)
                                .mapToDouble(row -> counts[row] / unit)
                                .toArray(),
                        LayerStyles.series(species, "census_" + census.species().get(species))
                                .solid())
                .withShape(SHAPES.get(species % SHAPES.size()))
                .open();
    }
}
