package brink.analysis.rays;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import brink.analysis.Monitor;
import brink.analysis.extinction.Effort;
import brink.analysis.extinction.QuasiStationary;
import brink.analysis.extinction.Question;
import brink.analysis.phase.Threshold;
import brink.base.NotApplicableException;
import brink.base.Progress;
import brink.io.Presets;
import brink.io.toml.TomlReader;
import brink.model.Model;
import java.util.List;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CalibratedContoursTest {
    private static final List<Double> LEVELS = List.of(0.5, 0.8, 0.95, 0.99);

    @ParameterizedTest
    @ValueSource(strings = {"predator-prey", "mutualism", "competition"})
    @Tag("exhaustive")
    void holdTheirShareOfTheExactLawToOnePoint(String preset) {
        Model model = Presets.load(preset).model();
        ContourSet set = calibrated(model);
        assertTrue(largestMiss(model, set) < Math.min(0.01, set.shareError().orElseThrow()));
    }

    @Tag("exhaustive")
    @ParameterizedTest
    @ValueSource(strings = {"rosenzweig-macarthur", "sir", "quasi-cycles"})
    void theStatedErrorCoversTheMiss(String preset) {
        Model model = Presets.load(preset).model();
        ContourSet set = calibrated(model);
        assertTrue(largestMiss(model, set) < set.shareError().orElseThrow());
    }

    @Test
    void aHiddenSpeciesIsIntegratedOut() {
        // Z follows X and acts on neither, so X and Y have the same law with it as without.
        String pair = """
                format = 1
                [species]
                X = 40
                Y = 30
                %s
                [[events]]
                change = { X = 1 }
                rate = "2*X"
                [[events]]
                change = { X = -1 }
                rate = "X*(0.5 + 0.03*X + 0.01*Y)"
                [[events]]
                change = { Y = 1 }
                rate = "2*Y"
                [[events]]
                change = { Y = -1 }
                rate = "Y*(0.5 + 0.05*Y)"
                """;
        String follower = """
                [[events]]
                change = { Z = 1 }
                rate = "3*X"
                [[events]]
                change = { Z = -1 }
                rate = "Z"
                """;
        Model two = TomlReader.read(pair.formatted("")).model();
        Model three = TomlReader.read(pair.formatted("Z = 120") + follower).model();
        assertTrue(largestMiss(two, calibrated(three)) < 0.01);
    }

    @Test
    void anIntervalUnderEnvironmentalNoiseHoldsItsShareOfTheGammaLaw() {
        Model model = TomlReader.read("""
                format = 1
                [species]
                X = 1
                [drift]
                X = "X*(1 - X)"
                [[noise]]
                effect = { X = "0.3*X" }
                """).model();
        GammaDistribution law = new GammaDistribution(2 / 0.09 - 1, 0.09 / 2);
        for (Contour contour : calibrated(model).contours()) {
            double[] ends = contour.arcs().get(0).x();
            assertEquals(contour.level(), law.probability(ends[0], ends[1]), 0.002);
        }
    }

    @Test
    void becomeRoozensInALargeSystem() {
        for (Contour contour :
                calibrated(Presets.load("competition").model().with("K", 1e6)).contours()) {
            assertEquals(contour.level(), -Math.expm1(-contour.action()), 5e-4);
        }
    }

    @Test
    void tooSmallASystemIsRefused() {
        Model tiny = Presets.load("competition").model().with("K", 10);
        String message = String.valueOf(assertThrows(NotApplicableException.class, () -> calibrated(tiny))
                .getMessage());
        assertTrue(message.startsWith("The contours cannot be calibrated"), message);
    }

    private static ContourSet calibrated(Model model) {
        return RayContours.calibrated(model, LEVELS, 0, Math.min(1, model.dimension() - 1))
                .run(Monitor.of(Progress.NONE));
    }

    private static double largestMiss(Model model, ContourSet set) {
        QuasiStationary.Law law = new QuasiStationary(Question.of(model, Threshold.ZERO), Effort.QUICK, 0, 1)
                .run(Monitor.of(Progress.NONE));
        return set.contours().stream()
                .mapToDouble(contour -> Math.abs(law.probabilityOf(contour::contains) - contour.level()))
                .max()
                .orElseThrow();
    }
}
